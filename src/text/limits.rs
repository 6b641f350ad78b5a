//! The limits on text, which bound the time and the memory of reading it. docs/limits.md states them.

use crate::runtime::{Error, Result};

pub const MAX_INPUT_BYTES: usize = 16 << 20;
/// Brackets within brackets. The parser recurses on its caller's stack.
pub const MAX_NESTING: usize = 256;
pub const MAX_NAME_BYTES: usize = 256;
/// The exponent of a number. That of a variable is bounded by the degree.
pub const MAX_EXPONENT: u32 = 1_000_000;
/// The decimal digits of a numerator or a denominator.
pub const MAX_DIGITS: u64 = 1_000_000;
/// The work of expanding, in units of a word of memory or of about ten nanoseconds.
pub const MAX_WORK: u64 = 1 << 26;

pub fn check_input_size(bytes: usize) -> Result<()> {
    if bytes > MAX_INPUT_BYTES {
        let limit = MAX_INPUT_BYTES >> 20;
        return Err(Error::TooLarge(format!("the input is longer than the limit of {limit} MiB; give a smaller one")));
    }
    Ok(())
}
