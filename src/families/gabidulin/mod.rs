//! `Code`, the paper's generalized Gabidulin code.
//!
//! Read this file first, for what a code is. Then follow one word through `calls.rs`, which checks
//! it, and `route.rs`, which chooses where to decode it.

mod calls;
mod reduced;
mod route;

use super::word_values;
use crate::arithmetic::Value;
use crate::code_in_field::DirectCode;
use crate::error::{EXTENDED_HINT, Error, Result};
use crate::field::{Element, Field};
use crate::matrix::{Matrix, Size, check_independent};
use crate::once::Once;

use route::Route;
use std::borrow::Borrow;
use std::sync::Arc;

/// A generalized Gabidulin code: the values, on a support of n independent elements, of the
/// θ-polynomials of degree below k.
///
/// Any two codewords differ by a word of rank at least n − k + 1, so an error of up to half that
/// rank can be corrected, however many entries it changes.
///
/// A `Code` is a cheap handle. Its clones share what it prepares on first use, so build it once and
/// use it for many words, from any thread.
///
/// ```
/// use theta_codes::{Code, Field, Random};
///
/// let field = Field::finite(2u32, 32)?;
/// let code = Code::new(&field, 24, 8)?;
/// let mut random = Random::new(1);
/// let message = random.message(&code);
/// let received = random.add_error(&code.encode(&message)?, code.radius())?;
/// assert_eq!(code.decode(&received)?.message(), message);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Code(Arc<CodeData>);

struct CodeData {
    /// The support and the dimension, with the code's arithmetic in L itself.
    direct: Arc<DirectCode>,
    /// Made on first use, since many codes are built only to be looked at.
    route: Once<Route>,
}

impl Code {
    /// The code of length n and dimension k on the support 1, a, …, a^(n−1).
    ///
    /// # Errors
    /// - [`Error::Invalid`] unless 1 ≤ k ≤ n ≤ m.
    /// - [`Error::BadTheta`] unless θ has order m. [`Field::with_generating_theta`] looks for one
    ///   that has.
    pub fn new(field: &Field, n: usize, k: usize) -> Result<Code> {
        check_parameters(field, n, k)?;
        Ok(Code::unchecked(field, field.power_basis(n), k, true))
    }

    /// The code of dimension k on a support whose elements are independent over K. For any other
    /// support, see [`ExtendedCode`](crate::ExtendedCode).
    ///
    /// # Errors
    /// - [`Error::Dependent`] if the support is not independent over K.
    /// - [`Error::WrongField`] if one of its elements belongs to another field.
    /// - Those of [`Code::new`], where n is the length of the support.
    pub fn with_support(field: &Field, support: &[Element], k: usize) -> Result<Code> {
        check_parameters(field, support.len(), k)?;
        check_independent(field, "support", &field.values(support)?)?;
        let support = field.owned_values(support)?;
        let on_powers = support == field.power_basis(support.len());
        Ok(Code::unchecked(field, support, k, on_powers))
    }

    /// Builds a code whose parameters are known to be valid. `on_powers` says that the support is
    /// 1, a, a², …, for which some steps have a shorter way.
    pub(crate) fn unchecked(
        field: &Field,
        support: Vec<Value>,
        dimension: usize,
        on_powers: bool,
    ) -> Code {
        Code::of(DirectCode::new(field, support, dimension, on_powers))
    }

    fn of(direct: DirectCode) -> Code {
        Code(Arc::new(CodeData { direct: Arc::new(direct), route: Once::new() }))
    }

    #[inline]
    fn direct(&self) -> &DirectCode {
        &self.0.direct
    }

    #[inline]
    pub(super) fn route(&self) -> &Route {
        self.0.route.get_or_init(|| Route::new(&self.0.direct))
    }

    /// The field L to which the symbols belong.
    pub fn field(&self) -> &Field {
        self.direct().field()
    }

    /// The length n, which is the number of symbols in a word.
    pub fn length(&self) -> usize {
        self.direct().length()
    }

    /// The dimension k, which is the number of elements in a message.
    pub fn dimension(&self) -> usize {
        self.direct().dimension()
    }

    /// The least rank of a codeword that is not zero. It is n − k + 1, which is the most that the
    /// Singleton bound allows any code.
    pub fn minimum_distance(&self) -> usize {
        self.redundancy() + 1
    }

    /// ⌊(n − k)/2⌋, the largest rank of an error that is corrected when nothing is erased.
    pub fn radius(&self) -> usize {
        self.redundancy() / 2
    }

    /// The support g₁, …, gₙ: the points at which a message's θ-polynomial is evaluated.
    pub fn support(&self) -> Vec<Element> {
        self.field().wrap_all(self.support_values())
    }

    /// The k × n matrix over L with rows g, θ(g), …, θ^(k−1)(g).
    ///
    /// # Errors
    /// [`Error::Limit`] if the matrix is too large.
    pub fn generator_matrix(&self) -> Result<Matrix> {
        self.moore_matrix(self.support_values(), self.dimension())
    }

    /// The (n − k) × n matrix H over L with rows h, θ(h), …, for which G·Hᵀ = 0.
    ///
    /// The last element of h is 1, except in a code that came from [`Code::dual`], whose H is the
    /// first code's G.
    ///
    /// # Errors
    /// [`Error::Limit`] if the matrix is too large.
    pub fn parity_check_matrix(&self) -> Result<Matrix> {
        self.moore_matrix(self.direct().dual_support(), self.redundancy())
    }

    /// The dual code, which is a Gabidulin code of dimension n − k.
    ///
    /// # Errors
    /// [`Error::Invalid`] if k = n, since the dual is then zero.
    pub fn dual(&self) -> Result<Code> {
        if self.redundancy() == 0 {
            return Err(Error::invalid("the dual of a code with k = n is zero, which is no code"));
        }
        Ok(self.dual_of_any_dimension())
    }

    pub(crate) fn dual_of_any_dimension(&self) -> Code {
        Code::of(self.direct().dual())
    }

    /// The code without the given positions, counted from 0.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a position is not below n, or fewer than k positions are left.
    pub fn puncture(&self, positions: &[usize]) -> Result<Code> {
        if let Some(position) = positions.iter().find(|&&position| position >= self.length()) {
            return Err(Error::invalid(format!(
                "position {position} is not below the length {}",
                self.length()
            )));
        }
        let kept = (0..self.length()).filter(|position| !positions.contains(position));
        let support: Vec<Value> =
            kept.map(|position| self.support_values()[position].clone()).collect();
        check_parameters(self.field(), support.len(), self.dimension())?;
        Ok(Code::unchecked(self.field(), support, self.dimension(), false))
    }

    /// The matrix whose row i is θⁱ of the points, unless it is too large.
    pub(super) fn moore_matrix(&self, points: &[Value], rows: usize) -> Result<Matrix> {
        Matrix::moore_within(self.field(), points, rows, Size::Limited)
    }

    /// The number n − k of checks that a codeword satisfies.
    pub(crate) fn redundancy(&self) -> usize {
        self.length() - self.dimension()
    }

    pub(crate) fn support_values(&self) -> &[Value] {
        self.direct().support()
    }

    #[cfg(feature = "files")]
    pub(crate) fn is_on_powers(&self) -> bool {
        self.direct().is_on_powers()
    }

    /// The bare values of a word, once its length, its field and its size have been checked.
    pub(crate) fn word_values<'a>(
        &self,
        word: &'a [impl Borrow<Element>],
    ) -> Result<Vec<&'a Value>> {
        word_values(self.field(), self.length(), word)
    }
}

fn check_parameters(field: &Field, n: usize, k: usize) -> Result<()> {
    field.check_cyclic()?;
    let m = field.degree();
    if !(1 <= k && k <= n && n <= m) {
        let hint = if n > m { EXTENDED_HINT } else { "" };
        return Err(Error::invalid(format!(
            "a code needs 1 <= k <= n <= m, but k = {k}, n = {n} and the degree m = {m}{hint}"
        )));
    }
    Ok(())
}

/// Two codes are equal when their fields, supports and dimensions are, so that they give each
/// message the same codeword. A support times a constant has the same codewords, but is another code.
impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.field() == other.field()
            && self.dimension() == other.dimension()
            && self.support_values() == other.support_values()
    }
}

impl Eq for Code {}

impl std::fmt::Debug for Code {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "[{}, {}] code over {:?}", self.length(), self.dimension(), self.field())
    }
}
