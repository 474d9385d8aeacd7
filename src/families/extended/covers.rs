//! The choice of lines that cover the erased entries of a word of an extended code.
//!
//! In a Gabidulin code every line costs one check, so the fewest lines are best. Here a column is
//! free while the other columns keep the rank of the support, but it takes a symbol from the tail,
//! which shows less of the error without it. So the best cover depends on the word. A few covers are
//! compared by the radius that each leaves, and a failure with them proves nothing of the others.

use super::ExtendedCode;
use super::columns::{Columns, pick};
use crate::arithmetic::Value;
use crate::code_in_field::Received;
use crate::erasures::{Erasures, Holes};
use crate::error::{Error, Result};
use crate::families::references;
use std::cmp::Reverse;

/// If each likely cover has too many lines, every cover is tried, provided that the holes lie in at
/// most this many rows. The covers are as many as the subsets of those rows.
const MOST_ROWS_TO_COMBINE: usize = 8;

/// What the decoder of the head gave, and what is needed to extend it to the whole word.
pub(in crate::families) struct OnHead<T> {
    pub found: T,
    /// The dimension ρ that the tail has shown of the error.
    pub tail_rank: usize,
    /// The erasures that were used, where there was a choice.
    pub cover: Option<Erasures>,
}

impl ExtendedCode {
    /// As [`ExtendedCode::on_head`], but it chooses the lines that cover erased entries. It may
    /// call `body` for several covers in turn, each time with the cover and the head that this
    /// leaves.
    pub(in crate::families) fn on_best_head<T>(
        &self,
        word: &[&Value],
        erasures: Option<&Erasures>,
        mut body: impl FnMut(Option<&Erasures>, &Received<'_>) -> Result<T>,
    ) -> Result<OnHead<T>> {
        erasures.iter().try_for_each(|erasures| erasures.check_fit(self.field(), self.length()))?;
        let has_choice =
            |holes: &&Holes| self.length() > self.support_rank() && !holes.useful_rows().is_empty();
        let Some(holes) = erasures.and_then(Erasures::holes).filter(has_choice) else {
            let (found, tail_rank) = self.on_head(word, erasures, |head| body(erasures, head))?;
            return Ok(OnHead { found, tail_rank, cover: None });
        };
        let mut covers = self.by_radius(word, holes, self.likely_rows(holes))?;
        let useful = holes.useful_rows();
        if covers.is_empty() && useful.len() <= MOST_ROWS_TO_COMBINE {
            covers = self.by_radius(word, holes, subsets(&useful))?;
            if covers.is_empty() {
                // Every cover has too many lines, and so has the given one. This call fails with
                // the error that says how many.
                self.on_head(word, erasures, |_| Ok(()))?;
            }
        }
        let radius = covers.first().map_or(0, |(radius, _)| *radius);
        for (_, cover) in covers {
            match self.on_head(word, Some(&cover), |head| body(Some(&cover), head)) {
                Ok((found, tail_rank)) => {
                    return Ok(OnHead { found, tail_rank, cover: Some(cover) });
                }
                Err(error) if error.is_undecodable() => {}
                Err(error) => return Err(error),
            }
        }
        Err(Error::NoneFound { radius, proven_radius: radius, depends_on_cover: true })
    }

    /// The rows of up to three covers that are likely to be good. The first has the fewest lines.
    /// The second takes every column that the rank of the support can spare, and then the fewest
    /// lines for the holes that are left. The third has columns alone.
    fn likely_rows(&self, holes: &Holes) -> Vec<Vec<usize>> {
        let counts = holes.counts();
        let is_in_part = |column: usize| counts[column] < self.field().degree();
        let needed = self.least_damaged_basis(&counts);
        let is_needed = |column: usize| needed.binary_search(&column).is_ok() && is_in_part(column);
        let mut likely = vec![holes.fewest_rows_for(is_in_part)];
        for rows in [holes.fewest_rows_for(is_needed), Vec::new()] {
            if !likely.contains(&rows) {
                likely.push(rows);
            }
        }
        likely
    }

    /// Positions, in increasing order, that keep the rank of the support and have the fewest holes.
    fn least_damaged_basis(&self, counts: &[usize]) -> Vec<usize> {
        if self.0.columns.relations.is_none() {
            return self.0.columns.head.clone();
        }
        let mut positions: Vec<usize> = (0..self.length()).collect();
        positions.sort_by_key(|&position| counts[position]);
        let reordered = Columns::new(self.field(), &pick(&references(&self.0.support), &positions));
        let mut basis: Vec<usize> = reordered.head.iter().map(|&at| positions[at]).collect();
        basis.sort_unstable();
        basis
    }

    /// The covers that have these sets of rows, each beside the radius that it leaves this word.
    /// Those with too many lines are left out. The largest radius comes first, because a cover that
    /// leaves fewer checks is more likely to accept a codeword that was not sent.
    fn by_radius(
        &self,
        word: &[&Value],
        holes: &Holes,
        row_sets: Vec<Vec<usize>>,
    ) -> Result<Vec<(usize, Erasures)>> {
        let mut covers = Vec::new();
        for rows in row_sets {
            // A cover that is past the limit on the size of a matrix is passed over.
            let Ok(cover) = holes.covered_by(rows) else { continue };
            match self.on_head(word, Some(&cover), |head| Ok(head.radius)) {
                Ok((radius, tail_rank)) => covers.push((radius + tail_rank, cover)),
                Err(Error::Undecodable { radius }) => covers.push((radius, cover)),
                Err(Error::TooManyErasures { .. }) => {}
                Err(error) => return Err(error),
            }
        }
        covers.sort_by_key(|(radius, _)| Reverse(*radius));
        Ok(covers)
    }
}

fn subsets(items: &[usize]) -> Vec<Vec<usize>> {
    let subset = |mask: usize| {
        (0..items.len()).filter(|bit| mask >> bit & 1 == 1).map(|bit| items[bit]).collect()
    };
    (0..1 << items.len()).map(subset).collect()
}
