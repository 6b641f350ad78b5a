//! The polar route to the locus where Whitney's condition fails, which needs no conormal ideal.
//!
//! By Teissier's theorem, Z of dimension d satisfies the condition along a smooth Y of dimension e exactly where its
//! polar varieties are equimultiple. The one of codimension k fails to be so exactly at the points of Y that lie on
//! Γ_k, the closure of its intersection off Sing Z with d − e − k general members of I(Y), for every such choice.

use super::chart::ModChart;
use super::{Chart, Slice};
use crate::arith::Zp;
use crate::ideal::{Prime, eliminate, grevlex_basis, is_unit_ideal, lift_drawn, minimal_primes, radical_modulo, random_member, saturate};
use crate::poly::{ModPoly, Poly};
use crate::runtime::{Context, Result};

/// The components of the jump locus in `y`, a subvariety of the singular locus, that meet the slice and lie in none of
/// the `known` varieties. Singular points of `y` may be among them whether they jump or not.
pub fn polar_jump_locus(chart: &Chart, y: &Prime, slice: &Slice, known: &[Prime], ctx: &Context) -> Result<Vec<Prime>> {
    let (space, values) = (y.space(), slice.values());
    let on_slice = |w: &Prime, zp: Zp| Vec::from_iter(w.modulo(zp).iter().map(|f| f.specialize(&values, zp)));
    let codimension = chart.variety().dimension() - y.dimension();
    let mut found: Vec<Prime> = Vec::new();
    for k in 0..=codimension {
        let equations = lift_drawn(space.field, ctx, |zp| {
            let pair = Pair {
                chart: chart.modulo(&values, zp),
                y: grevlex_basis(&on_slice(y, zp), zp, ctx)?,
                known: known.iter().chain(&found).map(|w| on_slice(w, zp)).collect(),
            };
            pair.fixed_part(k, codimension - k, y.dimension() - slice.variables().len(), ctx)
        })?;
        let equations: Vec<Poly> = equations.iter().map(|f| slice.spread(f)).collect();
        'components: for component in minimal_primes(&equations, space, ctx)? {
            for v in slice.variables() {
                if component.annuls(&[space.variable(v)], ctx)? {
                    continue 'components;
                }
            }
            found.push(component);
        }
    }
    Ok(found)
}

struct Pair {
    chart: ModChart,
    y: Vec<ModPoly>,
    known: Vec<Vec<ModPoly>>,
}

impl Pair {
    /// The radical ideal of the part of Y ∩ Γ_k that does not move with the random choices. Each draw lowers the
    /// dimension of the part that does, so `dimension + 1` draws remove it.
    fn fixed_part(&self, k: usize, members: usize, dimension: usize, ctx: &Context) -> Result<Vec<ModPoly>> {
        let (zp, mut rng) = (self.chart.zp, ctx.rng());
        let mut part = self.y.clone();
        for draw in 0..=dimension {
            let before = part.clone();
            part.extend(self.gamma(k, members, ctx)?);
            part = grevlex_basis(&part, zp, ctx)?;
            for known in &self.known {
                if !is_unit_ideal(&part) && (draw > 0 || crate::tune("SAT0", 0) == 1) && !is_unit_ideal(known) {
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

    fn gamma(&self, k: usize, members: usize, ctx: &Context) -> Result<Vec<ModPoly>> {
        let (zp, n, mut rng) = (self.chart.zp, self.chart.nvars, ctx.rng());
        let total = n + self.chart.codimension();
        let mut system = self.chart.polar_equations(&self.chart.random_directions(k, &mut rng), total, ctx)?;
        system.extend((0..members).map(|_| random_member(&self.y, zp, &mut rng).extend(total)));
        eliminate(&system, &Vec::from_iter(0..n), zp, ctx)
    }
}
