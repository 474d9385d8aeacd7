//! The finite field that a printed text names for its entries, as galois's `order=3^3` does.

use super::brackets::call;
use super::field_name::FieldName;
use super::short_names::{read_simple, strip_any};
use crate::field::Field;
use num_bigint::BigUint;

#[derive(Debug, PartialEq)]
pub(super) struct Origin {
    prime: BigUint,
    degree: usize,
    /// Whether the text is galois's, whose integers are digits.
    pub is_galois: bool,
}

impl Origin {
    /// From `order=3^3` or `GF(27)`, if the argument of a constructor is one of those.
    pub fn of_argument(argument: &str) -> Option<Origin> {
        let order = argument.strip_prefix("order").and_then(|rest| rest.trim().strip_prefix('='));
        let name = order.map_or_else(|| argument.into(), |order| format!("GF({order})"));
        strip_any(&name, &["GF(", "FiniteField("])?;
        let (field, degree) = match read_simple(&name).ok()?? {
            FieldName::Finite(name) => (name.prime_field, name.degree),
            other => (other.build().ok()?, 1),
        };
        Some(Origin { prime: field.characteristic(), degree, is_galois: order.is_some() })
    }

    /// Takes apart galois's single element, `GF(5, order=3^3)`.
    pub fn of_scalar(text: &str) -> Option<(Origin, &str)> {
        let text = Some(text.trim()).filter(|text| text.starts_with("GF("))?;
        let [value, order] = call(text)?.1[..] else { return None };
        Some((Origin::of_argument(order).filter(|origin| origin.is_galois)?, value))
    }

    /// Whether the entries are elements of `field`. Digits are so only in a field of their order.
    pub fn fits(&self, field: &Field) -> bool {
        let degree = field.total_degree();
        let is_subfield =
            degree == self.degree || !self.is_galois && degree.is_multiple_of(self.degree);
        field.characteristic() == self.prime
            && (self.degree == 1 || field.is_finite() && is_subfield)
    }

    pub fn has_digits(&self) -> bool {
        self.is_galois && self.degree > 1
    }
}

impl std::fmt::Display for Origin {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.degree {
            1 => write!(out, "GF({})", self.prime),
            degree => write!(out, "GF({}^{degree})", self.prime),
        }
    }
}
