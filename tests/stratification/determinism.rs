//! The printed answer depends on neither the seed nor the number of threads.

use crate::corpus::Variety;
use crate::support::{engine, stratify_with};

fn assert_same_text(name: &str, seeds: u64) {
    let variety = Variety::named(name);
    let print = |table: whitney::Stratification| Vec::from_iter(table.strata().map(|(d, s)| format!("{d}: {s}")));
    let expected = print(stratify_with(&variety.ideal(), &variety.options()));
    for seed in 1..=seeds {
        for threads in [1, 2] {
            let found = engine().seed(seed).threads(threads).stratify(&variety.ideal(), &variety.options()).unwrap();
            assert_eq!(print(found), expected, "{name}, seed {seed}, {threads} threads");
        }
    }
}

#[test]
fn twenty_seeds_on_one_and_two_threads() {
    for name in ["acsv_three_sheets", "cubic_threefold_p4", "example_1_1", "x2", "x5", "x7"] {
        assert_same_text(name, 20);
    }
}

#[test]
fn the_largest_inputs_with_a_few_seeds() {
    for name in ["briancon_speder", "x3", "x6", "x8"] {
        assert_same_text(name, 2);
    }
}
