//! The polynomial vector fields tangent to a variety (Saito, 1980).
//!
//! Their flows are local automorphisms, so they are tangent to each stratum of the minimal stratification. Where they
//! span a stratum's tangent space the variety is locally a product along it, and Whitney's condition holds.

use super::rank_locus::as_vector;
use super::{jacobian, rank_drop_locus};
use crate::groebner::{Order, partial_basis};
use crate::ideal::{Prime, Space, minimal_primes};
use crate::poly::{ModPoly, Poly, lift_costly};
use crate::runtime::{Context, Result};

/// Generators of their module, each as its n coordinates.
#[derive(Debug)]
pub struct VectorFields(Vec<Vec<Poly>>);

impl VectorFields {
    /// They are the syzygies, modulo the ideal, of the columns of the Jacobian matrix.
    pub fn tangent_to(z: &Prime, ctx: &Context) -> Result<Self> {
        let Space { field, nvars: n } = z.space();
        let generators = z.few_generators(ctx)?;
        let (matrix, one) = (jacobian(&generators, field), Poly::one(n, field));
        let (first_direction, zero) = (n + generators.len(), Poly::zero(n));
        let total = first_direction + n;

        // These degrees make the system homogeneous whenever the generators are.
        let top = generators.iter().map(Poly::degree).max().unwrap_or(0);
        let tag_degrees = generators.iter().map(|f| 1 + top - f.degree()).chain(vec![top; n]);
        let order = Order::blocks(vec![(n..first_direction).collect(), (first_direction..total).chain(0..n).collect()])
            .graded(vec![1; n].into_iter().chain(tag_degrees).collect())
            .with_sugar()
            .of_module((n..total).collect());
        let fields = lift_costly(field, ctx, |zp| {
            let mut system: Vec<ModPoly> = z.modulo(zp).iter().map(|f| f.extend(total)).collect();
            for v in 0..n {
                let direction = (0..n).map(|w| if v == w { &one } else { &zero });
                system.push(as_vector(matrix.iter().map(|row| &row[v]).chain(direction), total, zp));
            }
            Ok(partial_basis(&system, &order, &|lead| lead[first_direction..].contains(&1), zp, ctx)?.polys)
        })?;
        ctx.log(|| format!("{} vector fields tangent to a variety of dimension {}", fields.len(), z.dimension()));
        let variables = Vec::from_iter(0..n);
        let coordinates =
            |f: &Poly| (first_direction..total).map(|tag| f.coefficient_of(tag, 1).restrict(&variables)).collect();
        Ok(Self(fields.iter().map(coordinates).collect()))
    }

    /// Proper subvarieties of `y` that hold, outside the `known` varieties, every stratum that lies in it. If the
    /// fields are tangent to `y`, that is where they fail to span its tangent space, and `None` says they always fail.
    pub fn degenerate_locus(&self, y: &Prime, known: &[Prime], ctx: &Context) -> Result<Option<Vec<Prime>>> {
        let gradients = jacobian(y.polys(), y.space().field);
        if !y.satisfies(ctx, |point| point.are_orthogonal(&self.0, &gradients))? {
            return self.tangency_locus(y, &gradients, ctx).map(Some);
        }
        if y.satisfies(ctx, |point| point.has_rank_below(&self.0, y.dimension()))? {
            return Ok(None);
        }
        // The leading variables of linear equations add nothing to the rank of tangent vectors.
        let is_solved = |v: usize| y.polys().iter().any(|f| f.degree() == 1 && f.monomial(0)[v] == 1);
        let rows: Vec<Vec<Poly>> = (0..y.space().nvars)
            .filter(|&v| !is_solved(v))
            .map(|v| self.0.iter().map(|field| field[v].clone()).collect())
            .collect();
        rank_drop_locus(y, &rows, y.dimension(), known, ctx).map(Some)
    }

    /// Where all the fields are tangent to `y`, as they must be on a stratum inside it.
    fn tangency_locus(&self, y: &Prime, gradients: &[Vec<Poly>], ctx: &Context) -> Result<Vec<Prime>> {
        let Space { field, nvars } = y.space();
        let mut equations = y.polys().to_vec();
        for (vector, gradient) in
            self.0.iter().flat_map(|vector| gradients.iter().map(move |gradient| (vector, gradient)))
        {
            let mut products = vector.iter().zip(gradient).map(|(a, b)| a.mul(b, field, ctx));
            equations.push(
                products.try_fold(Poly::zero(nvars), |sum, product| product.map(|product| sum.add(&product, field)))?,
            );
        }
        minimal_primes(&equations, y.space(), ctx)
    }
}
