//! The algorithms Whitney, WhitPoints and WhitneyMinimize of Helmer and Mohr, arXiv:2406.17122.

use whitney::Stratification;

use crate::corpus::Variety;
use crate::random::Random;
use crate::support::{assert_table, components, engine, ideal, options, ring, strata, stratify_with};

/// Their conormal ideals, or those of their needless strata, take too long for a test.
const TOO_SLOW: &[&str] = &["briancon_speder", "sheared_quartic"];

#[test]
fn whitney_refines_the_minimal_answer_and_minimize_recovers_it() {
    let mut random = Random::new(1);
    for (name, variety) in Variety::all_except(TOO_SLOW) {
        let mut options = variety.options();
        options.minimize = false;
        let (found, minimal) = (stratify_with(&variety.ideal(), &options), variety.strata());
        assert!(strata(&found).is_superset(&minimal), "{name} lacks a stratum");
        assert_eq!(components(&found), strata(&found), "{name} has an entry that is not prime");
        // The checker also compares each entry's dimension with its key.
        assert_eq!(engine().check(&variety.ideal(), &found).unwrap().defects, [], "{name}");

        let mut levels = found.levels().to_vec();
        levels.iter_mut().for_each(|level| random.shuffle(level));
        let shuffled = Stratification::new(found.ring(), levels).unwrap();
        assert_eq!(strata(&engine().minimize(&shuffled).unwrap()), minimal, "{name}");
    }
}

#[test]
fn minimize_keeps_a_minimal_table() {
    for (name, variety) in Variety::all_except(&[]) {
        assert_eq!(strata(&engine().minimize(&variety.table()).unwrap()), variety.strata(), "{name}");
    }
}

#[test]
fn the_worked_example_comes_out_as_printed() {
    let variety = Variety::named("parusinski_paunescu");
    let found = stratify_with(&variety.ideal(), &options(|o| o.minimize = false));
    assert_table(&found, &[&["x, y, z, t"], &["x, y, z"], &["z, t*x^3 - y^2"], &["z", "z*x - y^2 + t*x^3"]]);

    let ring = variety.ring();
    let h = engine().whit_points(&ideal(&ring, "z, t*x^3 - y^2"), &ideal(&ring, "x, y, z")).unwrap().to_string();
    assert!(h == "t" || h.strip_prefix("t^").is_some_and(|power| power.parse::<u32>().is_ok()), "h is {h}");
}

#[test]
fn the_conormal_variety_of_a_cusp() {
    // (s^2, s^3) has the normal (3s, -2).
    let conormal = engine().conormal(&ideal(&ring("x y"), "y^2 - x^3")).unwrap();
    let expected = ideal(conormal.ring(), "2*x*v0 + 3*y*v1, 4*v0^2 - 9*x*v1^2, 2*y*v0 + 3*x^2*v1, y^2 - x^3");
    assert_eq!(vec![conormal], engine().minimal_primes(&expected).unwrap());
}
