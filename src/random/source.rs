//! Seeded messages, supports, errors and erasures.

use super::code_family::OfAnyFamily;
use super::generator::Generator;
use crate::arithmetic::Value;
use crate::erasures::Erasures;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::flint::{Integer, Poly, RationalPoly};
use crate::ground::{PackedMatrix, Scalars, SmallExtension};
use crate::limits;
use crate::matrix::{Basis, Matrix};
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

/// A seeded source of elements and of errors of an exact rank. It is not for cryptography.
///
/// One seed gives the same values on every machine. Elements of a finite field are uniform. Over
/// Q their coordinates are integers below 2^size in absolute value, and over GF(p)(x) polynomials
/// of degree at most `size`. The size is 1 unless [set](Random::with_size).
///
/// ```
/// use theta_codes::{Field, Random};
///
/// let field = Field::cyclotomic(7)?;
/// let error = Random::new(1).error(&field, 6, 2)?;
/// assert_eq!(field.rank_weight(&error)?, 2);
/// assert_eq!(Random::new(1).error(&field, 6, 2)?, error);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Random {
    // The generator must not be linear over GF(2), and PCG is not. The outputs of a linear one span
    // no more dimensions than it has bits of state, so it would never draw a long support.
    generator: Generator,
    pub(super) size: u32,
    /// Whether one draw gives 64 entries over GF(2), as it does in the trials of a simulation. A
    /// user's source takes a draw for each entry, since what a seed gives must not change.
    uses_all_bits: bool,
}

impl Random {
    /// The source with this seed.
    pub fn new(seed: u64) -> Random {
        Random::resume(seed, 0)
    }

    /// The source with this seed, as it is after so many [draws](Random::draws). It takes no
    /// longer for many than for few.
    ///
    /// ```
    /// use theta_codes::{Field, Random};
    ///
    /// let (field, mut random) = (Field::finite(3u32, 40)?, Random::new(1));
    /// random.support(&field, 9)?;
    /// assert_eq!(Random::resume(1, random.draws()).element(&field), random.element(&field));
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    pub fn resume(seed: u64, draws: u64) -> Random {
        Random { generator: Generator::new(seed), size: 1, uses_all_bits: false }.after(draws)
    }

    /// The source with a seed of any length. It has nothing to do with that of an integer.
    pub fn from_bytes(seed: &[u8]) -> Random {
        Random { generator: Generator::of_bytes(seed), size: 1, uses_all_bits: false }
    }

    pub(crate) fn after(mut self, draws: u64) -> Random {
        self.generator.skip(draws);
        self
    }

    /// How many words of 64 bits this source has drawn since its seed.
    pub fn draws(&self) -> u64 {
        self.generator.draws
    }

    pub(super) fn for_trial(seed: u64) -> Random {
        Random { uses_all_bits: true, ..Random::new(seed) }
    }

    /// A seed that has nothing in common with that of another number.
    pub(super) fn derived_seed(seed: u64, number: u64) -> u64 {
        let key = Pcg64::seed_from_u64(seed).next_u64();
        Pcg64::seed_from_u64(key.wrapping_add(number)).next_u64()
    }

    /// The same source with another size of coordinates, from 1 to 65,536.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the size is 0, and [`Error::Limit`] if it is above 65,536.
    pub fn with_size(self, size: u32) -> Result<Random> {
        Error::check_limit("the size of random coordinates", size.into(), limits::FUNCTION_DEGREE)?;
        if size == 0 {
            return Err(Error::invalid("the size of random coordinates must be positive"));
        }
        Ok(Random { size, ..self })
    }

    pub(super) fn below(&mut self, bound: &Integer) -> Integer {
        let bits = (bound - &Integer::ONE).bits();
        loop {
            let value = if bits < 62 {
                (self.generator.next_u64() & ((1 << bits) - 1)).into()
            } else {
                let mut limbs: Vec<u64> =
                    (0..=bits / 64).map(|_| self.generator.next_u64()).collect();
                limbs[bits as usize / 64] &= (1 << (bits % 64)) - 1;
                Integer::from_signed_limbs(&limbs)
            };
            if value < *bound {
                return value;
            }
        }
    }

    /// The entries of a packed matrix. Outside a trial, it draws exactly what [`Random::value`] would.
    fn packed(
        &mut self,
        scalars: &Scalars,
        degree: usize,
        rows: usize,
        columns: usize,
    ) -> PackedMatrix {
        // A local copy of the state stays in registers.
        let mut generator = self.generator.clone();
        let matrix = match scalars {
            Scalars::Bits(_) if self.uses_all_bits => {
                let mut matrix = PackedMatrix::zero(scalars, rows, columns);
                for row in 0..rows {
                    for (limb, start) in
                        matrix.row_mut(row).iter_mut().zip((0..columns).step_by(64))
                    {
                        *limb = generator.next_u64() >> (start + 64).saturating_sub(columns);
                    }
                }
                matrix
            }
            Scalars::Bits(_) => {
                PackedMatrix::from_fn(scalars, rows, columns, |_, _| generator.next_u64() & 1)
            }
            Scalars::Bytes(_) => PackedMatrix::from_fn(scalars, rows, columns, |_, _| {
                (0..degree).fold(0, |byte, bit| byte | (generator.next_u64() & 1) << bit)
            }),
            Scalars::Residues(modulus) => PackedMatrix::from_fn(scalars, rows, columns, |_, _| {
                generator.residue(modulus.prime())
            }),
            Scalars::Coordinates(field) => PackedMatrix::from_fn(scalars, rows, columns, |_, _| {
                let mut coordinates = [0; 3];
                coordinates[..degree].fill_with(|| generator.residue(field.modulus.prime()));
                SmallExtension::entry(&coordinates[..degree])
            }),
        };
        self.generator = generator;
        matrix
    }

    pub(super) fn any_matrix(
        &mut self,
        field: &Field,
        rows: usize,
        columns: usize,
        size: u32,
    ) -> Matrix {
        match field.arithmetic().packed_scalars() {
            Some(scalars) => {
                Matrix::from_packed(field, self.packed(&scalars, field.degree(), rows, columns))
            }
            None if field.is_rationals() => {
                let mut row = || {
                    RationalPoly::from_list(
                        self.values(field, columns, size).iter().map(Value::rational),
                    )
                    .into()
                };
                Matrix::from_rational_rows(field, columns, (0..rows).map(|_| row()).collect())
            }
            None => {
                // Values can take far more room than the matrix, so only some are drawn at a time.
                let (mut drawn, mut left) = (Vec::new().into_iter(), rows * columns);
                Matrix::from_fn(field, rows, columns, |_, _| {
                    if drawn.len() == 0 {
                        drawn = self.values(field, left.min(1 << 12), size).into_iter();
                        left -= drawn.len();
                    }
                    drawn.next().expect("some entries have just been drawn")
                })
            }
        }
    }

    pub(super) fn values(&mut self, field: &Field, count: usize, size: u32) -> Vec<Value> {
        if field.is_ground() || !field.is_finite() {
            return (0..count).map(|_| self.value(field, size)).collect();
        }
        self.any_matrix(field.base(), count, field.degree(), size).to_elements(field)
    }

    fn value(&mut self, field: &Field, size: u32) -> Value {
        if field.is_finite() && !field.is_ground() {
            return self.values(field, 1, size).remove(0);
        }
        if !field.is_ground() {
            let coordinates: Vec<Value> =
                (0..field.degree()).map(|_| self.value(field.base(), size)).collect();
            return field.arithmetic().compose(&coordinates);
        }
        match field.poly_ring() {
            Some(ring) if field.is_finite() => Value::Scalar(self.below(ring.prime())),
            Some(ring) => {
                let coefficients: Vec<Integer> =
                    (0..=size).map(|_| self.below(ring.prime())).collect();
                Value::Function(Box::new([Poly::new(&coefficients), Poly::one()]))
            }
            None => {
                let largest = &Integer::from(2u64).pow(size.into()) - &Integer::ONE;
                let count = &(&largest + &largest) + &Integer::ONE;
                Value::Rational((&self.below(&count) - &largest).into())
            }
        }
    }

    /// A random element of the field, of the source's [size](Random::with_size).
    pub fn element(&mut self, field: &Field) -> Element {
        field.wrap(self.value(field, self.size))
    }

    /// Fails if `count` elements of the chosen size are past the limit together.
    pub(crate) fn check_total_size(&self, field: &Field, count: usize) -> Result<()> {
        limits::check_word_bits("the random coordinates", self.total_bits(field, count))
    }

    /// Fails if a matrix with entries of the chosen size is too large.
    pub(crate) fn check_matrix(&self, field: &Field, rows: usize, columns: usize) -> Result<()> {
        Matrix::check_shape(field, rows, columns)?;
        if field.is_finite() {
            return Ok(());
        }
        // Unless K is Q, each coordinate is a value of its own.
        if !field.base().is_rationals() {
            Matrix::check_shape(field.base(), rows, columns * field.degree())?;
        }
        limits::check_bytes("the matrix", self.total_bits(field, rows * columns) / 8)
    }

    fn total_bits(&self, field: &Field, count: usize) -> u64 {
        let size = u64::from(self.size);
        let each = match field.poly_ring().map(|ring| ring.prime().bits().max(64)) {
            Some(bits) if field.is_finite() => bits,
            Some(bits) => bits * (size + 1),
            None => size.max(64),
        };
        let coordinates = (count as u64).saturating_mul(field.total_degree() as u64);
        coordinates.saturating_mul(each)
    }

    /// Draws what [`Random::message`] does, but first checks that the size suits the code.
    ///
    /// # Errors
    /// [`Error::Limit`] if a word of the code, with coordinates of this source's size, would be too
    /// large.
    pub fn checked_message(&mut self, code: &(impl OfAnyFamily + ?Sized)) -> Result<Vec<Element>> {
        let code = code.any_code();
        self.check_total_size(code.field(), code.family().computed_symbols())?;
        Ok(self.message(&code))
    }

    /// The k coefficients of a random message.
    ///
    /// The code is a [`Code`](crate::Code), an [`ExtendedCode`](crate::ExtendedCode), an
    /// [`InterleavedCode`](crate::InterleavedCode) or an [`AnyCode`](crate::AnyCode). For an
    /// interleaved code, each call gives the message of one word. For a size that comes from
    /// outside, see [`Random::checked_message`].
    pub fn message(&mut self, code: &(impl OfAnyFamily + ?Sized)) -> Vec<Element> {
        let code = code.any_code();
        code.field().wrap_all(&self.values(code.field(), code.dimension(), self.size))
    }

    /// A random support: n elements that are independent over K.
    ///
    /// # Errors
    /// [`Error::Invalid`] if n is above the degree m, and [`Error::Limit`] if the elements would be
    /// too large together.
    pub fn support(&mut self, field: &Field, n: usize) -> Result<Vec<Element>> {
        self.error(field, n, n)
    }

    /// A matrix of exactly this rank. Below full rank it is the product of a matrix with entries
    /// of size 1 and one with entries of the chosen size.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the rank is above the number of rows or of columns, and
    /// [`Error::Limit`] if the matrix would be too large.
    pub fn matrix(
        &mut self,
        field: &Field,
        rows: usize,
        columns: usize,
        rank: usize,
    ) -> Result<Matrix> {
        self.check_matrix(field, rows, columns)?;
        if rank > rows.min(columns) {
            return Err(Error::invalid(format!(
                "a matrix of {rows} x {columns} cannot have rank {rank}"
            )));
        }
        if rank == rows.min(columns) {
            return Ok(self.full_rank(field, rows, columns, self.size));
        }
        Ok(self
            .full_rank(field, rows, rank, 1)
            .mul(&self.full_rank(field, rank, columns, self.size)))
    }

    /// A matrix whose entries are drawn independently, whatever rank that gives.
    ///
    /// # Errors
    /// [`Error::Limit`] if the matrix would be too large.
    pub fn matrix_of_any_rank(
        &mut self,
        field: &Field,
        rows: usize,
        columns: usize,
    ) -> Result<Matrix> {
        self.check_matrix(field, rows, columns)?;
        Ok(self.any_matrix(field, rows, columns, self.size))
    }

    pub(super) fn full_rank(
        &mut self,
        field: &Field,
        rows: usize,
        columns: usize,
        size: u32,
    ) -> Matrix {
        loop {
            let matrix = self.any_matrix(field, rows, columns, size);
            if matrix.rank() == rows.min(columns) {
                return matrix;
            }
        }
    }

    /// A word of length n whose rank weight is exactly `rank`.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the rank is above n or the degree m, and [`Error::Limit`] if the word
    /// would be too large.
    pub fn error(&mut self, field: &Field, n: usize, rank: usize) -> Result<Vec<Element>> {
        Matrix::check_size(n, field.degree())?;
        self.check_total_size(field, n)?;
        let matrix = self.matrix(field.base(), n, field.degree(), rank)?;
        Ok(field.wrap_all(&Basis::powers(field).compose_rows(&matrix)))
    }

    /// The word plus an error of exactly this rank.
    ///
    /// # Errors
    /// - [`Error::Invalid`] if the word is empty, or the rank is above its length or the degree m.
    /// - [`Error::WrongField`] if its elements belong to different fields.
    /// - [`Error::Limit`] if the error would be too large.
    pub fn add_error(&mut self, word: &[Element], rank: usize) -> Result<Vec<Element>> {
        let field = field_of(word)?;
        field.add_words(word, &self.error(field, word.len(), rank)?)
    }

    /// The word after a channel of the network-coding model, and what the receiver knows of it.
    ///
    /// The erasures have exactly the ranks `rows` and `columns`, and the error has exactly the
    /// given rank once they are taken out.
    ///
    /// # Errors
    /// - [`Error::Invalid`] if the word is empty, `rank + rows` is above m, or `rank + columns` is
    ///   above n.
    /// - [`Error::WrongField`] if its elements belong to different fields.
    /// - [`Error::Limit`] if the error would be too large.
    pub fn add_erasures(
        &mut self,
        word: &[Element],
        rank: usize,
        rows: usize,
        columns: usize,
    ) -> Result<(Vec<Element>, Erasures)> {
        let field = field_of(word)?;
        let (base, n, m) = (field.base(), word.len(), field.degree());
        if rank.saturating_add(rows) > m || rank.saturating_add(columns) > n {
            return Err(Error::invalid(format!(
                "a word of {m} x {n} has no room for rank {rank} beside {rows} row and {columns} column erasures"
            )));
        }
        self.check_total_size(field, n)?;
        let left = self.matrix(base, rank + rows, m, rank + rows)?;
        let right = self.full_rank(base, rank + columns, n, 1);
        let parts = |matrix: &Matrix| {
            let indices: Vec<usize> = (0..matrix.rows()).collect();
            (matrix.select_rows(&indices[..rank]), matrix.select_rows(&indices[rank..]))
        };
        let ((error_left, known_rows), (error_right, known_columns)) =
            (parts(&left), parts(&right));
        let known_rows = known_rows.transpose();
        let column_factor = self.any_matrix(base, m, columns, self.size);
        let row_factor = self.any_matrix(base, rows, n, 1);
        let damage =
            error_left.transpose().mul(&error_right).checked_add(&known_rows.mul(&row_factor))?;
        let damage = damage.checked_add(&column_factor.mul(&known_columns))?;
        let basis = Basis::powers(field);
        let received = field.add_words(word, &basis.word(&damage)?)?;
        Ok((received, Erasures::network(&basis, Some(&known_rows), Some(&known_columns))?))
    }
}

fn field_of(word: &[Element]) -> Result<&Field> {
    word.first().map(Element::field).ok_or_else(|| Error::invalid("the word is empty"))
}
