//! Arithmetic of polynomials over GF(p), for a prime of any size.

use super::word_poly::{WordOperation, WordRing};
use super::{Integer, Poly, RationalPoly, shim, word};
use flint3_sys::*;

/// GF(p)\[x\]. Its operands are [`Poly`]s with coefficients in `0..p`.
pub(crate) struct PolyRing {
    context: Box<fmpz_mod_ctx_struct>,
    prime: Integer,
    /// For a prime of one word.
    words: Option<WordRing>,
}

// SAFETY: the context owns its integers and tables, none of which is tied to a thread.
unsafe impl Send for PolyRing {}
// SAFETY: FLINT only reads a context after it is initialised.
unsafe impl Sync for PolyRing {}

type ModPoly = fmpz_mod_poly_struct;
type PolyOperation =
    unsafe extern "C" fn(*mut ModPoly, *const ModPoly, *const ModPoly, *const fmpz_mod_ctx_struct);

impl PolyRing {
    pub fn new(prime: &Integer) -> Self {
        assert!(prime.is_prime());
        let mut context = Box::<fmpz_mod_ctx_struct>::default();
        // SAFETY: the context is writable and the modulus is positive.
        unsafe { fmpz_mod_ctx_init(&mut *context, prime.raw()) };
        Self { context, prime: prime.clone(), words: WordRing::new(prime) }
    }

    pub fn prime(&self) -> &Integer {
        &self.prime
    }

    pub(super) fn context(&self) -> &fmpz_mod_ctx_struct {
        &self.context
    }

    pub fn reduce(&self, coefficients: &[Integer]) -> Poly {
        Poly::new(&coefficients.iter().map(|value| value.modulo(&self.prime)).collect::<Vec<_>>())
    }

    /// `None` if p divides the denominator.
    pub fn reduce_fractions(&self, poly: &RationalPoly) -> Option<Poly> {
        let scale = poly.denominator().inverse_modulo(&self.prime)?;
        Some(self.reduce(&poly.numerators().iter().map(|value| value * &scale).collect::<Vec<_>>()))
    }

    fn apply(
        &self,
        function: PolyOperation,
        on_words: WordOperation,
        left: &Poly,
        right: &Poly,
    ) -> Poly {
        if let Some(words) = &self.words {
            return words.apply(on_words, left, right);
        }
        let mut result = Poly::zero();
        // SAFETY: the operands are initialised, the two polynomial types share one layout, the
        // modulus is prime, and callers check that a divisor is not zero.
        unsafe {
            function(
                result.raw_mut().cast(),
                left.raw().cast(),
                right.raw().cast(),
                &*self.context,
            );
        }
        result
    }

    pub fn add(&self, left: &Poly, right: &Poly) -> Poly {
        self.apply(fmpz_mod_poly_add, nmod_poly_add, left, right)
    }

    pub fn sub(&self, left: &Poly, right: &Poly) -> Poly {
        self.apply(fmpz_mod_poly_sub, nmod_poly_sub, left, right)
    }

    pub fn mul(&self, left: &Poly, right: &Poly) -> Poly {
        self.apply(fmpz_mod_poly_mul, nmod_poly_mul, left, right)
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, left: &Poly, right: &Poly) -> Poly {
        self.apply(fmpz_mod_poly_gcd, nmod_poly_gcd, left, right)
    }

    pub fn quotient(&self, dividend: &Poly, divisor: &Poly) -> Poly {
        assert!(!divisor.is_zero());
        self.apply(fmpz_mod_poly_div, nmod_poly_div, dividend, divisor)
    }

    pub fn remainder(&self, dividend: &Poly, divisor: &Poly) -> Poly {
        assert!(!divisor.is_zero());
        self.apply(fmpz_mod_poly_rem, nmod_poly_rem, dividend, divisor)
    }

    /// The least common multiple of monic polynomials.
    pub fn lcm(&self, left: &Poly, right: &Poly) -> Poly {
        if right.is_one() || left == right {
            return left.clone();
        }
        self.mul(&self.quotient(right, &self.gcd(left, right)), left)
    }

    /// The constant whose product with a polynomial that is not zero is monic.
    pub fn normaliser(&self, poly: &Poly) -> Poly {
        let inverse = poly.coefficients()[poly.degree()].inverse_modulo(&self.prime);
        Poly::new(&[inverse.expect("a leading coefficient is not zero")])
    }

    pub fn inverse_modulo(&self, value: &Poly, modulus: &Poly) -> Option<Poly> {
        assert!(modulus.degree() > 0);
        if let [constant] = value.coefficients() {
            return Some(Poly::new(&[constant.inverse_modulo(&self.prime)?]));
        }
        let mut inverse = Poly::zero();
        let (value, modulus) = (value.raw().cast(), modulus.raw().cast());
        // SAFETY: the operands are initialised and the modulus has positive degree.
        let exists = unsafe {
            fmpz_mod_poly_invmod(inverse.raw_mut().cast(), value, modulus, &*self.context)
        };
        (exists != 0).then_some(inverse)
    }

    /// x^p modulo a polynomial of positive degree.
    pub fn frobenius_modulo(&self, modulus: &Poly) -> Poly {
        assert!(modulus.degree() > 0);
        let (variable, mut power) = (Poly::new(&[Integer::ZERO, Integer::ONE]), Poly::zero());
        // SAFETY: the operands are initialised, the exponent is positive and the modulus not zero.
        unsafe {
            fmpz_mod_poly_powmod_fmpz_binexp(
                power.raw_mut().cast(),
                variable.raw().cast(),
                self.prime.raw(),
                modulus.raw().cast(),
                &*self.context,
            );
        }
        power
    }

    pub fn is_squarefree(&self, poly: &Poly) -> bool {
        // SAFETY: the polynomial is initialised and the modulus is prime.
        unsafe { fmpz_mod_poly_is_squarefree(poly.raw().cast(), &*self.context) != 0 }
    }

    /// For a monic polynomial.
    pub fn is_irreducible(&self, poly: &Poly) -> bool {
        assert!(poly.degree() > 0);
        if let Some(prime) = self.prime.word() {
            let words: Vec<u64> =
                poly.coefficients().iter().map(|c| c.modulo_word(prime)).collect();
            return word::is_irreducible(&words, prime);
        }
        // SAFETY: the polynomial is initialised and the modulus is prime.
        unsafe { fmpz_mod_poly_is_irreducible(poly.raw().cast(), &*self.context) != 0 }
    }

    /// The distinct monic irreducible factors, in a fixed order.
    pub fn factors(&self, poly: &Poly) -> Vec<Poly> {
        assert!(poly.degree() > 0);
        let mut factors = vec![Poly::zero(); poly.degree()];
        // SAFETY: there is an initialised slot for each possible factor.
        let count = unsafe {
            shim::theta_factor(factors.as_mut_ptr().cast(), poly.raw().cast(), &*self.context)
        };
        factors.truncate(count as usize);
        factors.sort_by_key(|factor| (factor.degree(), factor.coefficients().to_vec()));
        factors
    }

    /// Whether a monic polynomial is irreducible over the field GF(p)\[w\]/(modulus).
    pub fn is_irreducible_over_quotient(&self, poly: &[Poly], modulus: &Poly) -> bool {
        assert!(poly.len() > 1 && poly[poly.len() - 1].is_one() && modulus.degree() > 0);
        let (start, length) = (poly.as_ptr().cast(), poly.len() as slong);
        // SAFETY: the slice holds `length` initialised polynomials, and both are of positive degree.
        unsafe {
            shim::theta_is_irreducible_over_fq(start, length, modulus.raw().cast(), &*self.context)
                != 0
        }
    }

    /// The distinct monic irreducible factors of a monic polynomial over that field, or only the linear
    /// ones.
    pub fn factors_over_quotient(
        &self,
        poly: &[Poly],
        modulus: &Poly,
        only_linear: bool,
    ) -> Vec<Vec<Poly>> {
        assert!(poly.len() > 1 && poly[poly.len() - 1].is_one() && modulus.degree() > 0);
        let (mut coefficients, mut lengths) =
            (vec![Poly::zero(); 2 * poly.len()], vec![0; poly.len()]);
        // SAFETY: the slice holds as many initialised polynomials as is said. There are fewer factors
        // than that, and each has one coefficient more than its share of the degree.
        let count = unsafe {
            shim::theta_factor_over_fq(
                coefficients.as_mut_ptr().cast(),
                lengths.as_mut_ptr(),
                poly.as_ptr().cast(),
                poly.len() as slong,
                only_linear.into(),
                modulus.raw().cast(),
                &*self.context,
            )
        };
        let mut coefficients = coefficients.into_iter();
        lengths[..count as usize]
            .iter()
            .map(|&length| coefficients.by_ref().take(length as usize).collect())
            .collect()
    }

    /// The monic gcd of `poly` and `values`^((p − 1)/2) − 1 over the field GF(p)\[w\]/(modulus),
    /// for an odd p. Where `values` maps the roots of `poly` into GF(p), it has those that go to
    /// squares other than zero.
    pub fn square_part_over_quotient(
        &self,
        poly: &[Poly],
        values: &[Poly],
        modulus: &Poly,
    ) -> Vec<Poly> {
        assert!(poly.len() > 1 && poly[poly.len() - 1].is_one() && modulus.degree() > 0);
        let mut part = vec![Poly::zero(); poly.len()];
        // SAFETY: the slices hold as many initialised polynomials as is said, the divisor is monic,
        // and no factor of it is longer than it is.
        let length = unsafe {
            shim::theta_square_part_over_fq(
                part.as_mut_ptr().cast(),
                poly.as_ptr().cast(),
                poly.len() as slong,
                values.as_ptr().cast(),
                values.len() as slong,
                modulus.raw().cast(),
                &*self.context,
            )
        };
        part.truncate(length as usize);
        part
    }

    /// Whether a polynomial over GF(p)\[x\] is irreducible over GF(p)(x), if FLINT can tell.
    pub fn is_irreducible_over_fractions(&self, poly: &[Poly]) -> Option<bool> {
        assert!(poly.len() > 1 && !poly[poly.len() - 1].is_zero());
        let (start, length) = (poly.as_ptr().cast(), poly.len() as slong);
        // SAFETY: the slice holds `length` initialised polynomials, the last of them not zero.
        let answer =
            unsafe { shim::theta_is_irreducible_over_functions(start, length, self.prime.raw()) };
        (answer >= 0).then_some(answer == 1)
    }
}

impl Drop for PolyRing {
    fn drop(&mut self) {
        super::enter_thread();
        // SAFETY: the context is initialised and is not used again.
        unsafe { fmpz_mod_ctx_clear(&mut *self.context) }
    }
}
