//! The steps from bytes to bytes. A Gabidulin code is an extended code with no tail.

use super::field::{SecretField, vectors};
use super::mask::Mask;
use super::pairs::{Interpolation, Tail};
use super::quotient::quotient;
use super::row::{Row, Scalar};
use crate::error::Result;
use crate::families::{Code, Columns};
use crate::kernel::Stretch;

pub(super) struct Codec {
    pub field: SecretField,
    /// The places of the elements: in a message, and in a word.
    coefficients: Vec<usize>,
    head: Vec<usize>,
    tail: Vec<usize>,
    /// For each position of the tail, a bit for each of the head. `None` if they are all zero.
    relations: Option<Row>,
    /// g, θ(g), …, θ^(k−1)(g), on the head.
    generator: Vec<Row>,
    interpolation: Interpolation,
}

impl Codec {
    pub fn new(code: &Code, columns: Option<&Columns>) -> Result<Self> {
        let field = SecretField::new(code.field())?;
        let (length, dimension) = (code.length(), code.dimension());
        let (head, tail) = match columns {
            Some(columns) => (columns.head.clone(), columns.tail.clone()),
            None => ((0..length).collect(), Vec::new()),
        };
        let relations = columns.and_then(|columns| columns.relations.as_ref()).map(|matrix| {
            let mut row = field.zeros(tail.len());
            for at in 0..tail.len() {
                row.set(at, &Scalar::of_bits((0..length).map(|j| !matrix.value(at, j).is_zero())));
            }
            row
        });
        let mut generator = vec![field.public_row(code.field(), code.support_values())];
        for power in 1..dimension {
            let mut next = field.zeros(length);
            field.theta(&mut next, &generator[power - 1], &[vectors(0, length)]);
            generator.push(next);
        }
        let tail_len = tail.len().min(field.degree);
        let interpolation = Interpolation::new(&field, &generator[0], length, dimension, tail_len);
        let coefficients = (0..dimension).collect();
        Ok(Self { field, coefficients, head, tail, relations, generator, interpolation })
    }

    pub fn dimension(&self) -> usize {
        self.coefficients.len()
    }

    pub fn length(&self) -> usize {
        self.head.len() + self.tail.len()
    }

    /// Never inlined, so that its caller can wipe the stack that it used.
    #[inline(never)]
    pub fn encode(&self, message: &[u8], codeword: &mut [u8]) -> Mask {
        let field = &self.field;
        let (message, is_valid) = field.unpack(message, &self.coefficients);
        let (mut head, mut tail) = (field.zeros(self.head.len()), field.zeros(self.tail.len()));
        self.add_codeword(&mut head, &message);
        self.add_tail_of(&mut tail, &head);
        field.pack(&head, &self.head, codeword);
        field.pack(&tail, &self.tail, codeword);
        is_valid
    }

    /// Never inlined, so that its caller can wipe the stack that it used.
    #[inline(never)]
    pub fn decode(&self, word: &[u8], message: &mut [u8]) -> Mask {
        let field = &self.field;
        let (head, head_is_valid) = field.unpack(word, &self.head);
        let (mut tail, tail_is_valid) = field.unpack(word, &self.tail);
        self.add_tail_of(&mut tail, &head);
        let tail = self.span_of_tail(tail);
        let pair = self.interpolation.least_pair(field, &head, &tail);
        let candidate = quotient(field, &pair, self.interpolation.layout, self.dimension());
        let is_decoded = head_is_valid & tail_is_valid & self.check(&candidate, &head, &tail);
        field.pack(&candidate, &self.coefficients, message);
        is_decoded.keep(message);
        is_decoded
    }

    fn add_codeword(&self, head: &mut Row, message: &Row) {
        for (power, row) in self.generator.iter().enumerate() {
            self.field.combine(head, None, &message.get(power), row, &[vectors(0, row.len())]);
        }
    }

    /// Adds what the support's relations make of a head. A received tail becomes pure error.
    fn add_tail_of(&self, tail: &mut Row, head: &Row) {
        if let Some(relations) = &self.relations {
            self.field.add_image(tail, head, relations, Stretch::aligned(0..relations.len()));
        }
    }

    /// A long tail gives way to m elements with the same span.
    fn span_of_tail(&self, tail: Row) -> Tail {
        let (len, degree) = (self.tail.len(), self.field.degree);
        if len == 0 {
            return Tail { generators: tail, len, rank: 0 };
        }
        let (generators, rank) = self.field.span(tail.clone());
        Tail {
            generators: if len > degree { generators } else { tail },
            len: len.min(degree),
            rank,
        }
    }

    /// Whether the word less the candidate's codeword has a rank r with 2r − ρ ≤ n′ − k.
    fn check(&self, candidate: &Row, head: &Row, tail: &Tail) -> Mask {
        let length = self.head.len();
        let mut error = self.field.zeros(length + tail.len);
        error.copy_from(0, head, 0..length);
        self.add_codeword(&mut error, candidate);
        error.copy_from(length, &tail.generators, 0..tail.len);
        let (_, rank) = self.field.span(error);
        let room = tail.rank.wrapping_add((length - self.dimension()) as u64);
        !Mask::is_less(room, rank.wrapping_mul(2))
    }
}
