//! Matrix products modulo a prime below 2^16, on bytes or halves of 32-bit lanes.
//!
//! One instruction multiplies two halves, or four bytes, by as many others and adds the products to a
//! lane. That is four to eight times as many products as words allow. Both factors are packed for it,
//! as `packing.rs` describes, and the sums come back as words.

#[cfg(target_arch = "aarch64")]
mod neon;
mod packing;
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use super::cpu::Instructions;
use super::{Buffer, LINE, Modulus};
use packing::Packing;

/// Vectors of 32-bit lanes. A value of this type proves that its instructions can run.
trait ShortVectors: Copy {
    /// 8 or 16.
    const LANES: usize;
    type Vector: Copy;

    /// # Safety
    /// `LANES` lanes must be readable.
    unsafe fn load(self, source: *const i32) -> Self::Vector;
    fn splat(self, lane: i32) -> Self::Vector;
    /// Adds to each lane the products of its parts. Halves are signed. Bytes are unsigned on the left,
    /// and signed on the right.
    fn add_products(
        self,
        sum: Self::Vector,
        left: Self::Vector,
        right: Self::Vector,
    ) -> Self::Vector;
    /// Adds the lanes to `target` modulo the prime. It has 8 words, or as many as there are lanes.
    fn add_to(self, target: &mut [u64], sum: Self::Vector, prime: Prime);
}

/// A sum over the prime is below 2^21, so single precision finds the nearest integer to within one.
#[derive(Clone, Copy)]
struct Prime {
    value: i32,
    reciprocal: f32,
}

/// The lanes of the packed right factor come in columns of this width, whatever the vectors are.
const STRIP: usize = 16;

#[derive(Clone, Copy)]
enum Engine {
    #[cfg(target_arch = "x86_64")]
    Vnni,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "aarch64")]
    Neon,
    Portable,
}

/// The right factor of products, packed.
pub(super) struct ShortMatrix {
    modulus: Modulus,
    /// Only one that the processor supports.
    engine: Engine,
    packing: Packing,
    inner: usize,
    width: usize,
    /// For each strip of columns, a row of lanes for each group of terms.
    lanes: Buffer,
}

impl ShortMatrix {
    /// Packs `inner` rows of `width` residues, where the width is padded. `None` if the prime is too
    /// large, or the matrix too small to gain.
    pub fn new(
        modulus: &Modulus,
        rows: &[u64],
        stride: usize,
        [inner, width]: [usize; 2],
    ) -> Option<Self> {
        let (engine, has_bytes) = match modulus.cpu.instructions() {
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 if x86::has_vnni() => (Engine::Vnni, true),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 | Instructions::Avx2WithVpclmul | Instructions::Avx2 => {
                (Engine::Avx2, false)
            }
            #[cfg(target_arch = "aarch64")]
            Instructions::NeonWithPmull | Instructions::Neon => (Engine::Neon, false),
            Instructions::Portable => (Engine::Portable, false),
        };
        let packing = Packing::new(modulus.prime(), has_bytes)?;
        if inner < 24 / packing.terms_in_lane() || width < STRIP {
            return None;
        }
        assert!(width.is_multiple_of(LINE) && rows.len() >= (inner - 1) * stride + width);
        let lanes = modulus.cpu.vectorised(
            #[inline(always)]
            || packing.right(modulus.prime(), rows, stride, [inner, width]),
        );
        Some(Self { modulus: *modulus, engine, packing, inner, width, lanes })
    }

    /// `target += left * self`.
    pub fn add_product(&self, target: &mut [u64], left: &[u64], left_stride: usize) {
        /// So many rows use a strip while it is in the cache.
        const BLOCK: usize = 96;
        let (prime, groups) = (self.modulus.prime(), self.packing.groups(self.inner));
        assert!(target.len().is_multiple_of(self.width));
        for (top, target) in (0..).step_by(BLOCK).zip(target.chunks_mut(BLOCK * self.width)) {
            let shape = [target.len() / self.width, self.inner];
            let (left, left_stride) = self.modulus.cpu.vectorised(
                #[inline(always)]
                || self.packing.left(prime, &left[top * left_stride..], left_stride, shape),
            );
            let block = Block {
                target,
                width: self.width,
                left: left.lanes(),
                left_stride,
                right: self.lanes.lanes(),
                groups,
                most_groups: self.packing.most_groups(prime),
                prime: Prime { value: prime as i32, reciprocal: 1.0 / prime as f32 },
            };
            match self.engine {
                // SAFETY: the engine is one that the processor supports.
                #[cfg(target_arch = "x86_64")]
                Engine::Vnni => unsafe {
                    x86::multiply_by_vnni(block, self.packing == Packing::Bytes)
                },
                // SAFETY: the engine is one that the processor supports.
                #[cfg(target_arch = "x86_64")]
                Engine::Avx2 => unsafe { x86::multiply_by_avx2(block) },
                #[cfg(target_arch = "aarch64")]
                Engine::Neon => block.multiply::<_, 4, 2>(neon::Halves),
                Engine::Portable => block.multiply::<_, 2, 2>(portable::Halves),
            }
        }
    }
}

/// A product of packed factors. `left` has `groups` lanes for each row of the target.
struct Block<'a> {
    target: &'a mut [u64],
    width: usize,
    left: &'a [i32],
    left_stride: usize,
    right: &'a [i32],
    groups: usize,
    /// After this many, a sum must be reduced.
    most_groups: usize,
    prime: Prime,
}

impl Block<'_> {
    /// Keeps `ROWS` rows of `VECTORS` vectors in registers where it can.
    #[inline(always)]
    fn multiply<V: ShortVectors, const ROWS: usize, const VECTORS: usize>(mut self, v: V) {
        let mut column = 0;
        while column < self.width {
            column += match (self.width - column).div_ceil(V::LANES) {
                left if left >= VECTORS => self.columns::<V, ROWS, VECTORS>(v, column),
                2.. => self.columns::<V, ROWS, 2>(v, column),
                _ => self.columns::<V, ROWS, 1>(v, column),
            };
        }
    }

    /// All rows of `VECTORS` vectors. Returns their width.
    #[inline(always)]
    fn columns<V: ShortVectors, const ROWS: usize, const VECTORS: usize>(
        &mut self,
        v: V,
        column: usize,
    ) -> usize {
        let rows = self.target.len() / self.width;
        for first in (0..self.groups).step_by(self.most_groups) {
            let (groups, mut row) = (first..self.groups.min(first + self.most_groups), 0);
            while row < rows {
                row += match rows - row {
                    left if left >= ROWS => {
                        self.tile::<V, ROWS, VECTORS>(v, [row, column], groups.clone())
                    }
                    2.. => self.tile::<V, 2, VECTORS>(v, [row, column], groups.clone()),
                    _ => self.tile::<V, 1, VECTORS>(v, [row, column], groups.clone()),
                };
            }
        }
        VECTORS * V::LANES
    }

    /// Returns `ROWS`.
    #[inline(always)]
    fn tile<V: ShortVectors, const ROWS: usize, const VECTORS: usize>(
        &mut self,
        v: V,
        [row, column]: [usize; 2],
        groups: std::ops::Range<usize>,
    ) -> usize {
        let left = self.left[row * self.left_stride..]
            [..(ROWS - 1) * self.left_stride + self.groups]
            .as_ptr();
        let mut strips = [self.right.as_ptr(); VECTORS];
        for (c, start) in strips.iter_mut().enumerate() {
            let (at, len) = (column + c * V::LANES, self.groups * STRIP);
            *start = self.right[at / STRIP * len..][at % STRIP..len].as_ptr();
        }
        let mut sums = [[v.splat(0); VECTORS]; ROWS];
        for group in groups {
            let mut right = [v.splat(0); VECTORS];
            for (vector, strip) in right.iter_mut().zip(strips) {
                // SAFETY: the slice above holds the strip, which has a row for each group.
                *vector = unsafe { v.load(strip.add(group * STRIP)) };
            }
            for (r, sums) in sums.iter_mut().enumerate() {
                // SAFETY: the slice above holds these rows, with a lane for each group.
                let factor = v.splat(unsafe { *left.add(r * self.left_stride + group) });
                for (sum, &vector) in sums.iter_mut().zip(&right) {
                    *sum = v.add_products(*sum, factor, vector);
                }
            }
        }
        for (r, sums) in sums.iter().enumerate() {
            let target = &mut self.target[(row + r) * self.width..][column..self.width];
            for (c, &sum) in sums.iter().enumerate() {
                let end = target.len().min((c + 1) * V::LANES);
                v.add_to(&mut target[c * V::LANES..end], sum, self.prime);
            }
        }
        ROWS
    }
}
