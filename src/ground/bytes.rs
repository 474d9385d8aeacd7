//! Products and elimination over GF(2^d) for d up to 8, an entry to a byte.

use crate::kernel::{ByteMaps, ByteProduct, Cpu, Landing};

pub(crate) struct ByteField {
    /// The product by each element.
    products: ByteMaps,
    inverses: Vec<u8>,
}

impl ByteField {
    pub fn new(
        cpu: Cpu,
        degree: usize,
        mul: impl Fn(u8, u8) -> u8,
        inverse: impl Fn(u8) -> u8,
    ) -> Self {
        let (mut products, mut inverses) = (ByteMaps::new(cpu), Vec::new());
        for element in (0..1u16 << degree).map(|element| element as u8) {
            products.push(std::array::from_fn(|bit| {
                if bit < degree { mul(element, 1 << bit) } else { 0 }
            }));
            inverses.push(if element == 0 { 0 } else { inverse(element) });
        }
        Self { products, inverses }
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
        row.fill(0);
        self.add_product(
            row,
            source.len(),
            &[self.inverses[usize::from(source[column])]],
            &[&source],
        );
        Some(column)
    }

    /// Moves the rows of the reduced echelon form to the top, in no fixed order, and returns their
    /// pivot columns.
    pub fn echelon(&self, matrix: &mut [u8], stride: usize) -> Vec<usize> {
        let mut pivots: Vec<usize> = Vec::new();
        for start in (0..matrix.len()).step_by(stride) {
            let (above, rest) = matrix.split_at_mut(start);
            let (basis, row) = (&mut above[..pivots.len() * stride], &mut rest[..stride]);
            let factors: Vec<u8> = pivots.iter().map(|&column| row[column]).collect();
            self.add_product(
                row,
                stride,
                &factors,
                &basis.chunks_exact(stride).collect::<Vec<_>>(),
            );
            let Some(column) = self.normalise(row) else { continue };
            let factors: Vec<u8> =
                basis.chunks_exact(stride).map(|earlier| earlier[column]).collect();
            self.add_product(basis, stride, &factors, &[row]);
            matrix.copy_within(start..start + stride, pivots.len() * stride);
            pivots.push(column);
        }
        pivots
    }
}
