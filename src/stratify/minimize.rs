//! WhitneyMinimize: coarsening a Whitney stratification to the minimal one.

use super::poset::for_each_pair;
use crate::geometry::Multiplicities;
use crate::ideal::Prime;
use crate::runtime::{Context, Result};

/// Goes down by dimension and keeps the strata that are needed. The test of Helmer and Mohr compares multiplicities
/// only; on its own that would drop singular points and intersections that lie in no chain of three strata.
pub fn minimize(strata: &[Prime], ctx: &Context) -> Result<Vec<Prime>> {
    let mut strata = strata.to_vec();
    strata.sort();
    strata.dedup();
    let mut kept: Vec<(Prime, Multiplicities)> = Vec::new();
    for level in strata.chunk_by(|a, b| a.dimension() == b.dimension()) {
        ctx.log(|| format!("dimension {}: testing {} strata", level[0].dimension(), level.len()));
        let needed = for_each_pair(level, ctx, |w| {
            is_needed(w, &kept, ctx)?.then(|| Ok((w.clone(), Multiplicities::new(w, ctx)?))).transpose()
        })?;
        kept.extend(needed.into_iter().flatten());
    }
    Ok(kept.into_iter().map(|(stratum, _)| stratum).collect())
}

/// `w` is needless exactly if, near its general point, it lies in one smooth stratum along which nothing changes.
fn is_needed(w: &Prime, kept: &[(Prime, Multiplicities)], ctx: &Context) -> Result<bool> {
    let mut above = Vec::new();
    for entry in kept {
        above.extend(w.lies_in(&entry.0, ctx)?.then_some(entry));
    }
    let Some((smallest, its_multiplicities)) = above.pop() else { return Ok(true) };
    for (larger, _) in &above {
        if !smallest.lies_in(larger, ctx)? {
            return Ok(true);
        }
    }
    if its_multiplicities.is_singular_along(w, ctx)? {
        return Ok(true);
    }
    for (_, multiplicities) in above.iter().rev() {
        if multiplicities.differ(w, smallest, ctx)? {
            return Ok(true);
        }
    }
    Ok(false)
}
