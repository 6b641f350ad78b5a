//! The calls into FLINT. An error there aborts the process and a call cannot be cancelled, so it gets only nonconstant
//! polynomials of bounded size, in just the variables that they involve.

use flint3_sys::*;
use num_bigint::{BigInt, BigUint, Sign};

use super::{ModPoly, Poly};
use crate::arith::Zp;
use crate::runtime::{Context, Error, MemoryCharge, Result};

const MAX_FACTORED_DEGREE: u32 = 100_000;
const MAX_FACTORED_TERMS: usize = 2_000_000;

/// Frees the caches that FLINT keeps for the calling thread.
pub fn release_thread_caches() {
    // SAFETY: no FLINT object outlives the call that made it.
    unsafe { flint_cleanup() }
}

/// The variables that `f` involves, and a charge for FLINT's working memory.
fn admit<C: Clone>(f: &Poly<C>, ctx: &Context) -> Result<(Vec<usize>, MemoryCharge)> {
    if f.degree() > MAX_FACTORED_DEGREE || f.len() > MAX_FACTORED_TERMS {
        return Err(Error::TooLarge(format!(
            "a polynomial of degree {} with {} terms must be factored, and the limits are {MAX_FACTORED_DEGREE} and \
             {MAX_FACTORED_TERMS}",
            f.degree(),
            f.len()
        )));
    }
    let mut charge = ctx.charge();
    charge.set(256 * (f.len() + f.degree() as usize))?;
    ctx.spend(20_000 + 1000 * f.len())?;
    Ok(((0..f.nvars()).filter(|&v| f.involves(v)).collect(), charge))
}

fn compact(monomial: &[u32], used: &[usize]) -> Vec<ulong> {
    used.iter().map(|&v| monomial[v].into()).collect()
}

/// Collects `length` terms; `term` fills in the exponents of the used variables and returns the coefficient.
fn read_terms<C: Clone>(
    nvars: usize,
    used: &[usize],
    length: slong,
    mut term: impl FnMut(slong, *mut ulong) -> C,
) -> Poly<C> {
    let mut exponents = vec![0; nvars * length as usize];
    let mut buffer: Vec<ulong> = vec![0; used.len()];
    let mut coefficients = Vec::new();
    for (i, monomial) in exponents.chunks_mut(nvars).enumerate() {
        coefficients.push(term(i as slong, buffer.as_mut_ptr()));
        used.iter().zip(&buffer).for_each(|(&v, &e)| monomial[v] = e as u32);
    }
    Poly::from_distinct_terms(nvars, exponents, coefficients)
}

fn checked<T>(status: c_int, factors: T) -> Result<T> {
    if status == 0 {
        Err(Error::TooLarge("FLINT could not factor a polynomial this large".into()))
    } else {
        Ok(factors)
    }
}

/// # Safety
/// `target` is an initialised integer.
unsafe fn write_integer(target: &mut fmpz, value: &BigInt) {
    let limbs = value.magnitude().to_u64_digits();
    // SAFETY: coefficients are not zero, so there is at least one limb.
    unsafe {
        fmpz_set_ui_array(target, limbs.as_ptr(), limbs.len() as slong);
        if value.sign() == Sign::Minus {
            let target: *mut fmpz = target;
            fmpz_neg(target, target);
        }
    }
}

/// # Safety
/// `source` is an initialised, nonzero integer; it is left as its absolute value.
unsafe fn take_integer(source: *mut fmpz) -> BigInt {
    // SAFETY: the buffer has as many limbs as the number.
    unsafe {
        let sign = if fmpz_sgn(source) < 0 { Sign::Minus } else { Sign::Plus };
        fmpz_abs(source, source);
        let mut limbs: Vec<ulong> = vec![0; fmpz_size(source) as usize];
        fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as slong, source);
        BigInt::from_biguint(sign, BigUint::new(limbs.iter().flat_map(|&l| [l as u32, (l >> 32) as u32]).collect()))
    }
}

pub fn factor_over_integers(f: &Poly, ctx: &Context) -> Result<Vec<Poly>> {
    let (used, _charge) = admit(f, ctx)?;
    let (mut ring, mut input, mut output) = Default::default();
    // SAFETY: each object is initialised before its use and cleared after it. The terms are distinct, nonzero, and in
    // the order of the ring.
    unsafe {
        fmpz_mpoly_ctx_init(&mut ring, used.len() as slong, ordering_t_ORD_DEGREVLEX);
        fmpz_mpoly_init(&mut input, &ring);
        let mut scratch: fmpz = 0;
        for (monomial, coefficient) in f.terms() {
            write_integer(&mut scratch, coefficient);
            fmpz_mpoly_push_term_fmpz_ui(&mut input, &scratch, compact(monomial, &used).as_ptr(), &ring);
        }
        fmpz_clear(&mut scratch);
        fmpz_mpoly_factor_init(&mut output, &ring);
        let status = fmpz_mpoly_factor(&mut output, &input, &ring);
        let read = |factor: *mut fmpz_mpoly_struct| {
            read_terms(f.nvars(), &used, (*factor).length, |i, exponents| {
                fmpz_mpoly_get_term_exp_ui(exponents, factor, i, &ring);
                take_integer((*factor).coeffs.add(i as usize))
            })
        };
        let factors =
            (0..if status == 0 { 0 } else { output.num as usize }).map(|i| read(output.poly.add(i))).collect();
        fmpz_mpoly_factor_clear(&mut output, &ring);
        fmpz_mpoly_clear(&mut input, &ring);
        fmpz_mpoly_ctx_clear(&mut ring);
        checked(status, factors)
    }
}

pub fn factor_modulo(f: &ModPoly, zp: Zp, ctx: &Context) -> Result<Vec<ModPoly>> {
    let (used, _charge) = admit(f, ctx)?;
    let (mut ring, mut input, mut output) = Default::default();
    // SAFETY: as over the integers; the modulus is prime.
    unsafe {
        nmod_mpoly_ctx_init(&mut ring, used.len() as slong, ordering_t_ORD_DEGREVLEX, zp.p().into());
        nmod_mpoly_init(&mut input, &ring);
        for (monomial, &coefficient) in f.terms() {
            nmod_mpoly_push_term_ui_ui(&mut input, coefficient.into(), compact(monomial, &used).as_ptr(), &ring);
        }
        nmod_mpoly_factor_init(&mut output, &ring);
        let status = nmod_mpoly_factor(&mut output, &input, &ring);
        let read = |factor: *mut nmod_mpoly_struct| {
            read_terms(f.nvars(), &used, (*factor).length, |i, exponents| {
                nmod_mpoly_get_term_exp_ui(exponents, factor, i, &ring);
                *(*factor).coeffs.add(i as usize) as u32
            })
        };
        let factors =
            (0..if status == 0 { 0 } else { output.num as usize }).map(|i| read(output.poly.add(i))).collect();
        nmod_mpoly_factor_clear(&mut output, &ring);
        nmod_mpoly_clear(&mut input, &ring);
        nmod_mpoly_ctx_clear(&mut ring);
        checked(status, factors)
    }
}
