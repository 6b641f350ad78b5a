//! F4 against a plain Buchberger algorithm.

use std::cmp::Ordering;

use super::*;
use crate::poly::divides;
use crate::runtime::Rng;

fn compare(order: &Order, a: &[u32], b: &[u32]) -> Ordering {
    let by_block = order.blocks.iter().map(|block| {
        let degree = |m: &[u32]| block.iter().map(|&v| m[v] * order.weights[v]).sum::<u32>();
        degree(a).cmp(&degree(b)).then_with(|| block.iter().rev().map(|&v| b[v]).cmp(block.iter().rev().map(|&v| a[v])))
    });
    by_block.fold(Ordering::Equal, Ordering::then)
}

struct Buchberger<'a>(&'a Order, Zp);

impl Buchberger<'_> {
    fn lead(&self, f: &ModPoly) -> (Vec<u32>, u32) {
        f.terms().max_by(|a, b| compare(self.0, a.0, b.0)).map(|(m, &c)| (m.to_vec(), c)).unwrap()
    }

    /// The multiple of `f` whose leading term is `coefficient · monomial`.
    fn multiple(&self, f: &ModPoly, monomial: &[u32], coefficient: u32) -> ModPoly {
        let (lead, c) = self.lead(f);
        let shift = monomial.iter().zip(lead).map(|(a, b)| a - b).collect();
        let term = ModPoly::from_distinct_terms(f.nvars(), shift, vec![self.1.mul(coefficient, self.1.inv(c))]);
        f.mul(&term, self.1, &Context::default()).unwrap()
    }

    fn remainder(&self, mut f: ModPoly, basis: &[ModPoly]) -> ModPoly {
        let leads: Vec<_> = basis.iter().map(|g| self.lead(g).0).collect();
        loop {
            let reducible = f.terms().filter_map(|(m, &c)| Some((m, c, leads.iter().position(|l| divides(l, m))?)));
            let Some((m, c, i)) = reducible.max_by(|a, b| compare(self.0, a.0, b.0)) else { return f };
            f = f.sub(&self.multiple(&basis[i], m, c), self.1);
        }
    }

    /// `None` if the polynomials grow past what so plain a method can handle.
    fn basis(&self, generators: &[ModPoly]) -> Option<Vec<ModPoly>> {
        let (mut basis, mut waiting) = (Vec::<ModPoly>::new(), generators.to_vec());
        while let Some(next) = (0..waiting.len()).min_by_key(|&i| waiting[i].degree()) {
            let f = self.remainder(waiting.swap_remove(next), &basis);
            if f.is_zero() {
                continue;
            }
            if f.degree() > 9 || f.len() > 40 {
                return None;
            }
            let lead = self.lead(&f).0;
            waiting.extend(basis.extract_if(.., |g| divides(&lead, &self.lead(g).0)));
            for g in &basis {
                let lcm: Vec<u32> = lead.iter().zip(self.lead(g).0).map(|(&a, b)| a.max(b)).collect();
                waiting.push(self.multiple(&f, &lcm, 1).sub(&self.multiple(g, &lcm, 1), self.1));
            }
            basis.push(self.multiple(&f, &lead, 1));
        }
        basis.sort_by(|f, g| compare(self.0, &self.lead(f).0, &self.lead(g).0));
        Some((0..basis.len()).map(|i| self.remainder(basis[i].clone(), &basis[..i])).collect())
    }
}

fn random_poly(nvars: usize, terms: usize, degree: u64, zp: Zp, rng: &mut Rng) -> ModPoly {
    let mut exponents = vec![0; nvars * terms];
    for monomial in exponents.chunks_mut(nvars) {
        (0..1 + rng.below(degree)).for_each(|_| monomial[rng.below(nvars as u64) as usize] += 1);
    }
    ModPoly::from_terms(nvars, exponents, (0..terms).map(|_| zp.random_unit(rng)).collect(), zp)
}

#[test]
fn f4_agrees_with_buchberger() {
    let (ctx, mut compared) = (Context::default(), 0);
    for seed in 0..120 {
        let mut rng = Rng::new(seed, 0);
        let zp = if seed % 2 == 0 { Zp::new(10007) } else { Zp::random(&mut rng) };
        let nvars = 3 + seed as usize % 2;
        let generators: Vec<_> = (0..3).map(|_| random_poly(nvars, 3, 3, zp, &mut rng)).collect();
        let order = match seed % 3 {
            0 => Order::grevlex(nvars),
            1 => Order::grevlex(nvars).weighted((0..nvars).map(|_| 1 + rng.below(3) as u32).collect()),
            _ => Order::above(nvars, &[2, 0]),
        };
        let order = if seed % 5 < 2 { order.with_sugar() } else { order };
        let oracle = Buchberger(&order, zp);
        let Some(expected) = oracle.basis(&generators) else { continue };
        let basis = reduced_basis(&generators, &order, zp, &ctx).unwrap().polys;
        assert_eq!(basis, expected, "seed {seed}");
        compared += 1;
        let f = random_poly(nvars, 6, 5, zp, &mut rng);
        assert_eq!(
            normal_forms(std::slice::from_ref(&f), &basis, &order, zp, &ctx).unwrap(),
            [oracle.remainder(f, &basis)]
        );
    }
    assert!(compared >= 90, "only {compared} compared");
}

#[test]
fn many_variables_and_high_powers_change_nothing() {
    let (ctx, zp, mut rng) = (Context::default(), Zp::new(32003), Rng::new(5, 0));
    let generators: Vec<_> = (0..3).map(|_| random_poly(4, 4, 3, zp, &mut rng)).collect();
    let basis = reduced_basis(&generators, &Order::grevlex(4), zp, &ctx).unwrap().polys;
    for (nvars, power) in [(4, 40), (12, 301), (40, 1), (40, 20_000), (300, 2)] {
        let spread = |f: &ModPoly| {
            f.map_monomials(nvars, |from, to| {
                (0..4).for_each(|v| to[v * (nvars - 1) / 3] = from[v] * power);
                true
            })
        };
        let input: Vec<_> = generators.iter().map(spread).collect();
        let output = reduced_basis(&input, &Order::grevlex(nvars), zp, &ctx).unwrap().polys;
        assert_eq!(output, basis.iter().map(spread).collect::<Vec<_>>());
    }
}

/// Large enough for random combinations of rows and for several threads.
#[test]
fn general_quadrics_have_a_basis_that_reduces_its_ideal_to_zero() {
    let (ctx, zp, mut rng, nvars) = (Context::default(), Zp::new(10007), Rng::new(9, 0), 9);
    let generators: Vec<_> = (0..nvars).map(|_| random_poly(nvars, 400, 2, zp, &mut rng)).collect();
    let order = Order::grevlex(nvars);
    let basis = reduced_basis(&generators, &order, zp, &ctx).unwrap();
    assert_eq!(reduced_basis(&basis.polys, &order, zp, &ctx).unwrap(), basis);
    assert!(normal_forms(&generators, &basis.polys, &order, zp, &ctx).unwrap().iter().all(ModPoly::is_zero));
    assert_eq!(basis.leads.last().unwrap()[nvars - 1] as usize, nvars + 1);
}
