//! A field that has been named, and may not yet be built. `field_grammar.rs` reads one from text.

use super::reading::Reading;
use crate::error::Result;
use crate::field::{Field, name_over_subfield};

pub(super) enum FieldName {
    /// A field whose text names its generator, if it has one.
    Named(Field),
    Cyclotomic(Field),
    Finite(FiniteName),
    /// A finite field and its subfield.
    Over(Box<[FieldName; 2]>),
}

/// SageMath's argument `modulus`.
pub(super) enum GivenModulus {
    None,
    Polynomial(Field),
    /// It is no polynomial, but a list or the name of a method.
    Unread,
}

/// GF(p^m), which is built late, since a problem file may bring its own modulus.
pub(super) struct FiniteName {
    pub prime_field: Field,
    pub degree: usize,
    pub generator: String,
    /// The name in `GF(4, 'w')`. It only tells a field from its subfield: elements name the generator.
    pub declared: Option<String>,
    pub modulus: GivenModulus,
    /// Whether the spelling is SageMath's or Magma's, and so stands for that system's modulus.
    pub is_foreign: bool,
    /// The d for which the order is written as a power of p^d.
    pub written_over: usize,
}

impl FieldName {
    pub fn warn_of_modulus(&self, reading: &mut Reading) {
        match self {
            FieldName::Over(names) => names.iter().for_each(|name| name.warn_of_modulus(reading)),
            FieldName::Finite(FiniteName { modulus: GivenModulus::Unread, .. }) => reading.warn(
                "the argument `modulus` in the name of a field is passed over, since it is no \
                 polynomial. Write the polynomial, or leave the argument out for Conway's"
                    .into(),
            ),
            _ => {}
        }
    }

    /// Without a Conway polynomial, each system chooses a modulus in its own way.
    pub fn warn_of_missing_conway(&self, reading: &mut Reading) {
        match self {
            FieldName::Over(names) => {
                names.iter().for_each(|name| name.warn_of_missing_conway(reading))
            }
            FieldName::Finite(FiniteName {
                prime_field,
                degree: degree @ 2..,
                modulus,
                is_foreign: true,
                ..
            }) if !matches!(modulus, GivenModulus::Polynomial(_))
                && prime_field.conway(*degree).is_none() =>
            {
                let prime = prime_field.characteristic();
                reading.warn(format!(
                    "no Conway polynomial is known for GF({prime}^{degree}), so its modulus here may \
                     not be SageMath's or Magma's. Write GF({prime})[a]/(modulus) with theirs, or \
                     GF({prime}^{degree}) to keep this one"
                ));
            }
            _ => {}
        }
    }

    /// `GF(4^3)` is a field over GF(2), though it looks like one over GF(4).
    pub fn warn_of_subfield(&self, reading: &mut Reading) {
        let FieldName::Finite(FiniteName { prime_field, degree, written_over, .. }) = self else {
            return;
        };
        if (2..*degree).contains(written_over) {
            let prime = prime_field.characteristic();
            let relative = name_over_subfield(&prime, *degree, *written_over);
            reading.warn(format!(
                "the field is read as GF({prime}^{degree}) over GF({prime}). Write {relative} for \
                 a code over that subfield, or GF({prime}^{degree}) to keep this reading"
            ));
        }
    }

    pub fn build(self) -> Result<Field> {
        match self {
            FieldName::Named(field) | FieldName::Cyclotomic(field) => Ok(field),
            FieldName::Finite(FiniteName { modulus: GivenModulus::Polynomial(field), .. }) => {
                Ok(field)
            }
            FieldName::Finite(FiniteName { prime_field, degree, generator, .. }) => {
                Field::finite(prime_field.characteristic(), degree)?.with_generator_name(&generator)
            }
            FieldName::Over(names) => {
                let [whole, subfield] = *names;
                whole.build()?.over_subfield(&subfield.build()?)
            }
        }
    }
}
