//! The one elimination of packed matrices, which spends nearly all its time in their product.
//!
//! The upper half of the rows is reduced first. One product clears its pivot columns in the lower
//! half, which is then reduced, and a second product clears the new pivot columns in the upper half.
//! Pivot columns hold nothing but a unit matrix, so they are dropped as soon as they are found. A
//! square matrix thus takes n³/3 products, and its inverse n³.

use super::{PackedMatrix, Scalars};
use crate::ground::{bits, words};
use std::ops::Range;

/// A reduced echelon form without its pivot columns.
pub(crate) struct Reduced {
    /// The leading column of each row, in no fixed order.
    pub pivots: Vec<usize>,
    /// The other columns, increasing.
    pub free: Vec<usize>,
    /// The entries in those, negated. So a word of the kernel has this matrix times its free entries
    /// for its entries at the pivots.
    pub relations: PackedMatrix,
    /// The determinant of the rows that gave a pivot, in the pivot columns as they are listed.
    pub minor: u64,
}

#[derive(Clone, Copy)]
struct Goal {
    /// Whether an identity matrix stands beside the matrix. Its column for a row is only made once
    /// that row is reached, since it is zero above.
    tracks_rows: bool,
    /// If this is set, only the pivots count, and only until there are more than this.
    rank_cap: Option<usize>,
}

impl Goal {
    const FORM: Goal = Goal { tracks_rows: false, rank_cap: None };
}

/// The numbers below `bound` that a list of such numbers lacks, increasing.
pub(crate) fn complement(indices: &[usize], bound: usize) -> Vec<usize> {
    let mut is_missing = vec![true; bound];
    indices.iter().for_each(|&index| is_missing[index] = false);
    (0..bound).filter(|&index| is_missing[index]).collect()
}

fn sorting_order(pivots: &[usize]) -> Vec<usize> {
    let mut order = Vec::from_iter(0..pivots.len());
    order.sort_unstable_by_key(|&row| pivots[row]);
    order
}

impl PackedMatrix {
    /// Up to this many rows, the products would cost more in copies than they save.
    fn most_rows_by_hand(&self) -> usize {
        match self.scalars {
            Scalars::Bits(_) if self.stride <= 4 => 256,
            Scalars::Bits(_) => 32,
            Scalars::Residues(_) if self.stride > 64 => 8,
            Scalars::Residues(_) | Scalars::Bytes(_) | Scalars::Coordinates(_) => 16,
        }
    }

    /// Gauss–Jordan elimination in place, row by row. It moves the rows of the form to the top, and
    /// gives their pivots and the product of their leading entries.
    fn reduce_by_hand(&mut self) -> (Vec<usize>, u64) {
        let (matrix, stride) = (&mut self.words, self.stride);
        match &self.scalars {
            Scalars::Bits(cpu) => (bits::echelon(*cpu, matrix, stride), 1),
            Scalars::Residues(modulus) => words::reduce_block(modulus, matrix, stride),
            Scalars::Coordinates(field) => field.echelon(matrix, stride),
            Scalars::Bytes(field) => field.echelon(matrix.bytes_mut(), 8 * stride),
        }
    }

    fn reduce_few(&self, rows: Range<usize>, goal: Goal) -> Reduced {
        let width = self.columns + if goal.tracks_rows { rows.len() } else { 0 };
        let mut block = Self::zero(&self.scalars, rows.len(), width);
        for (row, source) in rows.enumerate() {
            block.row_mut(row)[..self.stride].copy_from_slice(self.row(source));
            if goal.tracks_rows {
                block.fill_entry(row, self.columns + row, 1);
            }
        }
        let (pivots, minor) = block.reduce_by_hand();
        let free = complement(&pivots, width);
        let mut relations = Self::zero(&self.scalars, pivots.len(), free.len());
        relations.fill_from(0, &block, 0..pivots.len(), &free);
        Reduced { pivots, free, relations: relations.negated(), minor }
    }

    /// What is left of some rows in the free columns of a form, once its rows have cleared the others.
    fn cleared_by(&self, rows: Range<usize>, form: &Reduced, spare_rows: usize) -> Self {
        let mut factors = Self::zero(&self.scalars, rows.len(), form.pivots.len());
        factors.fill_from(0, self, rows.clone(), &form.pivots);
        let mut rest = Self::zero(&self.scalars, rows.len() + spare_rows, form.free.len());
        rest.fill_from(0, self, rows, &form.free);
        rest.add_product(&factors, &form.relations);
        rest
    }

    fn reduce(&self, rows: Range<usize>, goal: Goal) -> Reduced {
        let few = self.most_rows_by_hand();
        if rows.len() <= few {
            return self.reduce_few(rows, goal);
        }
        let middle = rows.start + (rows.len() / 2).next_multiple_of(few);
        let upper = self.reduce(rows.start..middle, Goal { rank_cap: None, ..goal });
        let is_done =
            upper.free.is_empty() || goal.rank_cap.is_some_and(|cap| upper.pivots.len() > cap);
        if is_done && !goal.tracks_rows {
            return upper;
        }
        // A low rank has probably stopped growing, which bands show without a copy of all the rows.
        let band = ((1 << 16) / self.stride).max(few);
        let is_spanned =
            |top: usize| self.cleared_by(top..rows.end.min(top + band), &upper, 0).is_zero();
        if !goal.tracks_rows
            && rows.end - middle > 4 * band.max(upper.pivots.len())
            && (middle..rows.end).step_by(band).all(is_spanned)
        {
            return upper;
        }
        let rest = self.cleared_by(middle..rows.end, &upper, 0);
        if rest.is_zero() && !goal.tracks_rows {
            return upper;
        }
        let rank_cap = goal.rank_cap.map(|cap| cap - upper.pivots.len());
        let lower = rest.reduce(0..rest.rows, Goal { rank_cap, ..goal });

        let Reduced { mut pivots, free, mut relations, minor } = upper;
        if goal.rank_cap.is_none() {
            relations = relations.cleared_by(0..pivots.len(), &lower, lower.pivots.len());
            relations.paste(&lower.relations, [pivots.len(), 0]);
        }
        // The columns of `rest` are the free ones, and after them come those that track its rows.
        let tracked = self.columns + middle - rows.start;
        let column_of =
            |&at: &usize| free.get(at).copied().unwrap_or_else(|| tracked + at - free.len());
        pivots.extend(lower.pivots.iter().map(column_of));
        let free = lower.free.iter().map(column_of).collect();
        Reduced { pivots, free, relations, minor: self.scalars.mul(minor, lower.minor) }
    }

    /// The reduced basis of the intersection of the row spaces of two reduced bases, by Zassenhaus's
    /// elimination. `None` unless they are over GF(2) and so narrow that a product would not pay.
    pub fn narrow_intersection(&self, other: &Self) -> Option<Self> {
        let (&Scalars::Bits(cpu), stride @ ..=4) = (&self.scalars, self.stride) else {
            return None;
        };
        // Each row of this basis stands beside a copy, which follows the combinations that are made.
        let (count, own) = (self.rows, bits::planes(&self.words, stride));
        let mut planes = [&own[..]; 2].concat();
        let mut pivot = [0; 8];
        for row in (0..other.rows).map(|index| other.row(index)).filter(|_| count > 0) {
            pivot[..stride].copy_from_slice(row);
            cpu.eliminate_bit(&mut planes, count, count, &pivot[..stride], bits::lowest_bit(row)?);
        }
        // Only later rows are added to earlier ones, so the copies of those that vanish stay reduced.
        let mut vanished = Vec::with_capacity(count);
        for last in (0..count).rev() {
            (0..2 * stride).for_each(|limb| pivot[limb] = planes[limb * count + last]);
            match bits::lowest_bit(&pivot[..stride]) {
                Some(bit) => cpu.eliminate_bit(&mut planes, count, last, &pivot[..2 * stride], bit),
                None => vanished.push(pivot),
            }
        }
        let mut basis = Self::zero(&self.scalars, vanished.len(), self.columns);
        for (row, limbs) in vanished.iter().rev().enumerate() {
            basis.row_mut(row).copy_from_slice(&limbs[stride..2 * stride]);
        }
        Some(basis)
    }

    /// The reduced echelon form, with its pivots in order.
    pub fn reduced(&self) -> Reduced {
        let mut form = self.reduce(0..self.rows, Goal::FORM);
        if !form.pivots.is_sorted() {
            let order = sorting_order(&form.pivots);
            form.relations = form.relations.select_rows(&order);
            form.minor = self.signed(form.minor, order);
            form.pivots.sort_unstable();
        }
        form
    }

    /// A value times the sign of a permutation, which each exchange that sorts it changes.
    fn signed(&self, mut value: u64, mut permutation: Vec<usize>) -> u64 {
        for index in 0..permutation.len() {
            while permutation[index] != index {
                let home = permutation[index];
                permutation.swap(index, home);
                value = self.scalars.neg(value);
            }
        }
        value
    }

    /// The pivots in no fixed order, or more than `cap` of them if there are more.
    pub fn pivots(&self, cap: usize) -> Vec<usize> {
        if self.rows <= self.most_rows_by_hand() {
            return self.clone().reduce_by_hand().0;
        }
        self.reduce(0..self.rows, Goal { rank_cap: Some(cap), ..Goal::FORM }).pivots
    }

    pub fn rank(&self) -> usize {
        match &self.scalars {
            // Every pivot meets all the rows here, where the recursion would stop at full rank.
            Scalars::Bits(cpu)
                if self.stride <= 2 || self.stride <= 8 && self.rows <= 2 * self.columns =>
            {
                bits::rank(*cpu, &mut bits::planes(&self.words, self.stride), self.rows, usize::MAX)
            }
            Scalars::Residues(modulus) if words::is_small(&self.words) => {
                words::rank(modulus, &mut self.words.clone(), self.stride, usize::MAX)
            }
            _ => self.pivots(usize::MAX).len(),
        }
    }

    /// The rank once each `count` rows in turn are put side by side.
    pub fn rank_of_joined_rows(mut self, count: usize) -> usize {
        // The zeros that end each row become columns of their own, which add no rank.
        let per_word = match self.scalars {
            Scalars::Bits(_) => 64,
            Scalars::Residues(_) | Scalars::Coordinates(_) => 1,
            Scalars::Bytes(_) => 8,
        };
        (self.rows, self.stride) = (self.rows / count, self.stride * count);
        self.columns = self.stride * per_word;
        self.rank()
    }

    /// For a square matrix.
    pub fn determinant(&self) -> u64 {
        if let Scalars::Bits(_) = self.scalars {
            return u64::from(self.rank() == self.rows);
        }
        let (pivots, minor) = match self.rows <= self.most_rows_by_hand() {
            true => self.clone().reduce_by_hand(),
            false => {
                let form = self.reduce(0..self.rows, Goal::FORM);
                (form.pivots, form.minor)
            }
        };
        if pivots.len() < self.rows { 0 } else { self.signed(minor, pivots) }
    }

    /// The rows of the reduced echelon form that are not zero, and their increasing pivot columns.
    pub fn echelon(mut self) -> (Self, Vec<usize>) {
        if self.rows <= self.most_rows_by_hand() {
            let (mut pivots, _) = self.reduce_by_hand();
            let rows = self.select_rows(&sorting_order(&pivots));
            pivots.sort_unstable();
            return (rows, pivots);
        }
        let Reduced { pivots, free, relations, .. } = self.reduced();
        // A pivot takes a column past the last, which is zero.
        let mut columns = vec![free.len(); self.columns];
        free.iter().enumerate().for_each(|(at, &column)| columns[column] = at);
        pivots.iter().enumerate().for_each(|(row, &pivot)| columns[pivot] += 1 + row);
        let mut rows = Self::zero(&self.scalars, pivots.len(), self.columns);
        rows.fill_from(0, &relations.negated(), 0..pivots.len(), &columns);
        pivots.iter().enumerate().for_each(|(row, &pivot)| rows.fill_entry(row, pivot, 1));
        (rows, pivots)
    }

    /// The reduced echelon form, and what the same row operations make of a second matrix. The rows
    /// of the two side by side must be independent.
    pub fn echelon_beside(&self, other: &Self) -> (Self, Self) {
        let width = self.columns + other.columns;
        let mut joined = Self::zero(&self.scalars, self.rows, width);
        joined.paste(self, [0, 0]);
        joined.paste(other, [0, self.columns]);
        let (joined, rows) = (joined.echelon().0, Vec::from_iter(0..self.rows));
        let part = |columns: Range<usize>| joined.select(&rows, &Vec::from_iter(columns));
        (part(0..self.columns), part(self.columns..width))
    }

    /// For a square matrix. `None` if it is singular.
    pub fn inverse(&self) -> Option<Self> {
        let form = self.reduce(0..self.rows, Goal { tracks_rows: true, rank_cap: None });
        let is_regular = form.pivots.iter().all(|&pivot| pivot < self.columns);
        is_regular.then(|| match form.pivots.is_sorted() {
            true => form.relations.negated(),
            false => form.relations.select_rows(&sorting_order(&form.pivots)).negated(),
        })
    }

    /// The combinations of the rows that are zero, in reduced echelon form.
    pub fn left_kernel(&self) -> Self {
        let (reduced, factors) = self.echelon_beside(&Self::identity(&self.scalars, self.rows));
        let is_zero = |row: &usize| reduced.row(*row).iter().all(|&word| word == 0);
        factors.select_rows(&(0..self.rows).filter(is_zero).collect::<Vec<_>>())
    }
}
