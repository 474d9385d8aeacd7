//! Symbols of K as they lie in a packet: eight bits to a byte, or a byte each.

use crate::error::{Error, Result};
use crate::field::{Field, polynomial_of_digits};
use crate::ground::{PackedMatrix, Scalars};
use crate::matrix::Matrix;

/// GF(256), by the modulus whose coefficients are these bits.
pub(super) fn byte_field(modulus: u32) -> Result<Field> {
    if modulus >> 8 != 1 {
        return Err(Error::invalid(format!(
            "the modulus {modulus:#X} of GF(256) does not have degree 8; write it with its leading \
             bit, from 0x100 to 0x1FF, such as 0x11B or 0x11D"
        )));
    }
    let bits = Field::prime(2u32)?;
    let coefficients = polynomial_of_digits(&bits, &u64::from(modulus).into())?;
    bits.extend(coefficients, "w").map_err(|error| error.at(format!("the modulus {modulus:#X}")))
}

/// The field K of a packet's symbols, which is GF(2) or GF(256).
#[derive(Clone)]
pub(super) struct Symbols {
    pub field: Field,
    pub scalars: Scalars,
}

impl Symbols {
    pub fn new(field: &Field) -> Self {
        let scalars = field.arithmetic().packed_scalars().expect("GF(2) and GF(256) are packed");
        Self { field: field.clone(), scalars }
    }

    /// The bytes that hold this many.
    pub fn bytes(&self, count: usize) -> usize {
        (count * self.field.degree()).div_ceil(8)
    }

    #[inline]
    pub fn get(&self, bytes: &[u8], index: usize) -> u8 {
        match self.scalars {
            Scalars::Bytes(_) => bytes[index],
            _ => bytes[index / 8] >> (index % 8) & 1,
        }
    }

    /// Writes a symbol in place of one that is zero.
    pub fn set(&self, bytes: &mut [u8], index: usize, symbol: u8) {
        match self.scalars {
            Scalars::Bytes(_) => bytes[index] = symbol,
            _ => bytes[index / 8] |= symbol << (index % 8),
        }
    }

    /// The first `columns` symbols of each row.
    pub fn matrix(&self, rows: &[&[u8]], columns: usize) -> Matrix {
        let mut packed = PackedMatrix::zero(&self.scalars, rows.len(), columns);
        let bits = columns * self.field.degree();
        for (index, row) in rows.iter().enumerate() {
            let words = packed.row_mut(index);
            for (word, bytes) in words.iter_mut().zip(row[..bits.div_ceil(8)].chunks(8)) {
                *word = bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
            }
            // The bits that fill up a header mean nothing.
            if !bits.is_multiple_of(64) {
                words[bits / 64] &= (1 << (bits % 64)) - 1;
            }
        }
        Matrix::from_packed(&self.field, packed)
    }

    /// Writes a row of a matrix to the start of these bytes.
    pub fn write_row(&self, matrix: &Matrix, row: usize, bytes: &mut [u8]) {
        let words = matrix.packed().expect("GF(2) and GF(256) are packed").row(row);
        let written = words.iter().flat_map(|word| word.to_le_bytes());
        let used = &mut bytes[..self.bytes(matrix.columns())];
        used.iter_mut().zip(written).for_each(|(byte, written)| *byte = written);
    }

    /// `target += Σ factors[i] · sources[i]`. Over GF(2) only the lowest bit of a factor counts.
    pub fn add_combination(&self, target: &mut [u8], factors: &[u8], sources: &[&[u8]]) {
        match &self.scalars {
            Scalars::Bytes(field) => field.add_product(target, target.len(), factors, sources),
            _ => {
                for (_, source) in
                    factors.iter().zip(sources).filter(|(factor, _)| *factor & 1 == 1)
                {
                    target.iter_mut().zip(*source).for_each(|(sum, byte)| *sum ^= byte);
                }
            }
        }
    }

    /// Scales a row to a leading one. Returns its place, unless the row is zero.
    pub fn normalise(&self, row: &mut [u8]) -> Option<usize> {
        if let Scalars::Bytes(field) = &self.scalars {
            return field.normalise(row);
        }
        let byte = row.iter().position(|&byte| byte != 0)?;
        Some(8 * byte + row[byte].trailing_zeros() as usize)
    }
}
