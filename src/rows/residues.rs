//! Rows of GF(p^m) for an odd prime, one word to a coordinate.
//!
//! θ and the product by a fixed element are both matrices, so a row update is a few matrix
//! products, each reduced once for every m terms.

use super::shared_residue_ops::residue_rows;
use super::stored::StoredRow;
use super::{FieldRowOps, RowOps, product_by_row_updates};
use crate::arithmetic::{OddField, Residues, Value};
use crate::ground::{ColumnOperations, words};
use crate::kernel::{Buffer, RightFactor, Stretch};
use std::cell::RefCell;

thread_local! {
    /// Two matrices and a row, kept so that updates do not allocate.
    static SCRATCH: RefCell<Buffer> = RefCell::new(Buffer::zeros(0));
}

impl OddField {
    /// The matrix of a factor that will meet so many rows.
    #[inline(always)]
    fn matrix_in<'a>(
        &self,
        room: &'a mut [u64],
        factor: &[u64],
        rows: usize,
    ) -> RightFactor<&'a [u64]> {
        self.fill_matrix(room, factor);
        RightFactor::new(&self.layout.modulus, &*room, [self.layout.len; 2], rows)
    }

    /// Calls `body` with the matrices of the factors that are given, and room for the longest stretch.
    fn with_matrices(
        &self,
        factors: [Option<&Residues>; 2],
        stretches: &[Stretch],
        body: impl FnOnce([Option<&RightFactor<&[u64]>>; 2], &mut [u64]),
    ) {
        let size = self.layout.len * self.layout.stride;
        let needed = 2 * size
            + stretches.iter().map(|stretch| stretch.len).max().unwrap_or(0) * self.layout.stride;
        let rows = stretches.iter().map(|stretch| stretch.len).sum();
        SCRATCH.with_borrow_mut(|scratch| {
            if scratch.len() < needed {
                *scratch = Buffer::zeros(needed);
            }
            let (matrices, spare) = scratch.split_at_mut(2 * size);
            let (first, second) = matrices.split_at_mut(size);
            let outer = factors[0].map(|factor| self.matrix_in(first, factor, rows));
            let inner = factors[1].map(|factor| self.matrix_in(second, factor, rows));
            body([outer.as_ref(), inner.as_ref()], spare);
        });
    }
}

impl RowOps for OddField {
    type Elem = Residues;
    type Row = Buffer;

    fn degree(&self) -> usize {
        if self.is_untwisted { 1 } else { self.layout.len }
    }

    fn one(&self) -> Residues {
        let mut one = self.layout.zero();
        one[0] = 1;
        one
    }

    fn is_unit(&self, value: &Residues) -> bool {
        value[..self.layout.len].iter().any(|&word| word != 0)
    }

    fn mul(&self, left: &Residues, right: &Residues) -> Residues {
        self.product(left, right)
    }

    fn inverse(&self, value: &Residues) -> Residues {
        self.reciprocal(value)
    }

    fn theta_power(&self, value: &Residues, exponent: usize) -> Residues {
        self.conjugate(value, exponent)
    }

    residue_rows!();

    fn set_conjugate(
        &self,
        target: &mut Buffer,
        to: usize,
        source: &Buffer,
        from: usize,
        exponent: usize,
    ) {
        let (target, source) =
            (&mut target[self.layout.words(to, 1)], &source[self.layout.words(from, 1)]);
        self.layout.write(target, source);
        for matrix in self.theta_factors(exponent) {
            let image = &self.mapped(matrix, target);
            self.layout.write(target, image);
        }
    }

    fn combine(
        &self,
        target: &mut Buffer,
        outer: Option<&Residues>,
        inner: &Residues,
        source: &Buffer,
        stretches: &[Stretch],
    ) {
        self.with_matrices([outer, Some(inner)], stretches, |[outer, inner], spare| {
            for stretch in stretches {
                let target = &mut target[self.layout.words(stretch.to, stretch.len)];
                if let Some(outer) = &outer {
                    spare[..target.len()].copy_from_slice(target);
                    target.fill(0);
                    outer.add_product(target, spare);
                }
                if let Some(inner) = &inner {
                    inner.add_product(target, &source[stretch.from * self.layout.stride..]);
                }
            }
        });
    }

    fn twist(
        &self,
        target: &mut Buffer,
        outer: Option<&Residues>,
        inner: Option<&Residues>,
        source: &Buffer,
        stretches: &[Stretch],
    ) {
        let theta = self.theta_factors(1).next().expect("one is a power of two");
        self.with_matrices([outer, inner], stretches, |[outer, inner], spare| {
            for stretch in stretches {
                let target = &mut target[self.layout.words(stretch.to, stretch.len)];
                let first = &source[stretch.from * self.layout.stride..];
                target.fill(0);
                if let Some(outer) = &outer {
                    let images = &mut spare[..target.len()];
                    images.fill(0);
                    theta.add_product(images, first);
                    outer.add_product(target, images);
                } else {
                    theta.add_product(target, first);
                }
                if let Some(inner) = &inner {
                    inner.add_product(target, &source[stretch.to * self.layout.stride..]);
                }
            }
        });
    }

    fn matrix_product(&self, left: &Buffer, right: &Buffer, shape: [usize; 3]) -> Buffer {
        self.product_by_values(left, right, shape)
            .unwrap_or_else(|| product_by_row_updates(self, left, right, shape))
    }

    fn evaluate(
        &self,
        poly: &Buffer,
        len: usize,
        points: &Buffer,
        length: usize,
    ) -> Option<Buffer> {
        self.evaluate_on_normal_basis(poly, len, points, length)
    }

    fn table_budget(&self) -> usize {
        (1 << 22) / self.layout.stride
    }
}

impl FieldRowOps for OddField {
    fn import(&self, value: &Value) -> Residues {
        self.padded(value)
    }

    fn rank(&self, row: &mut Buffer, cap: usize) -> Option<usize> {
        // The padding means nothing, and must not count.
        row.chunks_exact_mut(self.layout.stride)
            .for_each(|element| element[self.layout.len..].fill(0));
        Some(words::rank(&self.layout.modulus, row, self.layout.stride, cap))
    }

    fn operate_on_columns(&self, row: &Buffer, operations: &ColumnOperations) -> Option<Buffer> {
        Some(operations.apply(&self.layout.modulus, row, self.layout.stride))
    }

    fn export(&self, value: Residues) -> Value {
        self.unpadded(&value)
    }

    fn store(&self, words: Buffer, len: usize) -> StoredRow {
        StoredRow::Residues { words, len, degree: self.layout.len }
    }

    fn stored<'a>(&self, row: &'a StoredRow) -> &'a Buffer {
        let StoredRow::Residues { words, .. } = row else {
            unreachable!("a field has one kind of row")
        };
        words
    }
}
