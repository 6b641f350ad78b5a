//! The minimal stratification follows every automorphism of affine space.

use crate::corpus::Variety;
use crate::random::Random;
use crate::support::{components, map_strata, strata, stratify, substitute};

const SMALL: &[&str] =
    &["acsv_three_sheets", "cone_and_plane", "cusp", "parusinski_paunescu", "plane_and_line", "swallowtail", "x5"];

/// `draw` gives the images of the variables.
fn assert_follows(names: &[&str], draw: impl Fn(&[String], &mut Random) -> Vec<String>) {
    let mut random = Random::new(2);
    for name in names {
        let variety = Variety::named(name);
        let ring = variety.ring();
        let images = draw(ring.variables(), &mut random);
        let expected = map_strata(&variety.table(), &ring, |stratum| substitute(stratum, &ring, &images));
        let found = stratify(&substitute(&variety.ideal(), &ring, &images));
        assert_eq!(strata(&found), components(&expected), "{name} under {images:?}");
    }
}

#[test]
fn a_shear() {
    assert_follows(&[SMALL, &["example_1_1", "x2", "x4"]].concat(), |variables, random| {
        let next = |i: usize| variables.get(i + 1).map_or("0", String::as_str);
        (0..variables.len()).map(|i| format!("{} + ({})*{}", variables[i], random.coefficient(4), next(i))).collect()
    });
}

#[test]
fn a_shear_that_is_not_linear() {
    assert_follows(SMALL, |variables, random| {
        let mut images = variables.to_vec();
        images[0] += &format!(" + ({})*{}^2", random.coefficient(4), variables.last().unwrap());
        images
    });
}

#[test]
fn a_shift_by_fractions_of_thirty_digits() {
    assert_follows(&[SMALL, &["x2"]].concat(), |variables, random| {
        variables.iter().map(|x| format!("{x} + {}/{}", random.digits(30), random.digits(30))).collect()
    });
}

#[test]
fn a_scaling_by_popular_primes() {
    let primes = ["32003", "32749", "65521", "1073741827", "2147483629", "2147483647"];
    assert_follows(&[SMALL, &["example_1_1", "x2", "x7"]].concat(), |variables, random| {
        variables.iter().map(|x| format!("{}*{x}", random.term(&primes, 3))).collect()
    });
}

#[test]
fn a_permutation_and_scaling() {
    assert_follows(&["briancon_speder", "x3", "x3", "x6", "x6", "x8"], |variables, random| {
        let mut images = Vec::from_iter(variables.iter().map(|x| format!("({})*{x}", random.coefficient(9))));
        random.shuffle(&mut images);
        images
    });
}

#[test]
fn a_dense_linear_change() {
    assert_follows(
        &["acsv_three_sheets", "parusinski_paunescu", "plane_and_line", "swallowtail", "x2", "x5", "x7"],
        |variables, random| {
            // A dominant diagonal makes the matrix invertible.
            let mut dense = || Vec::from_iter(variables.iter().map(|x| random.term(&[x], 1))).join(" + ");
            variables.iter().map(|x| format!("31*{x} + {}", dense())).collect()
        },
    );
}
