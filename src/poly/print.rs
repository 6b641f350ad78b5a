//! Polynomials as text, in the form `3*x^2*y - z + 1` that every algebra system reads.

use std::fmt::{self, Write};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::{Fraction, Polynomials, Ring};

fn print(entry: &Fraction, ring: &Ring) -> String {
    let p = BigInt::from(ring.characteristic());
    let mut text = String::new();
    for (monomial, c) in entry.numerator.terms() {
        // Residues are shown as the representative nearest to zero.
        let c = if p.is_positive() && c * 2 > p { c - &p } else { c.clone() };
        text += match (text.is_empty(), c.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let mut factors = vec![print_quotient(c.abs(), &entry.denominator)];
        for (name, &e) in ring.variables().iter().zip(monomial).filter(|(_, e)| **e > 0) {
            factors.push(if e == 1 { name.clone() } else { format!("{name}^{e}") });
        }
        let skipped = usize::from(factors.len() > 1 && factors[0] == "1");
        text += &factors[skipped..].join("*");
    }
    if text.is_empty() { "0".into() } else { text }
}

fn print_quotient(numerator: BigInt, denominator: &BigInt) -> String {
    if denominator.is_one() {
        return numerator.to_string();
    }
    let common = numerator.gcd(denominator);
    let mut text = (numerator / &common).to_string();
    if common != *denominator {
        let _ = write!(text, "/{}", denominator / common);
    }
    text
}

impl Polynomials {
    /// Each polynomial as text.
    pub fn to_strings(&self) -> Vec<String> {
        self.entries.iter().map(|entry| print(entry, self.ring())).collect()
    }
}

/// The polynomials with commas between them, and `0` if there are none.
impl fmt::Display for Polynomials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() { f.write_str("0") } else { f.write_str(&self.to_strings().join(", ")) }
    }
}
