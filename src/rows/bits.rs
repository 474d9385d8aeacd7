//! Rows of GF(2^m): a plane of words for each limb.

use super::bit_row::BitRow;
use super::stored::StoredRow;
use super::{FieldRowOps, RowOps, product_by_row_updates};
use crate::arithmetic::{BinaryField, Limbs, Value};
use crate::ground::{ColumnOperations, bits};
use crate::kernel::{Buffer, Stretch, Update};

/// A vector of elements is squared about this many times while a table maps each of them once.
const MOST_SQUARINGS: usize = 12;

impl BinaryField {
    #[inline]
    fn update(
        &self,
        target: &mut BitRow,
        twist: bool,
        factors: [Option<&Limbs>; 2],
        source: &BitRow,
        stretches: &[Stretch],
    ) {
        let (lengths, [outer, inner]) =
            ([target.len, source.len], factors.map(|factor| factor.map(|limbs| &limbs[..])));
        self.modulus.update_with_theta(
            &mut Update {
                target: &mut target.planes,
                source: &source.planes,
                twist,
                outer,
                inner,
                stretches,
            },
            lengths,
            if twist { self.squarings } else { 1 },
        );
    }
}

impl RowOps for BinaryField {
    type Elem = Limbs;
    type Row = BitRow;

    fn degree(&self) -> usize {
        if self.squarings == 0 { 1 } else { self.degree }
    }

    fn one(&self) -> Limbs {
        self.unit()
    }

    fn add(&self, left: &Limbs, right: &Limbs) -> Limbs {
        self.sum(left, right)
    }

    fn neg(&self, value: &Limbs) -> Limbs {
        self.element(|limb| value[limb])
    }

    fn mul(&self, left: &Limbs, right: &Limbs) -> Limbs {
        self.product(left, right)
    }

    fn is_unit(&self, value: &Limbs) -> bool {
        value.iter().any(|&limb| limb != 0)
    }

    fn inverse(&self, value: &Limbs) -> Limbs {
        self.reciprocal(value)
    }

    fn theta_power(&self, value: &Limbs, exponent: usize) -> Limbs {
        self.conjugate(value, exponent)
    }

    fn zeros(&self, len: usize) -> BitRow {
        BitRow { planes: Buffer::zeros(len * self.modulus.limbs()), len }
    }

    #[inline]
    fn get(&self, row: &BitRow, index: usize) -> Limbs {
        self.element(|limb| row.planes[limb * row.len + index])
    }

    #[inline]
    fn set(&self, row: &mut BitRow, index: usize, value: &Limbs) {
        for (limb, &bits) in value.iter().enumerate() {
            row.planes[limb * row.len + index] = bits;
        }
    }

    #[inline]
    fn is_zero_at(&self, row: &BitRow, index: usize) -> bool {
        (0..self.modulus.limbs()).all(|limb| row.planes[limb * row.len + index] == 0)
    }

    fn copy(&self, target: &mut BitRow, source: &BitRow, stretch: Stretch) {
        for limb in 0..self.modulus.limbs() {
            let plane = &source.planes[limb * source.len + stretch.from..][..stretch.len];
            target.planes[limb * target.len + stretch.to..][..stretch.len].copy_from_slice(plane);
        }
    }

    fn combine(
        &self,
        target: &mut BitRow,
        outer: Option<&Limbs>,
        inner: &Limbs,
        source: &BitRow,
        stretches: &[Stretch],
    ) {
        self.update(target, false, [outer, Some(inner)], source, stretches);
    }

    fn twist(
        &self,
        target: &mut BitRow,
        outer: Option<&Limbs>,
        inner: Option<&Limbs>,
        source: &BitRow,
        stretches: &[Stretch],
    ) {
        if (1..=MOST_SQUARINGS).contains(&self.squarings) {
            return self.update(target, true, [outer, inner], source, stretches);
        }
        for stretch in stretches {
            for index in 0..stretch.len {
                self.set(
                    target,
                    stretch.to + index,
                    &self.theta(&self.get(source, stretch.from + index)),
                );
            }
            if outer.is_some() || inner.is_some() {
                let from = if inner.is_some() { stretch.to } else { stretch.from };
                self.update(target, false, [outer, inner], source, &[Stretch { from, ..*stretch }]);
            }
        }
    }

    #[inline]
    fn dot(&self, left: &BitRow, right: &BitRow, stretch: Stretch) -> Limbs {
        let mut sum = self.element(|_| 0);
        self.modulus.add_dot(&mut sum, &left.planes, &right.planes, stretch);
        sum
    }

    /// An inner product is reduced only once, which pays once it fills many vectors.
    fn matrix_product(&self, left: &BitRow, right: &BitRow, shape: [usize; 3]) -> BitRow {
        let [rows, inner, columns] = shape;
        if inner < 64 || rows < 8 {
            return product_by_row_updates(self, left, right, shape);
        }
        let transposed = self.transposed(right, [inner, columns]);
        self.row_of((0..rows * columns).map(|index| {
            let (row, column) = (index / columns, index % columns);
            self.dot(
                left,
                &transposed,
                Stretch { to: row * inner, from: column * inner, len: inner },
            )
        }))
    }

    fn cheap_root_factor(&self, value: &Limbs) -> Option<Limbs> {
        // With s squarings the ratio is value^(2^s − 1). Each step to it doubles an exponent and adds one.
        let step = |power: Limbs, _| self.product(&self.product(&power, &power), value);
        (1..=4)
            .contains(&self.squarings)
            .then(|| (1..self.squarings).fold(self.element(|limb| value[limb]), step))
    }

    fn table_budget(&self) -> usize {
        (1 << 20) / self.modulus.limbs()
    }
}

impl FieldRowOps for BinaryField {
    #[inline]
    fn import(&self, value: &Value) -> Limbs {
        let limbs = value.limbs();
        self.element(|limb| limbs[limb])
    }

    fn rank(&self, row: &mut BitRow, cap: usize) -> Option<usize> {
        Some(bits::rank(self.cpu, &mut row.planes, row.len, cap))
    }

    fn operate_on_columns(&self, row: &BitRow, operations: &ColumnOperations) -> Option<BitRow> {
        let planes =
            row.planes.chunks_exact(row.len).flat_map(|plane| operations.apply_to_bits(plane));
        Some(BitRow {
            planes: Buffer::copy_of(&planes.collect::<Vec<_>>()),
            len: operations.kept.len(),
        })
    }

    fn store(&self, row: BitRow, _: usize) -> StoredRow {
        StoredRow::Bits(row)
    }

    fn stored<'a>(&self, row: &'a StoredRow) -> &'a BitRow {
        let StoredRow::Bits(row) = row else { unreachable!("a field has one kind of row") };
        row
    }

    #[inline]
    fn export(&self, value: Limbs) -> Value {
        Value::Bits(value)
    }
}
