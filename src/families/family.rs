//! What simulations, batches, problem files and the front ends ask of a code, whatever its family.

use super::decoder::{Choices, Decoder};
use super::extended::FailureRate;
use crate::algorithms::{Algorithm, Interleaving, Method, Observer};
use crate::arithmetic::Value;
use crate::code_in_field::{Decoded, OperationCounts};
use crate::erasures::Erasures;
use crate::error::Result;
use crate::field::Field;
use crate::matrix::Matrix;
use std::fmt::Debug;

/// Messages and words are known to fit the code. Several of them follow one another in one list.
pub(crate) trait Family {
    fn field(&self) -> &Field;
    /// n and k, of one word.
    fn shape(&self) -> [usize; 2];
    fn minimum_distance(&self) -> usize;
    /// The generator matrix and the parity-check matrix of one word.
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the front ends ask"))]
    fn matrices(&self) -> Result<[Matrix; 2]>;
    fn encode_values(&self, messages: &[&Value]) -> Result<Vec<Value>>;
    /// The messages of words, checked as by a decoding.
    fn message_values(&self, words: &[&Value], erasures: Option<&Erasures>) -> Result<Vec<Value>>;
    /// `None` unless the code decodes one word at a time.
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the front ends ask"))]
    fn decoder(&self) -> Option<Decoder>;

    /// The probability that an error past half the distance is not corrected, where a formula gives
    /// it. The error has this rank beside row and column erasures of these ranks.
    fn failure_rate_past_half(&self, rank: usize, erased: [usize; 2]) -> Option<FailureRate>;

    /// How many words are decoded together, and what their errors share.
    fn words(&self) -> (usize, Interleaving) {
        (1, Interleaving::Horizontal)
    }

    /// The symbols that encoding has to compute. Any others are copies or combinations of those.
    fn computed_symbols(&self) -> usize {
        self.shape()[0]
    }

    /// What a description of the code adds to its field, n and k.
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the front ends ask"))]
    fn details(&self) -> Option<String> {
        None
    }
}

/// A family that decodes one word at a time, and so has a [`Decoder`].
pub(crate) trait WordFamily: Family + Debug + Send + Sync {
    fn decode_with(
        &self,
        word: &[&Value],
        erasures: Option<&Erasures>,
        choices: &Choices,
        observer: Observer<'_>,
    ) -> Result<Decoded>;

    /// Where a decoding by this method starts.
    fn first_method(&self, method: Method, choices: &Choices) -> Method;

    fn count_operations(
        &self,
        word: &[&Value],
        erasures: Option<&Erasures>,
        algorithm: Algorithm,
    ) -> Result<OperationCounts>;
}
