//! Products in GF(2^m) on more than eight limbs, which no registers hold.
//!
//! A vector of such elements takes kilobytes, so all work is in place, in room that a loop sets aside
//! once. Only the products of blocks of four limbs are made in registers.

use super::{BinaryModulus, BitJob, LimbVectors, MAX_LIMBS, RowUpdate};

/// A vector of elements. The limbs past the last are zero.
pub(super) type Long<L> = [<L as LimbVectors>::Vector; MAX_LIMBS];

/// A sum of products that is not yet reduced.
pub(super) struct LongSum<'a, L: LimbVectors> {
    l: L,
    modulus: &'a BinaryModulus,
    limbs: [L::Vector; 2 * MAX_LIMBS],
    quotient: Long<L>,
}

impl<'a, L: LimbVectors> LongSum<'a, L> {
    #[inline(always)]
    pub fn new(l: L, modulus: &'a BinaryModulus) -> Self {
        Self { l, modulus, limbs: [l.splat(0); 2 * MAX_LIMBS], quotient: [l.splat(0); MAX_LIMBS] }
    }

    /// # Safety
    /// `lanes` limbs must be readable in each plane.
    #[inline(always)]
    pub unsafe fn load(
        &self,
        value: &mut Long<L>,
        planes: *const u64,
        stride: usize,
        lanes: usize,
    ) {
        for (limb, vector) in value[..self.modulus.limbs].iter_mut().enumerate() {
            // SAFETY: the caller promises it.
            *vector = unsafe { self.l.load(planes.add(limb * stride), lanes) };
        }
    }

    #[inline(always)]
    fn add(&mut self, value: &Long<L>) {
        for (sum, &limb) in self.limbs.iter_mut().zip(&value[..self.modulus.limbs]) {
            *sum = self.l.xor(*sum, limb);
        }
    }

    #[inline(always)]
    fn add_at<const N: usize>(&mut self, start: usize, limbs: [L::Vector; N]) {
        for (sum, limb) in self.limbs[start..][..N].iter_mut().zip(limbs) {
            *sum = self.l.xor(*sum, limb);
        }
    }

    /// Karatsuba's trick on each pair of blocks: xᵢyⱼ + xⱼyᵢ = (xᵢ + xⱼ)(yᵢ + yⱼ) + xᵢyᵢ + xⱼyⱼ.
    #[inline(always)]
    pub fn add_product(&mut self, left: &Long<L>, right: &Long<L>) {
        let (l, (left, _), (right, _)) = (self.l, left.as_chunks::<4>(), right.as_chunks::<4>());
        let blocks = self.modulus.limbs.div_ceil(4).min(MAX_LIMBS / 4);
        for i in 0..blocks {
            let diagonal = product_of_four(l, left[i], right[i]);
            for j in 0..blocks {
                self.add_at(4 * (i + j), diagonal);
            }
            for j in 0..i {
                let (left, right) = (xor(l, left[i], left[j]), xor(l, right[i], right[j]));
                self.add_at(4 * (i + j), product_of_four(l, left, right));
            }
        }
    }

    #[inline(always)]
    fn add_square(&mut self, value: &Long<L>) {
        let l = self.l;
        for (index, &limb) in value[..self.modulus.limbs].iter().enumerate() {
            self.add_at::<2>(2 * index, l.split(l.add_product(l.zero_wide(), limb, limb)).into());
        }
    }

    /// The low and the high limb of the products at one place of `quotient · constant`.
    #[inline(always)]
    fn column(&self, constant: &[u64; MAX_LIMBS], place: usize) -> (L::Vector, L::Vector) {
        let (l, BinaryModulus { limbs, tail_limbs, .. }) = (self.l, self.modulus);
        let mut sum = l.zero_wide();
        let (first, end) = ((place + 1).saturating_sub(*limbs), (place + 1).min(*tail_limbs));
        for (at, &limb) in constant[..end].iter().enumerate().skip(first) {
            sum = l.add_product(sum, self.quotient[place - at], l.splat(limb));
        }
        l.split(sum)
    }

    /// Writes the residue of the sum, by Barrett's reduction, and starts again from zero.
    #[inline(always)]
    pub fn take(&mut self, residue: &mut Long<L>) {
        let (l, zero, modulus) = (self.l, self.l.splat(0), self.modulus);
        let (limbs, top_bits) = (modulus.limbs, modulus.top_bits);
        for at in 0..limbs {
            self.quotient[at] =
                l.funnel(self.limbs[limbs + at], self.limbs[limbs + at - 1], top_bits);
        }
        // The quotient gains the upper half of its product by the reciprocal. A limb is changed only
        // after the last place that reads it.
        let (low, mut carried) = self.column(&modulus.reciprocal, limbs - 1);
        let mut below = l.xor(low, self.column(&modulus.reciprocal, limbs - 2).1);
        for at in 0..limbs.min(modulus.tail_limbs + 1) {
            let (low, high) = self.column(&modulus.reciprocal, limbs + at);
            let limb = l.xor(low, carried);
            self.quotient[at] = l.xor(self.quotient[at], l.funnel(limb, below, top_bits));
            (below, carried) = (limb, high);
        }
        carried = zero;
        for (at, limb) in residue[..limbs].iter_mut().enumerate() {
            let (low, high) = self.column(&modulus.tail, at);
            *limb = l.xor(self.limbs[at], l.xor(low, carried));
            (self.limbs[at], self.limbs[limbs + at], carried) = (zero, zero, high);
        }
        residue[limbs - 1] = l.and(residue[limbs - 1], l.splat(u64::MAX >> (64 - top_bits)));
    }
}

pub(super) struct LongUpdate<'a, 'b, 'c>(pub &'a mut RowUpdate<'b, 'c>);

impl BitJob for LongUpdate<'_, '_, '_> {
    #[inline(always)]
    fn run<L: LimbVectors>(self, l: L) {
        let RowUpdate { modulus, target_len, source_len, squarings, .. } = *self.0;
        let (update, limbs) = (&mut *self.0.update, modulus.limbs);
        assert!(
            update.target.len() / limbs >= target_len && update.source.len() / limbs >= source_len
        );
        let (target, source) = (update.target.as_mut_ptr(), update.source.as_ptr());
        let (mut sum, mut room) = (LongSum::new(l, modulus), [[l.splat(0); MAX_LIMBS]; 4]);
        let [outer, inner, first, other] = &mut room;
        for (vectors, factor) in [(&mut *outer, update.outer), (&mut *inner, update.inner)] {
            for (vector, &limb) in vectors.iter_mut().zip(factor.unwrap_or_default()) {
                *vector = l.splat(limb);
            }
        }
        let (twist, scaled, adds) = (update.twist, update.outer.is_some(), update.inner.is_some());
        for &stretch in update.stretches {
            let second = update.second(&stretch, target_len, source_len);
            for at in (0..stretch.len).step_by(L::WIDTH) {
                let lanes = L::WIDTH.min(stretch.len - at);
                // SAFETY: the rows hold `limbs` planes, and the stretch lies within each plane.
                unsafe {
                    match twist {
                        true => sum.load(first, source.add(stretch.from + at), source_len, lanes),
                        false => sum.load(first, target.add(stretch.to + at), target_len, lanes),
                    }
                    sum.load(other, source.add(second + at), source_len, lanes);
                }
                // A last squaring is reduced with the sum, unless it is still to be multiplied.
                let reduced = if twist { squarings - usize::from(!scaled) } else { 0 };
                for _ in 0..reduced {
                    sum.add_square(first);
                    sum.take(first);
                }
                match (scaled, twist) {
                    (true, _) => sum.add_product(outer, first),
                    (false, true) => sum.add_square(first),
                    (false, false) => sum.add(first),
                }
                if adds {
                    sum.add_product(inner, other);
                }
                sum.take(first);
                for (limb, &value) in first[..limbs].iter().enumerate() {
                    // SAFETY: as for the loads above.
                    unsafe {
                        l.store(target.add(limb * target_len + stretch.to + at), lanes, value)
                    };
                }
            }
        }
    }
}

#[inline(always)]
fn xor<L: LimbVectors, const N: usize>(
    l: L,
    mut sum: [L::Vector; N],
    other: [L::Vector; N],
) -> [L::Vector; N] {
    for (limb, other) in sum.iter_mut().zip(other) {
        *limb = l.xor(*limb, other);
    }
    sum
}

/// Karatsuba's product of two limbs by two, in three multiplications.
#[inline(always)]
fn product_of_two<L: LimbVectors>(
    l: L,
    left: [L::Vector; 2],
    right: [L::Vector; 2],
) -> [L::Vector; 4] {
    let zero = l.zero_wide();
    let (low, high) =
        (l.add_product(zero, left[0], right[0]), l.add_product(zero, left[1], right[1]));
    let middle =
        l.add_product(l.xor_wide(low, high), l.xor(left[0], left[1]), l.xor(right[0], right[1]));
    let (low, middle, high) = (l.split(low), l.split(middle), l.split(high));
    [low.0, l.xor(low.1, middle.0), l.xor(middle.1, high.0), high.1]
}

/// The same again on those halves, in nine multiplications.
#[inline(always)]
fn product_of_four<L: LimbVectors>(
    l: L,
    [a, b, c, d]: [L::Vector; 4],
    [e, f, g, h]: [L::Vector; 4],
) -> [L::Vector; 8] {
    let (low, high) = (product_of_two(l, [a, b], [e, f]), product_of_two(l, [c, d], [g, h]));
    let crossed = product_of_two(l, xor(l, [a, b], [c, d]), xor(l, [e, f], [g, h]));
    let middle = xor(l, crossed, xor(l, low, high));
    let [i, j, k, m] = xor(l, middle, [low[2], low[3], high[0], high[1]]);
    [low[0], low[1], i, j, k, m, high[2], high[3]]
}
