//! The choice of route to the jump locus.

/// How the points where Whitney's condition fails are found. A minimal answer does not depend on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// The library chooses for each pair of strata.
    #[default]
    Auto,
    /// WhitPoints, from the conormal ideal.
    Conormal,
    /// Polar varieties. They give no spurious stratum, so the answer is always minimal.
    Polar,
}
