//! A code over a function field, which goes by way of inert places.

use super::moore::PackedMoore;
use super::places::{FunctionPlaces, PlaceCodeCache};
use super::word::FunctionWord;
use crate::algorithms::{Algorithm, Interleaving, Method, Observer, lend};
use crate::arithmetic::Value;
use crate::code_at_places::interleaved::lift_jointly;
use crate::code_in_field::{Decoded, DirectCode, Received, decode_directly, find_joint_candidate};
use crate::error::Result;
use crate::field::{poly_rows, rank_of_polys, values_of_poly_rows};
use crate::ground::PolyRows;
use crate::integral::check_poly_rows;
use crate::limits;
use crate::once::Once;
use crate::places::{Attempt, PolyLift, Verdict, lift_until_certified};
use std::sync::Arc;

pub(crate) struct FunctionFieldCode {
    direct: Arc<DirectCode>,
    places: PlaceCodeCache,
    generator: Once<PackedMoore>,
    parity_check: Once<PackedMoore>,
}

impl FunctionFieldCode {
    pub fn new(code: &Arc<DirectCode>) -> Self {
        let (generator, parity_check) = Default::default();
        Self { direct: code.clone(), places: PlaceCodeCache::new(code), generator, parity_check }
    }

    fn codeword_of(&self, message: &PolyRows) -> PolyRows {
        let (code, field) = (&self.direct, self.direct.field());
        let generator = self
            .generator
            .get_or_init(|| PackedMoore::new(field, code.support(), code.dimension()));
        generator.evaluate(field, message)
    }

    fn syndrome_of(&self, word: &PolyRows) -> PolyRows {
        let (code, field) = (&self.direct, self.direct.field());
        let parity_check = self
            .parity_check
            .get_or_init(|| PackedMoore::new(field, code.dual_support(), code.redundancy()));
        parity_check.times_column(field, word)
    }

    /// The input of a product by a Moore matrix, over one denominator. Each of the `outputs`
    /// results can have the largest degree of the input in every coordinate, so it fails if that is
    /// too large.
    fn checked_rows(&self, what: &str, values: &[&Value], outputs: usize) -> Result<PolyRows> {
        let field = self.direct.field();
        check_poly_rows(field, what, values)?;
        let rows = poly_rows(field, values.iter().copied());
        let coefficients = (outputs * field.degree()) as u64 * rows.degree() as u64;
        limits::check_word_bits(what, coefficients * field.function_ring().prime().bits().max(64))?;
        Ok(rows)
    }

    pub fn encode(&self, message: &[&Value]) -> Result<Vec<Value>> {
        let message = self.checked_rows("the codeword", message, self.direct.length())?;
        Ok(values_of_poly_rows(self.direct.field(), &self.codeword_of(&message)))
    }

    pub fn syndrome(&self, word: &[&Value]) -> Result<Vec<Value>> {
        let word = self.checked_rows("the syndrome", word, self.direct.length())?;
        Ok(values_of_poly_rows(self.direct.field(), &self.syndrome_of(&word)))
    }

    /// Whether to decode in L itself.
    ///
    /// The time by places grows with the square of the message's degree in x. In L the pivots
    /// depend on the error alone, so that is quicker for a very large message with a small error.
    /// The syndrome also depends on the error alone, and so it shows how large that is.
    fn is_quicker_in_field(&self, received: &Received<'_>, word: &PolyRows) -> bool {
        let (n, m, degree) = (self.direct.length(), self.direct.field().degree(), word.degree());
        degree > n * n * m.pow(3)
            && received.erasures.is_none()
            && self.syndrome_of(word).degree() < degree / (n * m * m)
    }

    pub fn first_method(&self) -> Method {
        if self.places.has_a_place() { Method::Inert } else { Method::Direct }
    }

    pub fn decode_by_default(
        &self,
        received: &Received<'_>,
        algorithm: Algorithm,
    ) -> Result<Decoded> {
        check_poly_rows(received.code.field(), "the word", received.word)?;
        let word = FunctionWord::new(received);
        if !self.is_quicker_in_field(received, &word.word)
            && let Some(decoded) = self.lift_message(&word, received.radius, algorithm, None)?
        {
            return Ok(decoded);
        }
        decode_directly(received, algorithm, None)
    }

    pub fn decode_from_inert(
        &self,
        received: &Received<'_>,
        algorithm: Algorithm,
        mut observer: Observer<'_>,
    ) -> Result<Decoded> {
        check_poly_rows(received.code.field(), "the word", received.word)?;
        let word = FunctionWord::new(received);
        match self.lift_message(&word, received.radius, algorithm, lend(&mut observer))? {
            Some(decoded) => Ok(decoded),
            None => decode_directly(received, algorithm, observer),
        }
    }

    fn new_lift(&self) -> PolyLift<'_> {
        PolyLift::new(self.direct.field().function_ring(), self.direct.field().degree())
    }

    /// Decodes at one place after another, until a lift is certified. `None` if the places run out.
    fn lift_message(
        &self,
        word: &FunctionWord<'_>,
        radius: usize,
        algorithm: Algorithm,
        mut observer: Observer<'_>,
    ) -> Result<Option<Decoded>> {
        let mut places = FunctionPlaces::new(&self.places, |at, remainder| {
            Attempt::of_decoding(word.message_at(at, remainder, algorithm, lend(&mut observer)))
        });
        let certify =
            |message: &PolyRows, _: &usize| word.certify(message, self.codeword_of(message));
        lift_until_certified(&mut places, self.new_lift(), certify)?.into_result(radius)
    }

    /// For interleaved words, which `received` holds one after another.
    pub fn decode_jointly<T>(
        &self,
        received: &Received<'_>,
        interleaving: Interleaving,
        certify: impl Fn(Vec<Value>, usize) -> Option<T>,
    ) -> Result<Verdict<T>> {
        let field = self.direct.field();
        check_poly_rows(field, "the words", received.word)?;
        let words = FunctionWord::new(received);
        let places = FunctionPlaces::new(&self.places, |at, remainder| {
            let found =
                words.at(at, |reduced| find_joint_candidate(reduced, interleaving, remainder))?;
            Ok(found.map_or(Attempt::Skipped, Attempt::from))
        });
        let certify =
            |messages: &PolyRows, rank| certify(values_of_poly_rows(field, messages), rank);
        lift_jointly(received, places, self.new_lift(), certify)
    }

    /// The word of rank at most `radius` that has this syndrome. `None` if the places run out.
    pub fn decode_syndrome(
        &self,
        syndrome: &[&Value],
        radius: usize,
    ) -> Result<Option<Vec<Value>>> {
        let field = self.direct.field();
        let given = self.checked_rows("the syndrome", syndrome, self.direct.length())?;
        let normalised = poly_rows(field, &self.for_normalised_dual(syndrome));
        let mut places = FunctionPlaces::new(&self.places, |at, _| {
            let Some(syndrome) = at.place.elements(&normalised) else {
                return Ok(Attempt::Skipped);
            };
            let error = at.code.decode_syndrome(&syndrome.iter().collect::<Vec<_>>());
            Attempt::of_decoding(error.map(Some))
        });
        let certify = |error: &PolyRows, _: &usize| {
            let is_answer = rank_of_polys(field, &error.numerators, radius) <= radius
                && self.syndrome_of(error).sub(&given, field.function_ring()).is_zero();
            is_answer.then(|| values_of_poly_rows(field, error))
        };
        lift_until_certified(&mut places, self.new_lift(), certify)?.into_result(radius)
    }

    /// The syndrome that the same word has under the dual support that ends in 1.
    ///
    /// The code at each place finds its own dual support, and scales it to end in 1. Ours may be
    /// another multiple, and scaling h by c scales the i-th syndrome by θⁱ(c).
    fn for_normalised_dual(&self, syndrome: &[&Value]) -> Vec<Value> {
        let field = self.direct.field().arithmetic();
        let scale = field.inverse(&self.direct.dual_support()[self.direct.length() - 1]);
        let scaled =
            |(power, value): (usize, &&Value)| field.mul(value, &field.theta_power(&scale, power));
        syndrome.iter().enumerate().map(scaled).collect()
    }
}
