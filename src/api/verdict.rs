//! The result of checking a table.

use crate::poly::Ideal;

/// What [`Engine::check`](crate::Engine::check) found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Why the table is no Whitney stratification; empty if it is one.
    pub defects: Vec<Defect>,
    /// Whether it is the minimal one.
    pub is_minimal: bool,
}

impl Verdict {
    /// Whether the table is a Whitney stratification of the variety.
    pub fn is_whitney(&self) -> bool {
        self.defects.is_empty()
    }
}

/// One thing that is wrong with a table. Its `Display` is a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Defect {
    /// A component of the variety is missing.
    Component {
        /// The missing stratum.
        missing: Ideal,
    },
    /// A component of the singular locus of a stratum is missing.
    Singular {
        /// The missing stratum.
        missing: Ideal,
        /// The stratum that is singular along it.
        of: Ideal,
    },
    /// A component of the intersection of two strata is missing.
    Intersection {
        /// The missing stratum.
        missing: Ideal,
        /// The two strata that meet in it.
        of: [Ideal; 2],
    },
    /// A subvariety where Whitney's condition fails for a pair is missing.
    Jump {
        /// The missing stratum.
        missing: Ideal,
        /// The larger and the smaller stratum of the pair.
        pair: [Ideal; 2],
        /// The polar sequences of the larger stratum along the smaller one, and along the missing one.
        sequences: [Vec<u64>; 2],
    },
    /// An entry does not lie in the variety.
    Outside {
        /// The entry, or its component that does not.
        stratum: Ideal,
    },
    /// An entry is listed under a dimension that is not its own.
    Misfiled {
        /// The entry, or its component that is.
        stratum: Ideal,
        /// Where the table has it.
        listed: usize,
        /// Its dimension; −1 for the empty set.
        actual: isize,
    },
}

impl std::fmt::Display for Defect {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Component { missing } => write!(f, "V({missing}) is missing: it is a component of the variety"),
            Self::Singular { missing, of } => {
                write!(f, "V({missing}) is missing: it is a component of the singular locus of V({of})")
            }
            Self::Intersection { missing, of: [a, b] } => {
                write!(f, "V({missing}) is missing: it is a component of the intersection of V({a}) and V({b})")
            }
            Self::Jump { missing, pair: [z, y], sequences: [general, special] } => write!(
                f,
                "V({missing}) is missing: Whitney's condition fails there for the pair V({z}), V({y}), as the polar \
                 multiplicities jump from {general:?} to {special:?}"
            ),
            Self::Outside { stratum } => write!(f, "V({stratum}) does not lie in the variety"),
            Self::Misfiled { stratum, listed, actual } => {
                write!(f, "V({stratum}) is listed under dimension {listed} but has dimension {actual}")
            }
        }
    }
}
