//! Polynomials, their printing, their lifting from prime fields to Q, and factoring.

mod arithmetic;
mod factor;
mod flint;
mod grading;
mod lift;
mod many_factors;
mod polynomial;
mod print;
mod ring;

pub use arithmetic::{all_modulo, evaluate_term};
pub use factor::{irreducible_factors, modular_factors};
pub use flint::release_thread_caches;
pub use grading::{gradings, weight_of};
pub use lift::{agreed, lift, lift_costly, lift_drawn};
pub use polynomial::{ModPoly, Poly, by_occurrence, divides, grevlex};
pub use ring::{Fraction, Ideal, MAX_DEGREE, MAX_VARIABLES, Polynomials, Ring};
