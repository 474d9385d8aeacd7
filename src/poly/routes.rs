//! Whether an algorithm on θ-polynomials is quicker in an infinite field L, or at its places.
//!
//! A product or a long division makes nothing that is longer than its answer, so both routes do the
//! same steps, and only their prices differ. Measure a coordinate in *places*: 50 bits, or a degree
//! of 3 in x. Let an element have M coordinates, and the two factors of a term the sizes s ≤ t.
//!
//! - In L, a term is a product of two polynomials with M coefficients, and costs about M²·s·t.
//! - At places, a term costs M at each of s + t places if they split, and M² if not. Each element of
//!   the input and of the answer is also reduced or lifted there, for M·(M + s + t).
//!
//! So places win if each element takes part in many terms, unless the coordinates are very long. The
//! constants are nanoseconds, from the series of `benches/cliffs.py`. A factor of 3 in them moves
//! the choice only where the two routes are within that factor.

use super::ThetaPoly;
use crate::arithmetic::Value;
use crate::field::Field;
use crate::places::usual_place_size;

/// Whether the field has places. A finite field needs none, and θ is the identity on a ground field.
pub(crate) fn has_places(field: &Field) -> bool {
    !field.is_finite() && field.degree() > 1
}

struct Work {
    /// The products of two coefficients that are not zero, and all the products that rows make.
    terms: f64,
    dense_terms: f64,
    elements: f64,
    /// Of the two factors of a term, in places.
    sizes: [f64; 2],
    has_fractions: bool,
}

impl Work {
    fn suits_places(&self, field: &Field) -> bool {
        let Work { terms, dense_terms, elements, sizes: [first, second], has_fractions } = *self;
        let (m, places) = (field.total_degree() as f64, (first + second).ceil().max(1.0));
        let (first, second) = (first.max(1.0), second.max(1.0));
        // Only a simple extension of Q has coordinates that are plain integers, and every sum of
        // fractions takes a gcd.
        let (is_plain, is_long) = (field.base().is_rationals(), places > 1.0);
        let per_coordinate = if !is_plain {
            150.0
        } else if is_long {
            40.0
        } else {
            10.0
        };
        let gcd = if has_fractions { 10.0 * places * (places + 10.0 * m) } else { 0.0 };
        let of_products = match (field.is_function_field(), is_long || !is_plain) {
            (true, _) => 100.0 + first * second,
            (false, true) => 12.0 + first * second,
            (false, false) => 1.0,
        };
        let in_field = terms * (100.0 + m * per_coordinate + m * m * of_products + gcd);

        let splits = field.is_number_field() && field.theta_order() == field.degree();
        let of_term = if splits { 0.3 * m } else { 0.3 * m * m } + 5.0;
        // A polynomial's lift takes a call of FLINT for each coordinate and place.
        let of_lift = if field.is_function_field() { 300.0 } else { 5.0 };
        let of_element = m * (of_lift + 0.3 * (m + places));
        let at_one_place = 1000.0 + dense_terms * of_term + elements * of_element;
        let conversions = 3000.0 + elements * (100.0 + 2.0 * m * per_coordinate);
        has_places(field) && conversions + places * at_one_place < in_field
    }
}

fn nonzero(poly: &ThetaPoly) -> f64 {
    poly.values().iter().filter(|value| !value.is_zero()).count() as f64
}

/// The size of a polynomial's coordinates in places, and whether it has a denominator.
fn measure(poly: &ThetaPoly) -> (f64, bool) {
    let bits = poly.values().iter().map(Value::fraction_bits);
    let [top, bottom] =
        bits.fold([0, 0], |most, bits| [most[0].max(bits[0]), most[1].max(bits[1])]);
    let field = poly.field();
    let (unit, of_integer) =
        if field.is_function_field() { (64.0, 0) } else { (1.0, field.degree() as u64) };
    ((top.max(bottom) as f64 / unit + 1.0) / usual_place_size(field), bottom > of_integer)
}

pub(super) fn product_suits_places(left: &ThetaPoly, right: &ThetaPoly) -> bool {
    let (field, lengths) = (left.field(), [left, right].map(|poly| poly.values().len() as f64));
    has_places(field) && {
        let [(first, of_first), (second, of_second)] = [left, right].map(measure);
        let work = Work {
            terms: nonzero(left) * nonzero(right),
            dense_terms: lengths[0] * lengths[1],
            elements: 2.0 * (lengths[0] + lengths[1]),
            sizes: [first, second],
            has_fractions: of_first || of_second,
        };
        work.suits_places(field)
    }
}

/// The quotient may be far shorter than is estimated here, but both routes gain alike by that.
pub(super) fn division_suits_places(dividend: &ThetaPoly, divisor: &ThetaPoly) -> bool {
    let (field, len) = (dividend.field(), divisor.values().len());
    has_places(field) && {
        let [(of_dividend, has_fractions), (of_divisor, _)] = [dividend, divisor].map(measure);
        let steps = (dividend.values().len() + 1 - len) as f64;
        // Each step multiplies by the divisor, and divides by the norm of its leading coefficient.
        let is_monic = divisor.values()[len - 1] == field.arithmetic().one();
        let growth = of_divisor * if is_monic { 1.0 } else { field.total_degree() as f64 };
        let work = Work {
            terms: steps * nonzero(divisor),
            // The certificate is a product of the same size.
            dense_terms: 2.0 * steps * len as f64,
            elements: 4.0 * dividend.values().len() as f64,
            sizes: [of_dividend + steps * growth / 2.0, of_divisor],
            has_fractions: has_fractions || !is_monic,
        };
        work.suits_places(field)
    }
}
