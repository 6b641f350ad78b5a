//! Polynomials as a user gives and receives them: with named variables and exact fractions.

use std::collections::HashSet;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

use super::Poly;
use crate::arith::{Field, Zp, is_prime};
use crate::runtime::{Error, Result};

/// The most variables that a ring may have.
pub const MAX_VARIABLES: usize = 256;
/// The highest total degree of an input polynomial. It is below every characteristic that we serve.
pub const MAX_DEGREE: u32 = 10_000;

/// A polynomial ring over Q, or over Z/p for a prime p between 10,000 and 2^31.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring {
    pub(crate) field: Field,
    names: Arc<[String]>,
}

impl Ring {
    /// The ring in these variables; `characteristic` is 0 for Q.
    pub fn new<S: Into<String>>(characteristic: u64, variables: impl IntoIterator<Item = S>) -> Result<Self> {
        let field = match u32::try_from(characteristic) {
            Ok(0) => Field::Rationals,
            Ok(p) if p > MAX_DEGREE && p < 1 << 31 && is_prime(p) => Field::Modular(Zp::new(p)),
            _ => {
                return Err(Error::Input(format!(
                    "the characteristic is {characteristic}; use 0 or a prime between 10000 and 2^31"
                )));
            }
        };
        let names: Arc<[String]> = variables.into_iter().map(Into::into).collect();
        if names.len() > MAX_VARIABLES {
            return Err(Error::TooLarge(format!(
                "the ring has {} variables and the limit is {MAX_VARIABLES}; use a ring without the unused ones",
                names.len()
            )));
        }
        let mut seen = HashSet::new();
        match names.iter().find(|name| !seen.insert(*name)) {
            Some(name) => Err(Error::Input(format!("the variable {name} is listed twice; list each one once"))),
            None => Ok(Self { field, names }),
        }
    }

    /// The ring with dual variables v0, v1, … after its own, or vv0, vv1, … if a name is taken.
    pub(crate) fn with_dual_variables(&self) -> Self {
        let duals = |stem: String| (0..self.names.len()).map(move |i| format!("{stem}{i}"));
        let mut stem = String::from("v");
        while duals(stem.clone()).any(|name| self.names.contains(&name)) {
            stem.push('v');
        }
        Self { field: self.field, names: self.names.iter().cloned().chain(duals(stem)).collect() }
    }

    /// 0 for Q, and p for Z/p.
    pub fn characteristic(&self) -> u64 {
        self.field.characteristic().into()
    }

    /// The names of the variables, largest first.
    pub fn variables(&self) -> &[String] {
        &self.names
    }
}

/// A polynomial over the field, as one with integer coefficients over a positive integer. Modulo p that is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    pub numerator: Poly,
    pub denominator: BigInt,
}

/// An ordered list of polynomials of one ring: the generators of an ideal, or the coordinates of a map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomials {
    ring: Ring,
    pub(crate) entries: Vec<Fraction>,
}

/// An ideal, given by generators. Equal values have the same generators in the same order.
pub type Ideal = Polynomials;

impl Polynomials {
    pub(crate) fn from_fractions(ring: &Ring, entries: Vec<Fraction>) -> Self {
        Self { ring: ring.clone(), entries }
    }

    pub(crate) fn from_polys(ring: &Ring, polys: impl IntoIterator<Item = Poly>) -> Self {
        let entries = polys.into_iter().map(|numerator| Fraction { numerator, denominator: BigInt::one() });
        Self::from_fractions(ring, entries.collect())
    }

    /// Generators of the same ideal, with integer coefficients.
    pub(crate) fn numerators(&self) -> Vec<Poly> {
        self.entries.iter().map(|entry| entry.numerator.clone()).collect()
    }

    /// The ring that they lie in.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are none, as in the zero ideal of an answer.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }
}
