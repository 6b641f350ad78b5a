//! The graph of a map, closed in projective space times the target, and what lies at infinity.

use crate::geometry::Morphism;
use crate::groebner::{Order, reduced_basis};
use crate::ideal::{Prime, ReducedBasis, grevlex_basis, maximal, minimal_primes};
use crate::poly::{ModPoly, Poly, all_modulo};
use crate::runtime::{Context, Result};

/// The closure is a family of cones, whose last variable is the one that vanishes at infinity.
pub struct Compactification {
    graph: Vec<Poly>,
    parameters: Vec<usize>,
    /// The homogeneous coordinates of the projective space.
    cone: Vec<usize>,
    pub projection: Morphism,
}

impl Compactification {
    pub fn of(map: &Morphism) -> Self {
        let (space, graph, parameters) = map.graph();
        let space = space.with_nvars(space.nvars + 1);
        let cone = (0..space.nvars).filter(|v| !parameters.contains(v)).collect();
        Self { graph, cone, projection: Morphism::projection(space, parameters.iter().copied()), parameters }
    }

    /// Homogenising a basis for an order that ranks by degree in the fibre first gives the closure.
    pub fn closure(&self, z: &Prime, ctx: &Context) -> Result<Prime> {
        let space = self.projection.source;
        let affine = space.nvars - 1;
        let system: Vec<Poly> = z.polys().iter().map(|f| f.extend(affine)).chain(self.graph.iter().cloned()).collect();
        let degree = |m: &[u32]| self.cone.iter().filter_map(|&v| m.get(v)).sum::<u32>();
        let homogenize = |f: &ModPoly| {
            let top = f.monomials().map(degree).max().unwrap_or(0);
            f.map_monomials(space.nvars, |from, to| {
                to[..affine].copy_from_slice(from);
                to[affine] = top - degree(from);
                true
            })
        };
        let basis = ReducedBasis::lifted(space, ctx, |zp| {
            let basis = reduced_basis(&all_modulo(&system, zp), &Order::above(affine, &self.parameters), zp, ctx)?;
            grevlex_basis(&Vec::from_iter(basis.polys.iter().map(homogenize)), zp, ctx)
        })?;
        Prime::new(basis, ctx)
    }

    /// The components of a closure's part at infinity.
    pub fn boundary(&self, closure: &Prime, ctx: &Context) -> Result<Vec<Prime>> {
        let space = closure.space();
        let vertex: Vec<Poly> = self.cone.iter().map(|&v| space.variable(v)).collect();
        let mut boundary = Vec::new();
        for part in minimal_primes(&[closure.polys(), &[space.variable(space.nvars - 1)]].concat(), space, ctx)? {
            boundary.extend((!part.annuls(&vertex, ctx)?).then_some(part));
        }
        Ok(boundary)
    }

    /// The components of Jelonek's set of `z`, which is the image of the boundary.
    pub fn jelonek_set(&self, z: &Prime, ctx: &Context) -> Result<Vec<Prime>> {
        self.boundary(&self.closure(z, ctx)?, ctx)?.iter().map(|part| self.projection.image(part, ctx)).collect()
    }
}

/// The components of the set over which `map` is not proper on the union of `components`.
pub fn non_proper_components(map: &Morphism, components: &[Prime], ctx: &Context) -> Result<Vec<Prime>> {
    let compactification = Compactification::of(map);
    let parts = components.iter().map(|z| compactification.jelonek_set(z, ctx)).collect::<Result<Vec<_>>>()?;
    maximal(parts.concat(), ctx)
}
