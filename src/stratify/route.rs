//! The choice of route to the jump locus. Every heuristic of the drivers is here.
//!
//! The routes fail on different inputs, and nothing cheap predicts which will. So they take turns, each with an
//! allowance of work that grows until one finishes. The answer does not depend on which one does.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::whitney::{singular_components, whit_point_locus};
use crate::geometry::{Candidates, Chart, Conormal, PolarPair, Torus, VectorFields, jumps_along_vertex};
use crate::ideal::Prime;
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

/// The routes that may take turns.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    strategy: Strategy,
    /// Whether to try first the shortcuts that symmetries give: tangent vector fields, and cones.
    shortcuts: bool,
}

impl Plan {
    /// A forced route stands alone, so that routes can be checked against each other.
    pub fn for_variety(strategy: Strategy) -> Self {
        Self { strategy, shortcuts: strategy == Strategy::Auto }
    }

    /// A map has too many pairs to go without the shortcuts.
    pub fn for_map(strategy: Strategy) -> Self {
        Self { strategy, shortcuts: true }
    }
}

/// Some tens of milliseconds.
const FIRST_ALLOWANCE: u64 = 20_000_000;
/// Some seconds. With no shortcut left the polar route nearly always wins, and restarting it would only waste work.
const PATIENT_ALLOWANCE: u64 = 2_000_000_000;
const GROWTH: u64 = 5;

/// In the sequence of their turns. The later ones are the quickest less often, and get smaller shares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Route {
    VectorFields,
    Cone,
    PolarVarieties,
    ConormalIdeal,
}

/// The routes for one irreducible variety Z, with what they share between its strata.
pub struct Routes {
    plan: Plan,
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
    pub fn new(z: &Prime, singular: Vec<Prime>, plan: Plan, ctx: &Context) -> Result<Self> {
        let chart = Chart::new(z, ctx)?;
        let (torus, conormal) = (Torus::of(z, ctx), Conormal::new(chart.clone()));
        Ok(Self { plan, chart, singular, torus, conormal, fields: OnceLock::new(), fields_tried: AtomicU64::new(0) })
    }

    /// Does once what `pairs` pairs working side by side would otherwise each begin.
    pub fn prepare(&self, pairs: usize, ctx: &Context) -> Result<()> {
        match self.plan {
            Plan { shortcuts: true, .. } => self.try_vector_fields(FIRST_ALLOWANCE * pairs as u64, ctx),
            Plan { strategy: Strategy::Conormal, .. } => self.conormal.prepare(ctx),
            _ => Ok(()),
        }
    }

    fn try_vector_fields(&self, allowance: u64, ctx: &Context) -> Result<()> {
        if self.fields.get().is_none()
            && self.fields_tried.fetch_max(allowance, Relaxed) < allowance / 2
            && let Some(fields) =
                ctx.attempt(allowance.saturating_mul(2), |ctx| VectorFields::tangent_to(self.chart.variety(), ctx))?
        {
            self.fields.get_or_init(|| fields);
        }
        Ok(())
    }

    /// The singular locus of a stratum is among the `known` varieties; that of a mere suspect is not.
    pub fn candidates(&self, y: &Prime, is_stratum: bool, known: &[Prime], ctx: &Context) -> Result<Candidates> {
        let mut candidates = match self.plan {
            Plan { shortcuts: true, .. } => self.race(y, known, ctx)?,
            Plan { strategy: Strategy::Conormal, .. } => self.by_conormal(y, ctx)?,
            _ => self.by_polar_varieties(y, known, ctx)?,
        };
        if !is_stratum {
            candidates.suspects.append(&mut candidates.certain);
            candidates.suspects.extend(singular_components(y, ctx)?);
        }
        Ok(candidates)
    }

    fn race(&self, y: &Prime, known: &[Prime], ctx: &Context) -> Result<Candidates> {
        let mut allowance = FIRST_ALLOWANCE;
        let mut turns = vec![Route::VectorFields, Route::Cone, Route::PolarVarieties, Route::ConormalIdeal];
        turns.retain(|route| {
            !matches!(
                (route, self.plan.strategy),
                (Route::PolarVarieties, Strategy::Conormal) | (Route::ConormalIdeal, Strategy::Polar)
            )
        });
        loop {
            self.try_vector_fields(allowance, ctx)?;
            for route in turns.clone() {
                if !matches!(turns[0], Route::VectorFields | Route::Cone) {
                    allowance = allowance.max(PATIENT_ALLOWANCE);
                }
                let share = match route {
                    _ if turns.len() == 1 => u64::MAX,
                    Route::VectorFields if self.fields.get().is_none() => continue,
                    Route::VectorFields | Route::Cone => allowance.saturating_mul(GROWTH),
                    Route::PolarVarieties => allowance,
                    Route::ConormalIdeal => allowance / GROWTH,
                };
                match ctx.attempt(share, |ctx| self.follow(route, y, known, ctx))? {
                    Some(Some(candidates)) => {
                        ctx.log(|| {
                            format!("searched a subvariety of dimension {} by the route {route:?}", y.dimension())
                        });
                        return Ok(candidates);
                    }
                    Some(None) => turns.retain(|other| *other != route),
                    None => {}
                }
            }
            allowance = allowance.saturating_mul(GROWTH);
        }
    }

    /// `None` if the route does not apply.
    fn follow(&self, route: Route, y: &Prime, known: &[Prime], ctx: &Context) -> Result<Option<Candidates>> {
        match route {
            Route::VectorFields => self.by_vector_fields(y, known, ctx),
            Route::Cone => self.by_cone(y, known, ctx),
            Route::PolarVarieties => self.by_polar_varieties(y, known, ctx).map(Some),
            Route::ConormalIdeal => self.by_conormal(y, ctx).map(Some),
        }
    }

    fn by_cone(&self, y: &Prime, known: &[Prime], ctx: &Context) -> Result<Option<Candidates>> {
        let Some(jumps) = jumps_along_vertex(self.chart.variety(), &self.singular, y, ctx)? else { return Ok(None) };
        let mut candidates = Candidates::default();
        for jump in jumps {
            candidates.certain.extend((!jump.lies_in_any(known, ctx)?).then_some(jump));
        }
        Ok(Some(candidates))
    }

    fn by_vector_fields(&self, y: &Prime, known: &[Prime], ctx: &Context) -> Result<Option<Candidates>> {
        let Some(fields) = self.fields.get() else { return Ok(None) };
        Ok(fields.degenerate_locus(y, known, ctx)?.map(|suspects| Candidates { suspects, ..Candidates::default() }))
    }

    fn by_conormal(&self, y: &Prime, ctx: &Context) -> Result<Candidates> {
        Ok(Candidates { suspects: whit_point_locus(&self.conormal, y, ctx)?, ..Candidates::default() })
    }

    fn by_polar_varieties(&self, y: &Prime, known: &[Prime], ctx: &Context) -> Result<Candidates> {
        let slice = self.torus.slice(y, self.chart.variety(), ctx)?;
        PolarPair { z: &self.chart, singular: &self.singular, y, slice: &slice, known }.candidates(ctx)
    }
}
