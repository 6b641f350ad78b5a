//! The exact locus, in a stratum Y, where the polar multiplicities of one variety Z jump.

use std::collections::{BTreeSet, HashSet};

use super::Strategy;
use super::poset::{Inclusion, Origin, for_each_pair};
use super::whitney::{singular_components, whit_point_locus};
use crate::geometry::{Chart, Conormal, Multiplicities, Torus, polar_jump_locus};
use crate::ideal::{Prime, maximal, minimal_primes};
use crate::runtime::{Context, Result};

pub struct JumpFinder {
    chart: Chart,
    torus: Torus,
    conormal: Conormal,
    multiplicities: Multiplicities,
    strategy: Strategy,
    floor: usize,
}

impl JumpFinder {
    pub fn new(z: &Prime, strategy: Strategy, floor: usize, ctx: &Context) -> Result<Self> {
        let chart = Chart::new(z, ctx)?;
        let (torus, conormal) = (Torus::of(z, ctx), Conormal::new(chart.clone()));
        Ok(Self { chart, torus, conormal, multiplicities: Multiplicities::new(z, ctx)?, strategy, floor })
    }

    pub fn jumps(&self, pairs: &[(Prime, Vec<Prime>)], ctx: &Context) -> Result<Vec<Inclusion>> {
        if self.strategy == Strategy::Conormal {
            for (y, _) in pairs {
                if self.torus.slice(y, self.chart.variety(), ctx)?.variables().len() < y.dimension() {
                    self.conormal.prepare(ctx)?;
                }
            }
        }
        let found = for_each_pair(pairs, ctx, |(y, known)| {
            let below = |child| Inclusion { parent: y.clone(), child, origin: Origin::Jump(self.chart.variety().clone()) };
            Ok(self.jump_locus(y, known, ctx)?.into_iter().map(below).collect::<Vec<_>>())
        })?;
        Ok(found.concat())
    }

    fn jump_locus(&self, y: &Prime, known: &[Prime], ctx: &Context) -> Result<Vec<Prime>> {
        let mut excluded = known.to_vec();
        let (mut pending, mut seen) = (BTreeSet::from([y.clone()]), HashSet::new());
        let started = std::time::Instant::now();
        let (mut tm, mut tr) = (0.0, 0.0);
        while let Some(part) = pending.pop_first() {
            if part.dimension() < self.floor || !seen.insert(part.clone()) || part.lies_in_any(&excluded, ctx)? {
                continue;
            }
            let t = std::time::Instant::now();
            if part != *y {
                let differ = self.multiplicities.differ(&part, y, ctx)?;
                tm += t.elapsed().as_secs_f64();
                if differ {
                    excluded.push(part);
                    continue;
                }
                pending.extend(singular_components(&part, ctx)?);
            }
            if part.dimension() == self.floor {
                continue;
            }
            let t = std::time::Instant::now();
            let slice = self.torus.slice(&part, self.chart.variety(), ctx)?;
            if slice.variables().len() < part.dimension() && self.strategy == Strategy::Conormal {
                pending.extend(whit_point_locus(&self.conormal, &part, ctx)?);
                tr += t.elapsed().as_secs_f64();
                continue;
            }
            for v in slice.variables() {
                pending.extend(minimal_primes(&[part.polys(), &[y.space().variable(v)]].concat(), y.space(), ctx)?);
            }
            if slice.variables().len() < part.dimension() {
                let found = polar_jump_locus(&self.chart, &part, &slice, &excluded, ctx)?;
                if part == *y { excluded.extend(found) } else { pending.extend(found) }
                tr += t.elapsed().as_secs_f64();
            }
        }
        let z = self.chart.variety();
        if started.elapsed().as_millis() >= crate::tune("LOG", 20).into() {
        ctx.log(|| format!("pair n={} d={} e={} torus={} known={} seen={} new={} mult {tm:.3} route {tr:.3} Y={}", z.space().nvars, z.dimension(), y.dimension(), self.torus.slice(y, z, ctx).unwrap().variables().len(), known.len(), seen.len(), excluded.len() - known.len(),
            crate::poly::Ideal::from_polys(&crate::poly::Ring::new(0, (0..z.space().nvars).map(|i| format!("x{i}"))).unwrap(), y.polys().to_vec()).to_string().chars().take(100).collect::<String>()));
        }
        maximal(excluded.split_off(known.len()), ctx)
    }
}
