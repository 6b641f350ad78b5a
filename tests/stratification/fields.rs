//! Coefficients in Z/p.

use whitney::{Ring, Strategy};

use crate::corpus::Variety;
use crate::support::{assert_table, engine, ideal, strata, stratify, stratify_by, stratify_with};

const PRIMES: [u64; 4] = [10_007, 32_003, 32_749, 2_147_483_647];

#[test]
fn the_answer_is_the_rational_one_split_modulo_p() {
    for (name, mut variety) in Variety::all_except(&["briancon_speder", "sheared_quartic"]) {
        for p in PRIMES {
            variety.characteristic = p;
            let found = stratify_with(&variety.ideal(), &variety.options());
            assert_eq!(strata(&found), variety.strata(), "{name} modulo {p}");
        }
    }
}

#[test]
fn a_stratum_with_no_rational_point() {
    let mut variety = Variety::named("x2");
    variety.characteristic = 32_749;
    assert!((0..32_749u64).all(|t| (4 * t.pow(3) + 27) % 32_749 != 0));
    let point = ideal(&variety.ring(), "x1, x2, x3, 4*x4^3 + 27");
    assert_eq!(engine().polar_sequence(&point, &variety.ideal()).unwrap(), [0, 5, 12, 3]);
    for strategy in [Strategy::Auto, Strategy::Conormal, Strategy::Polar] {
        let found = stratify_by(&variety.ideal(), strategy);
        assert_eq!(found.levels()[0].len(), 1);
        assert_eq!(strata(&found), variety.strata(), "{strategy:?}");
    }
}

#[test]
fn the_smallest_field_with_many_seeds() {
    for name in ["example_1_1", "x4", "x7"] {
        let mut variety = Variety::named(name);
        variety.characteristic = PRIMES[0];
        let expected = variety.strata();
        for seed in 1..=20 {
            let found = engine().seed(seed).stratify(&variety.ideal(), &variety.options()).unwrap();
            assert_eq!(strata(&found), expected, "{name}, seed {seed}");
        }
    }
}

#[test]
fn a_curve_that_is_singular_only_modulo_p() {
    let curve = "y^2 - x^3 - 32003";
    let over = |characteristic| stratify(&ideal(&Ring::new(characteristic, ["x", "y"]).unwrap(), curve));
    assert_table(&over(32_003), &[&["x, y"], &[curve]]);
    assert_table(&over(32_749), &[&[], &[curve]]);
    assert_table(&over(0), &[&[], &[curve]]);
}
