//! The modulus of a finite field for which none is given. Packets depend on it, so it never changes.

use super::byte_polynomials::BytePolynomials;
use crate::arithmetic::Value;
use crate::field::Field;
use crate::field::irreducible::is_irreducible;
use crate::flint::Integer;
use crate::ground::Scalars;
use crate::kernel::{BinaryModulus, Cpu, MAX_LIMBS, Stretch, Update};

/// The first monic irreducible polynomial over the finite field, counting through the lower
/// coefficients. They run over a few elements only: in a large field, all of x^m + c could
/// be reducible.
pub(crate) fn first_irreducible(field: &Field, degree: usize, order: &Integer) -> Vec<Value> {
    let prime = field.poly_ring().and_then(|ring| ring.prime().word()).unwrap_or(u64::MAX);
    // Small digits reach the base's generator within the first elements, so that they do not all
    // lie in a subfield. Once they run out, the first coordinate takes the rest.
    let element = |index: u64| {
        let digit_base = prime.min(3);
        let rests = std::iter::successors(Some(index), |rest| Some(rest / digit_base));
        let mut digits: Vec<u64> = rests.take(field.degree() + 1).collect();
        let excess = digits.pop().unwrap_or(0);
        digits.iter_mut().for_each(|digit| *digit %= digit_base);
        digits[0] = (digits[0] + digit_base * excess) % prime;
        field.arithmetic().compose(
            &digits.into_iter().map(|digit| Value::Scalar(digit.into())).collect::<Vec<_>>(),
        )
    };
    let radices = (3..).map(|bits| order.word().unwrap_or(u64::MAX).min(1 << bits));
    let mut candidates = radices.flat_map(|radix| {
        (1..radix.saturating_pow(degree as u32)).filter(move |count| count % radix != 0).map(
            move |count| {
                let rests = std::iter::successors(Some(count), |rest| Some(rest / radix));
                let digits = rests.take_while(|&rest| rest != 0).map(|rest| rest % radix);
                let mut poly: Vec<Value> = digits.map(element).collect();
                poly.resize(degree, field.arithmetic().zero());
                poly.push(field.arithmetic().one());
                poly
            },
        )
    });
    let sieve = Sieve::new(field, degree);
    candidates
        .find(|poly| sieve.is_irreducible(poly).unwrap_or_else(|| is_irreducible(field, poly)))
        .expect("every degree has an irreducible polynomial")
}

/// Quick answers to whether x^m + tail is irreducible, in characteristic 2.
enum Sieve {
    /// An irreducible polynomial has no small factor, and modulo it x^(2^m) is x.
    Bits {
        cpu: Cpu,
        /// Small polynomials, each beside the remainder of x^m by it.
        divisors: Vec<(u64, u64)>,
    },
    Bytes(BytePolynomials),
    None,
}

/// Modulo a polynomial of a positive degree, both as bits.
fn bit_remainder(mut bits: u64, divisor: u64) -> u64 {
    while bits.leading_zeros() <= divisor.leading_zeros() {
        bits ^= divisor << (divisor.leading_zeros() - bits.leading_zeros());
    }
    bits
}

impl Sieve {
    fn new(base: &Field, degree: usize) -> Self {
        const DIVISOR_DEGREE: usize = 10;
        match base.arithmetic().packed_scalars() {
            Some(Scalars::Bits(cpu)) if degree > 64 => {
                let mut divisors: Vec<(u64, u64)> = Vec::new();
                for divisor in 2..2 << DIVISOR_DEGREE {
                    if divisors.iter().all(|&(smaller, _)| bit_remainder(divisor, smaller) != 0) {
                        let power =
                            (0..degree).fold(1, |power, _| bit_remainder(power << 1, divisor));
                        divisors.push((divisor, power));
                    }
                }
                Sieve::Bits { cpu, divisors }
            }
            Some(scalars @ Scalars::Bytes(_)) if degree > 1 => {
                Sieve::Bytes(BytePolynomials::new(&scalars, 1 << base.degree()))
            }
            _ => Sieve::None,
        }
    }

    /// Whether the polynomial is irreducible, or `None` if the sieve cannot tell.
    fn is_irreducible(&self, poly: &[Value]) -> Option<bool> {
        let tail = &poly[..poly.len() - 1];
        match self {
            Sieve::Bits { cpu, divisors } => {
                let bits: Vec<bool> = tail.iter().map(|bit| !bit.is_zero()).collect();
                // The search counts in one word, so the tail fits one.
                let low = bits[..64].iter().rfold(0, |word, &bit| word << 1 | u64::from(bit));
                let may_be_irreducible =
                    divisors.iter().all(|&(divisor, power)| bit_remainder(low, divisor) != power)
                        && bit_frobenius_returns(&BinaryModulus::new(&bits, *cpu), bits.len());
                (!may_be_irreducible).then_some(false)
            }
            Sieve::Bytes(polynomials) => {
                let bytes: Vec<u8> = poly.iter().map(|value| value.packed() as u8).collect();
                Some(polynomials.is_irreducible(&bytes))
            }
            Sieve::None => None,
        }
    }
}

/// A quick test that nearly every reducible monic polynomial over GF(2) fails. Any other passes.
pub(crate) fn may_be_irreducible(field: &Field, poly: &[Value]) -> bool {
    let degree = poly.len() - 1;
    match field.arithmetic().packed_scalars() {
        Some(Scalars::Bits(cpu)) if (2..=64 * MAX_LIMBS).contains(&degree) => {
            let tail = Vec::from_iter(poly[..degree].iter().map(|bit| !bit.is_zero()));
            bit_frobenius_returns(&BinaryModulus::new(&tail, cpu), degree)
        }
        _ => true,
    }
}

fn bit_frobenius_returns(modulus: &BinaryModulus, degree: usize) -> bool {
    let mut variable = vec![0; modulus.limbs()];
    variable[0] = 2;
    let (mut power, mut square, stretches) =
        (variable.clone(), variable.clone(), &[Stretch::aligned(0..1)]);
    for _ in 0..degree {
        let mut update = Update {
            target: &mut square,
            source: &power,
            twist: true,
            outer: None,
            inner: None,
            stretches,
        };
        modulus.update(&mut update, [1, 1]);
        std::mem::swap(&mut power, &mut square);
    }
    power == variable
}
