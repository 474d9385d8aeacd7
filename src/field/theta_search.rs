//! Finding a θ that generates the Galois group, and saying which would do.

use super::Field;
use super::element::Element;
use super::frobenius::ThetaSearch;
use super::print::name_over_subfield;
use crate::arithmetic::Value;

impl Field {
    /// For a field without a default θ.
    pub(super) fn search_theta(&self) -> ThetaSearch {
        if self.conductor().is_some() {
            return ThetaSearch::NotCyclic;
        }
        // The order is fixed, since the θ that is found decides which code a seed gives.
        let found = if self.is_number_field() && self.base().is_ground() {
            match self.search_frobenius() {
                ThetaSearch::Unknown => None,
                settled => return settled,
            }
        } else {
            self.guess_theta()
        };
        let found = found.or_else(|| self.kummer_theta()).or_else(|| self.artin_schreier_theta());
        found.map_or(ThetaSearch::Unknown, |image| ThetaSearch::Found(image.value().clone()))
    }

    pub(super) fn not_cyclic(&self) -> String {
        match self.conductor() {
            Some(conductor) => format!(
                "no theta would do, since the Galois group of Q(zeta{conductor}) is not cyclic"
            ),
            None => "no theta would do, since the field is not cyclic over Q".into(),
        }
    }

    /// One θ that would do, as the end of a sentence.
    pub(crate) fn theta_hint(&self) -> String {
        self.list_thetas(1)
    }

    /// Up to `most` of the θ that would do, as the end of a sentence.
    pub(crate) fn list_thetas(&self, most: usize) -> String {
        if self.is_ground() {
            return String::new();
        }
        if let Some(exponent) = self.default_theta_exponent() {
            return format!("; theta = {}^{exponent} would do", self.generator_name());
        }
        match self.search_theta() {
            ThetaSearch::Found(image) => self
                .with_theta_unchecked(self.arithmetic().coordinates(&image))
                .list_generators(most),
            ThetaSearch::NotCyclic => format!("; {}", self.not_cyclic()),
            ThetaSearch::Unknown => format!("; {WHAT_THETA_IS}"),
        }
    }

    /// θ, and its powers that generate the group too, as far as a message has room for them.
    fn list_generators(&self, most: usize) -> String {
        const ROOM: usize = 8000;
        let first = self.wrap(self.arithmetic().compose(self.theta_coordinates())).to_string();
        if first.len() > ROOM {
            return "; one that would do is too long to print here, and `theta-codes info` shows it"
                .into();
        }
        let degree = self.degree() as u64;
        let exponents: Vec<u64> = (2..degree)
            .filter(|&exponent| crate::flint::word::gcd(exponent, degree) == 1)
            .collect();
        let shown = exponents.len().min(most - 1).min(ROOM / first.len() - 1);
        let mut hint = format!("; theta = {first} would do");
        for (index, &exponent) in exponents[..shown].iter().enumerate() {
            let image = self.generator().theta_power(exponent as i64);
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

    /// For a θ of a finite field that fixes more than K: it is the θ of a code over what it fixes.
    pub(crate) fn subfield_hint(&self) -> Option<String> {
        let whole = self.whole().unwrap_or(self);
        if !whole.is_finite() || !whole.base().is_ground() || self.theta_order() == 1 {
            return None;
        }
        let mut name = name_over_subfield(
            &whole.characteristic(),
            whole.degree(),
            whole.degree() / self.theta_order(),
        );
        let subfield = name.split_off(name.find('/')?);
        let name = if whole.is_conway() { name } else { whole.print_quotient() };
        Some(format!(
            ": it fixes {}, so for its code write the field as {name}{subfield}",
            &subfield[1..]
        ))
    }

    /// Over a base other than Q, looks for a θ of full order among those of Kummer, Artin–Schreier
    /// and real cyclotomic fields.
    fn guess_theta(&self) -> Option<Element> {
        if self.total_degree() > 64 {
            return None;
        }
        let (a, one) = (self.generator(), self.one());
        let unit = self.wrap(self.embed(self.base().generator().value()));
        let units = std::iter::successors(Some(one.clone()), |power| Some(power * &unit));
        let units = units.take(2 * self.base().degree()).flat_map(|unit| [-&unit, unit]);
        let scalings =
            units.chain((2..32).map(|integer| self.integer(integer))).map(|scalar| scalar * &a);
        let chebyshev =
            std::iter::successors(Some((self.integer(2), a.clone())), |(before, last)| {
                Some((last.clone(), last * &a - before))
            });
        let chebyshev = chebyshev.take(16).flat_map(|(_, image)| [-&image, image]);
        let trace = self.wrap(self.embed(&self.modulus_values()[self.degree() - 1]));
        scalings.chain([&a + one, -(&a + trace)]).chain(chebyshev).find(|image| {
            let with_image =
                || self.with_theta_unchecked(self.arithmetic().coordinates(image.value()));
            self.is_root_of_modulus(image.value()) && with_image().theta_order() == self.degree()
        })
    }

    /// If the modulus is (a + t)^m − c and K has a primitive m-th root of unity ζ, the map that
    /// multiplies a + t by ζ.
    fn kummer_theta(&self) -> Option<Element> {
        let (base, degree) = (self.base(), self.degree());
        let of_base = |scalar: &Value| self.wrap(self.embed(scalar));
        let second_coefficient = of_base(&self.modulus_values()[degree - 1]);
        let shift = second_coefficient.checked_div(&self.integer(degree)).ok()?;
        let radical = self.generator() + &shift;
        let radicand = radical.pow(degree).ok()?.coordinates();
        if !radicand[1..].iter().all(Element::is_zero) {
            return None;
        }
        Some(of_base(base.root_of_unity(degree)?.value()) * radical - shift)
    }

    /// a + 1, if that is a root of the modulus and the degree is its order, p.
    fn artin_schreier_theta(&self) -> Option<Element> {
        let image = self.generator() + self.one();
        let has_full_order = self.characteristic() == self.degree().into();
        (has_full_order && self.is_root_of_modulus(image.value())).then_some(image)
    }
}

pub(super) const WHAT_THETA_IS: &str =
    "theta must be a root of the modulus whose conjugates are all the others";
