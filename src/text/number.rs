//! Numbers as written: `12`, `0.25`, `1.5e-3`, and Mathematica's `1.5*^-3`.

use num_bigint::BigInt;

use super::name::digits;

/// A number, cut into its parts.
pub struct Literal<'a> {
    pub whole: &'a str,
    pub decimals: &'a str,
    /// The signed power of ten; empty if there is none.
    pub exponent: &'a str,
    /// The ending, such as `e-3`, that could also be read as a variable; empty if there is none.
    pub suffix: &'a str,
    pub length: usize,
}

impl<'a> Literal<'a> {
    /// The number with which `text` starts.
    pub fn scan(text: &'a str) -> Option<Self> {
        let (whole, rest) = text.split_at(digits(text));
        let (decimals, rest) = match rest.strip_prefix('.') {
            Some(rest) if !rest.starts_with('.') => rest.split_at(digits(rest)),
            _ => ("", rest),
        };
        if whole.is_empty() && decimals.is_empty() {
            return None;
        }
        let mut literal = Self { whole, decimals, exponent: "", suffix: "", length: text.len() - rest.len() };
        if let Some(power) = rest.strip_prefix(['e', 'E']).or_else(|| rest.strip_prefix("*^")) {
            let unsigned = power.strip_prefix(['+', '-', '−']).unwrap_or(power);
            if digits(unsigned) > 0 {
                literal.exponent = &power[..power.len() - unsigned.len() + digits(unsigned)];
                let length = rest.len() - power.len() + literal.exponent.len();
                literal.suffix = if rest.starts_with('*') { "" } else { &rest[..length] };
                literal.length += length;
            }
        }
        Some(literal)
    }

    /// The power of ten by which all the digits, read as one integer, are multiplied.
    pub fn scale(&self) -> i64 {
        let size = self.exponent.trim_start_matches(['+', '-', '−']);
        let size = if size.is_empty() { 0 } else { size.parse().unwrap_or(i32::MAX) };
        i64::from(if self.exponent.starts_with(['-', '−']) { -size } else { size }) - self.decimals.len() as i64
    }

    /// All the digits, read as one integer.
    pub fn mantissa(&self) -> BigInt {
        if self.decimals.is_empty() { integer(self.whole) } else { integer(&[self.whole, self.decimals].concat()) }
    }
}

/// Halving avoids the quadratic time of reading digit by digit.
fn integer(digits: &str) -> BigInt {
    if digits.len() <= 19 {
        return digits.bytes().fold(0u64, |value, digit| 10 * value + u64::from(digit - b'0')).into();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    integer(high) * BigInt::from(10).pow(low.len() as u32) + integer(low)
}

/// The value of a raised digit.
pub fn superscript_digit(c: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c).map(|value| value as u32)
}
