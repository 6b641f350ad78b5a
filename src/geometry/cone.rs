//! The jump locus along the vertex of a family of cones.

use super::rank_drop_locus;
use crate::ideal::{Prime, minimal_primes};
use crate::poly::Poly;
use crate::runtime::{Context, Result};

/// If `y` is linear and `z` is a cone with that vertex: components that make up the jump locus outside the points where
/// other strata fail along `y`. `singular` has the components of the singular locus.
///
/// The radial direction is tangent to a cone, so Whitney's condition (b) follows from (a); and as the cone's directions
/// are compact, (a) holds unless the projection to `y` has a critical point on the smooth part.
pub fn jumps_along_vertex(z: &Prime, singular: &[Prime], y: &Prime, ctx: &Context) -> Result<Option<Vec<Prime>>> {
    if !y.is_linear() {
        return Ok(None);
    }
    let (space, field) = (z.space(), z.space().field);
    let generators = z.few_generators(ctx)?;
    let across = |f: &Poly| Vec::from_iter(y.polys().iter().map(|form| f.derivative(form.leading_variable(), field)));
    let derivatives: Vec<Vec<Poly>> = generators.iter().map(across).collect();
    let common_lead = y.polys().iter().map(|form| &form.coefficients()[0]).product::<num_bigint::BigInt>();
    let radial =
        vec![Vec::from_iter(y.polys().iter().map(|form| form.scale(&(&common_lead / &form.coefficients()[0]), field)))];
    if !z.satisfies(ctx, |point| point.are_orthogonal(&radial, &derivatives))? {
        return Ok(None);
    }
    let critical = rank_drop_locus(z, &derivatives, z.codimension(), singular, ctx)?;
    let vertex = |part: &Prime| minimal_primes(&[part.polys(), y.polys()].concat(), space, ctx);
    Ok(Some(critical.iter().map(vertex).collect::<Result<Vec<_>>>()?.concat()))
}
