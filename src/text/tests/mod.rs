//! The reader is tested through its two public functions.

mod random;
mod refusals;
mod spellings;

use crate::{Polynomials, Result};

/// Reads over Q, with the variables that the text has if `variables` is empty.
fn read(variables: &str, text: &str) -> Result<Polynomials> {
    Polynomials::read(text.as_bytes(), 0, Some(variables).filter(|list| !list.is_empty()))
}
