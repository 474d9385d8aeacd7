//! Products of a matrix of byte maps and long rows of bytes.
//!
//! A byte map is linear over GF(2), as the product by an element of GF(256) is. GFNI applies one in
//! an instruction, AVX2 and NEON look up both halves of each byte, and plain Rust adds an image for
//! each bit.

#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
mod transpose;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use transpose::transpose_bytes;

use super::cpu::{Cpu, Instructions};

/// Vectors of bytes. A value of this type proves that its instructions can run.
trait ByteVectors: Copy {
    const WIDTH: usize;
    /// The words of a prepared map.
    const MAP_WORDS: usize;
    type Vector: Copy;
    /// A vector as the maps take it.
    type Split: Copy;

    /// # Safety
    /// `WIDTH` bytes must be readable.
    unsafe fn load(self, source: *const u8) -> Self::Vector;
    /// # Safety
    /// `WIDTH` bytes must be writable.
    unsafe fn store(self, target: *mut u8, value: Self::Vector);
    fn zero(self) -> Self::Vector;
    fn split(self, value: Self::Vector) -> Self::Split;
    /// # Safety
    /// `MAP_WORDS` words must be readable.
    unsafe fn add_image(
        self,
        sum: Self::Vector,
        map: *const u64,
        value: Self::Split,
    ) -> Self::Vector;
}

const WIDEST: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Engine {
    #[cfg(target_arch = "x86_64")]
    Gfni,
    #[cfg(target_arch = "x86_64")]
    Shuffles,
    #[cfg(target_arch = "aarch64")]
    Tables,
    Portable,
}

/// A list of byte maps, in the form that a kernel takes.
#[derive(Clone)]
pub(crate) struct ByteMaps {
    /// Only one that the processor supports.
    engine: Engine,
    words: Vec<u64>,
}

/// Whether a product is added to its target or replaces it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Landing {
    Add,
    Replace,
}

/// `targets[i] = Σⱼ maps[first_map + i·sources.len() + j](sources[j])`, on `width` bytes.
pub(crate) struct ByteProduct<'a> {
    /// `rows` rows, each `stride` bytes after the one before.
    pub targets: &'a mut [u8],
    pub rows: usize,
    pub stride: usize,
    pub width: usize,
    pub sources: &'a [&'a [u8]],
    pub first_map: usize,
    pub landing: Landing,
}

impl ByteMaps {
    pub fn new(cpu: Cpu) -> Self {
        let engine = match cpu.instructions() {
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 if x86::has_gfni() => Engine::Gfni,
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 | Instructions::Avx2WithVpclmul | Instructions::Avx2 => {
                Engine::Shuffles
            }
            #[cfg(target_arch = "aarch64")]
            Instructions::NeonWithPmull | Instructions::Neon => Engine::Tables,
            Instructions::Portable => Engine::Portable,
        };
        Self { engine, words: Vec::new() }
    }

    /// The bytes that each map takes.
    pub fn map_bytes(&self) -> usize {
        match self.engine {
            #[cfg(target_arch = "x86_64")]
            Engine::Gfni => 8,
            #[cfg(target_arch = "x86_64")]
            Engine::Shuffles => 32,
            #[cfg(target_arch = "aarch64")]
            Engine::Tables => 32,
            Engine::Portable => 8,
        }
    }

    /// Appends the map that sends bit i to `images[i]`.
    #[inline]
    pub fn push(&mut self, images: [u8; 8]) {
        match self.engine {
            #[cfg(target_arch = "x86_64")]
            Engine::Gfni => self.words.push(x86::affine_matrix(images)),
            #[cfg(target_arch = "x86_64")]
            Engine::Shuffles => self.words.extend(half_byte_tables(images)),
            #[cfg(target_arch = "aarch64")]
            Engine::Tables => self.words.extend(half_byte_tables(images)),
            Engine::Portable => self.words.push(u64::from_le_bytes(images)),
        }
    }

    /// The maps with these indices.
    pub fn select(&self, indices: &[u8]) -> Self {
        let words = match self.map_bytes() / 8 {
            1 => indices.iter().map(|&index| self.words[usize::from(index)]).collect(),
            each => {
                let map = |&index: &u8| &self.words[usize::from(index) * each..][..each];
                indices.iter().flat_map(map).copied().collect()
            }
        };
        Self { engine: self.engine, words }
    }

    pub fn apply(&self, product: ByteProduct<'_>) {
        let ByteProduct { rows, stride, width, sources, first_map, .. } = product;
        if rows == 0 || width == 0 {
            return;
        }
        let maps = &self.words[first_map * self.map_bytes() / 8..];
        assert!(maps.len() >= rows * sources.len() * self.map_bytes() / 8);
        assert!(width <= stride && product.targets.len() >= (rows - 1) * stride + width);
        assert!(sources.iter().all(|source| source.len() >= width));
        // SAFETY: the engine is supported, and the sizes were just checked.
        unsafe {
            match self.engine {
                #[cfg(target_arch = "x86_64")]
                Engine::Gfni => x86::multiply_by_gfni(product, maps),
                #[cfg(target_arch = "x86_64")]
                Engine::Shuffles => x86::multiply_by_shuffles(product, maps),
                // With a fourth row, the sums and the tables no longer fit the registers.
                #[cfg(target_arch = "aarch64")]
                Engine::Tables => multiply::<_, 3, 4>(neon::Tables, product, maps),
                Engine::Portable => multiply::<_, 4, 1>(portable::Plain, product, maps),
            }
        }
    }
}

/// The images of the sixteen low halves of a byte, then of the high ones.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline]
fn half_byte_tables(images: [u8; 8]) -> [u64; 4] {
    /// The bytes of a word whose indices have bit 0, 1 and 2.
    const WITH_BIT: [u64; 3] =
        [0x0100_0100_0100_0100, 0x0101_0000_0101_0000, 0x0101_0101_0000_0000];
    let table = |images: &[u8]| {
        let first = (0..3).fold(0, |word, bit| word ^ (WITH_BIT[bit] * u64::from(images[bit])));
        [first, first ^ u64::from_le_bytes([images[3]; 8])]
    };
    let ([low, low_rest], [high, high_rest]) = (table(&images[..4]), table(&images[4..]));
    [low, low_rest, high, high_rest]
}

/// Keeps `ROWS` rows of `VECTORS` vectors in registers where it can.
///
/// # Safety
/// The sizes must be those that [`ByteMaps::apply`] checks.
#[inline(always)]
unsafe fn multiply<V: ByteVectors, const ROWS: usize, const VECTORS: usize>(
    v: V,
    mut product: ByteProduct<'_>,
    maps: &[u64],
) {
    let mut column = 0;
    while column < product.width {
        let left = product.width - column;
        // SAFETY: each strip lies within the width.
        column += unsafe {
            if left >= VECTORS * V::WIDTH {
                strip::<V, ROWS, VECTORS>(v, &mut product, maps, column, V::WIDTH)
            } else {
                strip::<V, ROWS, 1>(v, &mut product, maps, column, left.min(V::WIDTH))
            }
        };
    }
}

/// All rows of `VECTORS` vectors of `count` bytes each. Returns their width.
///
/// # Safety
/// As for [`multiply`], and the strip must lie within the width.
#[inline(always)]
unsafe fn strip<V: ByteVectors, const ROWS: usize, const VECTORS: usize>(
    v: V,
    product: &mut ByteProduct<'_>,
    maps: &[u64],
    column: usize,
    count: usize,
) -> usize {
    let mut row = 0;
    while row < product.rows {
        // SAFETY: each tile lies within the rows, and within the strip.
        row += unsafe {
            match product.rows - row {
                left if left >= ROWS => {
                    tile::<V, ROWS, VECTORS>(v, product, maps, [row, column], count)
                }
                2.. => tile::<V, 2, VECTORS>(v, product, maps, [row, column], count),
                _ => tile::<V, 1, VECTORS>(v, product, maps, [row, column], count),
            }
        };
    }
    VECTORS * count
}

/// Returns `ROWS`.
///
/// # Safety
/// As for [`strip`], and the tile must lie within the rows.
#[inline(always)]
unsafe fn tile<V: ByteVectors, const ROWS: usize, const VECTORS: usize>(
    v: V,
    product: &mut ByteProduct<'_>,
    maps: &[u64],
    [row, column]: [usize; 2],
    count: usize,
) -> usize {
    let (inner, stride, mut spare) = (product.sources.len(), product.stride, [0u8; WIDEST]);
    // SAFETY: every access is within the bounds that the caller promises, or within `spare`.
    unsafe {
        let targets = product.targets.as_mut_ptr().add(row * stride + column);
        let mut sums = [[v.zero(); VECTORS]; ROWS];
        if product.landing == Landing::Add {
            for (r, sums) in sums.iter_mut().enumerate() {
                for (c, sum) in sums.iter_mut().enumerate() {
                    *sum = load_part(v, targets.add(r * stride + c * V::WIDTH), count, &mut spare);
                }
            }
        }
        let maps = maps.as_ptr().add(row * inner * V::MAP_WORDS);
        for (index, source) in product.sources.iter().enumerate() {
            let source = source.as_ptr().add(column);
            for c in 0..VECTORS {
                let value = v.split(load_part(v, source.add(c * V::WIDTH), count, &mut spare));
                for (r, sums) in sums.iter_mut().enumerate() {
                    sums[c] =
                        v.add_image(sums[c], maps.add((r * inner + index) * V::MAP_WORDS), value);
                }
            }
        }
        for (r, sums) in sums.iter().enumerate() {
            for (c, &sum) in sums.iter().enumerate() {
                let target = targets.add(r * stride + c * V::WIDTH);
                if count == V::WIDTH {
                    v.store(target, sum);
                } else {
                    v.store(spare.as_mut_ptr(), sum);
                    target.copy_from_nonoverlapping(spare.as_ptr(), count);
                }
            }
        }
    }
    ROWS
}

/// # Safety
/// `count` bytes, at most a vector, must be readable.
#[inline(always)]
unsafe fn load_part<V: ByteVectors>(
    v: V,
    source: *const u8,
    count: usize,
    spare: &mut [u8; WIDEST],
) -> V::Vector {
    // SAFETY: the caller promises the source, and `spare` holds the widest vector.
    unsafe {
        if count == V::WIDTH {
            return v.load(source);
        }
        source.copy_to_nonoverlapping(spare.as_mut_ptr(), count);
        v.load(spare.as_ptr())
    }
}
