//! A seeded generator whose draws are the same on every machine and with every version of the dependencies.

/// A linear congruential generator modulo 2^64.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// A nonzero integer of absolute value at most `bound`.
    pub fn coefficient(&mut self, bound: usize) -> i64 {
        (1 + self.below(bound) as i64) * [1, -1][self.below(2)]
    }

    pub fn digits(&mut self, count: usize) -> String {
        (0..count).map(|_| (1 + self.below(9)).to_string()).collect()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// A coefficient times `degree` factors drawn from `factors`.
    pub fn term(&mut self, factors: &[&str], degree: usize) -> String {
        let monomial: String = (0..degree).map(|_| format!("*{}", factors[self.below(factors.len())])).collect();
        format!("({}){monomial}", self.coefficient(5))
    }
}
