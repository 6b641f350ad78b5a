//! Rings and generators at the edge of what makes sense.

use whitney::Ring;

use crate::support::{assert_minimal, assert_table, engine, ideal, options, ring, stratify, stratify_with};

const UMBRELLA: &[&[&str]] = &[&["x, y, z"], &["x, y"], &["x^2 - y^2*z"]];

#[test]
fn the_zero_ideal_is_the_whole_space_and_the_unit_ideal_is_empty() {
    for minimize in [true, false] {
        let of = |generators| stratify_with(&ideal(&ring("x y"), generators), &options(|o| o.minimize = minimize));
        assert_table(&of("0"), &[&[], &[], &["0"]]);
        assert_table(&of("1"), &[]);
        assert_table(&of("x*y - 1, x^2"), &[]);
    }
}

#[test]
fn rings_with_no_or_one_variable() {
    assert_minimal("", "0", &[&["0"]]);
    assert_minimal("", "7", &[]);
    assert_minimal("x", "0", &[&[], &["0"]]);
    assert_minimal("x", "x^3*(x^2 - 2)^2*(3*x - 1)", &[&["x", "x^2 - 2", "3*x - 1"]]);
}

#[test]
fn only_the_zero_set_matters() {
    for generators in [
        "0, x^2 - y^2*z, x^2 - y^2*z, (y^2*z - x^2)/7",
        "(x^2 - y^2*z)^3",
        "(x^2 - y^2*z)*(x - 1), (x^2 - y^2*z)*(y - 1), (x^2 - y^2*z)*(z - 1), (x^2 - y^2*z)^2",
        "(x^2 - y^2*z)*z, (x^2 - y^2*z)*(z + 1)",
    ] {
        assert_minimal("x y z", generators, UMBRELLA);
    }
}

#[test]
fn unused_variables_raise_each_dimension() {
    let unused = |range: std::ops::Range<usize>| range.map(|i| format!("u{i}"));
    let names = unused(0..20).chain(["x".into()]).chain(unused(20..37)).chain(["y".into(), "z".into()]);
    let found = stratify(&ideal(&Ring::new(0, names).unwrap(), "x^2 - y^2*z"));
    assert_table(&found, &[&[&[][..]; 37], UMBRELLA].concat());
    assert!(engine().check(&ideal(found.ring(), "x^2 - y^2*z"), &found).unwrap().is_minimal);
}

#[test]
fn high_powers() {
    assert_minimal("x y", "x^301", &[&[], &["x"]]);
    assert_minimal("x y", "y^2 - x^301", &[&["x, y"], &["y^2 - x^301"]]);
    assert_minimal("x y z", "x^2 - y^2*z^301", &[&["x, y, z"], &["x, y", "x, z"], &["x^2 - y^2*z^301"]]);
}

#[test]
fn the_vertex_is_no_projective_stratum() {
    let of = |generators| stratify_with(&ideal(&ring("x y z"), generators), &options(|o| o.projective = true));
    assert_table(&of("x, y, z"), &[]);
    assert_table(&of("0"), &[&[], &[], &["0"]]);
    assert_table(&of("x^2 + y^2 - z^2"), &[&[], &["x^2 + y^2 - z^2"]]);
    assert_table(&of("x*y"), &[&["x, y"], &["x", "y"]]);
}
