//! Finding a θ that generates the Galois group, and saying which would do.

use super::frobenius::{ThetaSearch, search_frobenius};
use super::roots_of_unity::root_of_unity;
use crate::arithmetic::Value;
use crate::field::print::print_quotient;
use crate::field::{Element, Field, name_over_subfield};

/// Searches a field that has no default θ for one of full order.
pub(crate) fn search_theta(field: &Field) -> ThetaSearch {
    if field.conductor().is_some() {
        return ThetaSearch::NotCyclic;
    }
    // The order is fixed, since the θ that is found decides which code a seed gives.
    let found = if field.is_number_field() && field.base().is_ground() {
        match search_frobenius(field) {
            ThetaSearch::Unknown => None,
            settled => return settled,
        }
    } else {
        guess_theta(field)
    };
    let found = found.or_else(|| kummer_theta(field)).or_else(|| artin_schreier_theta(field));
    found.map_or(ThetaSearch::Unknown, |image| ThetaSearch::Found(image.value().clone()))
}

pub(crate) fn not_cyclic(field: &Field) -> String {
    match field.conductor() {
        Some(conductor) => {
            format!("no theta would do, since the Galois group of Q(zeta{conductor}) is not cyclic")
        }
        None => "no theta would do, since the field is not cyclic over Q".into(),
    }
}

/// One θ that would do, as the end of a sentence.
pub(crate) fn theta_hint(field: &Field) -> String {
    list_thetas(field, 1)
}

/// Up to `most` of the θ that would do, as the end of a sentence.
pub(crate) fn list_thetas(field: &Field, most: usize) -> String {
    if field.is_ground() {
        return String::new();
    }
    if let Some(exponent) = field.default_theta_exponent() {
        return format!("; theta = {}^{exponent} would do", field.generator_name());
    }
    match search_theta(field) {
        ThetaSearch::Found(image) => list_generators(
            &field.with_theta_unchecked(field.arithmetic().coordinates(&image)),
            most,
        ),
        ThetaSearch::NotCyclic => format!("; {}", not_cyclic(field)),
        ThetaSearch::Unknown => format!("; {WHAT_THETA_IS}"),
    }
}

/// θ, and its powers that generate the group too, as far as a message has room for them.
fn list_generators(field: &Field, most: usize) -> String {
    const ROOM: usize = 8000;
    let first = field.wrap(field.arithmetic().compose(field.theta_coordinates())).to_string();
    if first.len() > ROOM {
        return "; one that would do is too long to print here, and `theta-codes info` shows it"
            .into();
    }
    let degree = field.degree() as u64;
    let exponents: Vec<u64> =
        (2..degree).filter(|&exponent| crate::flint::word::gcd(exponent, degree) == 1).collect();
    let shown = exponents.len().min(most - 1).min(ROOM / first.len() - 1);
    let mut hint = format!("; theta = {first} would do");
    for (index, &exponent) in exponents[..shown].iter().enumerate() {
        let image = field.generator().theta_power(exponent as i64);
        hint += if index == 0 { ", and so would" } else { ", or" };
        hint += &format!(" theta = {image}");
    }
    if most > 1 && shown < exponents.len() {
        hint += &format!(" (as would {} more of its powers)", exponents.len() - shown);
    }
    if most > 1 && !exponents.is_empty() {
        hint += "; each gives another code";
    }
    hint
}

/// The end of a message for a θ of a finite field that fixes more than K. Such a θ suits a code
/// over the field that it fixes, and the hint says how to name that.
pub(crate) fn subfield_hint(field: &Field) -> Option<String> {
    let whole = field.whole().unwrap_or(field);
    if !whole.is_finite() || !whole.base().is_ground() || field.theta_order() == 1 {
        return None;
    }
    let mut name = name_over_subfield(
        &whole.characteristic(),
        whole.degree(),
        whole.degree() / field.theta_order(),
    );
    let subfield = name.split_off(name.find('/')?);
    let name = if whole.is_conway() { name } else { print_quotient(whole) };
    Some(format!(
        ": it fixes {}, so for its code write the field as {name}{subfield}",
        &subfield[1..]
    ))
}

/// Over a base other than Q, looks for a θ of full order among those of Kummer, Artin–Schreier
/// and real cyclotomic fields.
fn guess_theta(field: &Field) -> Option<Element> {
    if field.total_degree() > 64 {
        return None;
    }
    let (a, one) = (field.generator(), field.one());
    let unit = field.wrap(field.embed(field.base().generator().value()));
    let units = std::iter::successors(Some(one.clone()), |power| Some(power * &unit));
    let units = units.take(2 * field.base().degree()).flat_map(|unit| [-&unit, unit]);
    let scalings =
        units.chain((2..32).map(|integer| field.integer(integer))).map(|scalar| scalar * &a);
    let chebyshev = std::iter::successors(Some((field.integer(2), a.clone())), |(before, last)| {
        Some((last.clone(), last * &a - before))
    });
    let chebyshev = chebyshev.take(16).flat_map(|(_, image)| [-&image, image]);
    let trace = field.wrap(field.embed(&field.modulus_values()[field.degree() - 1]));
    scalings.chain([&a + one, -(&a + trace)]).chain(chebyshev).find(|image| {
        let with_image =
            || field.with_theta_unchecked(field.arithmetic().coordinates(image.value()));
        field.is_root_of_modulus(image.value()) && with_image().theta_order() == field.degree()
    })
}

/// If the modulus is (a + t)^m − c and K has a primitive m-th root of unity ζ, the map that
/// multiplies a + t by ζ.
fn kummer_theta(field: &Field) -> Option<Element> {
    let (base, degree) = (field.base(), field.degree());
    let of_base = |scalar: &Value| field.wrap(field.embed(scalar));
    let second_coefficient = of_base(&field.modulus_values()[degree - 1]);
    let shift = second_coefficient.checked_div(&field.integer(degree)).ok()?;
    let radical = field.generator() + &shift;
    let radicand = radical.pow(degree).ok()?.coordinates();
    if !radicand[1..].iter().all(Element::is_zero) {
        return None;
    }
    Some(of_base(root_of_unity(base, degree)?.value()) * radical - shift)
}

/// a + 1, if that is a root of the modulus and the degree is its order, p.
fn artin_schreier_theta(field: &Field) -> Option<Element> {
    let image = field.generator() + field.one();
    let has_full_order = field.characteristic() == field.degree().into();
    (has_full_order && field.is_root_of_modulus(image.value())).then_some(image)
}

pub(crate) const WHAT_THETA_IS: &str =
    "theta must be a root of the modulus whose conjugates are all the others";
