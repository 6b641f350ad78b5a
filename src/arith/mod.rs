//! Prime fields, vector kernels and rational reconstruction.

mod field;
mod kernel;
mod reconstruct;
mod row_space;
mod zp;

pub use field::{Coefficients, Field};
pub use kernel::{Kernel, LANES, Lanes, Residue, SparseRow};
pub use reconstruct::Residues;
pub use row_space::RowSpace;
pub use zp::{Zp, is_prime};
