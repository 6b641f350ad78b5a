//! Minimal primes: split along every factorisation in sight, and settle what is left over a field of parameters
//! (Gianni, Trager and Zacharias, 1988).

use std::collections::{HashMap, HashSet};
use std::sync::Mutex;

use super::finite::sections_show_irreducible;
use super::linkage::top_part;
use super::{
    Prime, ReducedBasis, Space, count_standard_monomials, eliminate, intersect_all, leading_coefficients, maximal,
    random_member, saturate,
};
use crate::arith::{Field, Zp};
use crate::groebner::{Order, elimination_basis, normal_forms};
use crate::poly::{ModPoly, Poly, agreed, all_modulo, irreducible_factors, lift};
use crate::runtime::{Context, Error, Result, lock, parallel_map};

/// Branches of a smaller ideal are not worth a second thread.
const PARALLEL_TERMS: usize = 16;
/// The work, some milliseconds, that elimination gets before linkage has a turn.
const FIRST_ALLOWANCE: u64 = 3_000_000;

/// The irreducible components of the variety of `generators`, in canonical order.
pub fn minimal_primes(generators: &[Poly], space: Space, ctx: &Context) -> Result<Vec<Prime>> {
    let search =
        Search { space, ctx, factors: Mutex::default(), found: Mutex::default(), equidimensional: Mutex::default() };
    search.start(generators)?;
    maximal(std::mem::take(&mut lock(&search.found)), ctx)
}

/// The reduced basis of the radical.
pub fn radical_modulo(generators: &[ModPoly], nvars: usize, zp: Zp, ctx: &Context) -> Result<Vec<ModPoly>> {
    let generators: Vec<Poly> = generators.iter().map(ModPoly::to_integers).collect();
    let primes = minimal_primes(&generators, Space { field: Field::Modular(zp), nvars }, ctx)?;
    intersect_all(&Vec::from_iter(primes.iter().map(|prime| prime.modulo(zp))), nvars, zp, ctx)
}

/// A branch of the search must find each component of its ideal on which none of its `nonzero` polynomials vanishes.
struct Search<'a> {
    space: Space,
    ctx: &'a Context,
    factors: Mutex<HashMap<Poly, Vec<Poly>>>,
    found: Mutex<Vec<Prime>>,
    /// Radical ideals that linkage has given, and so cannot split further.
    equidimensional: Mutex<HashSet<ReducedBasis>>,
}

enum Split {
    Prime,
    /// The saturation by the leading coefficients.
    Unmixed(ReducedBasis),
    /// The reduced top-dimensional part.
    Linked(ReducedBasis),
}

impl Search<'_> {
    fn start(&self, generators: &[Poly]) -> Result<()> {
        let mut seen = HashSet::new();
        let normalized = generators.iter().filter(|f| !f.is_zero()).map(|f| f.normalized(self.space.field));
        let generators: Vec<Poly> = normalized.filter(|f| seen.insert(f.clone())).collect();
        // Splitting before the first basis keeps that basis small.
        match self.proper_factors(&generators)? {
            Some((index, factors)) => {
                self.branch(&[&generators[..index], &generators[index + 1..]].concat(), factors, &[])
            }
            None => self.visit(ReducedBasis::of(&generators, self.space, self.ctx)?, &[]),
        }
    }

    fn factor(&self, f: &Poly) -> Result<Vec<Poly>> {
        if let Some(factors) = lock(&self.factors).get(f) {
            return Ok(factors.clone());
        }
        let factors = irreducible_factors(f, self.space.field, self.ctx)?;
        let irreducible = factors.iter().map(|factor| (factor.clone(), vec![factor.clone()]));
        lock(&self.factors).extend(irreducible.chain([(f.clone(), factors.clone())]));
        Ok(factors)
    }

    /// A polynomial that is not irreducible, with its factors. Those that a variable divides are tried first.
    fn proper_factors(&self, polys: &[Poly]) -> Result<Option<(usize, Vec<Poly>)>> {
        let mut order: Vec<usize> = (0..polys.len()).filter(|&i| polys[i].degree() > 1).collect();
        order.sort_by_cached_key(|&i| {
            let content = polys[i].monomial_content();
            (content.iter().all(|&e| e == 0), polys[i].len(), content.iter().filter(|&&e| e > 0).count())
        });
        for index in order {
            let factors = self.factor(&polys[index])?;
            if factors[0].degree() < polys[index].degree() {
                return Ok(Some((index, factors)));
            }
        }
        Ok(None)
    }

    /// Each component makes one of the `factors` vanish, and is sought under the first that it does.
    fn branch(&self, generators: &[Poly], factors: Vec<Poly>, nonzero: &[Poly]) -> Result<()> {
        let factors: Vec<Poly> = factors.into_iter().filter(|factor| !nonzero.contains(factor)).collect();
        let explore = |&i: &usize| {
            let extended = ReducedBasis::of(&[generators, &factors[i..=i]].concat(), self.space, self.ctx)?;
            self.visit(extended, &[nonzero, &factors[..i]].concat())
        };
        let branches = Vec::from_iter(0..factors.len());
        if generators.iter().map(Poly::len).sum::<usize>() < PARALLEL_TERMS {
            branches.iter().try_for_each(explore)
        } else {
            parallel_map(&branches, explore).map(drop)
        }
    }

    fn visit(&self, basis: ReducedBasis, nonzero: &[Poly]) -> Result<()> {
        self.ctx.check()?;
        if basis.polys().iter().any(Poly::is_unit) {
            return Ok(());
        }
        let nonlinear = basis.polys().iter().filter(|f| f.degree() > 1).count();
        if nonlinear > 1 && self.contains_one_of(&basis, nonzero.iter().map(std::slice::from_ref))? {
            return Ok(());
        }
        if let Some((_, factors)) = self.proper_factors(basis.polys())? {
            return self.branch(basis.polys(), factors, nonzero);
        }
        if nonlinear <= 1 {
            return self.accept(basis);
        }
        let found = lock(&self.found).clone();
        if self.contains_one_of(&basis, found.iter().map(Prime::polys))? {
            Ok(())
        } else {
            self.split_off_unmixed_part(basis, nonzero)
        }
    }

    fn accept(&self, basis: ReducedBasis) -> Result<()> {
        let prime = Prime::new(basis, self.ctx)?;
        lock(&self.found).push(prime);
        Ok(())
    }

    /// Whether the ideal contains the whole of one of the lists. Over Q a second prime confirms a yes.
    fn contains_one_of<'l>(&self, basis: &ReducedBasis, lists: impl Iterator<Item = &'l [Poly]>) -> Result<bool> {
        let mut lists: Vec<&[Poly]> = lists.collect();
        for index in 0..2 {
            if lists.is_empty() {
                break;
            }
            let zp = self.space.field.nth_prime(index, self.ctx);
            let polys: Vec<ModPoly> = lists.iter().flat_map(|list| all_modulo(list, zp)).collect();
            let order = Order::grevlex(self.space.nvars);
            let mut remainders =
                normal_forms(&polys, &all_modulo(basis.polys(), zp), &order, zp, self.ctx)?.into_iter();
            lists.retain(|list| remainders.by_ref().take(list.len()).filter(|f| !f.is_zero()).count() == 0);
        }
        Ok(!lists.is_empty())
    }

    /// With h the product of the leading coefficients over the field of independent variables u, I : h^∞ has only
    /// associated primes on which u is a transcendence basis. Where that
    /// elimination is slow, linkage takes turns with it.
    fn split_off_unmixed_part(&self, basis: ReducedBasis, nonzero: &[Poly]) -> Result<()> {
        let (Space { field, nvars }, ctx) = (self.space, self.ctx);
        let parameters = basis.independent_set(ctx)?.expect("the ideal is proper");
        let order = Order::above(nvars, &parameters);
        let by_parameters = |ctx: &Context| {
            let coefficients = lift(field, ctx, |zp| {
                let basis = elimination_basis(&all_modulo(basis.polys(), zp), &order, &|_| true, zp, ctx)?;
                Ok(leading_coefficients(&basis, &parameters, zp))
            })?;
            let mut factors =
                coefficients.iter().map(|h| irreducible_factors(h, field, ctx)).collect::<Result<Vec<_>>>()?.concat();
            factors.sort_by(|f, g| (f.degree(), f.len(), f).cmp(&(g.degree(), g.len(), g)));
            factors.dedup();
            saturated(&basis, &factors, ctx).map(Split::Unmixed)
        };
        let (dimension, codimension) = (parameters.len(), nvars - parameters.len());
        let by_linkage = |ctx: &Context| {
            // A complete intersection is unmixed.
            let is_unmixed = basis.few_generators(codimension, ctx)?.len() == codimension;
            if is_unmixed && sections_show_irreducible(&basis, dimension, ctx)? {
                return Ok(Split::Prime);
            }
            top_part(&basis, dimension, ctx).map(Split::Linked)
        };
        let split = if !lock(&self.equidimensional).contains(&basis) {
            ctx.take_turns(FIRST_ALLOWANCE, &by_parameters, &by_linkage)?
        } else if sections_show_irreducible(&basis, dimension, ctx)? {
            Split::Prime
        } else {
            by_parameters(ctx)?
        };
        let part = match split {
            Split::Prime => return self.accept(basis),
            Split::Unmixed(unmixed) if unmixed == basis => {
                return self.split_unmixed(basis, &parameters, &order, nonzero);
            }
            Split::Unmixed(unmixed) => unmixed,
            Split::Linked(top) => {
                lock(&self.equidimensional).insert(top.clone());
                top
            }
        };
        let rest = components_outside(&basis, &part, ctx)?;
        self.visit(part, nonzero)?;
        self.visit(rest, nonzero)
    }

    /// Over the field of `parameters` the ideal has finitely many points. It is prime if some linear form has an
    /// irreducible minimal polynomial of the full degree. If every variable's is irreducible the ideal is radical
    /// (Seidenberg), and then a general form decides.
    fn split_unmixed(&self, basis: ReducedBasis, parameters: &[usize], order: &Order, nonzero: &[Poly]) -> Result<()> {
        let (Space { field, nvars }, ctx) = (self.space, self.ctx);
        let mut unknowns = basis.nonlinear_part().variables();
        unknowns.retain(|v| !parameters.contains(v));
        let degree = agreed(field, "the degree of an ideal", |index| {
            let zp = field.nth_prime(index, ctx);
            let leads = elimination_basis(&all_modulo(basis.polys(), zp), order, &|_| false, zp, ctx)?.leads;
            let dependent: Vec<usize> = (0..nvars).filter(|v| !parameters.contains(v)).collect();
            Ok(count_standard_monomials(&Vec::from_iter(leads.iter().map(Vec::as_slice)), &dependent))
        })?;
        // For a few points in a fibre the elimination below is cheaper than sections.
        let is_large = degree > Some(3) && !parameters.is_empty();
        if degree == Some(1) || (is_large && sections_show_irreducible(&basis, parameters.len(), ctx)?) {
            return self.accept(basis);
        }
        let mut rng = ctx.rng();
        let mut random_form = |size: u64| {
            let term = |&v: &usize| self.space.variable(v).scale(&field.element((1 + rng.below(size)).into()), field);
            unknowns.iter().map(term).fold(Poly::zero(nvars), |sum, term| sum.add(&term, field))
        };
        let mut forms: Vec<Poly> = unknowns.iter().rev().map(|&v| self.space.variable(v)).collect();
        forms.extend((2..32).map(|round| random_form(round * round)));
        for form in forms {
            let minimal = self.minimal_polynomial(&basis, parameters, &form)?;
            let factors = irreducible_factors(&minimal, field, ctx)?;
            let squarefree_degree = factors.iter().map(|f| u64::from(f.degree_in(nvars))).sum();
            let is_primitive = Some(squarefree_degree) == degree;
            if factors[0].degree() == minimal.degree() {
                if is_primitive {
                    return self.accept(basis);
                }
                continue;
            }
            let (form, one, variables) =
                (form.extend(nvars + 1), Poly::one(nvars + 1, field), Vec::from_iter(0..nvars));
            let at_form =
                |f: &Poly| Ok(f.substitute(nvars, &form, &one, field, ctx)?.restrict(&variables).normalized(field));
            let mut factors: Vec<Poly> = factors.iter().map(at_form).collect::<Result<_>>()?;
            if factors.len() == 1 {
                return self.branch(basis.polys(), factors, nonzero);
            }
            // Adding a factor would bring in components that depend on the form and have huge coefficients.
            for _ in 0..factors.len() {
                let part = saturated(&basis, &factors[1..], ctx)?;
                if is_primitive {
                    self.accept(part)?
                } else {
                    self.visit(part, nonzero)?
                }
                factors.rotate_left(1);
            }
            return Ok(());
        }
        Err(Error::Unconfirmed("a primitive element"))
    }

    /// The relation between the parameters and `form`, which is written as one more variable.
    fn minimal_polynomial(&self, basis: &ReducedBasis, parameters: &[usize], form: &Poly) -> Result<Poly> {
        let (Space { field, nvars }, ctx) = (self.space, self.ctx);
        let mut system: Vec<Poly> = basis.polys().iter().map(|f| f.extend(nvars + 1)).collect();
        system.push(form.extend(nvars + 1).sub(&Poly::variable(nvars + 1, nvars, field), field));
        let kept = [&[nvars], parameters].concat();
        match &lift(field, ctx, |zp| eliminate(&all_modulo(&system, zp), &kept, zp, ctx))?[..] {
            [relation] => Ok(relation.embed(nvars + 1, &kept)),
            _ => Err(Error::Internal("an unmixed ideal did not project to a hypersurface".into())),
        }
    }
}

fn saturated(basis: &ReducedBasis, factors: &[Poly], ctx: &Context) -> Result<ReducedBasis> {
    ReducedBasis::lifted(basis.space(), ctx, |zp| {
        factors.iter().try_fold(all_modulo(basis.polys(), zp), |ideal, f| saturate(&ideal, &f.modulo(zp), zp, ctx))
    })
}

/// The saturation by a larger ideal. Unlike a section by the leading coefficients, it brings in no new component.
fn components_outside(basis: &ReducedBasis, part: &ReducedBasis, ctx: &Context) -> Result<ReducedBasis> {
    let further: Vec<Poly> = part.polys().iter().filter(|f| !basis.polys().contains(f)).cloned().collect();
    if further.is_empty() {
        return Ok(ReducedBasis::unit(basis.space()));
    }
    ReducedBasis::drawn(basis.space(), ctx, |zp| {
        let member = random_member(&all_modulo(&further, zp), zp, &mut ctx.rng());
        saturate(&all_modulo(basis.polys(), zp), &member, zp, ctx)
    })
}
