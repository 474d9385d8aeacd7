//! Counting the field operations of a run, to compare with the paper's bounds.

use super::check::check_directly;
use super::received::Received;
use crate::algorithms::{Algorithm, CodeRows, Plan};
use crate::arithmetic::{Arithmetic, Value};
use crate::error::Result;
use crate::flint::Integer;
use crate::rows::PlainRows;
use std::sync::Mutex;

/// The operations in L of one reconstruction and its divisions, without the final check.
///
/// Negations are free, and so is an operation that the decoder skips because an operand is zero.
///
/// ```
/// use theta_codes::{Algorithm, Code, Field, Random};
///
/// let code = Code::new(&"GF(256)".parse::<Field>()?, 8, 2)?;
/// let mut random = Random::new(1);
/// let codeword = code.encode(&random.message(&code))?;
/// let word = random.add_error(&codeword, 3)?;
///
/// let count = |algorithm| code.decoder().algorithm(algorithm).count_operations(&word, None);
/// let (plain, free) = (count(Algorithm::WelchBerlekamp)?, count(Algorithm::DivisionFree)?);
/// assert!(free.divisions < plain.divisions && free.products > plain.products);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct OperationCounts {
    /// The number of sums and differences.
    pub additions: u64,
    /// The number of products, those by an inverse included.
    pub products: u64,
    /// The number of uses of θ or of a power of it.
    pub thetas: u64,
    /// The number of inversions. Quotients by one divisor share one.
    pub divisions: u64,
}

/// The arithmetic of a field, which counts each operation as it passes it on.
struct Counting<'a> {
    field: &'a dyn Arithmetic,
    counts: Mutex<OperationCounts>,
}

impl Counting<'_> {
    fn counts(&self) -> std::sync::MutexGuard<'_, OperationCounts> {
        self.counts.lock().expect("only one thread counts")
    }
}

impl Arithmetic for Counting<'_> {
    fn integer(&self, integer: &Integer) -> Value {
        self.field.integer(integer)
    }

    fn add(&self, left: &Value, right: &Value) -> Value {
        self.counts().additions += 1;
        self.field.add(left, right)
    }

    fn sub(&self, left: &Value, right: &Value) -> Value {
        self.add(left, &self.neg(right))
    }

    fn neg(&self, value: &Value) -> Value {
        self.field.neg(value)
    }

    fn mul(&self, left: &Value, right: &Value) -> Value {
        self.counts().products += 1;
        self.field.mul(left, right)
    }

    fn inverse(&self, value: &Value) -> Value {
        self.counts().divisions += 1;
        self.field.inverse(value)
    }

    fn theta_power(&self, value: &Value, exponent: usize) -> Value {
        self.counts().thetas += u64::from(exponent > 0 && !value.is_zero());
        self.field.theta_power(value, exponent)
    }
}

impl OperationCounts {
    pub(crate) fn of(received: &Received<'_>, algorithm: Algorithm) -> Result<Self> {
        let (code, field) = (received.code, received.code.field());
        let counting = Counting { field: field.arithmetic(), counts: Mutex::default() };
        let ops = PlainRows { arithmetic: &counting, ..field.plain_rows() };
        let code = CodeRows::new(code.support().to_vec(), code.length(), code.dimension());
        let word = received.word.iter().map(|&value| value.clone()).collect();
        let plan = Plan::without_shortcuts(algorithm, None);
        let outcome = code.candidate(&ops, &word, received.erasure_rows(&ops).as_ref(), plan)?;
        let checked = outcome.message.and_then(|message| check_directly(received, &message));
        checked.ok_or_else(|| received.undecodable())?;
        Ok(*counting.counts())
    }
}
