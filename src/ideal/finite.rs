//! Ideals with finitely many points, modulo a prime.

use std::collections::{BTreeSet, HashMap};

use super::{ReducedBasis, count_standard_monomials, grevlex_basis, random_member};
use crate::arith::{RowSpace, Zp};
use crate::groebner::{Order, normal_forms};
use crate::poly::{ModPoly, all_modulo, modular_factors};
use crate::runtime::{Context, Result};

/// The linear algebra is cubic in the number of points; past this the test of irreducibility gives up.
const MAX_SECTION_POINTS: u64 = 2000;
/// A symmetric monodromy group, the usual case, is certified within a few sections.
const MAX_SECTIONS: usize = 12;

/// The number of points, with multiplicity, of the ideal with this graded basis; `None` if they are not finitely many.
pub fn count_points(basis: &[ModPoly], nvars: usize) -> Option<u64> {
    count_standard_monomials(&Vec::from_iter(basis.iter().map(|f| f.monomial(0))), &Vec::from_iter(0..nvars))
}

/// The minimal polynomial, in one variable, of `form` modulo a proper ideal with finitely many points.
pub fn minimal_polynomial(basis: &[ModPoly], form: &ModPoly, zp: Zp, ctx: &Context) -> Result<ModPoly> {
    let nvars = form.nvars();
    let size = count_points(basis, nvars).unwrap_or(0) as usize;
    let mut charge = ctx.charge();
    charge.set(size.saturating_mul(size).saturating_mul(32 + 4 * nvars))?;

    // The multiples by the form of each standard monomial that its powers reach.
    let mut index = HashMap::from([(vec![0; nvars], 0)]);
    let (mut fresh, mut multiples) = (vec![vec![0; nvars]], Vec::<Vec<(usize, u32)>>::new());
    while !fresh.is_empty() {
        let multiply = |m| ModPoly::from_distinct_terms(nvars, m, vec![1]).mul(form, zp, ctx);
        let products: Vec<ModPoly> = std::mem::take(&mut fresh).into_iter().map(multiply).collect::<Result<_>>()?;
        for remainder in normal_forms(&products, basis, &Order::grevlex(nvars), zp, ctx)? {
            let mut position = |m: &[u32]| {
                index.get(m).copied().unwrap_or_else(|| {
                    fresh.push(m.to_vec());
                    index.insert(m.to_vec(), index.len());
                    index.len() - 1
                })
            };
            multiples.push(remainder.terms().map(|(m, &c)| (position(m), c)).collect());
        }
    }

    // Each power is followed by a marker, so that the first dependence can be read off.
    let size = multiples.len();
    let mut span = RowSpace::new(2 * size + 1, zp);
    let mut power: Vec<u32> = (0..size).map(|i| u32::from(i == 0)).collect();
    loop {
        ctx.spend(4 * size * size)?;
        let degree = span.rank();
        span.insert(power.iter().copied().chain((0..=size).map(|i| u32::from(size - i == degree))).collect());
        if let Some((_, relation)) = span.rows().last().filter(|(pivot, _)| *pivot >= size) {
            return Ok(ModPoly::from_terms(1, (0..=size as u32).rev().collect(), relation[size..].to_vec(), zp));
        }
        let mut next = vec![0; size];
        for (row, &factor) in multiples.iter().zip(&power).filter(|(_, factor)| **factor != 0) {
            row.iter().for_each(|&(i, c)| next[i] = zp.mul_add(next[i], factor, c));
        }
        power = next;
    }
}

/// True only if the part of the ideal of the largest `dimension` is reduced and irreducible.
///
/// A random linear section has as many points as the degree, and a component takes whole Galois orbits of them. So
/// there is none but the whole if no smaller number is a sum of orbit sizes in every section.
pub fn sections_show_irreducible(basis: &ReducedBasis, dimension: usize, ctx: &Context) -> Result<bool> {
    let (space, mut rng) = (basis.space(), ctx.rng());
    let mut possible: Option<BTreeSet<u64>> = None;
    for section in 1..=MAX_SECTIONS {
        let zp = space.field.fresh_prime(&mut rng);
        let mut affine: Vec<ModPoly> = (0..space.nvars).map(|v| ModPoly::variable(space.nvars, v, zp)).collect();
        affine.push(ModPoly::one(space.nvars, zp));
        let mut system = all_modulo(basis.polys(), zp);
        system.extend((0..dimension).map(|_| random_member(&affine, zp, &mut rng)));
        let points = grevlex_basis(&system, zp, ctx)?;
        let Some(degree @ 1..=MAX_SECTION_POINTS) = count_points(&points, space.nvars) else { return Ok(false) };
        let separating = minimal_polynomial(&points, &random_member(&affine, zp, &mut rng), zp, ctx)?;
        let mut sums = BTreeSet::from([0]);
        for orbit in modular_factors(&separating, zp, ctx)? {
            sums.extend(Vec::from_iter(sums.iter().map(|sum| sum + u64::from(orbit.degree()))));
        }
        let possible = possible.get_or_insert_with(|| sums.clone());
        if sums.last() != Some(&degree) || possible.last() != Some(&degree) {
            return Ok(false);
        }
        possible.retain(|sum| sums.contains(sum));
        if possible.len() == 2 && section >= space.field.confirmations() {
            return Ok(true);
        }
    }
    Ok(false)
}
