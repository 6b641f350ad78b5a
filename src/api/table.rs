//! Between the user's ideals and tables, and the primes that the layers below work with.

use super::Stratification;
use crate::ideal::{Prime, Space, minimal_primes};
use crate::poly::{Ideal, Poly, Ring};
use crate::runtime::{Context, Error, Result, parallel_map};

pub fn space_of(ring: &Ring) -> Space {
    Space { field: ring.field, nvars: ring.variables().len() }
}

pub fn components_of(ideal: &Ideal, ctx: &Context) -> Result<Vec<Prime>> {
    minimal_primes(&ideal.numerators(), space_of(ideal.ring()), ctx)
}

/// The components of the largest dimension.
pub fn top_components_of(ideal: &Ideal, ctx: &Context) -> Result<Vec<Prime>> {
    let mut components = components_of(ideal, ctx)?;
    components.truncate(components.partition_point(|z| z.dimension() == components[0].dimension()));
    Ok(components)
}

pub fn ideal_of(prime: &Prime, ring: &Ring) -> Ideal {
    Ideal::from_polys(ring, prime.polys().iter().cloned())
}

pub fn require_one_ring(a: &Ring, b: &Ring) -> Result<()> {
    if a == b { Ok(()) } else { Err(Error::Input("the arguments lie in different rings; give them in one".into())) }
}

pub fn is_homogeneous(f: &Poly) -> bool {
    f.is_homogeneous_in(&Vec::from_iter(0..f.nvars()))
}

/// Files each stratum under its dimension, in canonical order. A cone counts one less in projective space.
pub fn table_of(mut strata: Vec<Prime>, ring: &Ring, projective: bool) -> Result<Stratification> {
    strata.sort();
    let mut levels: Vec<Vec<Ideal>> = Vec::new();
    for stratum in &strata {
        if let Some(key) = stratum.dimension().checked_sub(projective.into()) {
            levels.resize(levels.len().max(key + 1), Vec::new());
            levels[key].push(ideal_of(stratum, ring));
        }
    }
    Stratification::new(ring, levels)
}

/// A user's table, with each entry split into its components.
pub struct ReadTable {
    /// The key and the components of each entry, in the order of [`Stratification::strata`].
    pub entries: Vec<(usize, Vec<Prime>)>,
    /// Whether all are cones, and the highest key is one less than the highest dimension.
    pub projective: bool,
}

impl ReadTable {
    pub fn new(table: &Stratification, ctx: &Context) -> Result<Self> {
        let entries =
            parallel_map(&Vec::from_iter(table.strata()), |&(key, ideal)| Ok((key, components_of(ideal, ctx)?)))?;
        let mut read = Self { entries, projective: false };
        let components = read.components();
        read.projective = components.iter().flat_map(Prime::polys).all(is_homogeneous)
            && read.entries.last().map(|(key, _)| key + 1) == components.iter().map(Prime::dimension).max();
        Ok(read)
    }

    pub fn components(&self) -> Vec<Prime> {
        self.entries.iter().flat_map(|(_, components)| components.iter().cloned()).collect()
    }

    /// One prime for each entry, for calls whose answer numbers the entries.
    pub fn strata(&self) -> Result<Vec<Prime>> {
        match self.entries.iter().find(|(_, components)| components.len() != 1) {
            None => Ok(self.components()),
            Some((key, components)) => Err(Error::Input(format!(
                "an entry under dimension {key} has {} irreducible components; list each component as a stratum",
                components.len()
            ))),
        }
    }
}
