//! The computations that an [`Engine`] offers.
#![allow(unused_variables)]

use super::{Engine, MapOptions, Stratification, StratifyOptions, Verdict};
use crate::poly::{Ideal, Polynomials};
use crate::runtime::Result;

impl Engine {
    /// A Whitney stratification of V(`ideal`); by default the minimal one.
    pub fn stratify(&self, ideal: &Ideal, options: &StratifyOptions) -> Result<Stratification> {
        todo!()
    }

    /// WhitneyMinimize: the minimal stratification that `table`, a Whitney stratification, refines.
    pub fn minimize(&self, table: &Stratification) -> Result<Stratification> {
        todo!()
    }

    /// Whether `table` is a Whitney stratification of V(`ideal`), and whether it is the minimal one.
    pub fn check(&self, ideal: &Ideal, table: &Stratification) -> Result<Verdict> {
        todo!()
    }

    /// The ideal of the conormal variety of the top-dimensional part of V(`ideal`). Its ring has the n variables of
    /// the input, and then n dual ones.
    pub fn conormal(&self, ideal: &Ideal) -> Result<Ideal> {
        todo!()
    }

    /// WhitPoints: one polynomial h such that Whitney's condition holds for V(`x`) along V(`y`), away from V(h) and
    /// the singular points of V(`y`).
    pub fn whit_points(&self, x: &Ideal, y: &Ideal) -> Result<Polynomials> {
        todo!()
    }

    /// Mult: entry i is the multiplicity, at a general point of V(`w`), of the polar variety of V(`z`) of dimension i.
    pub fn polar_sequence(&self, w: &Ideal, z: &Ideal) -> Result<Vec<u64>> {
        todo!()
    }

    /// Entry i is a polar variety of dimension i, for a random flag; the last is `ideal` itself.
    pub fn polar_varieties(&self, ideal: &Ideal) -> Result<Vec<Ideal>> {
        todo!()
    }

    /// Entry (i, j) is the local Euler obstruction of the closure of stratum j along stratum i.
    pub fn euler_obstructions(&self, table: &Stratification) -> Result<Vec<Vec<i64>>> {
        todo!()
    }

    /// The Euler obstructions with column j multiplied by (−1)^(codimension of stratum j), and the multiplicity of
    /// each stratum's conormal variety in the characteristic cycle of the constant function.
    pub fn characteristic_cycle(&self, table: &Stratification) -> Result<(Vec<Vec<i64>>, Vec<i64>)> {
        todo!()
    }

    /// The pairs (i, j) such that stratum i lies in the closure of stratum j, with no stratum between them.
    pub fn covering_relations(&self, table: &Stratification) -> Result<Vec<(usize, usize)>> {
        todo!()
    }

    /// Stratifications of V(`source`) and of the closure of its image in V(`target`), such that `map` takes each
    /// stratum submersively into a stratum. `map` lists one polynomial of the source's ring for each target variable.
    pub fn stratify_map(
        &self,
        map: &Polynomials,
        source: &Ideal,
        target: &Ideal,
        options: &MapOptions,
    ) -> Result<(Stratification, Stratification)> {
        todo!()
    }

    /// The radical ideal of Jelonek's set: the points of V(`target`) over which `map` is not proper on V(`source`).
    pub fn non_proper_set(&self, map: &Polynomials, source: &Ideal, target: &Ideal) -> Result<Ideal> {
        todo!()
    }

    /// The minimal primes of `ideal`, in canonical order.
    pub fn minimal_primes(&self, ideal: &Ideal) -> Result<Vec<Ideal>> {
        todo!()
    }
}
