//! Elements of a finite field as integers and as bytes.

use super::Field;
use super::element::Element;
use crate::arithmetic::{Backend, Value};
use crate::error::{Error, Result};
use crate::flint::Integer;
use num_bigint::BigUint;

pub(crate) fn check_has_digits(field: &Field) -> Result<Integer> {
    field.order().ok_or_else(|| {
        Error::invalid(format!("only the elements of a finite field have digits, unlike {field}"))
    })
}

/// Spells the values of a finite field as integers in limbs, lowest first, as [`digits_of`] does.
/// The packed fields need no integer of FLINT for that.
pub(crate) struct Spelling<'a> {
    /// The field in whose generator the digits are.
    field: &'a Field,
    /// The arithmetic of the values.
    backend: &'a Backend,
}

/// As many digits in base p as fit a word, and p to that power.
fn digits_in_word(prime: u64) -> (usize, u64) {
    let count = u64::MAX.ilog(prime);
    (count as usize, prime.pow(count))
}

impl<'a> Spelling<'a> {
    pub fn new(field: &'a Field) -> Self {
        Self {
            field: field.whole().unwrap_or(field),
            backend: field.absolute().unwrap_or(field).backend(),
        }
    }

    fn is_packed(&self) -> bool {
        matches!(self.backend, Backend::Binary(_) | Backend::Odd(_))
    }

    /// There must be limbs enough for the field's largest element.
    #[inline]
    pub fn write(&self, value: &Value, limbs: &mut [u64]) {
        let in_tower;
        let coordinates = match self.field.backend() {
            Backend::Relative(relative) => {
                in_tower = (relative.isomorphism.to_tower)(value);
                &in_tower
            }
            _ => value,
        };
        let mut copy = |digits: &[u64]| {
            limbs
                .iter_mut()
                .enumerate()
                .for_each(|(at, limb)| *limb = *digits.get(at).unwrap_or(&0))
        };
        match (self.backend, coordinates) {
            (_, Value::Bits(bits)) => copy(bits),
            (Backend::Odd(field), Value::Residues(residues)) => {
                let prime = field.layout.modulus.prime();
                let (count, radix) = digits_in_word(prime);
                limbs.fill(0);
                for part in residues.chunks(count).rev() {
                    let mut carry = part.iter().rfold(0, |word, digit| word * prime + digit);
                    for limb in limbs.iter_mut() {
                        let sum = u128::from(*limb) * u128::from(radix) + u128::from(carry);
                        (*limb, carry) = (sum as u64, (sum >> 64) as u64);
                    }
                }
            }
            _ => digits_of(self.field, value).with_magnitude(|_, digits| copy(digits)),
        }
    }

    /// `None` unless the integer is below the order of the field. It overwrites the limbs.
    #[inline]
    pub fn read(&self, limbs: &mut [u64]) -> Option<Value> {
        let degree = self.field.total_degree();
        let coordinates = match self.backend {
            Backend::Binary(field) => {
                let excess = limbs.get(degree / 64..).unwrap_or_default();
                let mut excess =
                    excess.iter().zip(std::iter::once(degree % 64).chain(std::iter::repeat(0)));
                excess.all(|(limb, valid_bits)| limb >> valid_bits == 0).then_some(())?;
                Value::Bits(field.element(|at| limbs.get(at).copied().unwrap_or(0)))
            }
            Backend::Odd(field) => {
                Value::Residues(residues_of(limbs, field.layout.modulus.prime(), degree)?)
            }
            _ => {
                let digits = Integer::from_signed_limbs(&[limbs, &[0][..]].concat());
                return value_of_digits(self.field, &digits).ok();
            }
        };
        Some(match self.field.backend() {
            Backend::Relative(relative) => (relative.isomorphism.from_tower)(&coordinates),
            _ => coordinates,
        })
    }
}

/// The digits in base p of an integer, if it has at most `len`.
fn residues_of(limbs: &mut [u64], prime: u64, len: usize) -> Option<Box<[u64]>> {
    let ((count, radix), mut residues) = (digits_in_word(prime), vec![0; len]);
    for part in residues.chunks_mut(count) {
        let mut rest = 0;
        for limb in limbs.iter_mut().rev().skip_while(|limb| **limb == 0) {
            let dividend = u128::from(rest) << 64 | u128::from(*limb);
            *limb = (dividend / u128::from(radix)) as u64;
            rest = (dividend as u64).wrapping_sub(limb.wrapping_mul(radix));
        }
        for residue in part {
            (*residue, rest) = (rest % prime, rest / prime);
        }
        (rest == 0).then_some(())?;
    }
    limbs.iter().all(|&limb| limb == 0).then(|| residues.into())
}

pub(crate) fn no_such_digits(field: &Field) -> Error {
    Error::invalid(format!(
        "as digits, the elements of {field} are the integers from 0 to below {}^{}",
        field.characteristic(),
        field.total_degree()
    ))
}

/// The integer that spells a value of a finite field. Its digits in base q are the coordinates,
/// each of which is spelt in base p.
pub(crate) fn digits_of(field: &Field, value: &Value) -> Integer {
    let spelling = Spelling::new(field);
    if spelling.is_packed() {
        let mut limbs = vec![0; field.bits_of_element() as usize / 64 + 2];
        spelling.write(value, &mut limbs);
        return Integer::from_signed_limbs(&limbs);
    }
    if let Some(whole) = field.whole() {
        return digits_of(whole, value);
    }
    if field.is_ground() {
        return value.scalar().clone();
    }
    let radix = field.base().order().expect("the field is finite");
    let mut digits = Integer::ZERO;
    for coordinate in field.arithmetic().coordinates(value).iter().rev() {
        digits *= &radix;
        digits += &digits_of(field.base(), coordinate);
    }
    digits
}

pub(crate) fn value_of_digits(field: &Field, digits: &Integer) -> Result<Value> {
    let spelling = Spelling::new(field);
    if spelling.is_packed() {
        let read = |is_negative: bool, limbs: &[u64]| {
            spelling.read(&mut limbs.to_vec()).filter(|_| !is_negative)
        };
        return digits.with_magnitude(read).ok_or_else(|| no_such_digits(field));
    }
    if digits.is_negative() || *digits >= check_has_digits(field)? {
        return Err(no_such_digits(field));
    }
    if let Some(whole) = field.whole() {
        return value_of_digits(whole, digits);
    }
    if field.is_ground() {
        return Ok(Value::Scalar(digits.clone()));
    }
    Ok(field.arithmetic().compose(&polynomial_of_digits(field.base(), digits)?))
}

/// The coefficients in the finite field, lowest first, that are an integer's digits in base q.
pub(crate) fn polynomial_of_digits(field: &Field, digits: &Integer) -> Result<Vec<Value>> {
    let radix = check_has_digits(field)?;
    let (mut rest, mut coefficients) = (digits.clone(), Vec::new());
    while rest > Integer::ZERO {
        let digit = rest.modulo(&radix);
        coefficients.push(match field.is_ground() {
            true => Value::Scalar(digit),
            false => value_of_digits(field, &digit)?,
        });
        rest = rest.quotient(&radix);
    }
    Ok(coefficients)
}

impl Field {
    /// The number of elements, or `None` if the field is infinite.
    pub fn cardinality(&self) -> Option<BigUint> {
        self.order().map(|order| order.to_natural())
    }

    /// All the elements of a finite field, by rising [digits](Element::to_digits). Each is made when
    /// it is asked for.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the field is infinite.
    pub fn elements(&self) -> Result<impl Iterator<Item = Element> + use<>> {
        let refusal =
            || Error::invalid(format!("{self} is infinite, so its elements cannot be listed"));
        let (field, _) = (self.clone(), self.order().ok_or_else(refusal)?);
        let integers =
            std::iter::successors(Some(Integer::ZERO), |last| Some(last + &Integer::ONE));
        Ok(integers
            .map_while(move |digits| Some(field.wrap(value_of_digits(&field, &digits).ok()?))))
    }
}

impl Element {
    /// The integer whose digits in base p are the coordinates over GF(p), with that of 1 last, as
    /// in the Python package galois and SageMath's `to_integer`.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the field is infinite.
    pub fn to_digits(&self) -> Result<BigUint> {
        if !self.field().is_finite() {
            check_has_digits(self.field())?;
        }
        Ok(digits_of(self.field(), self.value()).to_natural())
    }

    /// The [digits](Element::to_digits), lowest byte first, in as many bytes as the field's largest
    /// element takes. Over GF(2), bit i is the coefficient of aⁱ.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the field is infinite.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let largest = &check_has_digits(self.field())? - &Integer::ONE;
        let mut bytes = self.to_digits()?.to_bytes_le();
        bytes.resize(largest.bits().div_ceil(8) as usize, 0);
        Ok(bytes)
    }
}
