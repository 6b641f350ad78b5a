//! Where a matrix of polynomials drops rank on a variety; above all, the singular locus.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::chart::few_generators;
use crate::arith::Field;
use crate::ideal::{Prime, maximal, minimal_primes};
use crate::poly::Poly;
use crate::runtime::{Context, Result, Rng};

/// Up to this many minors are all computed; past it, a sample of this size.
const MINORS_AT_ONCE: usize = 40;

pub fn jacobian(polys: &[Poly], field: Field) -> Vec<Vec<Poly>> {
    polys.iter().map(|f| (0..f.nvars()).map(|v| f.derivative(v, field)).collect()).collect()
}

/// The components of the singular locus.
pub fn singular_locus(z: &Prime, ctx: &Context) -> Result<Vec<Prime>> {
    if z.is_linear() || z.dimension() == 0 {
        return Ok(Vec::new());
    }
    rank_drop_locus(z, jacobian(&few_generators(z, ctx)?, z.space().field), z.codimension(), ctx)
}

/// The components of the part of `z` where `matrix` has rank below `rank`.
///
/// There are often too many minors to list. So a few that do not vanish on `z` cut it down, and each component of the
/// result is either inside the locus, which its general point shows, or is cut down in turn.
pub fn rank_drop_locus(z: &Prime, matrix: Vec<Vec<Poly>>, rank: usize, ctx: &Context) -> Result<Vec<Prime>> {
    let field = z.space().field;
    let (matrix, rank) = without_unit_pivots(matrix, rank, field, ctx)?;
    if rank == 0 {
        return Ok(Vec::new());
    }
    let mut minors = Minors { matrix: &matrix, field, known: HashMap::new() };
    let (mut pending, mut seen, mut found) = (BTreeSet::from([z.clone()]), HashSet::new(), Vec::new());
    while let Some(part) = pending.pop_first() {
        if !seen.insert(part.clone()) || part.lies_in_any(&found, ctx)? {
            continue;
        }
        if part.satisfies(ctx, |point| point.rank(&matrix) < rank)? {
            found.push(part);
        } else if part.dimension() > 0 {
            let mut equations = part.polys().to_vec();
            for (rows, columns) in choose_minors(&part, &matrix, rank, ctx)? {
                equations.push(minors.determinant(&rows, &columns, ctx)?);
            }
            pending.extend(minimal_primes(&equations, z.space(), ctx)?);
        }
    }
    maximal(found, ctx)
}

/// Clears the row and column of each constant entry, which lowers every rank by one, and drops what is zero.
fn without_unit_pivots(mut matrix: Vec<Vec<Poly>>, mut rank: usize, field: Field, ctx: &Context) -> Result<(Vec<Vec<Poly>>, usize)> {
    let find_unit = |matrix: &[Vec<Poly>]| matrix.iter().enumerate().find_map(|(i, row)| Some((i, row.iter().position(Poly::is_unit)?)));
    while rank > 0 && let Some((i, j)) = find_unit(&matrix) {
        let pivot = matrix.remove(i);
        for row in matrix.iter_mut().filter(|row| !row[j].is_zero()) {
            let factor = row[j].clone();
            for (entry, above) in row.iter_mut().zip(&pivot) {
                *entry = entry.scale(&pivot[j].coefficients()[0], field).sub(&above.mul(&factor, field, ctx)?, field);
            }
        }
        rank -= 1;
    }
    matrix.retain(|row| !row.iter().all(Poly::is_zero));
    let width = matrix.first().map_or(0, Vec::len);
    let used: Vec<usize> = (0..width).filter(|&j| matrix.iter().any(|row| !row[j].is_zero())).collect();
    Ok((matrix.iter().map(|row| used.iter().map(|&j| row[j].clone()).collect()).collect(), rank))
}

type Minor = (Vec<usize>, Vec<usize>);

/// All minors of the size if they are few, and otherwise some that do not vanish on `part`.
fn choose_minors(part: &Prime, matrix: &[Vec<Poly>], size: usize, ctx: &Context) -> Result<BTreeSet<Minor>> {
    let (height, width) = (matrix.len(), matrix[0].len());
    let binomial = |n: usize| (0..size).fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64);
    if size == 1 || binomial(height) * binomial(width) <= MINORS_AT_ONCE as f64 {
        let with_rows = |rows: Vec<usize>| subsets(width, size).into_iter().map(move |columns| (rows.clone(), columns));
        return Ok(subsets(height, size).into_iter().flat_map(with_rows).collect());
    }
    let mut rng = ctx.rng();
    let mut chosen = BTreeSet::new();
    for round in 0..MINORS_AT_ONCE {
        let rows = if round % 2 == 0 { Vec::from_iter(0..height) } else { shuffled(height, &mut rng) };
        let point = part.witness(round % part.space().field.confirmations(), ctx)?;
        let columns = shuffled(width, &mut rng);
        let (mut rows, _) = point.largest_minor(matrix, &rows, &columns);
        rows.truncate(size);
        let (mut rows, mut columns) = point.largest_minor(matrix, &rows, &columns);
        if rows.len() == size {
            rows.sort_unstable();
            columns.sort_unstable();
            chosen.insert((rows, columns));
        }
    }
    Ok(chosen)
}

fn subsets(count: usize, size: usize) -> Vec<Vec<usize>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let ending_in = |last: usize| subsets(last, size - 1).into_iter().map(move |rest| [rest, vec![last]].concat());
    (size - 1..count).flat_map(ending_in).collect()
}

fn shuffled(count: usize, rng: &mut Rng) -> Vec<usize> {
    let mut order = Vec::from_iter(0..count);
    order.sort_by_cached_key(|_| rng.next_u64());
    order
}

/// Laplace expansion that remembers the smaller minors.
struct Minors<'a> {
    matrix: &'a [Vec<Poly>],
    field: Field,
    known: HashMap<Minor, Poly>,
}

impl Minors<'_> {
    fn determinant(&mut self, rows: &[usize], columns: &[usize], ctx: &Context) -> Result<Poly> {
        ctx.check()?;
        let (row, field) = (&self.matrix[rows[0]], self.field);
        if let [column] = columns {
            return Ok(row[*column].clone());
        }
        let key = (rows.to_vec(), columns.to_vec());
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let mut sum = Poly::zero(row[0].nvars());
        for (j, &column) in columns.iter().enumerate().filter(|(_, column)| !row[**column].is_zero()) {
            let rest = self.determinant(&rows[1..], &[&columns[..j], &columns[j + 1..]].concat(), ctx)?;
            let term = row[column].mul(&rest, field, ctx)?;
            sum = if j % 2 == 0 { sum.add(&term, field) } else { sum.sub(&term, field) };
        }
        self.known.insert(key, sum.clone());
        Ok(sum)
    }
}
