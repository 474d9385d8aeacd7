//! L modulo a prime that splits: m residues side by side, which θ rotates.

use super::RowOps;
use super::shared_residue_ops::residue_rows;
use crate::arithmetic::{ResidueLayout, Residues};
use crate::kernel::{Buffer, Modulus, Stretch, Update};

/// The ring F_p^m. It is no field: an element that is zero in some lanes only has no inverse.
#[derive(Clone, Copy)]
pub(crate) struct Lanes {
    pub layout: ResidueLayout,
}

impl Lanes {
    pub fn new(modulus: Modulus, lanes: usize) -> Self {
        Self { layout: ResidueLayout::new(modulus, lanes) }
    }

    /// Each of the two slices is one stride.
    #[inline(always)]
    fn rotate(&self, target: &mut [u64], source: &[u64], exponent: usize) {
        let ResidueLayout { len, stride, .. } = self.layout;
        if stride <= 16 {
            // With the lanes twice in a row, all three copies have a fixed size and need no call.
            let mut twice = [0; 32];
            self.layout.write(&mut twice, source);
            self.layout.write(&mut twice[len..], source);
            return self.layout.write(target, &twice[exponent..]);
        }
        let (wrapped, shifted) = source[..len].split_at(exponent);
        let (front, back) = target.split_at_mut(shifted.len());
        front.copy_from_slice(shifted);
        back[..exponent].copy_from_slice(wrapped);
    }

    #[inline]
    fn update(
        &self,
        target: &mut [u64],
        twist: bool,
        factors: [Option<&Residues>; 2],
        source: &[u64],
        stretches: &[Stretch],
    ) {
        let [outer, inner] = factors.map(|factor| factor.map(|lanes| &lanes[..]));
        self.layout.modulus.update_lanes(
            self.layout.len,
            &mut Update { target, source, twist, outer, inner, stretches },
        );
    }
}

impl RowOps for Lanes {
    type Elem = Residues;
    type Row = Buffer;

    residue_rows!();

    fn degree(&self) -> usize {
        self.layout.len
    }

    fn one(&self) -> Residues {
        let mut one = self.layout.zero();
        one.fill(1);
        one
    }

    #[inline(always)]
    fn mul(&self, left: &Residues, right: &Residues) -> Residues {
        let mut product = self.layout.zero();
        self.update(&mut product, false, [None, Some(left)], right, &[Stretch::aligned(0..1)]);
        product
    }

    #[inline]
    fn is_unit(&self, value: &Residues) -> bool {
        // Only zero wraps round to the top bit.
        value[..self.layout.len].iter().fold(0, |wrapped, lane| wrapped | lane.wrapping_sub(1))
            >> 63
            == 0
    }

    fn inverse(&self, value: &Residues) -> Residues {
        let (mut inverse, lanes) = (self.layout.zero(), self.layout.len);
        self.layout
            .modulus
            .invert_lanes(&mut inverse[..lanes], &value[..lanes])
            .expect("the value is a unit");
        inverse
    }

    #[inline(always)]
    fn theta_power(&self, value: &Residues, exponent: usize) -> Residues {
        let mut image = self.layout.zero();
        self.rotate(&mut image, value, exponent);
        image
    }

    #[inline]
    fn set_conjugate(
        &self,
        target: &mut Buffer,
        to: usize,
        source: &Buffer,
        from: usize,
        exponent: usize,
    ) {
        self.rotate(
            &mut target[self.layout.words(to, 1)],
            &source[self.layout.words(from, 1)],
            exponent,
        );
    }

    #[inline]
    fn combine(
        &self,
        target: &mut Buffer,
        outer: Option<&Residues>,
        inner: &Residues,
        source: &Buffer,
        stretches: &[Stretch],
    ) {
        self.update(target, false, [outer, Some(inner)], source, stretches);
    }

    #[inline]
    fn twist(
        &self,
        target: &mut Buffer,
        outer: Option<&Residues>,
        inner: Option<&Residues>,
        source: &Buffer,
        stretches: &[Stretch],
    ) {
        self.update(target, true, [outer, inner], source, stretches);
    }

    fn dot(&self, left: &Buffer, right: &Buffer, stretch: Stretch) -> Residues {
        let (layout, mut sum) = (&self.layout, self.layout.zero());
        let left = &left[layout.words(stretch.to, stretch.len)];
        let right = &right[layout.words(stretch.from, stretch.len)];
        layout.modulus.dot_lanes(layout.len, &mut sum, left, right);
        sum
    }

    fn matrix_product(&self, left: &Buffer, right: &Buffer, shape: [usize; 3]) -> Buffer {
        self.layout.modulus.matrix_product_lanes(self.layout.len, left, right, shape)
    }

    fn evaluate(
        &self,
        poly: &Buffer,
        len: usize,
        points: &Buffer,
        length: usize,
    ) -> Option<Buffer> {
        Some(self.layout.modulus.evaluate_lanes(
            self.layout.len,
            &poly[self.layout.words(0, len)],
            &points[self.layout.words(0, length)],
        ))
    }

    fn moore_product(
        &self,
        points: &Buffer,
        values: &Buffer,
        length: usize,
        count: usize,
    ) -> Option<Buffer> {
        let used = self.layout.words(0, length);
        Some(self.layout.modulus.moore_product_lanes(
            self.layout.len,
            &points[used.clone()],
            &values[used],
            count,
        ))
    }

    /// A product is quicker than a read from beyond the second-level cache.
    fn table_budget(&self) -> usize {
        (1 << 15) / self.layout.stride
    }
}
