//! A variety seen, near a subvariety, as the zero set of one function on a smooth ambient variety.

use super::{Chart, jacobian};
use crate::ideal::Prime;
use crate::poly::Poly;
use crate::runtime::{Context, Result};

pub struct LocalHypersurface {
    /// The equations of the ambient variety.
    pub ambient: Vec<Poly>,
    /// The variables for which those equations are solved; the others are coordinates on the ambient variety.
    pub solved: Vec<usize>,
    /// The derivatives of the function in those coordinates, up to a common unit; zero for the solved variables.
    pub gradient: Vec<Poly>,
    /// The description holds where this does not vanish.
    pub unit: Poly,
}

impl LocalHypersurface {
    /// `None` unless the chart's equations generate its ideal, and all but one can be solved along `y` for some of the
    /// given `variables`.
    pub fn along(chart: &Chart, y: &Prime, variables: &[usize], ctx: &Context) -> Result<Option<Self>> {
        let Some(equations) = chart.complete_intersection() else { return Ok(None) };
        let field = y.space().field;
        let mut rows: Vec<(&Poly, Vec<Poly>)> = equations.iter().zip(jacobian(equations, field)).collect();
        let (mut ambient, mut solved, mut unit) = (Vec::new(), Vec::new(), Poly::one(y.space().nvars, field));
        while rows.len() > 1 {
            let point = y.witness(0, ctx)?;
            let entries = (0..rows.len()).flat_map(|i| variables.iter().map(move |&v| (i, v)));
            let usable = entries.filter(|&(i, v)| !point.is_zero_of(&rows[i].1[v]));
            let Some((i, v)) = usable.min_by_key(|&(i, v)| (rows[i].1[v].degree(), rows[i].1[v].len())) else {
                return Ok(None);
            };
            let (equation, pivot) = rows.remove(i);
            for (_, row) in rows.iter_mut().filter(|(_, row)| !row[v].is_zero()) {
                let factor = row[v].clone();
                for (entry, above) in row.iter_mut().zip(&pivot) {
                    *entry = entry.mul(&pivot[v], field, ctx)?.sub(&above.mul(&factor, field, ctx)?, field);
                }
            }
            unit = unit.mul(&pivot[v], field, ctx)?;
            ambient.push(equation.clone());
            solved.push(v);
        }
        Ok(rows.pop().map(|(_, gradient)| Self { ambient, solved, gradient, unit }))
    }
}
