//! The share of the errors of one rank that an extended code does not correct.
//!
//! Whether an error is corrected depends only on its row space, a subspace of Kⁿ. Each such space
//! of dimension r belongs to equally many errors of rank r, so it is enough to count subspaces.

use super::ExtendedCode;
use crate::error::{Error, Result};
use crate::flint::{Fraction, Integer};
use crate::limits;
use num_rational::BigRational;

/// An exact probability that decoding does not give the message that was sent.
///
/// It comes from [`ExtendedCode::failure_rate`] or from
/// [`Simulation::exact_failure_rate`](crate::Simulation::exact_failure_rate).
///
/// ```
/// use theta_codes::{ExtendedCode, Field};
///
/// let field = Field::finite(2u32, 5)?;
/// let support = field.word(["1", "a", "a^2", "a^3", "a^4", "0", "0"])?;
/// let rate = ExtendedCode::new(&field, &support, 2)?.failure_rate(2)?;
/// assert_eq!(rate.fraction().to_string(), "155/2667");
/// assert_eq!(rate.log2().round(), -4.0);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FailureRate(Fraction);

impl FailureRate {
    pub(crate) fn certain(fails: bool) -> Self {
        Self(Integer::from(u64::from(fails)).into())
    }

    /// The probability, in lowest terms.
    pub fn fraction(&self) -> BigRational {
        BigRational::new_raw(self.0.numerator().to_big(), self.0.denominator().to_big())
    }

    /// The logarithm of the probability to base 2, however small it is. That of zero is −∞.
    #[expect(clippy::missing_panics_doc, reason = "the quotient is scaled to fit a word")]
    pub fn log2(&self) -> f64 {
        if self.0.numerator().is_zero() {
            return f64::NEG_INFINITY;
        }
        // The difference of two large logarithms would lose digits. So the fraction is scaled by a
        // power of two to about 2⁶⁰, and the logarithm is taken of that integer.
        let shift = self.0.denominator().bits() - self.0.numerator().bits();
        let scaled = self.0.numerator().shifted_up(shift + 60).quotient(self.0.denominator());
        let scaled = scaled.word().expect("the quotient has at most 61 bits") as f64;
        (scaled / 2f64.powi(60)).log2() - shift as f64
    }
}

/// Counts the subspaces of GF(q)ⁿ.
struct Subspaces {
    order: Integer,
}

impl Subspaces {
    fn power(&self, exponent: usize) -> Integer {
        self.order.pow(exponent as u64)
    }

    fn power_less_one(&self, exponent: usize) -> Integer {
        &self.power(exponent) - &Integer::ONE
    }

    /// The number of subspaces of dimension r, which is the Gaussian binomial \[n, r\].
    fn of_dimension(&self, n: usize, r: usize) -> Integer {
        (0..r.min(n - r)).fold(Integer::ONE, |count, index| {
            (&count * &self.power_less_one(n - index)).quotient(&self.power_less_one(index + 1))
        })
    }

    /// The number of subspaces of dimension r whose intersection with the span of the first `head`
    /// coordinates has dimension `least` or more.
    ///
    /// For an intersection of dimension j there are q^((head − j)(r − j))·\[head, j\]·\[tail,
    /// r − j\]. Each such term is worked out from the one before it.
    fn meeting(&self, head: usize, tail: usize, r: usize, least: usize) -> Integer {
        let (least, most) = (least.max(r.saturating_sub(tail)), head.min(r));
        if least > most {
            return Integer::ZERO;
        }
        let binomials = &self.of_dimension(head, least) * &self.of_dimension(tail, r - least);
        let mut term = &self.power((head - least) * (r - least)) * &binomials;
        let mut sum = term.clone();
        for j in least..most {
            let gained = &self.power_less_one(head - j) * &self.power_less_one(r - j);
            let lost = &self.power_less_one(j + 1) * &self.power_less_one(tail + j + 1 - r);
            term = (&term * &gained).quotient(&(&lost * &self.power(head + r - 2 * j - 1)));
            sum = &sum + &term;
        }
        sum
    }
}

impl ExtendedCode {
    /// The exact probability that an error is not corrected, if it is uniform among those of this
    /// rank.
    ///
    /// # Errors
    /// - [`Error::Invalid`] if the field is infinite, or no m × n matrix has this rank.
    /// - [`Error::Limit`] if the denominator of the fraction would be too large.
    pub fn failure_rate(&self, rank: usize) -> Result<FailureRate> {
        let (field, n, head) = (self.field(), self.length(), self.support_rank());
        let Some(order) = field.base().order() else {
            return Err(Error::invalid(format!(
                "no error is uniform over {field}, which is infinite"
            )));
        };
        if rank > n.min(field.degree()) {
            let m = field.degree();
            return Err(Error::invalid(format!("a matrix of {m} x {n} cannot have rank {rank}")));
        }
        let bits = (rank * (n - rank)) as f64 * order.log2();
        Error::check_limit(
            "the size in bits of the failure rate",
            bits as u64,
            limits::INTEGER_BITS,
        )?;
        // The tail shows ρ dimensions of an error of rank r, so its row space meets the head in
        // dimension j = r − ρ. Decoding fails when 2r − ρ > n′ − k, that is, when
        // j ≥ n′ − k + 1 − r.
        let least = self.minimum_distance().saturating_sub(rank);
        let subspaces = Subspaces { order };
        let failing = subspaces.meeting(head, n - head, rank, least);
        Ok(FailureRate(Fraction::new(failing, subspaces.of_dimension(n, rank))))
    }
}
