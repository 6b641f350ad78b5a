//! The polar route to the locus where Whitney's condition fails, which needs no conormal ideal.
//!
//! By Teissier's theorem, Z of dimension d satisfies the condition along a smooth Y of dimension e exactly where its
//! polar varieties are equimultiple. The one of codimension k fails to be so exactly at the points of Y that lie on
//! Γ_k, the closure of its intersection off Sing Z with d − e − k general members of I(Y), for every such choice.
//!
//! For a hypersurface f = 0 the polar varieties of the function f serve as well, and are smaller: Γ_k has k + 1
//! combinations of derivatives, and not f. Only derivatives across Y are needed. docs/method.md has the argument.

use super::chart::ModChart;
use super::{Chart, Slice, rank_drop_locus};
use crate::arith::Zp;
use crate::ideal::{Prime, eliminate, grevlex_basis, is_unit_ideal, lift_drawn, minimal_primes, radical_modulo, random_member, saturate};
use crate::poly::{ModPoly, Poly};
use crate::runtime::{Context, Result};

/// A subvariety Y of the singular locus of Z, seen on a slice.
pub struct PolarPair<'a> {
    pub z: &'a Chart,
    /// The components of the singular locus of Z.
    pub singular: &'a [Prime],
    pub y: &'a Prime,
    pub slice: &'a Slice,
    /// Subvarieties of Y to ignore. They must hold every point of Y at which other strata are not Whitney along it.
    pub known: &'a [Prime],
}

impl PolarPair<'_> {
    /// The components of the jump locus that meet the slice and lie in no known subvariety.
    pub fn jump_locus(&self, ctx: &Context) -> Result<Vec<Prime>> {
        let (space, values) = (self.y.space(), self.slice.values());
        let on_slice = |polys: &[Poly], zp: Zp| Vec::from_iter(polys.iter().map(|f| f.modulo(zp).specialize(&values, zp)));
        let is_hypersurface = self.z.variety().codimension() == 1;
        let (guard, across) = (self.guard(ctx)?, if is_hypersurface { self.variables_across(ctx)? } else { None });
        let codimension = self.z.variety().dimension() - self.y.dimension();
        let mut found: Vec<Prime> = Vec::new();
        for k in 0..=codimension {
            let equations = lift_drawn(space.field, ctx, |zp| {
                let draws = Draws {
                    chart: self.z.modulo(&values, zp),
                    y: grevlex_basis(&on_slice(self.y.polys(), zp), zp, ctx)?,
                    guard: guard.modulo(zp).specialize(&values, zp),
                    across: across.as_deref(),
                    k,
                    members: codimension - k,
                };
                let known = self.known.iter().chain(&found).map(|w| on_slice(w.polys(), zp));
                draws.fixed_part(self.y.dimension() - self.slice.variables().len(), &Vec::from_iter(known), ctx)
            })?;
            let equations: Vec<Poly> = equations.iter().map(|f| self.slice.spread(f)).collect();
            for component in minimal_primes(&equations, space, ctx)? {
                found.extend(self.slice.meets(&component, ctx)?.then_some(component));
            }
        }
        Ok(found)
    }

    /// A polynomial of low degree that vanishes on each singular component through Y. The other components
    /// meet Y only in what is known, so they may stay in Γ_k.
    fn guard(&self, ctx: &Context) -> Result<Poly> {
        let mut open = Vec::new();
        for component in self.singular {
            open.extend(self.y.lies_in(component, ctx)?.then_some(component));
        }
        let mut product = Poly::one(self.y.space().nvars, self.y.space().field);
        while !open.is_empty() {
            let mut options = Vec::new();
            for guard in open.iter().flat_map(|component| component.polys()) {
                let mut left = Vec::new();
                for &component in &open {
                    left.extend((!component.annuls(std::slice::from_ref(guard), ctx)?).then_some(component));
                }
                options.push((guard, left));
            }
            let best = options.into_iter().min_by_key(|(guard, left)| (guard.degree(), left.len(), guard.len()));
            let (guard, left) = best.expect("a singular component has equations");
            product = product.mul(guard, self.y.space().field, ctx)?;
            open = left;
        }
        Ok(product)
    }

    /// Variables of the slice, by position in it, such that the others are local coordinates on Y outside what is known.
    fn variables_across(&self, ctx: &Context) -> Result<Option<Vec<usize>>> {
        let (y, unfixed) = (self.y, self.slice.unfixed());
        let mut candidates = unfixed.clone();
        candidates.sort_by_cached_key(|&v| y.polys().iter().map(|f| f.degree_in(v)).max());
        let derivatives = |&v: &usize| Vec::from_iter(y.polys().iter().map(|f| f.derivative(v, y.space().field)));
        let chosen = y.witness(0, ctx)?.independent_rows(&Vec::from_iter(candidates.iter().map(derivatives)), y.codimension());
        let across: Vec<usize> = chosen.into_iter().map(|i| candidates[i]).collect();
        for ramified in rank_drop_locus(y, &Vec::from_iter(across.iter().map(derivatives)), y.codimension(), self.known, ctx)? {
            if self.slice.meets(&ramified, ctx)? {
                return Ok(None);
            }
        }
        Ok(Some((0..unfixed.len()).filter(|&i| across.contains(&unfixed[i])).collect()))
    }
}

/// What is needed to draw Γ_k modulo one prime.
struct Draws<'a> {
    chart: ModChart,
    y: Vec<ModPoly>,
    guard: ModPoly,
    across: Option<&'a [usize]>,
    k: usize,
    members: usize,
}

impl Draws<'_> {
    /// The radical ideal of the part of Y ∩ Γ_k that does not move with the random choices. Each draw lowers the
    /// dimension of the part that does, so `dimension + 1` draws remove it.
    fn fixed_part(&self, dimension: usize, known: &[Vec<ModPoly>], ctx: &Context) -> Result<Vec<ModPoly>> {
        let (zp, mut rng) = (self.chart.zp, ctx.rng());
        let draws = if self.members == 0 && self.across.is_some() { 1 } else { dimension + 1 };
        let mut part = self.y.clone();
        for _ in 0..draws {
            let before = part.clone();
            part.extend(self.gamma(ctx)?);
            part = grevlex_basis(&part, zp, ctx)?;
            for known in known {
                if !is_unit_ideal(&part) && !is_unit_ideal(known) {
                    part = saturate(&part, &random_member(known, zp, &mut rng), zp, ctx)?;
                }
            }
            if is_unit_ideal(&part) {
                return Ok(part);
            }
            if part == before {
                break;
            }
        }
        radical_modulo(&part, self.chart.nvars, zp, ctx)
    }

    fn gamma(&self, ctx: &Context) -> Result<Vec<ModPoly>> {
        let (zp, n, mut rng) = (self.chart.zp, self.chart.nvars, ctx.rng());
        let mut system: Vec<ModPoly> = (0..self.members).map(|_| random_member(&self.y, zp, &mut rng)).collect();
        let [gradient] = &self.chart.gradients[..] else {
            let total = n + self.chart.codimension();
            let polar = self.chart.polar_equations(&self.chart.random_directions(self.k, &mut rng), total, ctx)?;
            let system: Vec<ModPoly> = system.iter().map(|f| f.extend(total)).chain(polar).collect();
            return eliminate(&system, &Vec::from_iter(0..n), zp, ctx);
        };
        let derivatives = self.across.map_or_else(|| gradient.clone(), |across| across.iter().map(|&v| gradient[v].clone()).collect());
        if let (0, Some(across)) = (self.members, self.across) {
            // Nothing is random here, so the guard might vanish on a component. The other derivatives cannot all do so.
            let along: Vec<ModPoly> = (0..n).filter(|v| !across.contains(v)).map(|v| gradient[v].clone()).collect();
            return saturate(&derivatives, &random_member(&along, zp, &mut rng), zp, ctx);
        }
        system.extend((0..=self.k).map(|_| random_member(&derivatives, zp, &mut rng)));
        saturate(&system, &self.guard, zp, ctx)
    }
}
