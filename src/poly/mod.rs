//! Polynomials, their text, and factoring.

mod arithmetic;
mod factor;
mod polynomial;
mod print;
mod ring;

pub use arithmetic::{all_modulo, evaluate_term};
pub use factor::*;
pub use polynomial::{ModPoly, Poly, divides, grevlex, total_degree};
pub use ring::{Fraction, Ideal, MAX_DEGREE, MAX_VARIABLES, Polynomials, Ring};
