//! The routes to the jump locus are independent, so they test each other on random families.

use whitney::Strategy;

use crate::random::Random;
use crate::support::{engine, ideal, options, ring, strata, stratify, stratify_by, stratify_with};

/// Compares the routes on `count` varieties from `draw`, most of which must have three strata or more.
fn assert_routes_agree(variables: &str, count: u64, draw: impl Fn(&mut Random) -> String) {
    let mut deep = 0;
    for seed in 0..count {
        let variety = ideal(&ring(variables), &draw(&mut Random::new(seed)));
        let minimal = strata(&stratify(&variety));
        for strategy in [Strategy::Polar, Strategy::Conormal] {
            assert_eq!(strata(&stratify_by(&variety, strategy)), minimal, "V({variety}), {strategy:?}");
        }
        let finer = stratify_with(&variety, &options(|o| o.minimize = false));
        assert_eq!(strata(&engine().minimize(&finer).unwrap()), minimal, "V({variety}), coarsened");
        deep += u64::from(minimal.len() >= 3);
    }
    assert!(2 * deep > count, "only {deep} of {count} draws are of interest");
}

/// A sum of terms of degree `least` or one more in `fibre`, some of them times a parameter.
fn family(fibre: &[&str], parameters: &[&str], least: usize, terms: usize, random: &mut Random) -> String {
    let mut term = || {
        let (degree, power) = (least + random.below(2), random.below(2));
        format!("{}*{}", random.term(fibre, degree), random.term(parameters, power))
    };
    Vec::from_iter((0..terms).map(|_| term())).join(" + ")
}

#[test]
fn families_of_plane_curves() {
    assert_routes_agree("x y t", 40, |random| family(&["x", "y"], &["t", "(t - 1)", "(t^2 + 1)"], 2, 4, random));
}

#[test]
fn families_with_two_parameters() {
    assert_routes_agree("x y s t", 20, |random| family(&["x", "y"], &["s", "t", "(s + t - 1)"], 2, 4, random));
}

#[test]
fn families_of_surfaces() {
    assert_routes_agree("x y z t", 20, |random| family(&["x", "y", "z"], &["t", "(t - 2)"], 2, 4, random));
}

#[test]
fn varieties_of_codimension_two() {
    assert_routes_agree("x y z t", 20, |random| {
        [(); 2].map(|()| family(&["x", "y", "z"], &["t"], 2, 2, random)).join(",")
    });
}
