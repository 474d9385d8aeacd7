//! Errors of an exact joint rank beside erasures, for one word or several.

use super::Random;
use crate::algorithms::Interleaving;
use crate::arithmetic::Value;
use crate::erasures::Erasures;
use crate::error::{Error, Result};
use crate::families::{InterleavedCode, joint_rank, references, wrap_words};
use crate::field::{Element, Field};
use crate::matrix::{Matrix, tuple_rank};

/// What befalls `count` words of `length` elements. All have the same erasures.
#[derive(Clone, Debug)]
pub(super) struct Channel {
    pub field: Field,
    pub length: usize,
    pub count: usize,
    pub interleaving: Interleaving,
    /// The joint rank of the error once the erasures are taken out.
    pub rank: usize,
    /// The ranks s_r and s_c of the row and the column erasures.
    pub rows: usize,
    pub columns: usize,
    /// Whether whole lines are erased, instead of uniform spaces.
    pub erases_lines: bool,
}

impl Channel {
    /// The largest rank that there is room for. `None` if there is none for the erasures.
    pub fn room(&self) -> Option<usize> {
        let rows = self.field.degree().checked_sub(self.rows)?;
        let columns = self.length.checked_sub(self.columns)?;
        Some(match self.interleaving {
            Interleaving::Vertical => columns.min(self.count * rows),
            Interleaving::Horizontal => rows.min(self.count * columns),
        })
    }

    pub fn check(&self, random: &Random) -> Result<()> {
        let Channel { field, length, count, rank, rows, columns, .. } = self;
        if self.room().is_none_or(|room| room < *rank) {
            let words = if *count == 1 { "a word".into() } else { format!("{count} words") };
            return Err(Error::invalid(format!(
                "there is no room in {words} of {} x {length} for rank {rank} beside {rows} row and {columns} column erasures",
                field.degree()
            )));
        }
        Matrix::check_size(count * length, field.total_degree())?;
        Matrix::check_size(*length, *columns)?;
        random.check_total_size(field, count * length)
    }

    /// The words as they arrive, and the erasures that the receiver is told. The words are given
    /// one after another, and the channel must have passed its check.
    pub fn transmit(
        &self,
        words: &[&Value],
        random: &mut Random,
    ) -> (Vec<Value>, Option<Erasures>) {
        if self.rows + self.columns == 0 {
            return (self.field.sub_values(words, &self.error(random)), None);
        }
        let erasures = self.erasures(random);
        let shape = (self.count, self.interleaving);
        let error = loop {
            let error = self.error(random);
            if joint_rank(&self.field, &error, shape, Some(&erasures), self.rank) == self.rank {
                break error;
            }
        };
        let mut words = self.field.sub_values(words, &error);
        for damage in self.erased_parts(&erasures, random) {
            words = self.field.sub_values(&references(&words), &damage);
        }
        (words, Some(erasures))
    }

    /// A product of two matrices of full rank, which over a finite field is uniform.
    fn error(&self, random: &mut Random) -> Vec<Value> {
        let Channel { field, length, count, rank, .. } = self;
        let (base, size) = (field.base(), random.size);
        if self.interleaving == Interleaving::Horizontal {
            let positions = random.full_rank(base, count * length, *rank, 1);
            return positions
                .mul(&random.full_rank(base, *rank, field.degree(), size))
                .to_elements(field);
        }
        let positions = random.full_rank(base, *length, *rank, 1);
        let tuples = loop {
            let tuples = random.values(field, rank * count, size);
            if tuple_rank(field, &references(&tuples), *count, *rank) == *rank {
                break tuples;
            }
        };
        let of_word = |word| {
            let values = (0..*rank).map(|index| &tuples[index * count + word]);
            positions.mul(&Matrix::of_coordinates(field, values)).to_elements(field)
        };
        (0..*count).flat_map(of_word).collect()
    }

    fn erasures(&self, random: &mut Random) -> Erasures {
        let base = self.field.base();
        let mut draw = |rank, dimension| match self.erases_lines {
            true => Matrix::unit_rows(base, &choose(random, rank, dimension), dimension),
            false => random.full_rank(base, rank, dimension, 1),
        };
        let rows = draw(self.rows, self.field.degree()).to_elements(&self.field);
        Erasures::of_independent(&self.field, rows, draw(self.columns, self.length))
    }

    /// A_r·B_r and A_c·B_c, for unknown factors that each word has for itself.
    fn erased_parts(&self, erasures: &Erasures, random: &mut Random) -> [Vec<Value>; 2] {
        let (field, base, size) = (&self.field, self.field.base(), random.size);
        let row_factors = random.any_matrix(base, self.count * self.length, self.rows, size);
        let of_rows = row_factors.mul(&Matrix::of_coordinates(field, erasures.rows().iter()));
        let columns = erasures.columns().transpose();
        let of_columns = (0..self.count).flat_map(|_| {
            columns
                .mul(&random.any_matrix(base, self.columns, field.degree(), size))
                .to_elements(field)
        });
        [of_rows.to_elements(field), of_columns.collect()]
    }
}

/// `count` different numbers below `bound`.
fn choose(random: &mut Random, count: usize, bound: usize) -> Vec<usize> {
    let mut left: Vec<usize> = (0..bound).collect();
    let mut take = |_| {
        let index = random.below(&(left.len() as u64).into()).word().expect("it is below a length");
        left.swap_remove(index as usize)
    };
    (0..count).map(&mut take).collect()
}

impl Random {
    /// The words of an interleaved code plus errors of exactly this joint rank, and what the
    /// receiver knows: erasures of the ranks `rows` and `columns`, which all the words share.
    ///
    /// # Errors
    /// - [`Error::Invalid`] if the words have no room for that rank beside those erasures.
    /// - [`Error::WrongLength`] or [`Error::WrongField`] if the words do not fit the code.
    /// - [`Error::Limit`] if the words or their errors are too large.
    pub fn add_joint_error(
        &mut self,
        code: &InterleavedCode,
        words: &[impl AsRef<[Element]>],
        rank: usize,
        rows: usize,
        columns: usize,
    ) -> Result<(Vec<Vec<Element>>, Erasures)> {
        let (field, count) = (code.code().field(), code.word_count());
        let channel = Channel {
            field: field.clone(),
            length: code.code().length(),
            count,
            interleaving: code.interleaving(),
            rank,
            rows,
            columns,
            erases_lines: false,
        };
        channel.check(self)?;
        let (received, erasures) = channel.transmit(&code.word_values(words)?, self);
        Ok((
            wrap_words(field, &received, count),
            erasures.unwrap_or_else(|| channel.erasures(self)),
        ))
    }
}
