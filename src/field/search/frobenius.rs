//! The automorphisms of a number field over Q, from its Frobenius maps.
//!
//! Take a prime p modulo which T is squarefree. In an abelian field, x ↦ x^p is the reduction of an
//! automorphism, whose order is the common degree of the factors of T. Newton's iteration lifts it.
//! If T stays irreducible, it generates the Galois group.

use crate::arithmetic::Value;
use crate::field::Field;
use crate::field::rational::rational_modulus;
use crate::flint::{Integer, Poly, PolyRing, QuotientRing, RationalPoly};

/// In a cyclic field at least one prime in five is inert. Only after this many is it worth
/// lifting the others, to prove that the field is not cyclic.
const PRIMES_BEFORE_DOUBT: usize = 48;
/// Both counts leave out the primes that divide the discriminant or the leading coefficient. Those
/// tell nothing, and a modulus can have any number of them.
const MOST_PRIMES: usize = 2000;
/// The lift is taken to this many bits beyond the bound on a true automorphism. One that is no
/// automorphism then all but surely breaks the bound, which spares the exact check.
const MARGIN_BITS: u64 = 24;

pub(crate) enum ThetaSearch {
    /// The image of the generator under an automorphism of order m.
    Found(Value),
    /// It is proven that there is none.
    NotCyclic,
    Unknown,
}

fn primes() -> impl Iterator<Item = Integer> {
    std::iter::successors(Some(Integer::from(2u64)), |prime| Some(prime.next_prime()))
}

fn fractions(values: &[Value]) -> RationalPoly {
    RationalPoly::from_list(values.iter().map(Value::rational))
}

/// The order of an automorphism. Distinct ones stay so modulo a prime where T is squarefree, and
/// there the coefficients are small.
pub(crate) fn order_of(modulus: &[Value], theta: &[Value]) -> usize {
    let (modulus, theta) = (fractions(modulus), fractions(theta));
    let reduce = |prime: Integer| {
        let ring = PolyRing::new(&prime);
        let modulus = ring.reduce_fractions(&modulus).filter(|poly| ring.is_squarefree(poly))?;
        Some((QuotientRing::new(&prime, modulus.coefficients()), ring.reduce_fractions(&theta)?))
    };
    let (ring, theta) = primes().find_map(reduce).expect("the modulus is squarefree");
    orbit(&ring, &theta).len()
}

/// The images of the generator under the powers of an automorphism.
fn orbit(ring: &QuotientRing, image: &Poly) -> Vec<Poly> {
    let mut images = vec![ring.reduce(&[Integer::ZERO, Integer::ONE])];
    let mut next = image.clone();
    while next != images[0] {
        images.push(next);
        next = ring.compose(&images[images.len() - 1], image);
    }
    images
}

/// T with coprime integer coefficients, of which the leading one is c.
struct IntegralModulus {
    coefficients: Vec<Integer>,
    derivative: Vec<Integer>,
}

impl IntegralModulus {
    fn of(field: &Field) -> Self {
        let coefficients = rational_modulus(field).numerators().to_vec();
        let term = |power: usize| &coefficients[power] * &(power as u64).into();
        Self { derivative: (1..coefficients.len()).map(term).collect(), coefficients }
    }

    fn lead(&self) -> &Integer {
        &self.coefficients[self.coefficients.len() - 1]
    }

    fn height_bits(&self) -> u64 {
        self.coefficients.iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// The polynomials modulo T and modulo an integer, which must be coprime to c.
    fn ring(&self, characteristic: &Integer) -> QuotientRing {
        let scale =
            self.lead().inverse_modulo(characteristic).expect("the prime does not divide c");
        let monic = self.coefficients.iter().map(|value| (value * &scale).modulo(characteristic));
        QuotientRing::new(characteristic, &monic.collect::<Vec<_>>())
    }

    /// The degrees of the factors modulo a prime, unless it divides c or one is repeated.
    fn factor_degrees(&self, ring: &PolyRing) -> Option<Vec<usize>> {
        let reduced = ring.reduce(&self.coefficients);
        let is_good =
            reduced.degree() + 1 == self.coefficients.len() && ring.is_squarefree(&reduced);
        is_good.then(|| ring.factors(&reduced).iter().map(Poly::degree).collect())
    }

    fn frobenius(&self, residues: &PolyRing) -> Poly {
        residues.frobenius_modulo(&residues.reduce(&self.coefficients))
    }

    /// The polynomial c·T′. Its value at a clears the denominators of every conjugate of a.
    fn denominator(&self) -> Vec<Integer> {
        self.derivative.iter().map(|value| value * self.lead()).collect()
    }

    /// The polynomial H = σ(a)·c·T′(a) for the automorphism σ that reduces to the Frobenius, if its
    /// lift is small enough to be one.
    ///
    /// H is Σ c·σ(β)·T(x)/(x − β) over the roots β, where both factors are integral. So for a T of
    /// height h, its coefficients are integers of size at most m·2h·m·h.
    fn lift_frobenius(&self, residues: &PolyRing) -> Option<Vec<Integer>> {
        let degree_bits = u64::from(self.coefficients.len().ilog2()) + 1;
        let bound_bits = 2 * (self.height_bits() + degree_bits) + 1;
        let mut precision = residues.prime().clone();
        let mut ring = self.ring(&precision);
        let mut root = self.frobenius(residues);
        let slope = ring.compose(&ring.reduce(&self.derivative), &root);
        let mut step = residues.inverse_modulo(&slope, &residues.reduce(&self.coefficients))?;
        while precision.bits() <= bound_bits + MARGIN_BITS {
            precision = &precision * &precision;
            ring = self.ring(&precision);
            // T(x) = x·T₁(x) + T(0), where T₁ is short enough to be composed.
            let upper = ring.compose(&ring.reduce(&self.coefficients[1..]), &root);
            let value = ring.sub(&ring.mul(&upper, &root), &ring.reduce(&[-&self.coefficients[0]]));
            root = ring.sub(&root, &ring.mul(&value, &step));
            // The step, 1/T′(root), has a Newton iteration of its own.
            let slope = ring.compose(&ring.reduce(&self.derivative), &root);
            let correction = ring.sub(&ring.reduce(&[2u64.into()]), &ring.mul(&slope, &step));
            step = ring.mul(&step, &correction);
        }
        let product = ring.mul(&root, &ring.reduce(&self.denominator()));
        let lifted: Vec<Integer> =
            product.coefficients().iter().map(|value| value.symmetric_modulo(&precision)).collect();
        lifted.iter().all(|value| value.bits() <= bound_bits).then_some(lifted)
    }
}

/// An automorphism σ, as σ(a) = H(a)/(c·T′(a)).
struct Automorphism {
    numerator: Vec<Integer>,
    order: usize,
}

impl Automorphism {
    /// Whether the Frobenius of a prime where T is squarefree is a power of this automorphism.
    fn generates_frobenius(&self, modulus: &IntegralModulus, residues: &PolyRing) -> bool {
        let ring = modulus.ring(residues.prime());
        let inverse = residues
            .inverse_modulo(
                &ring.reduce(&modulus.denominator()),
                &residues.reduce(&modulus.coefficients),
            )
            .expect("the modulus is squarefree");
        let image = ring.mul(&ring.reduce(&self.numerator), &inverse);
        orbit(&ring, &image).contains(&modulus.frobenius(residues))
    }
}

/// For a simple extension of Q: the Frobenius of the least prime that keeps the modulus
/// irreducible, or a proof that the field is not cyclic.
pub(crate) fn search_frobenius(field: &Field) -> ThetaSearch {
    /// The most bits that θ may take. It has m coefficients, each of up to m times the height.
    const LARGEST_BITS: u64 = 1 << 24;
    let degree = field.degree() as u64;
    if degree > 256 {
        return ThetaSearch::Unknown;
    }
    let modulus = IntegralModulus::of(field);
    let may_lift = degree * degree * modulus.height_bits() <= LARGEST_BITS;
    let mut largest: Option<Automorphism> = None;
    let good_primes = primes().filter_map(|prime| {
        let residues = PolyRing::new(&prime);
        modulus.factor_degrees(&residues).map(|degrees| (residues, degrees))
    });
    for (index, (residues, degrees)) in good_primes.take(MOST_PRIMES).enumerate() {
        let order = degrees[0];
        // In a Galois field all the factors modulo such a prime have one degree.
        if degrees.iter().any(|&other| other != order) {
            return ThetaSearch::NotCyclic;
        }
        if order < field.degree() && index < PRIMES_BEFORE_DOUBT {
            continue;
        }
        if !may_lift {
            return ThetaSearch::Unknown;
        }
        if let Some(known) = largest.as_ref().filter(|known| known.order >= order) {
            // A cyclic group has only one subgroup of each order.
            if known.order % order == 0 && !known.generates_frobenius(&modulus, &residues) {
                return ThetaSearch::NotCyclic;
            }
            continue;
        }
        let Some(numerator) = modulus.lift_frobenius(&residues) else {
            return ThetaSearch::NotCyclic;
        };
        let Some(image) = image_of_generator(field, &modulus, &numerator) else {
            return ThetaSearch::NotCyclic;
        };
        if order == field.degree() {
            return ThetaSearch::Found(image);
        }
        largest = Some(Automorphism { numerator, order });
    }
    ThetaSearch::Unknown
}

/// σ(a) = H(a)/(c·T′(a)), if that is a root of the modulus.
fn image_of_generator(
    field: &Field,
    modulus: &IntegralModulus,
    numerator: &[Integer],
) -> Option<Value> {
    let integral = |poly: Vec<Integer>| RationalPoly::new(poly, Integer::ONE);
    let inverse = integral(modulus.denominator()).inverse_modulo(&rational_modulus(field));
    let image = field
        .arithmetic()
        .mul(&Value::Number(integral(numerator.to_vec())), &Value::Number(inverse));
    field.is_root_of_modulus(&image).then_some(image)
}
