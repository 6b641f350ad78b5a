//! The geometry of one irreducible variety, and of one pair.

mod chart;
mod cone;
mod conormal;
mod embedding;
mod local_hypersurface;
mod morphism;
mod multiplicity;
mod polar;
mod polar_jump;
mod rank_locus;
mod torus;
mod vector_fields;

pub use chart::Chart;
pub use cone::jumps_along_vertex;
pub use conormal::{Conormal, conormal_ideal};
pub use embedding::Embedding;
pub use morphism::Morphism;
pub use multiplicity::Multiplicities;
pub use polar::polar_varieties;
pub use polar_jump::{Candidates, PolarPair};
pub use rank_locus::{jacobian, rank_drop_locus, singular_locus};
pub use torus::{Slice, Torus};
pub use vector_fields::VectorFields;
