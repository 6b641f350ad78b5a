//! Reads the files of tests/corpus.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;
use whitney::{Ideal, Ring, Stratification, StratifyOptions};

use crate::support::{Strata, components, ideal, options};

#[derive(Deserialize)]
pub struct Variety {
    variables: Vec<String>,
    generators: Vec<String>,
    #[serde(default)]
    pub projective: bool,
    minimal: BTreeMap<usize, Vec<Vec<String>>>,
    pub polar: Option<Vec<Vec<u64>>>,
    /// The field in which the polynomials are read.
    #[serde(skip)]
    pub characteristic: u64,
}

impl Variety {
    pub fn named(name: &str) -> Self {
        read(&folder().join(name))
    }

    pub fn all_except(left_out: &[&str]) -> impl Iterator<Item = (String, Self)> {
        names_in(&folder()).into_iter().filter(|name| !left_out.contains(&name.as_str())).map(|name| {
            let variety = Self::named(&name);
            (name, variety)
        })
    }

    pub fn ring(&self) -> Ring {
        Ring::new(self.characteristic, &self.variables).unwrap()
    }

    pub fn ideal(&self) -> Ideal {
        ideal(&self.ring(), &self.generators.join(","))
    }

    pub fn options(&self) -> StratifyOptions {
        options(|o| o.projective = self.projective)
    }

    /// The minimal stratification, as the file spells it.
    pub fn table(&self) -> Stratification {
        let ring = self.ring();
        let levels = self.minimal.values().map(|level| level.iter().map(|s| ideal(&ring, &s.join(","))).collect());
        Stratification::new(&ring, levels.collect()).unwrap()
    }

    pub fn strata(&self) -> Strata {
        components(&self.table())
    }
}

#[derive(Deserialize)]
pub struct Map {
    pub variables: Vec<String>,
    pub generators: Vec<String>,
    pub target_variables: Vec<String>,
    pub map: Vec<String>,
    pub proper: bool,
    pub target_hypersurfaces: Vec<String>,
}

impl Map {
    pub fn names() -> Vec<String> {
        names_in(&folder().join("maps"))
    }

    pub fn named(name: &str) -> Self {
        read(&folder().join("maps").join(name))
    }
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/corpus")
}

fn read<T: DeserializeOwned>(stem: &Path) -> T {
    serde_json::from_str(&fs::read_to_string(stem.with_extension("json")).unwrap()).unwrap()
}

fn names_in(folder: &Path) -> Vec<String> {
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<String> = files.filter_map(|file| file.strip_suffix(".json").map(String::from)).collect();
    assert!(!names.is_empty(), "{} has no entry", folder.display());
    names.sort();
    names
}
