//! Elements that GAP, SageMath and Oscar name without defining them.

use crate::arithmetic::Value;
use crate::field::{Field, generator_power};
use crate::flint::Integer;
use crate::subfields::norm_to_degree;

/// The field over GF(p) whose generator is a root of the Conway polynomial, if this is it.
fn conway_field(field: &Field) -> Option<&Field> {
    Some(field.whole().unwrap_or(field)).filter(|field| field.is_conway())
}

/// SageMath's `z4`, which generates GF(p^4); and in a cyclotomic field, `i` and Oscar's `z_7`.
pub(super) fn named(field: &Field, name: &str) -> Option<Value> {
    if field.conductor().is_some() {
        let is_i = name.eq_ignore_ascii_case("i");
        return root_of_unity(field, if is_i { 4 } else { name.strip_prefix("z_")?.parse().ok()? });
    }
    let degree: usize = name.strip_prefix('z')?.trim_start_matches('_').parse().ok()?;
    let field = conway_field(field).filter(|field| field.degree() == degree)?;
    Some(field.generator().value().clone())
}

/// GAP's `Z(p^degree)`: a root of the Conway polynomial, and the norm of those of higher degrees.
pub(super) fn primitive_root(field: &Field, prime: &Integer, degree: usize) -> Option<Value> {
    if field.poly_ring()?.prime() != prime {
        return None;
    }
    if degree == 1 {
        let constant = *crate::flint::word::conway(prime.word()?, 1)?.first()?;
        return Some(field.arithmetic().integer(&-&Integer::from(constant)));
    }
    let field = conway_field(field).filter(|field| field.degree().is_multiple_of(degree))?;
    norm_to_degree(field, field.generator().value(), degree).ok()
}

/// GAP's `E(order)`, which is exp(2πi/order) where the generator is exp(2πi/N).
pub(super) fn root_of_unity(field: &Field, order: u64) -> Option<Value> {
    if field.poly_ring().is_some() || order == 0 {
        return None;
    }
    if order <= 2 {
        return Some(field.arithmetic().integer(&(if order == 1 { 1i64 } else { -1 }).into()));
    }
    let conductor = field.conductor()? as u64;
    if conductor.is_multiple_of(order) {
        return generator_power(field, &(conductor / order).into()).ok();
    }
    if conductor.is_multiple_of(2) || !(2 * conductor).is_multiple_of(order) {
        return None;
    }
    // For an odd N, E(2N) is −ζ^((N + 1)/2). The exponent here is odd, so the sign stays.
    let exponent = 2 * conductor / order * conductor.div_ceil(2);
    Some(field.arithmetic().neg(&generator_power(field, &exponent.into()).ok()?))
}
