//! Products and elimination over GF(2^d) for d up to 8, an entry to a byte.

use crate::kernel::{Buffer, ByteMaps, ByteProduct, Cpu, Landing};

pub(crate) struct ByteField {
    pub(super) cpu: Cpu,
    /// A byte has room for several entries of a small field, and each takes this many bits.
    slot_bits: usize,
    /// The product by each element, of every slot of a byte.
    products: ByteMaps,
    /// The same, as the images of the bits.
    images: Vec<[u8; 8]>,
    inverses: Vec<u8>,
}

impl ByteField {
    pub fn new(
        cpu: Cpu,
        degree: usize,
        mul: impl Fn(u8, u8) -> u8,
        inverse: impl Fn(u8) -> u8,
    ) -> Self {
        let (slot_bits, elements) =
            (degree.next_power_of_two(), (0..1u16 << degree).map(|x| x as u8));
        let image = |element, bit: usize| match bit % slot_bits {
            power if power < degree => mul(element, 1 << power) << (bit - power),
            _ => 0,
        };
        let images =
            Vec::from_iter(elements.clone().map(|x| std::array::from_fn(|bit| image(x, bit))));
        let mut products = ByteMaps::new(cpu);
        images.iter().for_each(|&images| products.push(images));
        let inverses =
            elements.map(|element| if element == 0 { 0 } else { inverse(element) }).collect();
        Self { cpu, slot_bits, products, images, inverses }
    }

    pub(super) fn mul(&self, left: u8, right: u8) -> u8 {
        let images = self.images[usize::from(left)];
        (0..8).fold(0, |product, bit| product ^ (images[bit] * (right >> bit & 1)))
    }

    /// `target = factor * source`.
    pub(super) fn scale(&self, target: &mut [u8], source: &[u8], factor: u8) {
        let (width, first_map, landing) = (target.len(), factor.into(), Landing::Replace);
        self.products.apply(ByteProduct {
            targets: target,
            rows: 1,
            stride: width,
            width,
            sources: &[source],
            first_map,
            landing,
        });
    }

    /// Writes the images of the entries under a map that is linear over GF(2).
    pub(super) fn map(&self, targets: &mut [u8], source: &[u8], image: impl Fn(u8) -> u8) {
        let (mut map, width) = (ByteMaps::new(self.cpu), targets.len());
        map.push(std::array::from_fn(|bit| {
            if 1 << bit < self.inverses.len() { image(1 << bit) } else { 0 }
        }));
        map.apply(ByteProduct {
            targets,
            rows: 1,
            stride: width,
            width,
            sources: &[source],
            first_map: 0,
            landing: Landing::Replace,
        });
    }

    /// `targets += factors * sources`, for rows of `stride` bytes, which is a multiple of 64.
    pub(super) fn add_matrix_product(
        &self,
        targets: &mut [u8],
        factors: &[&[u8]],
        sources: &[u8],
        stride: usize,
    ) {
        let slots = (8 / self.slot_bits).min(stride / 64);
        // Sharing bytes takes a pass over both matrices, which is as much as a few terms do.
        if slots == 1 || factors.len().min(sources.len() / stride) < 16 {
            return self.add_in_blocks(targets, factors, sources, stride);
        }
        // The slots of a byte take entries that lie `width` apart.
        let (width, bits) = ((stride / 64).div_ceil(slots) * 64, self.slot_bits);
        let mut shared = Buffer::zeros(sources.len() / stride * width / 8);
        let mut sums = Buffer::zeros(factors.len() * width / 8);
        self.cpu.vectorised(
            #[inline(always)]
            || {
                for (bytes, row) in
                    shared.bytes_mut().chunks_exact_mut(width).zip(sources.chunks_exact(stride))
                {
                    for (shift, part) in (0..).step_by(bits).zip(row.chunks(width)) {
                        bytes
                            .iter_mut()
                            .zip(part)
                            .for_each(|(byte, entry)| *byte |= entry << shift);
                    }
                }
            },
        );
        self.add_in_blocks(sums.bytes_mut(), factors, shared.bytes(), width);
        self.cpu.vectorised(
            #[inline(always)]
            || {
                for (row, bytes) in
                    targets.chunks_exact_mut(stride).zip(sums.bytes().chunks_exact(width))
                {
                    for (shift, part) in (0..).step_by(bits).zip(row.chunks_mut(width)) {
                        let mask = (1 << bits) - 1;
                        part.iter_mut()
                            .zip(bytes)
                            .for_each(|(entry, byte)| *entry ^= byte >> shift & mask);
                    }
                }
            },
        );
    }

    /// The maps of a block of the factors stay in the cache, and so do the sources that they meet.
    fn add_in_blocks(&self, targets: &mut [u8], factors: &[&[u8]], sources: &[u8], stride: usize) {
        const ROWS: usize = 48;
        const TERMS: usize = 128;
        let mut block = Vec::with_capacity(ROWS.min(factors.len()) * TERMS);
        for (first, sources) in (0..).step_by(TERMS).zip(sources.chunks(TERMS * stride)) {
            let sources = Vec::from_iter(sources.chunks_exact(stride));
            for (targets, rows) in targets.chunks_mut(ROWS * stride).zip(factors.chunks(ROWS)) {
                block.clear();
                rows.iter()
                    .for_each(|row| block.extend_from_slice(&row[first..first + sources.len()]));
                self.add_product(targets, stride, &block, &sources);
            }
        }
    }

    /// The products by these elements.
    pub fn maps(&self, factors: &[u8]) -> ByteMaps {
        self.products.select(factors)
    }

    /// Adds to each row of `targets`, which are as long as `width`, a combination of the sources.
    /// The factors of one row follow those of the row before.
    pub fn add_product(&self, targets: &mut [u8], width: usize, factors: &[u8], sources: &[&[u8]]) {
        let (rows, landing) = (targets.len() / width, Landing::Add);
        self.maps(factors).apply(ByteProduct {
            targets,
            rows,
            stride: width,
            width,
            sources,
            first_map: 0,
            landing,
        });
    }

    /// Scales a row to a leading one. Returns its column, unless the row is zero.
    pub fn normalise(&self, row: &mut [u8]) -> Option<usize> {
        let column = row.iter().position(|&entry| entry != 0)?;
        let source = row.to_vec();
        self.scale(row, &source, self.inverses[usize::from(source[column])]);
        Some(column)
    }

    /// Moves the rows of the reduced echelon form to the top, in no fixed order. Returns their pivot
    /// columns, and the product of their leading entries before those were made ones.
    pub(super) fn echelon(&self, matrix: &mut [u8], stride: usize) -> (Vec<usize>, u64) {
        let (mut pivots, mut leads) = (Vec::new(), 1);
        let (mut pivot_row, mut factors) = (vec![0; stride], Vec::new());
        for start in (0..matrix.len()).step_by(stride) {
            let row = &mut matrix[start..start + stride];
            let Some(word) = row.as_chunks::<8>().0.iter().position(|word| *word != [0; 8]) else {
                continue;
            };
            let column = 8 * word + row[8 * word..].iter().take_while(|&&entry| entry == 0).count();
            leads = self.mul(leads, row[column]);
            self.scale(&mut pivot_row, row, self.inverses[usize::from(row[column])]);
            // This clears the column in every row, and so the pivot's own row altogether.
            factors.clear();
            factors.extend(matrix.chunks_exact(stride).map(|row| row[column]));
            self.add_product(matrix, stride, &factors, &[&pivot_row]);
            matrix[pivots.len() * stride..][..stride].copy_from_slice(&pivot_row);
            pivots.push(column);
        }
        (pivots, leads.into())
    }
}
