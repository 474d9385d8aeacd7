//! How much a product in a number field can enlarge the rational coordinates.

use super::Field;
use super::rational::rational_rows;
use crate::arithmetic::Value;
use crate::flint::Integer;

/// The coordinates of some elements, times `denominator`, are integers of at most `bits` bits.
pub(crate) struct CoordinateBound {
    pub denominator: Integer,
    pub bits: u64,
}

/// One bound for the elements of all these lists, of which only one is in memory at a time.
pub(crate) fn bound_coordinates(
    field: &Field,
    lists: impl Iterator<Item = Vec<Value>>,
) -> CoordinateBound {
    let sizes = lists
        .map(|list| rational_rows(field, &list))
        .map(|flat| (flat.numerators.bits(), flat.denominator));
    let sizes: Vec<(u64, Integer)> = sizes.collect();
    let denominator = sizes.iter().fold(Integer::ONE, |common, (_, other)| common.lcm(other));
    let bits = sizes.iter().map(|(bits, own)| bits + denominator.quotient(own).bits()).max();
    CoordinateBound { denominator, bits: bits.unwrap_or(0) }
}

/// The bound for the products of any two elements of the basis over Q.
pub(crate) fn product_bound(field: &Field) -> &CoordinateBound {
    field.0.product_bound.get_or_init(|| {
        // Those products are among the monomials of less than twice the degrees.
        let base_generator = field.embed(field.base().generator().value());
        let powers = field.powers(&field.0.generator, 2 * field.degree() - 1);
        let scalars = field.powers(&base_generator, 2 * field.base().degree() - 1);
        let monomials =
            |scalar| powers.iter().map(|power| field.arithmetic().mul(scalar, power)).collect();
        bound_coordinates(field, scalars.iter().map(monomials))
    })
}
