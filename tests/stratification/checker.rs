//! What `check` accepts, and the reasons it gives.

use whitney::{Defect, Stratification, Verdict};

use crate::corpus::Variety;
use crate::support::{engine, ideal, ring, stratify_with, table};

fn verdict(generators: &str, levels: &[&[&str]]) -> Verdict {
    let ring = ring("x y z");
    engine().check(&ideal(&ring, generators), &table(&ring, levels)).unwrap()
}

fn missing(defect: &Defect) -> Option<String> {
    match defect {
        Defect::Component { missing }
        | Defect::Singular { missing, .. }
        | Defect::Intersection { missing, .. }
        | Defect::Jump { missing, .. } => Some(missing.to_string()),
        _ => None,
    }
}

#[test]
fn accepts_each_minimal_table() {
    for (name, variety) in Variety::all_except(&[]) {
        let verdict = engine().check(&variety.ideal(), &variety.table()).unwrap();
        assert!(verdict.is_whitney() && verdict.is_minimal, "{name}: {verdict:?}");
    }
}

#[test]
fn names_any_one_stratum_that_is_removed() {
    for (name, variety) in Variety::all_except(&["briancon_speder", "sheared_quartic", "x3", "x6"]) {
        let minimal = stratify_with(&variety.ideal(), &variety.options());
        for (dimension, removed) in minimal.strata() {
            let mut levels = minimal.levels().to_vec();
            levels[dimension].retain(|stratum| stratum != removed);
            let fewer = Stratification::new(minimal.ring(), levels).unwrap();
            let verdict = engine().check(&variety.ideal(), &fewer).unwrap();
            assert!(!verdict.is_whitney() && !verdict.is_minimal, "{name} without {removed}");
            let named = Vec::from_iter(verdict.defects.iter().filter_map(missing));
            assert!(named.contains(&removed.to_string()), "{name} without {removed}: {named:?}");
        }
    }
}

#[test]
fn gives_the_reason_for_a_missing_stratum() {
    let of = |generators| ideal(&ring("x y z"), generators);
    let cone = "x^2 + y^2 - z^2";
    assert_eq!(verdict("z*(z - 1)", &[&[], &[], &["z"]]).defects, [Defect::Component { missing: of("z - 1") }]);
    assert_eq!(
        verdict(cone, &[&[], &[], &[cone]]).defects,
        [Defect::Singular { missing: of("z, y, x"), of: of(cone) }]
    );
    let defects = verdict("x*y", &[&[], &[], &["x", "y"]]).defects;
    let [Defect::Intersection { missing, of: planes }] = &defects[..] else { panic!("{defects:?}") };
    assert!(*missing == of("y, x") && planes.contains(&of("x")) && planes.contains(&of("y")), "{defects:?}");
    let umbrella = "y^2*z - x^2";
    let sequences = [vec![0, 0, 2], vec![0, 1, 2]];
    assert_eq!(
        verdict(umbrella, &[&[], &["x, y"], &[umbrella]]).defects,
        [Defect::Jump { missing: of("z, y, x"), pair: [of(umbrella), of("y, x")], sequences }]
    );
}

#[test]
fn refuses_entries_outside_the_variety_or_under_another_dimension() {
    let of = |generators| ideal(&ring("x y z"), generators);
    assert_eq!(verdict("z", &[&[], &["y, x"], &["z"]]).defects, [Defect::Outside { stratum: of("y, x") }]);
    assert_eq!(
        verdict("x*z, y*z", &[&["x, y, z"], &[], &["z", "x, y"]]).defects,
        [Defect::Misfiled { stratum: of("y, x"), listed: 2, actual: 1 }]
    );
}

#[test]
fn a_finer_table_is_valid_but_not_minimal() {
    let umbrella = "x^2 - y^2*z";
    let finer: [&[&[&str]]; 3] = [
        &[&["x, y, z", "x, y, z - 1"], &["x, y"], &[umbrella]],
        &[&["x, y, z", "x^2 - 2, y - 1, z - 2"], &["x, y"], &[umbrella]],
        &[&["x, y, z"], &["x, y", "x, z"], &[umbrella]],
    ];
    for levels in finer {
        let verdict = verdict(umbrella, levels);
        assert!(verdict.is_whitney() && !verdict.is_minimal, "{levels:?}: {verdict:?}");
    }
}

#[test]
fn a_needless_stratum_must_be_stratified_too() {
    let defects = verdict("z", &[&[], &["z, y^2 - x^3"], &["z"]]).defects;
    assert!(matches!(defects[..], [Defect::Singular { .. }]), "{defects:?}");
}
