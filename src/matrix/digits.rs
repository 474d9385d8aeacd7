//! The entries of a matrix over a finite field as one string of bits, with a fixed width for each.

use super::Matrix;
use crate::arithmetic::Backend;
use crate::error::{Error, Result};
use crate::field::{Field, Spelling, check_has_digits, no_such_digits};
use crate::flint::Integer;
use crate::ground::{PackedMatrix, Scalars, SmallExtension};
use crate::limits;
use crate::rows::{FieldRowOps, RowOps, StoredRow, with_row_ops};

/// Appends bits to words, lowest first.
struct Writer {
    bytes: Vec<u8>,
    pending: u64,
    pending_bits: usize,
}

impl Writer {
    /// For a word of at most `width` bits, from 1 to 64.
    #[inline(always)]
    fn push(&mut self, word: u64, width: usize) {
        let both = u128::from(word) << self.pending_bits | u128::from(self.pending);
        (self.pending, self.pending_bits) = (both as u64, self.pending_bits + width);
        if self.pending_bits >= 64 {
            self.bytes.extend_from_slice(&self.pending.to_le_bytes());
            (self.pending, self.pending_bits) = ((both >> 64) as u64, self.pending_bits - 64);
        }
    }

    #[inline(always)]
    fn push_limbs(&mut self, limbs: &[u64], width: usize) {
        limbs
            .iter()
            .zip((0..width).step_by(64))
            .for_each(|(&limb, done)| self.push(limb, 64.min(width - done)));
    }
}

struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Reader<'_> {
    /// The next 1 to 64 bits.
    #[inline(always)]
    fn next(&mut self, width: usize) -> u64 {
        let rest = &self.bytes[self.at / 8..];
        let window = match rest.first_chunk() {
            Some(&bytes) => u128::from_le_bytes(bytes),
            None => rest.iter().rfold(0, |window, &byte| window << 8 | u128::from(byte)),
        };
        let word = (window >> (self.at % 8)) as u64 & u64::MAX >> (64 - width);
        self.at += width;
        word
    }

    #[inline(always)]
    fn next_limbs(&mut self, limbs: &mut [u64], width: usize) {
        limbs
            .iter_mut()
            .zip((0..width).step_by(64))
            .for_each(|(limb, done)| *limb = self.next(64.min(width - done)));
    }
}

/// Whether a packed row is already its digits in this width, and any bits make one.
fn is_own_spelling(field: &Field, scalars: &Scalars, width: usize) -> bool {
    matches!((scalars, field.degree(), width), (Scalars::Bits(_), _, 1) | (Scalars::Bytes(_), 8, 8))
}

/// The same for the limbs of an element that is stored in a row.
fn has_own_limbs(field: &Field, width: usize) -> bool {
    matches!(field.whole().unwrap_or(field).backend(), Backend::Binary(_))
        && width == field.total_degree()
}

impl Matrix {
    /// The bits of the largest digits in a finite field.
    pub(crate) fn width_of_digits(field: &Field) -> Result<usize> {
        Ok((&check_has_digits(field)? - &Integer::ONE).bits() as usize)
    }

    /// The digits of entry i in the bits from i·`width` on. Every element's must fit that width.
    pub(crate) fn spelt(&self, width: usize) -> Result<Vec<u8>> {
        let len = (self.rows * self.columns * width).div_ceil(8);
        limits::check_memory("the digits", len as u64)?;
        let mut writer = Writer { bytes: Vec::with_capacity(len + 8), pending: 0, pending_bits: 0 };
        match (self.packed().filter(|_| width <= 64), self.stored_row()) {
            (Some(packed), _) => self.write_packed(packed, &mut writer, width),
            (_, Some(row)) if has_own_limbs(&self.field, width) => {
                row.for_each_packed(0..self.rows * self.columns, |_, limbs| {
                    writer.push_limbs(limbs, width)
                });
            }
            _ => {
                let (spelling, mut limbs) =
                    (Spelling::new(&self.field), vec![0; width.div_ceil(64)]);
                let mut write = |value| {
                    spelling.write(&value, &mut limbs);
                    writer.push_limbs(&limbs, width);
                };
                match self.stored_row() {
                    Some(row) => with_row_ops!(self.field, |ops| {
                        (0..self.rows * self.columns)
                            .for_each(|at| write(ops.export(ops.get(ops.stored(row), at))))
                    }),
                    None => self.each_value().for_each(write),
                }
            }
        }
        writer.push(0, 64);
        writer.bytes.truncate(len);
        Ok(writer.bytes)
    }

    fn write_packed(&self, packed: &PackedMatrix, writer: &mut Writer, width: usize) {
        for row in 0..self.rows {
            match packed.scalars() {
                scalars if is_own_spelling(&self.field, scalars, width) => {
                    writer.push_limbs(packed.row(row), self.columns * width)
                }
                Scalars::Coordinates(field) => {
                    let spell =
                        |digits, coordinate: &u64| digits * field.modulus.prime() + coordinate;
                    for &entry in &packed.row(row)[..self.columns] {
                        writer.push(field.coordinates(entry).iter().rfold(0, spell), width);
                    }
                }
                _ => (0..self.columns)
                    .for_each(|column| writer.push(packed.entry(row, column), width)),
            }
        }
    }

    /// The way back from [`Matrix::spelt`], for any positive width.
    pub(crate) fn from_spelt(
        field: &Field,
        [rows, columns]: [usize; 2],
        width: usize,
        bytes: &[u8],
    ) -> Result<Matrix> {
        let order = check_has_digits(field)?;
        Self::check_shape(field, rows, columns)?;
        let bits = (rows * columns).saturating_mul(width);
        Error::check_length("bytes", bits.div_ceil(8), bytes.len())?;
        if !bits.is_multiple_of(8) && bytes[bits / 8] >> (bits % 8) != 0 {
            return Err(Error::invalid("the padding after the last entry is not zero"));
        }
        // The position of the first digits that spell no element.
        let (mut reader, mut fault) = (Reader { bytes, at: 0 }, None);
        let matrix = match field
            .arithmetic()
            .packed_scalars()
            .zip(order.full_word())
            .filter(|_| width <= 64)
        {
            Some((scalars, _)) if is_own_spelling(field, &scalars, width) => {
                let mut packed = PackedMatrix::zero(&scalars, rows, columns);
                (0..rows).for_each(|row| reader.next_limbs(packed.row_mut(row), columns * width));
                Self::from_packed(field, packed)
            }
            Some((scalars, order)) => {
                let entry = |row, column| {
                    let digits = reader.next(width);
                    if digits >= order {
                        fault.get_or_insert([row, column]);
                        return 0;
                    }
                    let Scalars::Coordinates(field) = &scalars else { return digits };
                    let (prime, upper) = (field.modulus.prime(), digits / field.modulus.prime());
                    SmallExtension::entry(
                        &[digits % prime, upper % prime, upper / prime][..field.degree],
                    )
                };
                Self::from_packed(field, PackedMatrix::from_fn(&scalars, rows, columns, entry))
            }
            None if has_own_limbs(field, width) => {
                let read = |_, limbs: &mut [u64]| reader.next_limbs(limbs, width);
                let row = StoredRow::of_limbs(rows * columns, width.div_ceil(64), read);
                Self::of_stored_row(field, row, rows * columns).reshaped([rows, columns])
            }
            None => {
                let (spelling, mut limbs) = (Spelling::new(field), vec![0; width.div_ceil(64)]);
                Self::from_fn(field, rows, columns, |row, column| {
                    reader.next_limbs(&mut limbs, width);
                    spelling.read(&mut limbs).unwrap_or_else(|| {
                        fault.get_or_insert([row, column]);
                        field.arithmetic().zero()
                    })
                })
            }
        };
        match fault {
            Some([row, column]) => {
                Err(no_such_digits(field).at(format!("row {}, entry {}", row + 1, column + 1)))
            }
            None => Ok(matrix),
        }
    }

    /// The entries as bytes, for a finite field.
    ///
    /// Let w be the bit length of the field's order minus one. Entry i, counted row by row, is its
    /// [digits](crate::Element::to_digits) in the bits from i·w on of one little-endian integer.
    ///
    /// ```
    /// use theta_codes::{Field, Matrix};
    ///
    /// let field = Field::finite(2u32, 3)?;
    /// let matrix = Matrix::new(&field, &[field.word(["1", "a", "a + 1"])?])?;
    /// assert_eq!(matrix.to_bytes()?, [0xd1, 0]);
    /// assert_eq!(Matrix::from_bytes(&field, 1, 3, &[0xd1, 0])?, matrix);
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the field is infinite, and [`Error::Limit`] if the memory is short.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        self.spelt(Self::width_of_digits(&self.field)?)
    }

    /// The matrix of this shape with these [bytes](Matrix::to_bytes).
    ///
    /// # Errors
    /// - [`Error::WrongLength`] unless there are as many bytes as the shape takes.
    /// - [`Error::Invalid`] if the field is infinite, or the padding is not zero.
    /// - [`Error::Located`], which names an entry whose digits spell no element.
    /// - [`Error::Limit`] if the matrix is too large.
    pub fn from_bytes(field: &Field, rows: usize, columns: usize, bytes: &[u8]) -> Result<Matrix> {
        Self::from_spelt(field, [rows, columns], Self::width_of_digits(field)?, bytes)
    }

    /// The [digits](crate::Element::to_digits) of the entries, row by row.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the field has at most 2⁶⁴ elements, and [`Error::Limit`] if the
    /// memory is short.
    pub fn to_digits(&self) -> Result<Vec<u64>> {
        if Self::width_of_digits(&self.field)? > 64 {
            return Err(Error::invalid(format!(
                "the digits of {} do not fit 64 bits; take the bytes",
                self.field
            )));
        }
        Ok(self.spelt(64)?.as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes)).collect())
    }

    /// The matrix of this shape whose entries have these digits, row by row.
    ///
    /// # Errors
    /// Those of [`Matrix::from_bytes`].
    pub fn from_digits(
        field: &Field,
        rows: usize,
        columns: usize,
        digits: &[u64],
    ) -> Result<Matrix> {
        Error::check_length("entries", rows.saturating_mul(columns), digits.len())?;
        let bytes: Vec<u8> = digits.iter().flat_map(|digits| digits.to_le_bytes()).collect();
        Self::from_spelt(field, [rows, columns], 64, &bytes)
    }
}
