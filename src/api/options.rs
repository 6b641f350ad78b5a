//! What a caller may choose about a stratification.

use crate::stratify::Strategy;

/// Which steps a map's stratification takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum StrataToFind {
    /// All of them.
    #[default]
    All,
    /// All but the search for points where Whitney's condition fails, so strata may be missing.
    SingularOnly,
}

/// Options of [`Engine::stratify`](crate::Engine::stratify). Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StratifyOptions {
    /// Read homogeneous input in projective space.
    pub projective: bool,
    /// True by default. False runs the algorithm of Helmer and Mohr, which may keep needless strata.
    pub minimize: bool,
    /// The route to the points where Whitney's condition fails.
    pub strategy: Strategy,
    /// Find only the strata of dimension at least dim − level.
    pub level: Option<usize>,
}

impl Default for StratifyOptions {
    fn default() -> Self {
        Self { projective: false, minimize: true, strategy: Strategy::Auto, level: None }
    }
}

/// Options of [`Engine::stratify_map`](crate::Engine::stratify_map). Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MapOptions {
    /// The caller's word, true by default and not checked, that the map is proper or a family of projective cones.
    pub proper: bool,
    /// The route to the points where Whitney's condition fails.
    pub strategy: Strategy,
    /// Which steps to take.
    pub strata: StrataToFind,
}

impl Default for MapOptions {
    fn default() -> Self {
        Self { proper: true, strategy: Strategy::Auto, strata: StrataToFind::All }
    }
}
