//! An extended code as one of any family.

use super::{ExtendedCode, FailureRate};
use crate::algorithms::{Algorithm, Method, Observer, lend};
use crate::arithmetic::Value;
use crate::code_at_places::Part;
use crate::code_in_field::{Decoded, OperationCounts, Received};
use crate::erasures::Erasures;
use crate::error::{Error, Result};
use crate::families::decoder::{Choices, Decoder};
use crate::families::family::{Family, WordFamily};
use crate::field::Field;
use crate::limits;
use crate::matrix::Matrix;

impl Family for ExtendedCode {
    fn field(&self) -> &Field {
        self.field()
    }

    fn shape(&self) -> [usize; 2] {
        [self.length(), self.dimension()]
    }

    fn minimum_distance(&self) -> usize {
        self.minimum_distance()
    }

    fn matrices(&self) -> Result<[Matrix; 2]> {
        Ok([self.generator_matrix()?, self.parity_check_matrix()?])
    }

    fn encode_values(&self, message: &[&Value]) -> Result<Vec<Value>> {
        let (columns, head) = (&self.0.columns, self.head().encode_values(message)?);
        if columns.relations.is_some() && !self.field().is_finite() {
            // Each symbol of the tail is a combination of the head, so all n can be as large as the
            // largest there, even if the head itself was within the limit.
            let largest = head.iter().map(Value::storage).max().unwrap_or(0);
            limits::check_word_bits("the codeword", largest.saturating_mul(self.length() as u64))?;
        }
        Ok(columns.extend(head))
    }

    /// It spares the codeword and the error on the tail.
    fn message_values(&self, word: &[&Value], erasures: Option<&Erasures>) -> Result<Vec<Value>> {
        let decode =
            |_: Option<&_>, head: &Received<'_>| self.head().route().decode_by_default(head);
        Ok(self.on_best_head(word, erasures, decode)?.found.into_message())
    }

    fn decoder(&self) -> Option<Decoder> {
        Some(self.decoder())
    }

    fn failure_rate_past_half(
        &self,
        rank: usize,
        [rows, columns]: [usize; 2],
    ) -> Option<FailureRate> {
        if rows + columns == 0 && self.field().is_finite() {
            return self.failure_rate(rank).ok();
        }
        // At best, each symbol of the tail shows one dimension of the error or takes out one column
        // erasure, and so saves one check. If even that is too little, every trial fails.
        let saved = (self.length() - self.support_rank()).min(rank + columns);
        let always_fails = 2 * rank + rows + columns > self.head().redundancy() + saved;
        always_fails.then(|| FailureRate::certain(true))
    }

    fn computed_symbols(&self) -> usize {
        self.support_rank()
    }

    fn details(&self) -> Option<String> {
        Some(format!("support rank {}", self.support_rank()))
    }
}

impl WordFamily for ExtendedCode {
    fn decode_with(
        &self,
        word: &[&Value],
        erasures: Option<&Erasures>,
        choices: &Choices,
        mut observer: Observer<'_>,
    ) -> Result<Decoded> {
        // A column erasure is removed by subtracting multiples of a symbol of the tail. That symbol's
        // error then spreads to the head, whose error may leave the given range.
        let spoils_range = |erasures: Option<&Erasures>| {
            matches!(choices.hints.range, Some((Part::Error, _)))
                && erasures.is_some_and(|erasures| erasures.column_rank() > 0)
        };
        if spoils_range(erasures) {
            return Err(Error::invalid(
                "an extended code takes no range of the error beside column erasures",
            ));
        }
        self.decode_by(word, erasures, |cover, head| {
            // The caller's erasures had no columns, or they would have been refused above. It is
            // the code that chose a cover with columns, so the word is decoded without the range.
            if spoils_range(cover) {
                return self.head().route().decode_by_default(head);
            }
            self.head().run(head, choices, lend(&mut observer))
        })
    }

    fn first_method(&self, method: Method, choices: &Choices) -> Method {
        self.head().first_method(method, choices)
    }

    fn count_operations(
        &self,
        word: &[&Value],
        erasures: Option<&Erasures>,
        algorithm: Algorithm,
    ) -> Result<OperationCounts> {
        Ok(self.on_best_head(word, erasures, |_, head| OperationCounts::of(head, algorithm))?.found)
    }
}
