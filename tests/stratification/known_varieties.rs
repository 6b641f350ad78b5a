//! Varieties whose minimal stratification follows from a classical argument.

use crate::support::{assert_minimal, ideal, ring, stratify};

fn counts(variables: &str, generators: &str) -> Vec<usize> {
    stratify(&ideal(&ring(variables), generators)).levels().iter().map(Vec::len).collect()
}

#[test]
fn matrices_are_stratified_by_rank() {
    let determinant = "a*(d*f - e^2) - b*(b*f - c*e) + c*(b*e - c*d)";
    let rank_one = "a*d - b^2, a*e - b*c, a*f - c^2, b*e - c*d, b*f - c*e, d*f - e^2";
    assert_minimal("a b c d e f", determinant, &[&["a, b, c, d, e, f"], &[], &[], &[rank_one], &[], &[determinant]]);
    let determinant = "a*(e*i - f*h) - b*(d*i - f*g) + c*(d*h - e*g)";
    assert_eq!(counts("a b c d e f g h i", determinant), [1, 0, 0, 0, 0, 1, 0, 0, 1]);
}

#[test]
fn an_arrangement_is_stratified_by_its_flats() {
    // The flats of the braid arrangement are the partitions of a set, which Stirling numbers count.
    assert_eq!(counts("a b c d", "(a-b)*(a-c)*(a-d)*(b-c)*(b-d)*(c-d)"), [0, 1, 7, 6]);
    assert_eq!(counts("a b c d e", "a*b*c*d*e"), [1, 5, 10, 10, 5]);
}

#[test]
fn a_family_of_curves_with_constant_milnor_number_needs_no_point() {
    for surface in ["y^2 - x^3 - t*x^4", "y^3 + x^7 + t*x^5*y"] {
        assert_minimal("x y t", surface, &[&[], &["x, y"], &[surface]]);
    }
}

#[test]
fn cubic_cones_jump_where_the_cubic_is_singular() {
    let pencil = "x^3 + y^3 + z^3 + t*x*y*z";
    assert_minimal("x y z t", pencil, &[&["x, y, z, t^3 + 27"], &["x, y, z"], &[], &[pencil]]);
}

#[test]
fn conjugate_components_meet_in_a_singular_locus() {
    assert_minimal("x y z", "x^2 + y^2", &[&[], &["x, y"], &["x^2 + y^2"]]);
    assert_minimal("x y z", "x^2 - 2*y^2*z^2", &[&["x, y, z"], &["x, y", "x, z"], &["x^2 - 2*y^2*z^2"]]);
    // The norm of x + y*w + z*w^2, for w a cube root of 2: three planes, and three lines.
    assert_eq!(counts("x y z", "x^3 + 2*y^3 + 4*z^3 - 6*x*y*z"), [1, 1, 1]);
}

#[test]
fn smooth_components_need_a_point_where_their_contact_rises() {
    assert_minimal("x y z", "z*(z - x^2*(y - x))", &[&["x, y, z"], &["x, z", "x - y, z"], &["z", "z - x^2*(y - x)"]]);
}

#[test]
fn pinch_points_at_irrational_or_nearly_equal_places() {
    for places in ["z^5 - z - 1", "z*(10^40*z - 1)", "(z - 32003)*(z - 2147483647)*z"] {
        let (surface, points) = (format!("x^2 - y^2*({places})"), format!("x, y, {places}"));
        assert_minimal("x y z", &surface, &[&[&points], &["x, y"], &[&surface]]);
    }
}

#[test]
fn the_roman_surface_has_a_triple_point_and_six_pinch_points() {
    assert_eq!(counts("x y z", "x^2*y^2 + y^2*z^2 + z^2*x^2 - x*y*z"), [7, 3, 1]);
}

#[test]
fn a_product_has_the_products_of_strata() {
    assert_eq!(counts("x y z u v w", "x^2 - y^2*z, u^2 - v^2*w"), [1, 2, 3, 2, 1]);
}

#[test]
fn the_discriminant_of_a_binary_quartic_is_stratified_by_the_multiplicities_of_its_roots() {
    let discriminant = "(a*e - 4*b*d + 3*c^2)^3 - 27*(a*c*e + 2*b*c*d - a*d^2 - b^2*e - c^3)^2";
    // The zero form, and the partitions 4; 3 + 1 and 2 + 2; 2 + 1 + 1.
    assert_eq!(counts("a b c d e", discriminant), [1, 0, 1, 2, 1]);
}

#[test]
fn the_hyperdeterminant_is_stratified_by_the_orbits_of_tensors() {
    let hyperdeterminant = "(a*h - b*g - c*f + d*e)^2 - 4*(a*d - b*c)*(e*h - f*g)";
    assert_eq!(counts("a b c d e f g h", hyperdeterminant), [1, 0, 0, 0, 1, 3, 0, 1]);
}

#[test]
fn four_lines_with_a_moving_cross_ratio_need_points_only_where_two_meet() {
    let levels: &[&[&str]] =
        &[&["x, y, t", "x, y, t - 1"], &["x, y", "x, t", "x - y, t - 1"], &["x", "y", "x - y", "x - t*y"]];
    assert_minimal("x y t", "x*y*(x - y)*(x - t*y)", levels);
}
