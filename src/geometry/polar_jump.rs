//! The polar route to the locus where Whitney's condition fails, which needs no conormal ideal.
//!
//! By Teissier's theorem, Z of dimension d satisfies the condition along a smooth Y of dimension e exactly where its
//! polar varieties are equimultiple. The one of codimension k fails to be so exactly at the points of Y that lie on
//! Γ_k, the closure of its intersection off Sing Z with d − e − k general members of I(Y), for every such choice.
//!
//! Where Z is a hypersurface f = 0 the polar varieties of the function f serve as well, and are far smaller: Γ_k has
//! k + 1 combinations of derivatives, and not f, and only derivatives across Y. docs/method.md has the argument.

use super::local_hypersurface::LocalHypersurface;
use super::{Chart, Slice, rank_drop_locus};
use crate::arith::Zp;
use crate::ideal::{
    Prime, Space, eliminate, grevlex_basis, is_unit_ideal, minimal_primes, radical_modulo, random_member, saturate,
};
use crate::poly::{ModPoly, Poly, irreducible_factors, lift_drawn};
use crate::runtime::{Context, Result};

/// Subvarieties of Y that together hold its jump locus, outside what is known.
#[derive(Default)]
pub struct Candidates {
    /// Components of the jump locus.
    pub certain: Vec<Prime>,
    pub suspects: Vec<Prime>,
}

/// A subvariety Y of the singular locus of Z, seen on a slice across the orbits of a torus.
pub struct PolarPair<'a> {
    pub z: &'a Chart,
    /// The components of the singular locus of Z.
    pub singular: &'a [Prime],
    pub y: &'a Prime,
    pub slice: &'a Slice,
    /// Subvarieties of Y to ignore. They must hold each point of Y at which another stratum is not Whitney along it.
    pub known: &'a [Prime],
}

/// The equations of Γ_k for a function.
struct FunctionPolars {
    local: LocalHypersurface,
    /// It vanishes on the singular locus near Y, and where the local description fails.
    guard: Poly,
    /// The derivatives to combine.
    across: Vec<Poly>,
    /// The other derivatives, if those are only the ones across Y.
    along: Option<Vec<Poly>>,
}

impl PolarPair<'_> {
    pub fn candidates(&self, ctx: &Context) -> Result<Candidates> {
        let (y, space) = (self.y, self.y.space());
        let mut blind_spots: Vec<Poly> = self.slice.variables().map(|v| space.variable(v)).collect();
        let mut candidates = Candidates::default();
        if blind_spots.len() < y.dimension() {
            let polars = self.function_polars(ctx)?;
            blind_spots.extend(polars.iter().map(|polars| polars.local.unit.clone()));
            for k in 0..=self.z.variety().dimension() - y.dimension() {
                let known = [self.known, &candidates.certain].concat();
                let equations =
                    lift_drawn(space.field, ctx, |zp| self.fixed_part(polars.as_ref(), k, &known, zp, ctx))?;
                let equations: Vec<Poly> = equations.iter().map(|f| self.slice.spread(f)).collect();
                for component in minimal_primes(&equations, space, ctx)? {
                    let is_unseen =
                        component.satisfies(ctx, |point| blind_spots.iter().any(|f| point.is_zero_of(f)))?;
                    candidates.certain.extend((!is_unseen).then_some(component));
                }
            }
        }
        for f in blind_spots {
            candidates.suspects.extend(minimal_primes(&[y.polys(), &[f]].concat(), space, ctx)?);
        }
        Ok(candidates)
    }

    fn function_polars(&self, ctx: &Context) -> Result<Option<FunctionPolars>> {
        let unfixed = self.slice.unfixed();
        let Some(local) = LocalHypersurface::along(self.z, self.y, &unfixed, ctx)? else { return Ok(None) };
        let Space { field, nvars } = self.y.space();
        let mut factors = irreducible_factors(&local.unit, field, ctx)?;
        self.cover_singular_locus(&mut factors, ctx)?;
        let guard =
            factors.iter().try_fold(Poly::one(nvars, field), |product, factor| product.mul(factor, field, ctx))?;
        let normal = self.variables_across(&local, ctx)?;
        let (across, along) = unfixed.iter().partition(|v| normal.as_ref().is_none_or(|normal| normal.contains(v)));
        let derivatives = |variables: Vec<usize>| variables.iter().map(|&v| local.gradient[v].clone()).collect();
        let (across, along) = (derivatives(across), normal.map(|_| derivatives(along)));
        Ok(Some(FunctionPolars { local, guard, across, along }))
    }

    /// Adds polynomials of low degree until one vanishes on each singular component through Y. The other components meet
    /// Y only in what is known, so they may stay in Γ_k.
    fn cover_singular_locus(&self, factors: &mut Vec<Poly>, ctx: &Context) -> Result<()> {
        let mut open = Vec::new();
        for component in self.singular {
            open.extend(self.y.lies_in(component, ctx)?.then_some(component));
        }
        while !open.is_empty() {
            let mut options = Vec::new();
            for factor in open.iter().flat_map(|component| component.polys()) {
                let mut left = Vec::new();
                for &component in &open {
                    left.extend((!component.annuls(std::slice::from_ref(factor), ctx)?).then_some(component));
                }
                // An equation of Z might be one of the ambient variety, and would then remove everything.
                options
                    .extend((!self.z.variety().annuls(std::slice::from_ref(factor), ctx)?).then_some((factor, left)));
            }
            let best = options.into_iter().min_by_key(|(factor, left)| (factor.degree(), left.len(), factor.len()));
            let (factor, left) = best.expect("a singular component has an equation that Z has not");
            factors.push(factor.clone());
            open = left;
        }
        Ok(())
    }

    /// Variables of the slice such that the others are local coordinates on Y, outside what is known or suspected.
    fn variables_across(&self, local: &LocalHypersurface, ctx: &Context) -> Result<Option<Vec<usize>>> {
        let y = self.y;
        let mut candidates = self.slice.unfixed();
        candidates.sort_by_cached_key(|v| (!local.solved.contains(v), y.polys().iter().map(|f| f.degree_in(*v)).max()));
        let derivatives = |&v: &usize| Vec::from_iter(y.polys().iter().map(|f| f.derivative(v, y.space().field)));
        let chosen =
            y.witness(0, ctx)?.independent_rows(&Vec::from_iter(candidates.iter().map(derivatives)), y.codimension());
        let across: Vec<usize> = chosen.into_iter().map(|i| candidates[i]).collect();
        for ramified in
            rank_drop_locus(y, &Vec::from_iter(across.iter().map(derivatives)), y.codimension(), self.known, ctx)?
        {
            if self.slice.meets(&ramified, ctx)? {
                return Ok(None);
            }
        }
        Ok(Some(across))
    }

    fn on_slice(&self, polys: &[Poly], zp: Zp) -> Vec<ModPoly> {
        let values = self.slice.values();
        polys.iter().map(|f| f.modulo(zp).specialize(&values, zp)).collect()
    }

    /// The radical ideal of the part of Y ∩ Γ_k that does not move with the random choices. Each draw lowers the
    /// dimension of the part that does, so one draw more than the dimension of Y removes it.
    fn fixed_part(
        &self,
        polars: Option<&FunctionPolars>,
        k: usize,
        known: &[Prime],
        zp: Zp,
        ctx: &Context,
    ) -> Result<Vec<ModPoly>> {
        let (y, mut rng) = (grevlex_basis(&self.on_slice(self.y.polys(), zp), zp, ctx)?, ctx.rng());
        let members = self.z.variety().dimension() - self.y.dimension() - k;
        let is_fixed = members == 0 && polars.is_some_and(|polars| polars.along.is_some());
        let mut part = y.clone();
        for _ in 0..if is_fixed { 1 } else { 1 + self.y.dimension() - self.slice.variables().len() } {
            let members = (0..members).map(|_| random_member(&y, zp, &mut rng)).collect();
            let gamma = match polars {
                Some(polars) => self.function_gamma(polars, k, members, zp, ctx)?,
                None => self.variety_gamma(k, members, zp, ctx)?,
            };
            let mut smaller = grevlex_basis(&[&part[..], &gamma].concat(), zp, ctx)?;
            for known in known.iter().map(|w| self.on_slice(w.polys(), zp)) {
                if !is_unit_ideal(&smaller) && !is_unit_ideal(&known) {
                    smaller = saturate(&smaller, &random_member(&known, zp, &mut rng), zp, ctx)?;
                }
            }
            if is_unit_ideal(&smaller) {
                return Ok(smaller);
            }
            if std::mem::replace(&mut part, smaller) == part {
                break;
            }
        }
        radical_modulo(&part, self.slice.unfixed().len(), zp, ctx)
    }

    fn variety_gamma(&self, k: usize, members: Vec<ModPoly>, zp: Zp, ctx: &Context) -> Result<Vec<ModPoly>> {
        let chart = self.z.modulo(&self.slice.values(), zp);
        let total = chart.nvars + chart.codimension();
        let mut system = chart.polar_equations(&chart.random_directions(k, &mut ctx.rng()), total, ctx)?;
        system.extend(members.iter().map(|f| f.extend(total)));
        eliminate(&system, &Vec::from_iter(0..chart.nvars), zp, ctx)
    }

    fn function_gamma(
        &self,
        polars: &FunctionPolars,
        k: usize,
        members: Vec<ModPoly>,
        zp: Zp,
        ctx: &Context,
    ) -> Result<Vec<ModPoly>> {
        let (mut system, mut rng) = (self.on_slice(&polars.local.ambient, zp), ctx.rng());
        let across = self.on_slice(&polars.across, zp);
        let on_slice = |f: &Poly| f.modulo(zp).specialize(&self.slice.values(), zp);
        if let (Some(along), []) = (&polars.along, &members[..]) {
            // Nothing is random here, so the guard might vanish on a component. The other derivatives cannot all do so.
            let guard =
                random_member(&self.on_slice(along, zp), zp, &mut rng).mul(&on_slice(&polars.local.unit), zp, ctx)?;
            return saturate(&[system, across].concat(), &guard, zp, ctx);
        }
        system.extend((0..=k).map(|_| random_member(&across, zp, &mut rng)).chain(members));
        saturate(&system, &on_slice(&polars.guard), zp, ctx)
    }
}
