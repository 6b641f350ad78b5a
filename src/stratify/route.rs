//! The choice of route to the jump locus. Every heuristic of the drivers is here.
//!
//! The routes fail on different inputs, and nothing cheap predicts which will. So they take turns, each with an
//! allowance of work that grows until one finishes. The answer does not depend on which one does.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::whitney::{singular_components, whit_point_locus};
use crate::geometry::{Chart, Conormal, PolarPair, Torus, VectorFields};
use crate::ideal::{Prime, minimal_primes};
use crate::runtime::{Context, Result};

/// How the points where Whitney's condition fails are found. A minimal answer does not depend on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// The library chooses for each pair of strata.
    #[default]
    Auto,
    /// WhitPoints, from the conormal ideal.
    Conormal,
    /// Polar varieties. They give no spurious stratum, so the answer is always minimal.
    Polar,
}

/// About ten milliseconds.
const FIRST_ALLOWANCE: u64 = 5_000_000;
const GROWTH: u64 = 6;

/// Subvarieties of a stratum Y that together hold its jump locus, outside what is known.
#[derive(Default)]
pub struct Candidates {
    /// Components of the jump locus.
    pub certain: Vec<Prime>,
    pub suspects: Vec<Prime>,
}

/// The routes for one irreducible variety Z, with what they share between its strata.
pub struct Routes {
    strategy: Strategy,
    chart: Chart,
    singular: Vec<Prime>,
    torus: Torus,
    conormal: Conormal,
    fields: OnceLock<VectorFields>,
    /// The largest allowance that the vector fields have had.
    fields_tried: AtomicU64,
}

impl Routes {
    /// `singular` has the components of the singular locus.
    pub fn new(z: &Prime, singular: Vec<Prime>, strategy: Strategy, ctx: &Context) -> Result<Self> {
        let chart = Chart::new(z, ctx)?;
        let (torus, conormal) = (Torus::of(z, ctx), Conormal::new(chart.clone()));
        Ok(Self { strategy, chart, singular, torus, conormal, fields: OnceLock::new(), fields_tried: AtomicU64::new(0) })
    }

    /// Does once what `pairs` pairs working side by side would otherwise each begin.
    pub fn prepare(&self, pairs: usize, ctx: &Context) -> Result<()> {
        match self.strategy {
            Strategy::Auto => self.try_vector_fields(FIRST_ALLOWANCE * pairs as u64, ctx),
            Strategy::Conormal => self.conormal.prepare(ctx),
            Strategy::Polar => Ok(()),
        }
    }

    fn try_vector_fields(&self, allowance: u64, ctx: &Context) -> Result<()> {
        if self.fields.get().is_none()
            && self.fields_tried.fetch_max(allowance, Relaxed) < allowance / 2
            && let Some(fields) = ctx.attempt(allowance, |ctx| VectorFields::tangent_to(self.chart.variety(), ctx))?
        {
            self.fields.get_or_init(|| fields);
        }
        Ok(())
    }

    /// The singular locus of a stratum is among the `known` varieties; that of a mere suspect is not.
    pub fn candidates(&self, y: &Prime, is_stratum: bool, known: &[Prime], ctx: &Context) -> Result<Candidates> {
        let mut candidates = match self.strategy {
            Strategy::Auto => self.race(y, known, ctx)?,
            Strategy::Conormal => self.by_conormal(y, ctx)?,
            Strategy::Polar => self.by_polar_varieties(y, known, ctx)?,
        };
        if !is_stratum {
            candidates.suspects.append(&mut candidates.certain);
            candidates.suspects.extend(singular_components(y, ctx)?);
        }
        Ok(candidates)
    }

    fn race(&self, y: &Prime, known: &[Prime], ctx: &Context) -> Result<Candidates> {
        let mut allowance = FIRST_ALLOWANCE;
        loop {
            self.try_vector_fields(allowance, ctx)?;
            let generous = allowance.saturating_mul(GROWTH);
            if let Some(Some(candidates)) = ctx.attempt(generous, |ctx| self.by_vector_fields(y, known, ctx))? {
                return Ok(candidates);
            }
            if let Some(candidates) = ctx.attempt(generous, |ctx| self.by_polar_varieties(y, known, ctx))? {
                ctx.log(|| format!("polar {allowance} n={} e={}", y.space().nvars, y.dimension()));
                return Ok(candidates);
            }
            if let Some(candidates) = ctx.attempt(allowance, |ctx| self.by_conormal(y, ctx))? {
                return Ok(candidates);
            }
            allowance = generous;
        }
    }

    fn by_vector_fields(&self, y: &Prime, known: &[Prime], ctx: &Context) -> Result<Option<Candidates>> {
        let Some(fields) = self.fields.get() else { return Ok(None) };
        Ok(fields.degenerate_locus(y, known, ctx)?.map(|suspects| Candidates { suspects, ..Candidates::default() }))
    }

    fn by_conormal(&self, y: &Prime, ctx: &Context) -> Result<Candidates> {
        Ok(Candidates { suspects: whit_point_locus(&self.conormal, y, ctx)?, ..Candidates::default() })
    }

    /// Works on a slice across the orbits of the torus, and suspects the sections that the slice misses.
    fn by_polar_varieties(&self, y: &Prime, known: &[Prime], ctx: &Context) -> Result<Candidates> {
        let slice = self.torus.slice(y, self.chart.variety(), ctx)?;
        let mut candidates = Candidates::default();
        for v in slice.variables() {
            candidates.suspects.extend(minimal_primes(&[y.polys(), &[y.space().variable(v)]].concat(), y.space(), ctx)?);
        }
        if slice.variables().len() < y.dimension() {
            candidates.certain = PolarPair { z: &self.chart, singular: &self.singular, y, slice: &slice, known }.jump_locus(ctx)?;
        }
        Ok(candidates)
    }
}
