//! Choosing θ.

use super::Field;
use super::definition::Definition;
use super::element::Element;
use super::exponentiation::generator_power;
use super::search::{
    ThetaSearch, WHAT_THETA_IS, not_cyclic, search_theta, subfield_hint, theta_hint,
};
use crate::arithmetic::{Value, trimmed};
use crate::error::{Error, Result};
use crate::flint::{Integer, word};

fn least_primitive_root(modulus: u64) -> Option<u64> {
    let order = |root: u64| {
        let powers =
            std::iter::successors(Some(root % modulus), |power| Some(power * root % modulus));
        1 + powers.take_while(|&power| power != 1 % modulus).count() as u64
    };
    let totient = word::totient(modulus);
    (1..=modulus).find(|&root| word::gcd(root, modulus) == 1 && order(root) == totient)
}

impl Field {
    /// θ(a), the image of the generator.
    pub fn theta(&self) -> Element {
        self.generator().theta()
    }

    /// The order of θ. A code needs it to be the degree.
    pub fn theta_order(&self) -> usize {
        self.0.theta_order
    }

    /// The same field with the θ that sends the generator to `image`, which must be a root of the
    /// modulus. Elements of this field do not belong to the new one.
    ///
    /// # Errors
    /// [`Error::BadTheta`] if the image is no root of the modulus, and [`Error::WrongField`] if it
    /// belongs to another field.
    pub fn with_theta_image(&self, image: &Element) -> Result<Field> {
        self.check_same(image.field())?;
        if *image == self.theta() {
            return Ok(self.clone());
        }
        if !self.is_root_of_modulus(image.value()) {
            let reason = format!(
                "theta is no automorphism: it is not a root of the modulus{}",
                theta_hint(self)
            );
            return Err(Error::BadTheta { reason });
        }
        Ok(self.with_theta_unchecked(self.arithmetic().coordinates(image.value())))
    }

    /// This field with a θ that generates the Galois group: its own if that does, else the default
    /// or one that is searched for. [`Field::theta`] shows it; another generator is another code.
    ///
    /// Over Q the search lifts the Frobenius of the least prime that keeps the modulus irreducible,
    /// or proves that the field is not cyclic. Over another base it tries the maps of Kummer and
    /// Artin–Schreier extensions, with the roots of unity that the base has.
    ///
    /// ```
    /// use theta_codes::Field;
    ///
    /// let field = Field::rationals().extension("x^3 + x^2 - 6x - 7")?.with_generating_theta()?;
    /// assert_eq!(field.theta().to_string(), "-x^2 + 4");
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::BadTheta`] if no such θ is found. Its reason says whether it is proven that there
    /// is none.
    pub fn with_generating_theta(&self) -> Result<Field> {
        if self.theta_order() == self.degree() {
            return Ok(self.clone());
        }
        if self.default_theta_exponent().is_some() {
            return self.with_default_theta();
        }
        let reason = match search_theta(self) {
            ThetaSearch::Found(image) => {
                return Ok(self.with_theta_unchecked(self.arithmetic().coordinates(&image)));
            }
            ThetaSearch::NotCyclic => not_cyclic(self),
            ThetaSearch::Unknown => format!("no theta was found, so give one: {WHAT_THETA_IS}"),
        };
        Err(Error::BadTheta { reason })
    }

    pub(crate) fn is_root_of_modulus(&self, value: &Value) -> bool {
        if let Some(conductor) = self.conductor() {
            let mut units =
                (1..=conductor).filter(|&power| word::gcd(power as u64, conductor as u64) == 1);
            return units.any(|power| {
                generator_power(self, &(power as u64).into()).is_ok_and(|root| root == *value)
            });
        }
        !self.is_ground() && self.evaluate(self.modulus_values(), value).is_zero()
    }

    /// The exponent of the usual θ(a) = a^e, for a finite or a cyclic cyclotomic field.
    pub(crate) fn default_theta_exponent(&self) -> Option<Integer> {
        match self.conductor() {
            Some(conductor) => least_primitive_root(conductor as u64).map(Integer::from),
            None => self.base().order(),
        }
    }

    #[cfg(feature = "files")]
    pub(crate) fn has_default_theta(&self) -> bool {
        self.degree() == 1 || self.default_theta_exponent().is_some()
    }

    pub(crate) fn with_default_theta(&self) -> Result<Field> {
        let Some(exponent) = self.default_theta_exponent() else { return Ok(self.clone()) };
        Ok(self.with_theta_unchecked(
            self.arithmetic().coordinates(&generator_power(self, &exponent)?),
        ))
    }

    /// Fails unless θ generates the Galois group.
    pub(crate) fn check_cyclic(&self) -> Result<()> {
        let (order, degree) = (self.theta_order(), self.degree());
        if order == degree {
            return Ok(());
        }
        let hint = subfield_hint(self).unwrap_or_else(|| theta_hint(self));
        let reason = format!("theta has order {order}, not the degree {degree}{hint}");
        Err(Error::BadTheta { reason })
    }

    /// The same field with the θ whose θ(a) has these coordinates. The caller must know that it is
    /// an automorphism.
    pub(crate) fn with_theta_unchecked(&self, theta: Vec<Value>) -> Field {
        Definition { theta: trimmed(theta), is_field: true, ..self.0.definition.clone() }.build()
    }

    /// The same field with the identity for θ. Its values are those of this one.
    pub(crate) fn untwisted(&self) -> &Field {
        if self.theta_order() == 1 {
            return self;
        }
        self.0.untwisted.get_or_init(|| self.with_theta_unchecked(self.0.definition.generator()))
    }

    /// Whether the two differ at most in θ, in names, or in the subfield that they were put over. A
    /// value then means the same in both.
    pub(crate) fn has_values_of(&self, other: &Field) -> bool {
        let [left, right] = [self, other].map(|field| field.whole().unwrap_or(field));
        if left.is_ground() || right.is_ground() {
            return left == right;
        }
        left.0.generator == right.0.generator
            && left.modulus_values() == right.modulus_values()
            && left.base().has_values_of(right.base())
    }
}
