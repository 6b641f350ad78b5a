//! The corpus's minimal stratifications, by every route.

use whitney::Strategy;

use crate::corpus::Variety;
use crate::support::{Strata, engine, ideal, strata, stratify_with};

fn assert_corpus(strategy: Strategy, too_slow: &[&str]) {
    for (name, variety) in Variety::all_except(too_slow) {
        let mut options = variety.options();
        options.strategy = strategy;
        let (found, expected) = (stratify_with(&variety.ideal(), &options), variety.table());
        assert_eq!(strata(&found), variety.strata(), "{name}");
        assert!(found.levels().iter().map(Vec::len).eq(expected.levels().iter().map(Vec::len)), "{name}");
    }
}

#[test]
fn by_default() {
    assert_corpus(Strategy::Auto, &[]);
}

#[test]
fn by_polar_varieties() {
    assert_corpus(Strategy::Polar, &[]);
}

#[test]
fn by_conormal_ideals() {
    assert_corpus(Strategy::Conormal, &["briancon_speder", "sheared_quartic", "x3", "x6"]);
}

#[test]
fn polar_sequences() {
    for (name, variety) in Variety::all_except(&[]) {
        let (Some(expected), table) = (&variety.polar, variety.table()) else { continue };
        let strata: Vec<_> = table.strata().map(|(_, stratum)| stratum).collect();
        let (top, lower) = strata.split_last().unwrap();
        let found: Vec<_> = lower.iter().map(|w| engine().polar_sequence(w, top).unwrap()).collect();
        assert_eq!(&found, expected, "{name}");
    }
}

#[test]
fn briancon_speder_has_the_published_multiplicities() {
    let variety = Variety::named("briancon_speder");
    let along = |w| engine().polar_sequence(&ideal(&variety.ring(), w), &variety.ideal()).unwrap();
    assert_eq!(along("x, y, z, t"), [0, 2, 32, 5]);
    assert_eq!(along("x, y, z"), [0, 0, 30, 5]);
}

#[test]
fn a_level_keeps_the_top_strata_and_empties_the_rest() {
    for name in ["cone_and_plane", "plane_and_line", "cubic_threefold_p4", "umbrella_projective", "x4", "x7"] {
        let variety = Variety::named(name);
        let (all, top) = (variety.strata(), variety.table().levels().len() - 1);
        for level in (0..=top + 1).chain([usize::MAX]) {
            let mut options = variety.options();
            options.level = Some(level);
            let floor = top.saturating_sub(level);
            let expected: Strata = all.iter().filter(|(dimension, _)| *dimension >= floor).cloned().collect();
            assert_eq!(strata(&stratify_with(&variety.ideal(), &options)), expected, "{name}, level {level}");

            options.minimize = false;
            let finer = strata(&stratify_with(&variety.ideal(), &options));
            assert!(finer.is_superset(&expected), "{name}, level {level}");
            assert!(finer.iter().all(|(dimension, _)| *dimension >= floor), "{name}, level {level}");
        }
    }
}
