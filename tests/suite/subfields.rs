//! GF(q^m) over GF(q), in the generator of the whole field.

use crate::zoo::field;
use theta_codes::{Element, Error, Field, Random};

/// The generator of the base, as an element of the field.
fn embedded(field: &Field) -> Element {
    field.from_coordinates(&[field.base().generator()]).unwrap()
}

#[test]
fn elements_are_those_of_the_whole_field() {
    let large = Field::finite((1u128 << 89) - 1, 4).unwrap();
    let large_subfield = Field::finite((1u128 << 89) - 1, 2).unwrap();
    for (whole, subfield) in [
        (field("GF(2^60)", ""), field("GF(4)", "")),
        (field("GF(2^8)", ""), field("GF(2^8)", "")),
        (field("GF(2)[t]/(0x11b)", ""), field("GF(16)", "")),
        (field("GF(2^200)", ""), field("GF(2^20)", "")),
        (field("GF(7^6)", ""), field("GF(7)[i]/(i^2 + 1)", "")),
        (large, large_subfield),
    ] {
        let relative = whole.over_subfield(&subfield).unwrap();
        let order = subfield.characteristic().pow(subfield.degree() as u32);
        let mut random = Random::new(1);
        let [x, y] = [(); 2].map(|()| random.element(&whole));
        let [u, v] = [&x, &y].map(|element| relative.element(&element.to_string()).unwrap());
        assert_eq!((&u * &v).to_string(), (&x * &y).to_string());
        assert_eq!(u.to_digits(), x.to_digits());
        assert_eq!(u.theta().to_string(), x.pow(order).unwrap().to_string());
        assert_eq!(relative.from_coordinates(&u.coordinates()), Ok(u));
        assert_eq!(embedded(&relative).theta(), embedded(&relative));
        assert_eq!(relative.to_string().parse(), Ok(relative));
    }
}

#[test]
fn conway_fields_are_embedded_as_in_sagemath() {
    let field = field("GF(4^3)/GF(4)", "");
    for text in ["a^21", "z2", "Z(4)", "z6^21"] {
        assert_eq!(field.element(text), Ok(embedded(&field)), "{text}");
    }
    assert_eq!(field.rank_weight(&field.word(["a", "a^22", "a^2"]).unwrap()), Ok(2));
    assert_eq!("GF(2^6)/GF(2)".parse(), Ok(crate::zoo::field("GF(2^6)", "")));
}

#[test]
fn what_is_no_subfield_is_refused() {
    for text in ["GF(2^6)/GF(16)", "GF(2^6)/GF(3)", "Q(zeta7)/GF(2)", "GF(2^8)/GF(4)/GF(2)"] {
        assert!(text.parse::<Field>().is_err(), "{text}");
    }
    let theta = field("GF(4^3)/GF(4)", "").with_theta("a^2");
    assert!(
        matches!(theta, Err(Error::BadTheta { reason, .. }) if reason.contains("a^4 would do"))
    );
}

#[test]
fn the_generator_of_a_subfield_is_the_root_with_the_least_digits() {
    for (whole, subfield) in [
        ("GF(2^740)", "GF(2^148)"),
        ("GF(2^130)", "GF(2)[w]/(w^130 + w^127 + 1)"),
        ("GF(3^262)", "GF(3^131)"),
        // Here the ratio of the two roots is −1, which is a square.
        ("GF(13^4)", "GF(13)[w]/(w^2 + 2)"),
        ("GF(2305843009213693951^12)", "GF(2305843009213693951^6)"),
    ] {
        let subfield = field(subfield, "");
        let relative = field(whole, "").over_subfield(&subfield).unwrap();
        let root = embedded(&relative);
        let value = subfield.modulus().iter().rfold(relative.zero(), |sum, coefficient| {
            sum * &root + relative.integer(coefficient.to_digits().unwrap())
        });
        assert!(value.is_zero(), "{whole}");
        let mut conjugate = root.clone();
        for _ in 1..subfield.degree() {
            conjugate = conjugate.pow(subfield.characteristic()).unwrap();
            assert!(root.to_digits().unwrap() < conjugate.to_digits().unwrap(), "{whole}");
        }
    }
}
