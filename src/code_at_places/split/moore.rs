//! Exact codewords and syndromes, from as many split primes as a proven bound on them needs.

use super::bound::{Bound, sum_bits};
use super::code::{AtSplitPrime, CodeAtSplitPrime, LaneCode, SplitCodeCache};
use crate::flint::IntegerMatrix;
use crate::ground::{Lift, Reducer, Scaled};
use crate::kernel::{Buffer, PRIME_BITS, padded};
use crate::places::split_prime;
use crate::poly::{evaluate, moore_product};

/// Longer entries are multiplied in pieces.
const LONGEST_PIECE_BITS: u64 = 1500;

impl SplitCodeCache {
    /// `None` if split primes are too rare.
    pub fn encode(&self, message: &Scaled) -> Option<Scaled> {
        if let Some(codeword) = self.cyclic.as_ref().and_then(|cyclic| cyclic.encode(message)) {
            return Some(codeword);
        }
        let code = &self.code;
        let (n, k) = (code.length(), code.dimension());
        let bound = self.encoding_bound.get_or_init(|| Bound::new(code.field(), code.support(), k));
        self.multiply_exactly(bound, message, n, &|ideal, message| {
            Some(evaluate(&ideal.transform.ops, message, k, &ideal.support, n))
        })
    }

    /// `None` if split primes are too rare.
    pub fn syndrome(&self, word: &Scaled) -> Option<Scaled> {
        let code = &self.code;
        let (n, rows) = (code.length(), code.redundancy());
        let bound =
            self.syndrome_bound.get_or_init(|| Bound::new(code.field(), code.dual_support(), rows));
        self.multiply_exactly(bound, word, rows, &|ideal, word| {
            Some(moore_product(&ideal.transform.ops, ideal.dual_support(self)?, word, n, rows))
        })
    }

    /// `multiply` is the product in lanes by the matrix that `bound` is for, of `rows` rows.
    fn multiply_exactly(
        &self,
        bound: &Bound,
        input: &Scaled,
        rows: usize,
        multiply: &impl Fn(&LaneCode, &Buffer) -> Option<Buffer>,
    ) -> Option<Scaled> {
        let numerators = self.multiply_integers(bound, &input.numerators, rows, multiply)?;
        Some(Scaled { numerators, denominator: &input.denominator * &bound.denominator })
    }

    /// The product, times the denominator of the bound.
    fn multiply_integers(
        &self,
        bound: &Bound,
        input: &IntegerMatrix,
        rows: usize,
        multiply: &impl Fn(&LaneCode, &Buffer) -> Option<Buffer>,
    ) -> Option<IntegerMatrix> {
        let (cpu, columns) = (self.code.field().cpu(), input.columns());
        let reducer = Reducer::new(cpu, input);
        if reducer.bits() > LONGEST_PIECE_BITS + 8 * bound.bits {
            // Reducing and lifting cost the square of the entries' length. The product is linear,
            // so two halves give it for half that cost.
            let [low, high] = input.split_at_bit(reducer.bits() / 2);
            let mut product = self.multiply_integers(bound, &low, rows, multiply)?;
            product.add_shifted(
                &self.multiply_integers(bound, &high, rows, multiply)?,
                reducer.bits() / 2,
            );
            return Some(product);
        }
        // The residues fix an integer of either sign once the product of the primes is well above
        // its size, for which two bits are added. Each prime gives at least 49.
        let bits = reducer.bits() + sum_bits(input.entries().len()) + bound.bits + 2;
        let (mut lift, mut index) = (Lift::new(cpu, rows, columns), 0);
        while lift.primes() as u64 * (PRIME_BITS - 1) < bits {
            let prime = |index| Some(split_prime(self.code.field(), index)?.modulus);
            reducer.look_ahead(index, || (index..).map_while(prime));
            let has_more = self.with_prime(index, |prime| {
                if let AtSplitPrime::Good(split) = prime
                    && let Some(mut output) = split.map(&reducer, rows * padded(columns), multiply)
                {
                    if !bound.denominator.is_one() {
                        let scale = bound.denominator.modulo_word(split.modulus.prime());
                        split.modulus.scale(&mut output, scale);
                    }
                    lift.push(&split.modulus, &output);
                }
                !matches!(prime, AtSplitPrime::Missing)
            });
            if !has_more {
                return None;
            }
            index += 1;
        }
        Some(lift.integers())
    }
}

impl CodeAtSplitPrime {
    /// Takes the input to lanes, through `map`, and back. `None` if the prime is unlucky.
    #[inline]
    fn map(
        &self,
        input: &Reducer<'_>,
        output_words: usize,
        map: impl Fn(&LaneCode, &Buffer) -> Option<Buffer>,
    ) -> Option<Buffer> {
        let (residues, mut output) = (input.residues(&self.modulus), Buffer::zeros(output_words));
        for ideal in &self.ideals {
            let lanes = map(ideal, &ideal.transform.to_lanes(&residues))?;
            ideal.transform.add_coordinates(&mut output, &lanes);
        }
        Some(output)
    }
}
