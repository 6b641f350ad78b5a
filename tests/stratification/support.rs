//! Short ways to state inputs and to compare tables.

use std::collections::BTreeSet;
use std::time::Duration;

use whitney::{Engine, Ideal, Ring, Strategy, Stratification, StratifyOptions};

/// Each stratum's dimension and reduced Gröbner basis, so that equal sets mean equal tables.
pub type Strata = BTreeSet<(usize, String)>;

/// The limit only turns a hang into a failure.
pub fn engine() -> Engine {
    Engine::new().time_limit(Duration::from_secs(300))
}

/// The ring over Q in variables with spaces between them.
pub fn ring(variables: &str) -> Ring {
    Ring::new(0, variables.split_whitespace()).unwrap()
}

pub fn ideal(ring: &Ring, generators: &str) -> Ideal {
    Ideal::parse(ring, generators).unwrap()
}

pub fn options(change: impl FnOnce(&mut StratifyOptions)) -> StratifyOptions {
    let mut options = StratifyOptions::default();
    change(&mut options);
    options
}

pub fn stratify_with(variety: &Ideal, options: &StratifyOptions) -> Stratification {
    engine().stratify(variety, options).unwrap_or_else(|error| panic!("V({variety}), {options:?}: {error}"))
}

pub fn stratify(variety: &Ideal) -> Stratification {
    stratify_with(variety, &StratifyOptions::default())
}

pub fn stratify_by(variety: &Ideal, strategy: Strategy) -> Stratification {
    stratify_with(variety, &options(|o| o.strategy = strategy))
}

/// The strata of a table that the library made.
pub fn strata(table: &Stratification) -> Strata {
    let strata: Strata = table.strata().map(|(dimension, stratum)| (dimension, stratum.to_string())).collect();
    assert_eq!(strata.len(), table.strata().count(), "a stratum is listed twice");
    strata
}

/// The strata of a typed table, whose entries may have any generators and several components of one dimension.
pub fn components(table: &Stratification) -> Strata {
    let primes = |entry| engine().minimal_primes(entry).unwrap();
    table.strata().flat_map(|(key, entry)| primes(entry).into_iter().map(move |p| (key, p.to_string()))).collect()
}

/// A table from its levels, from dimension 0 up.
pub fn table(ring: &Ring, levels: &[&[&str]]) -> Stratification {
    let levels = levels.iter().map(|level| level.iter().map(|text| ideal(ring, text)).collect());
    Stratification::new(ring, levels.collect()).unwrap()
}

pub fn map_strata(table: &Stratification, ring: &Ring, change: impl Fn(&Ideal) -> Ideal) -> Stratification {
    Stratification::new(ring, table.levels().iter().map(|level| level.iter().map(&change).collect()).collect()).unwrap()
}

/// Asserts that `found` has the given levels, from dimension 0 up.
#[track_caller]
pub fn assert_table(found: &Stratification, levels: &[&[&str]]) {
    assert_eq!(strata(found), components(&table(found.ring(), levels)));
    assert_eq!(found.levels().len(), levels.len());
}

#[track_caller]
pub fn assert_minimal(variables: &str, generators: &str, levels: &[&[&str]]) {
    assert_table(&stratify(&ideal(&ring(variables), generators)), levels);
}

/// Replaces variable i by `images[i]`, a polynomial of `ring`.
pub fn substitute(polynomials: &Ideal, ring: &Ring, images: &[String]) -> Ideal {
    let (names, mut text) = (polynomials.ring().variables(), String::new());
    let is_separator = |c: char| !c.is_alphanumeric();
    for piece in polynomials.to_string().split_inclusive(is_separator) {
        let word = piece.trim_end_matches(is_separator);
        match names.iter().position(|name| name == word) {
            Some(i) => text += &format!("({}){}", images[i], &piece[word.len()..]),
            None => text += piece,
        }
    }
    ideal(ring, &text)
}
