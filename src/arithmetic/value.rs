//! The data of an element, without its field.

use crate::flint::{Fraction, Integer, Poly, RationalPoly};
use crate::ground::{Scalars, SmallExtension};
use smallvec::SmallVec;

pub(crate) type Limbs = SmallVec<[u64; 4]>;

/// Each kind of field has one variant, in a canonical form, so equal elements are equal values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    /// Of Q.
    Rational(Fraction),
    /// Of GF(p).
    Scalar(Integer),
    /// Of GF(p)(x): a numerator and a coprime, monic denominator.
    Function(Box<[Poly; 2]>),
    /// Of a number field over Q.
    Number(RationalPoly),
    /// Of the packed GF(2^m).
    Bits(Limbs),
    /// Of the packed GF(p^m): all m coordinates.
    Residues(Box<[u64]>),
    /// Of FLINT's GF(p^m).
    Polynomial(Poly),
    /// Of an extension of another field, up to the last coordinate that is not zero.
    Tower(Vec<Value>),
}

macro_rules! accessors {
    ($($name:ident: $variant:ident -> $type:ty;)*) => {$(
        #[inline]
        pub fn $name(&self) -> &$type {
            match self {
                Value::$variant(data) => data,
                _ => unreachable!("public calls check the field of each element"),
            }
        }
    )*};
}

impl Value {
    accessors! {
        rational: Rational -> Fraction;
        scalar: Scalar -> Integer;
        function: Function -> [Poly; 2];
        number: Number -> RationalPoly;
        limbs: Bits -> Limbs;
        residues: Residues -> [u64];
        polynomial: Polynomial -> Poly;
        tower: Tower -> [Value];
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        match self {
            Value::Rational(fraction) => fraction.numerator().is_zero(),
            Value::Scalar(scalar) => scalar.is_zero(),
            Value::Function(parts) => parts[0].is_zero(),
            Value::Number(number) => number.numerators().is_empty(),
            Value::Bits(limbs) => limbs.iter().all(|&limb| limb == 0),
            Value::Residues(words) => words.iter().all(|&word| word == 0),
            Value::Polynomial(poly) => poly.is_zero(),
            Value::Tower(coordinates) => coordinates.is_empty(),
        }
    }

    /// The entry of a packed matrix, for a field that has such matrices.
    #[inline]
    pub fn packed(&self) -> u64 {
        match self {
            Value::Bits(limbs) => limbs[0],
            Value::Residues(words) => SmallExtension::entry(words),
            other => other.scalar().full_word().expect("a packed residue fits a word"),
        }
    }

    #[inline]
    pub fn unpacked(scalars: &Scalars, entry: u64) -> Value {
        match scalars {
            Scalars::Bytes(_) => Value::Bits(Limbs::from_buf_and_len([entry, 0, 0, 0], 1)),
            Scalars::Coordinates(field) => {
                Value::Residues(field.coordinates(entry)[..field.degree].into())
            }
            _ => Value::Scalar(entry.into()),
        }
    }

    /// The polynomials over Q that an element of a number field consists of.
    #[inline]
    pub fn rational_parts(&self) -> impl Iterator<Item = &RationalPoly> {
        let parts = match self {
            Value::Tower(coordinates) => coordinates,
            other => std::slice::from_ref(other),
        };
        parts.iter().filter_map(|part| match part {
            Value::Number(number) => Some(number),
            _ => None,
        })
    }

    /// See [`Element::size`](crate::Element::size).
    pub fn size(&self) -> f64 {
        let largest = |integers: &[Integer]| integers.iter().map(Integer::log2).fold(0.0, f64::max);
        match self {
            Value::Rational(fraction) => {
                fraction.numerator().log2().max(fraction.denominator().log2())
            }
            Value::Scalar(scalar) => scalar.log2(),
            Value::Function(parts) => parts[0].degree().max(parts[1].degree()) as f64,
            Value::Number(number) => largest(number.numerators()).max(number.denominator().log2()),
            Value::Bits(_) => 0.0,
            Value::Residues(words) => {
                (words.iter().fold(1, |most, &word| word.max(most)) as f64).log2()
            }
            Value::Polynomial(poly) => largest(poly.coefficients()),
            Value::Tower(coordinates) => coordinates.iter().map(Value::size).fold(0.0, f64::max),
        }
    }

    /// Whether an integer in it takes more than a word.
    pub fn has_long_integer(&self) -> bool {
        match self {
            Value::Rational(fraction) => {
                fraction.numerator().small().and(fraction.denominator().small()).is_none()
            }
            Value::Scalar(scalar) => scalar.small().is_none(),
            Value::Function(parts) => {
                parts.iter().any(|part| !Integer::are_small(part.coefficients()))
            }
            Value::Number(number) => {
                !Integer::are_small(number.numerators()) || number.denominator().small().is_none()
            }
            Value::Bits(_) | Value::Residues(_) => false,
            Value::Polynomial(poly) => !Integer::are_small(poly.coefficients()),
            Value::Tower(coordinates) => coordinates.iter().any(Value::has_long_integer),
        }
    }

    /// The bits of the longest numerator among the coordinates over the ground field, and those of
    /// all the denominators. A coefficient of a polynomial counts as a word.
    pub fn fraction_bits(&self) -> [u64; 2] {
        match self {
            Value::Rational(fraction) => {
                [fraction.numerator().bits(), fraction.denominator().bits()]
            }
            Value::Number(number) => {
                [Integer::most_bits(number.numerators()), number.denominator().bits()]
            }
            Value::Function(parts) => parts.each_ref().map(|part| 64 * part.degree() as u64),
            Value::Tower(coordinates) => {
                let parts = coordinates.iter().map(Value::fraction_bits);
                parts.fold([0, 0], |whole, part| [whole[0].max(part[0]), whole[1] + part[1]])
            }
            _ => [self.storage(), 0],
        }
    }

    /// About how many bytes the value's integers take.
    pub fn bytes(&self) -> u64 {
        self.storage() / 8
    }

    /// About how many bits of memory the value takes.
    pub fn storage(&self) -> u64 {
        let one = |integer: &Integer| integer.bits().max(64);
        let all = |integers: &[Integer]| integers.iter().map(one).sum::<u64>();
        match self {
            Value::Rational(fraction) => one(fraction.numerator()) + one(fraction.denominator()),
            Value::Scalar(scalar) => one(scalar),
            Value::Function(parts) => all(parts[0].coefficients()) + all(parts[1].coefficients()),
            Value::Number(number) => all(number.numerators()) + one(number.denominator()),
            Value::Bits(limbs) => 64 * limbs.len() as u64,
            Value::Residues(words) => 64 * words.len() as u64,
            Value::Polynomial(poly) => all(poly.coefficients()),
            Value::Tower(coordinates) => coordinates.iter().map(Value::storage).sum(),
        }
    }
}

/// Drops the zeros at the end.
pub(crate) fn trimmed(mut values: Vec<Value>) -> Vec<Value> {
    while values.last().is_some_and(Value::is_zero) {
        values.pop();
    }
    values
}
