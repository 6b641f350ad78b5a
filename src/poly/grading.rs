//! The gradings for which given polynomials are homogeneous.

use super::Poly;
use crate::arith::{RowSpace, Zp};

/// A basis, modulo p, of the weight vectors that make every polynomial homogeneous.
pub fn gradings<C: Clone>(polys: &[Poly<C>], nvars: usize, zp: Zp) -> Vec<Vec<u32>> {
    let mut differences = RowSpace::new(nvars, zp);
    let residue = |e: u32| zp.reduce(e.into());
    for f in polys {
        for monomial in f.monomials().skip(1) {
            differences
                .insert(monomial.iter().zip(f.monomial(0)).map(|(&a, &b)| zp.sub(residue(a), residue(b))).collect());
            if differences.rank() == nvars {
                return Vec::new();
            }
        }
    }
    differences.kernel()
}

/// The degree of a monomial, modulo p, in one of those gradings.
pub fn weight_of(exponents: impl Iterator<Item = u32>, weights: &[u32], zp: Zp) -> u32 {
    exponents.zip(weights).fold(0, |sum, (e, &w)| zp.mul_add(sum, e, w))
}
