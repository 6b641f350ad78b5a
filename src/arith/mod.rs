//! Prime fields, vector kernels and rational reconstruction.

mod field;
mod zp;

pub use field::{Coefficients, Field};
pub use zp::{Zp, is_prime};
