//! Exact codewords and syndromes, which are products by a Moore matrix.
//!
//! Over a number field they come from as many split primes as a proven bound on them needs, or on
//! the powers of ζ by additions alone. Over a function field they are products of polynomials.

mod bound;
mod cyclic;
mod packed;

use super::route::{CodeAtPlace, CodeAtPlaces};
use crate::arithmetic::Value;
use crate::error::Result;
use crate::flint::{Integer, IntegerMatrix};
use crate::ground::{Reducer, Scaled};
use crate::integral::{Integral, check_integral};
use crate::limits;
use crate::once::Shared;
use crate::places::{Attempt, Care, Found, Input, Place, Problem, Row, lift_integers};
use crate::poly::{evaluate, moore_product};
use bound::{Bound, sum_bits};
use cyclic::CyclicEncoder;
use packed::PackedMoore;

/// Longer entries are multiplied in pieces.
const LONGEST_PIECE_BITS: u64 = 1500;

/// What is prepared of a generator matrix or a parity-check matrix.
pub(super) enum MooreMatrix {
    OfNumbers(Bound, Option<CyclicEncoder>),
    OfFunctions(PackedMoore),
}

#[derive(Clone, Copy, PartialEq)]
enum Factor {
    Generator,
    ParityCheck,
}

/// The product of a list of elements by one of a code's two matrices.
#[derive(Clone, Copy)]
struct Product<'a>(&'a CodeAtPlaces, Factor);

impl CodeAtPlaces {
    pub fn encode(&self, message: &[&Value]) -> Result<Vec<Value>> {
        Product(self, Factor::Generator).of_values(["the message", "the codeword"], message)
    }

    pub fn syndrome(&self, word: &[&Value]) -> Result<Vec<Value>> {
        Product(self, Factor::ParityCheck).of_values(["the word", "the syndrome"], word)
    }

    #[inline]
    pub(super) fn codeword_of(&self, message: &Integral) -> Integral {
        Product(self, Factor::Generator).of(message)
    }

    pub(super) fn syndrome_of(&self, word: &Integral) -> Integral {
        Product(self, Factor::ParityCheck).of(word)
    }
}

impl<'a> Product<'a> {
    fn outputs(self) -> usize {
        if self.1 == Factor::Generator {
            self.0.direct.length()
        } else {
            self.0.direct.redundancy()
        }
    }

    #[inline]
    fn matrix(self) -> &'a MooreMatrix {
        let (code, field) = (&self.0.direct, self.0.field());
        let prepare = |points: &[Value], rows, cyclic| match field.is_function_field() {
            true => MooreMatrix::OfFunctions(PackedMoore::new(field, points, rows)),
            false => MooreMatrix::OfNumbers(Bound::new(field, points, rows), cyclic),
        };
        match self.1 {
            Factor::Generator => self.0.generator.get_or_init(|| {
                prepare(code.support(), code.dimension(), CyclicEncoder::new(code))
            }),
            Factor::ParityCheck => self
                .0
                .parity_check
                .get_or_init(|| prepare(code.dual_support(), code.redundancy(), None)),
        }
    }

    /// Every coordinate of the result can be as long as the longest of the input, so it fails if that
    /// is too large. The two names are for the error.
    fn of_values(self, [input, output]: [&str; 2], values: &[&Value]) -> Result<Vec<Value>> {
        let field = self.0.field();
        check_integral(field, input, values)?;
        let rows = Integral::of(field, values.iter().copied());
        let bits = match &rows {
            Integral::Integers(rows) => rows.numerators.bits(),
            Integral::Polys(rows) => {
                rows.degree() as u64 * field.function_ring().prime().bits().max(64)
            }
        };
        limits::check_word_bits(
            output,
            bits.saturating_mul((self.outputs() * field.total_degree()) as u64),
        )?;
        Ok(self.of(&rows).to_values(field))
    }

    #[inline]
    fn of(self, input: &Integral) -> Integral {
        let (code, field) = (&self.0.direct, self.0.field());
        let product = match (self.matrix(), input) {
            (MooreMatrix::OfFunctions(packed), Integral::Polys(rows)) => {
                Some(Integral::Polys(match self.1 {
                    Factor::Generator => packed.evaluate(field, rows),
                    Factor::ParityCheck => packed.times_column(field, rows),
                }))
            }
            (MooreMatrix::OfNumbers(bound, cyclic), Integral::Integers(rows)) => {
                let by_additions = cyclic.as_ref().and_then(|cyclic| cyclic.encode(rows));
                by_additions.or_else(|| self.by_primes(bound, rows)).map(Integral::Integers)
            }
            _ => unreachable!("a field has one kind of coordinates"),
        };
        // Where split primes are too rare, it is computed in L.
        product.unwrap_or_else(|| {
            let values = input.to_values(field);
            Integral::of(
                field,
                &match self.1 {
                    Factor::Generator => code.encode(&Vec::from_iter(&values)),
                    Factor::ParityCheck => code.syndrome(&Vec::from_iter(&values)),
                },
            )
        })
    }

    fn by_primes(self, bound: &Bound, input: &Scaled) -> Option<Scaled> {
        let numerators = self.of_integers(bound, &input.numerators)?;
        Some(Scaled { numerators, denominator: &input.denominator * &bound.denominator })
    }

    /// The product, times the denominator of the bound.
    fn of_integers(self, bound: &Bound, input: &IntegerMatrix) -> Option<IntegerMatrix> {
        let field = self.0.field();
        let reducer = Reducer::new(field.cpu(), input);
        if reducer.bits() > LONGEST_PIECE_BITS + 8 * bound.bits {
            // Reducing and lifting cost the square of the entries' length. The product is linear,
            // so two halves give it for half that cost.
            let [low, high] = input.split_at_bit(reducer.bits() / 2);
            let mut product = self.of_integers(bound, &low)?;
            product.add_shifted(&self.of_integers(bound, &high)?, reducer.bits() / 2);
            return Some(product);
        }
        let bits = reducer.bits() + sum_bits(input.entries().len()) + bound.bits;
        let one = Integer::ONE;
        let input = Input::Integers(reducer, &one);
        lift_integers(field, self.0.split_primes(), &self, &input, (&bound.denominator, bits))
    }
}

impl Problem for Product<'_> {
    type Progress = ();
    type Prepared<Row: Shared> = CodeAtPlace<Row>;
    type Answer = ();

    fn prepare<P: Place>(&self, place: &P) -> Option<CodeAtPlace<Row<P>>> {
        self.0.at(place)
    }

    #[inline]
    fn solve<P: Place>(
        &self,
        place: &P,
        code: &CodeAtPlace<Row<P>>,
        input: Row<P>,
        _: Care,
    ) -> Found<Row<P>, ()> {
        let (ops, n, k) = (place.ops(), self.0.direct.length(), self.0.direct.dimension());
        let product = match self.1 {
            Factor::Generator => evaluate(ops, &input, k, &code.rows.support, n),
            Factor::ParityCheck => {
                moore_product(ops, self.0.dual_support_at(place, code)?, &input, n, n - k)
            }
        };
        Some(Attempt::solved((product, self.outputs()), ()))
    }
}
