//! Calls that make or take a stratification of one variety.

use super::table::{ReadTable, components_of, ideal_of, is_homogeneous, require_one_ring, space_of, table_of};
use super::{Defect, Engine, Stratification, StratifyOptions, Verdict};
use crate::ideal::{Prime, minimal_primes};
use crate::poly::{Ideal, Poly, Ring};
use crate::runtime::{Context, Error, Result};
use crate::stratify::{self, Missing, Plan, Reason, Strategy, Stratifier};

impl Engine {
    /// A Whitney stratification of V(`ideal`); by default the minimal one.
    pub fn stratify(&self, ideal: &Ideal, options: &StratifyOptions) -> Result<Stratification> {
        let (ideal, options) = (ideal.clone(), options.clone());
        self.run(move |ctx| table_of(strata_of(&ideal, &options, ctx)?, ideal.ring(), options.projective))
    }

    /// WhitneyMinimize: the minimal stratification that `table`, a Whitney stratification, refines.
    pub fn minimize(&self, table: &Stratification) -> Result<Stratification> {
        let table = table.clone();
        self.run(move |ctx| {
            let read = ReadTable::new(&table, ctx)?;
            table_of(stratify::minimize(&read.components(), ctx)?, table.ring(), read.projective)
        })
    }

    /// Whether `table` is a Whitney stratification of V(`ideal`), and whether it is the minimal one.
    pub fn check(&self, ideal: &Ideal, table: &Stratification) -> Result<Verdict> {
        require_one_ring(ideal.ring(), table.ring())?;
        let (ideal, table) = (ideal.clone(), table.clone());
        self.run(move |ctx| verdict(&ideal, &table, ctx))
    }

    /// Entry (i, j) is the local Euler obstruction of the closure of stratum j along stratum i.
    pub fn euler_obstructions(&self, table: &Stratification) -> Result<Vec<Vec<i64>>> {
        self.with_strata(table, stratify::euler_obstructions)
    }

    /// The Euler obstructions with column j multiplied by (−1)^(codimension of stratum j), and the multiplicity of
    /// each stratum's conormal variety in the characteristic cycle of the constant function.
    pub fn characteristic_cycle(&self, table: &Stratification) -> Result<(Vec<Vec<i64>>, Vec<i64>)> {
        self.with_strata(table, stratify::characteristic_cycle)
    }

    /// The pairs (i, j) such that stratum i lies in the closure of stratum j, with no stratum between them.
    pub fn covering_relations(&self, table: &Stratification) -> Result<Vec<(usize, usize)>> {
        self.with_strata(table, stratify::covering_relations)
    }

    fn with_strata<T: Send + 'static>(
        &self,
        table: &Stratification,
        job: fn(&[Prime], &Context) -> Result<T>,
    ) -> Result<T> {
        let table = table.clone();
        self.run(move |ctx| job(&ReadTable::new(&table, ctx)?.strata()?, ctx))
    }

    /// The minimal primes of `ideal`, in canonical order.
    pub fn minimal_primes(&self, ideal: &Ideal) -> Result<Vec<Ideal>> {
        let ideal = ideal.clone();
        self.run(move |ctx| Ok(components_of(&ideal, ctx)?.iter().map(|prime| ideal_of(prime, ideal.ring())).collect()))
    }
}

/// Works without the variables that no generator has, and puts them back at the end.
fn strata_of(ideal: &Ideal, options: &StratifyOptions, ctx: &Context) -> Result<Vec<Prime>> {
    let (generators, space) = (ideal.numerators(), space_of(ideal.ring()));
    let used: Vec<usize> = (0..space.nvars).filter(|&v| generators.iter().any(|f| f.involves(v))).collect();
    let generators: Vec<Poly> = generators.iter().map(|f| f.restrict(&used)).collect();
    let compact = space.with_nvars(used.len());
    if options.projective
        && !generators.iter().all(is_homogeneous)
        && !crate::ideal::ReducedBasis::of(&generators, compact, ctx)?.polys().iter().all(is_homogeneous)
    {
        return Err(Error::Input(
            "the ideal is not homogeneous, so it has no projective variety; homogenize it, or read it as affine".into(),
        ));
    }
    let components = minimal_primes(&generators, compact, ctx)?;
    let Some(dimension) = components.first().map(Prime::dimension) else { return Ok(Vec::new()) };
    let without_vertex = usize::from(options.projective && used.len() == space.nvars);
    let floor = options.level.map_or(0, |level| dimension.saturating_sub(level)).max(without_vertex);
    let strata = if options.minimize || options.strategy == Strategy::Polar {
        Stratifier::new(Plan::for_variety(options.strategy)).minimal(&components, floor, ctx)?
    } else {
        stratify::whitney(&components, floor, ctx)?
    };
    if compact == space {
        return Ok(strata);
    }
    strata
        .iter()
        .map(|stratum| Prime::new(stratum.basis().renumbered(space.nvars, |f| f.embed(space.nvars, &used)), ctx))
        .collect()
}

fn verdict(ideal: &Ideal, table: &Stratification, ctx: &Context) -> Result<Verdict> {
    let (ring, read, components) = (ideal.ring(), ReadTable::new(table, ctx)?, components_of(ideal, ctx)?);
    // The empty table is right for a projective variety whose cone is only the vertex.
    let is_cone = components.iter().flat_map(Prime::polys).all(is_homogeneous);
    let shift = usize::from(is_cone && (read.projective || table.levels().is_empty()));
    let (mut defects, mut listed) = (Vec::new(), Vec::new());
    for ((key, parts), (_, entry)) in read.entries.iter().zip(table.strata()) {
        if parts.is_empty() {
            defects.push(Defect::Misfiled { stratum: entry.clone(), listed: *key, actual: -1 });
        }
        for part in parts {
            let (stratum, actual) = (ideal_of(part, ring), part.dimension() as isize - shift as isize);
            if !part.lies_in_any(&components, ctx)? {
                defects.push(Defect::Outside { stratum });
                continue;
            }
            if actual != *key as isize {
                defects.push(Defect::Misfiled { stratum, listed: *key, actual });
            }
            listed.push(part.clone());
        }
    }
    let (missing, is_minimal) = stratify::missing_strata(&components, &listed, shift, ctx)?;
    defects.extend(missing.into_iter().map(|missing| defect_of(missing, ring)));
    Ok(Verdict { is_minimal: is_minimal && defects.is_empty(), defects })
}

fn defect_of(Missing { stratum, reason }: Missing, ring: &Ring) -> Defect {
    let named = |prime: Prime| ideal_of(&prime, ring);
    let missing = named(stratum);
    match reason {
        Reason::Component => Defect::Component { missing },
        Reason::Singular(of) => Defect::Singular { missing, of: named(of) },
        Reason::Intersection(of) => Defect::Intersection { missing, of: of.map(named) },
        Reason::Jump(pair, sequences) => Defect::Jump { missing, pair: pair.map(named), sequences },
    }
}
