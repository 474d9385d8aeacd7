//! Loops on elements of GF(2^m), packed 64 coefficients to a limb.
//!
//! A row keeps each limb in a plane of its own, so a vector holds the same limb of neighbouring
//! elements and no lane is wasted, whatever m is.

mod dot;
mod long;
#[cfg(feature = "constant-time")]
mod masked;
mod multiplier;

#[cfg(feature = "constant-time")]
pub(crate) use masked::MaskedRound;
#[cfg(feature = "constant-time")]
pub(super) use masked::{MaskVectors, MaskedJob};

use super::buffer::LINE;
use super::{Cpu, Update};
use long::LongUpdate;
use multiplier::Multiplier;

pub(crate) const MAX_LIMBS: usize = 32;

/// Vectors of limbs. A value of this type proves that its instructions can run.
pub(super) trait LimbVectors: Copy {
    const WIDTH: usize;
    type Vector: Copy;
    /// The double-length products of each lane.
    type Wide: Copy;

    /// The lanes past `count` are zero.
    ///
    /// # Safety
    /// `count` limbs, from 1 to `WIDTH`, must be readable.
    unsafe fn load(self, source: *const u64, count: usize) -> Self::Vector;
    /// # Safety
    /// `count` limbs, from 1 to `WIDTH`, must be writable.
    unsafe fn store(self, target: *mut u64, count: usize, value: Self::Vector);
    fn splat(self, limb: u64) -> Self::Vector;
    fn xor(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    fn and(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    /// The low limb of `high:low` shifted right by 1 to 64 bits.
    fn funnel(self, high: Self::Vector, low: Self::Vector, shift: u32) -> Self::Vector;
    fn zero_wide(self) -> Self::Wide;
    fn xor_wide(self, left: Self::Wide, right: Self::Wide) -> Self::Wide;
    /// Adds the carry-less product.
    fn add_product(self, sum: Self::Wide, left: Self::Vector, right: Self::Vector) -> Self::Wide;
    /// The low and the high limbs.
    fn split(self, wide: Self::Wide) -> (Self::Vector, Self::Vector);
}

/// The limbs of a vector, and then zeros.
#[inline(always)]
fn lanes<L: LimbVectors>(l: L, vector: L::Vector) -> [u64; LINE] {
    const { assert!(LINE.is_multiple_of(L::WIDTH)) };
    let mut lanes = [0; LINE];
    // SAFETY: the array is at least as long as the vector.
    unsafe { l.store(lanes.as_mut_ptr(), L::WIDTH, vector) };
    lanes
}

pub(super) trait BitJob {
    fn run<L: LimbVectors>(self, limbs: L);
}

/// A modulus x^m + tail over GF(2), prepared for Barrett reduction.
#[derive(Clone, Debug)]
pub(crate) struct BinaryModulus {
    cpu: Cpu,
    limbs: usize,
    /// The bits of an element in its top limb, from 1 to 64.
    top_bits: u32,
    tail: [u64; MAX_LIMBS],
    /// ⌊x^2m / modulus⌋ − x^m. It is the tail itself when that has degree below m/2.
    reciprocal: [u64; MAX_LIMBS],
    /// The limbs that those two fill.
    tail_limbs: usize,
    /// For a trinomial or pentanomial with a short tail, the exponents in it other than zero.
    /// Shifts then replace the products of the reduction.
    shifts: Vec<u32>,
}

impl BinaryModulus {
    /// Takes the m coefficients below the leading one.
    pub fn new(coefficients: &[bool], cpu: Cpu) -> Self {
        let degree = coefficients.len();
        assert!((1..=64 * MAX_LIMBS).contains(&degree));
        let (mut tail, mut reciprocal) = ([0; MAX_LIMBS], [0; MAX_LIMBS]);
        // Long division of x^2m, with its first step done.
        let mut rest = [&vec![false; degree], coefficients].concat();
        for index in (0..degree).rev() {
            tail[index / 64] |= u64::from(coefficients[index]) << (index % 64);
            if rest[degree + index] {
                reciprocal[index / 64] |= 1 << (index % 64);
                rest[index..].iter_mut().zip(coefficients).for_each(|(bit, other)| *bit ^= other);
            }
        }
        let filled = (0..MAX_LIMBS).rfind(|&limb| tail[limb] | reciprocal[limb] != 0);
        let limbs = degree.div_ceil(64);
        let top_bits = (degree - 64 * (limbs - 1)) as u32;
        let mut shifts: Vec<u32> =
            (1..degree as u32).filter(|&bit| coefficients[bit as usize]).collect();
        let is_short =
            shifts.last().is_some_and(|&top| top < top_bits && 2 * top as usize <= degree);
        if !(coefficients[0] && is_short && shifts.len() <= 3) {
            shifts.clear();
        }
        Self {
            cpu,
            limbs,
            top_bits,
            tail,
            reciprocal,
            tail_limbs: filled.map_or(1, |limb| limb + 1),
            shifts,
        }
    }

    #[inline]
    pub fn limbs(&self) -> usize {
        self.limbs
    }

    /// On rows of the given lengths, where θ is the squaring.
    #[inline]
    pub fn update(&self, update: &mut Update<'_>, lengths: [usize; 2]) {
        self.update_with_theta(update, lengths, 1);
    }

    /// The same where θ is this many squarings, which must be at least one.
    #[inline]
    pub fn update_with_theta(
        &self,
        update: &mut Update<'_>,
        [target_len, source_len]: [usize; 2],
        squarings: usize,
    ) {
        let (cpu, is_single) = (self.cpu, target_len == 1);
        let task = &mut RowUpdate { modulus: self, update, target_len, source_len, squarings };
        match (self.limbs, self.shifts.len()) {
            (9.., _) => cpu.run_bits(is_single, LongUpdate(task)),
            _ if squarings > 1 => task.run_repeating(is_single),
            (1, _) => cpu.run_bits(is_single, SizedUpdate::<1, 0>(task)),
            (2, 1) => cpu.run_bits(is_single, SizedUpdate::<2, 1>(task)),
            (2, 3) => cpu.run_bits(is_single, SizedUpdate::<2, 3>(task)),
            (2, _) => cpu.run_bits(is_single, SizedUpdate::<2, 0>(task)),
            (3, 1) => cpu.run_bits(is_single, SizedUpdate::<3, 1>(task)),
            (3, 3) => cpu.run_bits(is_single, SizedUpdate::<3, 3>(task)),
            (3, _) => cpu.run_bits(is_single, SizedUpdate::<3, 0>(task)),
            (4, _) => cpu.run_bits(is_single, SizedUpdate::<4, 0>(task)),
            (5, _) => cpu.run_bits(is_single, SizedUpdate::<5, 0>(task)),
            (6, _) => cpu.run_bits(is_single, SizedUpdate::<6, 0>(task)),
            (7, _) => cpu.run_bits(is_single, SizedUpdate::<7, 0>(task)),
            _ => cpu.run_bits(is_single, SizedUpdate::<8, 0>(task)),
        }
    }
}

impl Cpu {
    /// Adds `pivot` to each element of a row that has the given bit set.
    pub fn eliminate_bit(
        self,
        planes: &mut [u64],
        stride: usize,
        count: usize,
        pivot: &[u64],
        bit: usize,
    ) {
        self.run_bits(false, EliminateBit { planes, stride, count, pivot, bit });
    }
}

struct EliminateBit<'a> {
    planes: &'a mut [u64],
    stride: usize,
    count: usize,
    pivot: &'a [u64],
    bit: usize,
}

impl BitJob for EliminateBit<'_> {
    /// Plain loops, which the compiler vectorises for the instruction set that it runs under.
    #[inline(always)]
    fn run<L: LimbVectors>(self, _: L) {
        let (plane, shift) = (self.bit / 64, self.bit % 64);
        let mask = |limb: u64| (limb >> shift & 1).wrapping_neg();
        let (below, rest) = self.planes.split_at_mut(plane * self.stride);
        let (tested, above) = rest.split_at_mut(self.stride.min(rest.len()));
        let tested = &mut tested[..self.count];
        for (index, &addend) in self.pivot.iter().enumerate() {
            let limbs = match index.cmp(&plane) {
                std::cmp::Ordering::Less => &mut below[index * self.stride..],
                std::cmp::Ordering::Equal => continue,
                std::cmp::Ordering::Greater => &mut above[(index - plane - 1) * self.stride..],
            };
            for (limb, &test) in limbs.iter_mut().zip(&*tested) {
                *limb ^= addend & mask(test);
            }
        }
        for limb in tested {
            *limb ^= self.pivot[plane] & mask(*limb);
        }
    }
}

struct RowUpdate<'a, 'b> {
    modulus: &'a BinaryModulus,
    update: &'a mut Update<'b>,
    target_len: usize,
    source_len: usize,
    squarings: usize,
}

impl RowUpdate<'_, '_> {
    /// A loop around the squaring would slow every update down, so these are compiled apart.
    fn run_repeating(&mut self, is_single: bool) {
        let cpu = self.modulus.cpu;
        match self.modulus.limbs {
            1 => cpu.run_bits(is_single, SizedUpdate::<1, 0, true>(self)),
            2 => cpu.run_bits(is_single, SizedUpdate::<2, 0, true>(self)),
            3 => cpu.run_bits(is_single, SizedUpdate::<3, 0, true>(self)),
            4 => cpu.run_bits(is_single, SizedUpdate::<4, 0, true>(self)),
            5 => cpu.run_bits(is_single, SizedUpdate::<5, 0, true>(self)),
            6 => cpu.run_bits(is_single, SizedUpdate::<6, 0, true>(self)),
            7 => cpu.run_bits(is_single, SizedUpdate::<7, 0, true>(self)),
            _ => cpu.run_bits(is_single, SizedUpdate::<8, 0, true>(self)),
        }
    }
}

/// An update on `N` limbs, at most eight, in which all loops unroll.
/// With `SHIFTS` exponents in the tail, it reduces by shifts. Unless it `REPEATS`, θ is one squaring.
struct SizedUpdate<'a, 'b, 'c, const N: usize, const SHIFTS: usize, const REPEATS: bool = false>(
    &'a mut RowUpdate<'b, 'c>,
);

impl<const N: usize, const SHIFTS: usize, const REPEATS: bool> BitJob
    for SizedUpdate<'_, '_, '_, N, SHIFTS, REPEATS>
{
    #[inline(always)]
    fn run<L: LimbVectors>(self, l: L) {
        let RowUpdate { modulus, target_len, source_len, squarings, .. } = *self.0;
        let update = &mut *self.0.update;
        let (limbs, squarings) = (N, if REPEATS { squarings } else { 1 });
        // Copies stay in registers, which what lies behind a reference cannot while rows are written.
        let BinaryModulus { top_bits, tail_limbs, .. } = *modulus;
        let shifts = std::array::from_fn(|index| modulus.shifts[index]);
        let ring = Multiplier::<L, N, SHIFTS> { l, top_bits, tail_limbs, shifts, modulus };
        assert!(
            update.target.len() / limbs >= target_len && update.source.len() / limbs >= source_len
        );
        let (target, source) = (update.target.as_mut_ptr(), update.source.as_ptr());
        let (outer, inner) = (ring.splat(update.outer), ring.splat(update.inner));
        let (twist, scaled, adds) = (update.twist, update.outer.is_some(), update.inner.is_some());
        for &stretch in update.stretches {
            let second = update.second(&stretch, target_len, source_len);
            let mut at = 0;
            while at < stretch.len {
                let lanes = L::WIDTH.min(stretch.len - at);
                // SAFETY: the rows hold `limbs` planes, and the stretch lies within each plane.
                let (mut first, other) = unsafe {
                    let first = match twist {
                        true => ring.load(source.add(stretch.from + at), source_len, lanes),
                        false => ring.load(target.add(stretch.to + at), target_len, lanes),
                    };
                    (first, ring.load(source.add(second + at), source_len, lanes))
                };
                for _ in 1..squarings {
                    first = ring.reduce(&ring.square(&first));
                }
                let mut sum = [[l.zero_wide(); N]; 2];
                let result = if !twist && scaled {
                    ring.add_product(&mut sum, &outer, &first);
                    ring.add_product(&mut sum, &inner, &other);
                    ring.reduce(&sum)
                } else if !twist {
                    ring.add_product(&mut sum, &inner, &other);
                    ring.add(&ring.reduce(&sum), &first)
                } else if adds && !scaled && second == stretch.from && squarings == 1 {
                    // x² + bx = x(x + b) saves the squaring.
                    ring.add_product(&mut sum, &first, &ring.add(&first, &inner));
                    ring.reduce(&sum)
                } else {
                    match scaled {
                        true => {
                            ring.add_product(&mut sum, &outer, &ring.reduce(&ring.square(&first)))
                        }
                        false => sum = ring.square(&first),
                    }
                    if adds {
                        ring.add_product(&mut sum, &inner, &other);
                    }
                    ring.reduce(&sum)
                };
                for (limb, &value) in result[..limbs].iter().enumerate() {
                    // SAFETY: as for the loads above.
                    unsafe {
                        l.store(target.add(limb * target_len + stretch.to + at), lanes, value)
                    };
                }
                at += L::WIDTH;
            }
        }
    }
}
