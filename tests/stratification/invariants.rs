//! Euler obstructions, characteristic cycles, polar varieties and the closure order.

use whitney::Stratification;

use crate::corpus::Variety;
use crate::support::{engine, ideal, ring, stratify, table};

fn minimal(variables: &str, generators: &str) -> Stratification {
    stratify(&ideal(&ring(variables), generators))
}

/// The Euler obstruction of an irreducible variety along each stratum, from the smallest up.
fn obstructions(variables: &str, generators: &str) -> Vec<i64> {
    let matrix = engine().euler_obstructions(&minimal(variables, generators)).unwrap();
    matrix.iter().map(|row| *row.last().unwrap()).collect()
}

#[test]
fn a_curve_has_its_multiplicity_as_obstruction() {
    assert_eq!(obstructions("x y", "y^2 - x^3"), [2, 1]);
    assert_eq!(obstructions("x y", "y^4 - x^7"), [4, 1]);
    assert_eq!(obstructions("x y z", "y^2 - x*z, z^2 - x^2*y, x^3 - y*z"), [3, 1]);
}

#[test]
fn the_cone_over_a_smooth_plane_curve() {
    for d in 2..=6 {
        assert_eq!(obstructions("x y z", &format!("x^{d} + y^{d} + z^{d}")), [2 * d - d * d, 1]);
    }
}

#[test]
fn quadric_cones_alternate_with_the_dimension() {
    assert_eq!(obstructions("a b c d", "a*b - c*d"), [2, 1]);
    assert_eq!(obstructions("a b c d e", "a*b - c*d + e^2"), [0, 1]);
}

#[test]
fn the_cone_over_a_rational_normal_curve() {
    // It is 2 - d for degree d.
    assert_eq!(obstructions("a b c d", "a*c - b^2, b*d - c^2, a*d - b*c"), [-1, 1]);
}

#[test]
fn determinantal_varieties_have_binomial_coefficients() {
    // Matrices with m <= n rows and rank at most r have C(m - s, r - s) along rank s.
    assert_eq!(obstructions("a b c d e f", "a*e - b*d, a*f - c*d, b*f - c*e"), [2, 1]);
    assert_eq!(obstructions("a b c d e f g h i", "a*(e*i - f*h) - b*(d*i - f*g) + c*(d*h - e*g)"), [3, 2, 1]);
}

#[test]
fn characteristic_cycles() {
    let cycle = |variables, generators| engine().characteristic_cycle(&minimal(variables, generators)).unwrap();
    // A point of a curve counts with its multiplicity less one.
    assert_eq!(cycle("x y", "y^3 - x^4"), (vec![vec![-1, 3], vec![0, 1]], vec![2, 1]));
    // An isolated singularity of a hypersurface counts with the Milnor number of a general hyperplane section.
    assert_eq!(cycle("x y z", "x^4 + y^4 + z^4").1, [9, 1]);
    assert_eq!(cycle("x y z", "x^2 + y^3 + z^5").1, [2, 1]);
    assert_eq!(cycle("x y z", "x*y*z").1, [1; 7]);
    assert_eq!(cycle("x y z", "x^2 - y^2*z"), (vec![vec![1, -1, 1], vec![0, -1, 2], vec![0, 0, 1]], vec![1, 1, 1]));
}

#[test]
fn polar_varieties_have_the_multiplicities_of_the_polar_sequence() {
    for name in ["cusp", "cubic_family", "swallowtail", "umbrella"] {
        let variety = Variety::named(name);
        let polars = engine().polar_varieties(&variety.ideal()).unwrap();
        for (_, stratum) in variety.table().strata() {
            let multiplicity = |polar| engine().polar_sequence(stratum, polar).unwrap().last().copied().unwrap_or(0);
            let sequence = engine().polar_sequence(stratum, &variety.ideal()).unwrap();
            assert_eq!(Vec::from_iter(polars.iter().map(multiplicity)), sequence, "{name} along {stratum}");
        }
    }
}

#[test]
fn polar_sequences_at_smooth_points_and_off_the_variety() {
    let ring = ring("x y z");
    let along = |w| engine().polar_sequence(&ideal(&ring, w), &ideal(&ring, "x^2 - y^2*z")).unwrap();
    assert_eq!(along("x - 2, y - 1, z - 4"), [0, 0, 1]);
    assert_eq!(along("x - 1, y, z"), [0, 0, 0]);
    assert_eq!(along("y, z"), [0, 0, 0]);
    assert_eq!(along("x, y, z^2 + 1"), [0, 0, 2]);
}

#[test]
fn covering_relations_number_the_strata_as_given() {
    let ring = ring("x y z");
    let covers = |levels| engine().covering_relations(&table(&ring, levels)).unwrap();
    assert_eq!(covers(&[&["x, y, z"], &["x, y"], &["x^2 - y^2*z"]]), [(0, 1), (1, 2)]);
    assert_eq!(covers(&[&["x, y, z"], &["x, y"], &["z"]]), [(0, 1), (0, 2)]);
    assert_eq!(
        covers(&[&["x, y, z"], &["z - 5, x^2 + y^2 - 25"], &["z - 5", "x^2 + y^2 - z^2"]]),
        [(0, 3), (1, 2), (1, 3)]
    );
}
