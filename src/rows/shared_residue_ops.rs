//! What rows of GF(p^m) and rows of lanes have in common.

/// The methods of `RowOps` that depend on a field `layout` alone.
macro_rules! residue_rows {
    () => {
        fn add(&self, left: &Residues, right: &Residues) -> Residues {
            let mut sum = self.layout.element(left);
            sum.iter_mut()
                .zip(right)
                .for_each(|(sum, &addend)| *sum = self.layout.modulus.add(*sum, addend));
            sum
        }

        #[inline(always)]
        fn neg(&self, value: &Residues) -> Residues {
            self.layout.mapped(value, |word| self.layout.modulus.neg(word))
        }

        fn zeros(&self, len: usize) -> Buffer {
            Buffer::zeros(len * self.layout.stride)
        }

        #[inline(always)]
        fn get(&self, row: &Buffer, index: usize) -> Residues {
            self.layout.element(&row[self.layout.words(index, 1)])
        }

        #[inline]
        fn set(&self, row: &mut Buffer, index: usize, value: &Residues) {
            self.layout.write(&mut row[self.layout.words(index, 1)], value);
        }

        #[inline]
        fn is_zero_at(&self, row: &Buffer, index: usize) -> bool {
            row[index * self.layout.stride..][..self.layout.len].iter().all(|&word| word == 0)
        }

        fn copy(&self, target: &mut Buffer, source: &Buffer, stretch: Stretch) {
            target[self.layout.words(stretch.to, stretch.len)]
                .copy_from_slice(&source[self.layout.words(stretch.from, stretch.len)]);
        }
    };
}
pub(crate) use residue_rows;
