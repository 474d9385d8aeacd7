//! The field of a problem file: its keys `field`, `base`, `modulus` and `theta`.

use super::document::Document;
use super::generator_names::{UsedNames, may_mean_another, named, unnamed_base};
use crate::error::{Error, Result};
use crate::field::{Field, PolynomialText, list_thetas};
use crate::limits;
use crate::subfields::subfield_name;
use crate::text::field_grammar::read_field_name;
use crate::text::field_name::{FieldName, FiniteName, GivenModulus};
use crate::text::node::Node;
use crate::text::reading::{Integers, Reading};
use crate::text::{literal, names};

/// What to do about a file without `theta`, for a field without a default.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum MissingTheta {
    Refuse,
    Choose,
}

pub(super) struct FieldKeys<'a> {
    pub document: &'a Document<'a>,
    pub names: &'a UsedNames,
    pub reading: &'a mut Reading,
}

pub(super) fn holds_elements(document: &Document<'_>) -> bool {
    document.elements().next().is_some()
}

/// By the modulus in its name, or else Conway's.
fn finite_field(name: &FiniteName) -> Result<Field> {
    if let GivenModulus::Polynomial(field) = &name.modulus {
        return Ok(field.clone());
    }
    let (prime, degree) = (name.prime_field.characteristic(), name.degree);
    if name.prime_field.conway(degree).is_none() {
        return Err(Error::invalid(format!(
            "no Conway polynomial is known for GF({prime}^{degree}), so give a `modulus`"
        )));
    }
    Field::finite(prime, degree)
}

fn is_finite_extension(name: &FieldName) -> bool {
    match name {
        FieldName::Named(field) => field.is_finite() && !field.is_ground(),
        other => matches!(other, FieldName::Finite(_)),
    }
}

impl<'a> FieldKeys<'a> {
    pub fn read(mut self, missing_theta: MissingTheta) -> Result<Field> {
        let as_defined = self.without_theta()?;
        let field = match as_defined.whole() {
            Some(_) => as_defined.clone(),
            None => self.names.rename(as_defined.clone(), self.reading)?,
        };
        self.warn_of_name(&field);
        self.warn_of_name(field.base());
        let reading = &mut *self.reading;
        let with_theta = self.document.read_key("theta", |node| {
            // PARI gives an automorphism in the variable of the modulus.
            let image = reading.element(&field, node);
            let image =
                image.or_else(|error| reading.element(&as_defined, node).map_err(|_| error));
            field.with_theta_image(&field.wrap(image?))
        })?;
        match with_theta {
            Some(field) => Ok(field),
            None if field.has_default_theta() => Ok(field),
            None if missing_theta == MissingTheta::Choose => {
                let field = field.with_generating_theta()?;
                reading.warn(
                    "the key `theta` is missing, so one was chosen; another that generates the \
                     Galois group gives another code"
                        .into(),
                );
                Ok(field)
            }
            None => Err(Error::invalid(format!(
                "the key `theta` is missing, and this field has no default{}",
                list_thetas(&field, usize::MAX)
            ))),
        }
    }

    /// For a generator that has its name from the elements alone.
    fn warn_of_name(&mut self, field: &Field) {
        let name = field.generator_name();
        let texts =
            ["field", "base", "modulus"].map(|key| self.document.get(key)?.node.text().ok());
        if !texts.into_iter().flatten().any(|text| text.contains(name)) && may_mean_another(field) {
            self.reading.warn(format!(
                "`{name}` is read as the generator of {field}. If it is a power or another element, \
                 write that in the generator, as in a^2; to keep this reading, use `{name}` in the modulus"
            ));
        }
    }

    fn in_key(&self, key: &'static str) -> impl Fn(Error) -> Error + use<'a> {
        let document = self.document;
        move |error| document.locate(key, error)
    }

    fn modulus(&self) -> Option<&'a Node<'a>> {
        self.document.get("modulus").map(|entry| &entry.node)
    }

    fn without_theta(&mut self) -> Result<Field> {
        let [field, base] = ["field", "base"]
            .map(|key| self.document.read_key(key, |node| read_field_name(node.text()?)));
        let (field, base) = (field?, base?);
        field.iter().chain(&base).for_each(|name| name.warn_of_modulus(self.reading));
        let without_modulus = field.iter().filter(|_| self.document.get("modulus").is_none());
        without_modulus.chain(&base).for_each(|name| name.warn_of_missing_conway(self.reading));
        match (field, base) {
            (Some(FieldName::Over(names)), None) => {
                let [whole, subfield] = *names;
                self.over_subfield(whole, subfield, "field")
            }
            (Some(whole), Some(subfield)) if is_finite_extension(&whole) => {
                self.over_subfield(whole, subfield, "base")
            }
            (Some(_), Some(_)) => Err(Error::invalid(
                "give `field`, or `base` and `modulus`, but not both, unless `base` is a subfield \
                 of a finite `field`",
            )),
            (Some(name), None) => {
                name.warn_of_subfield(self.reading);
                self.of_name(name, &self.names.all())
            }
            (None, Some(base)) => self.over_base(base),
            (None, None) => {
                Err(Error::invalid("the field is missing: give `field`, or `base` and `modulus`"))
            }
        }
    }

    /// The key `field`, with the key `modulus` if it is there.
    fn of_name(&mut self, name: FieldName, candidates: &[String]) -> Result<Field> {
        match (name, self.modulus()) {
            (FieldName::Cyclotomic(field), None) => named(field, candidates, "a"),
            (FieldName::Finite(name), None) => {
                let generator = name.generator.clone();
                let field = match holds_elements(self.document) {
                    true => finite_field(&name),
                    false => FieldName::Finite(name).build(),
                };
                let field = field.map_err(self.in_key("field"))?;
                named(field, candidates, &generator)
            }
            (name, None) => name.build(),
            (FieldName::Finite(name), Some(modulus)) => {
                let field = self.extend(&name.prime_field, modulus, candidates);
                let field = field.map_err(self.in_key("modulus"))?;
                Error::check_length("the degree, for this `field`", name.degree, field.degree())
                    .map_err(self.in_key("modulus"))?;
                if matches!(name.modulus, GivenModulus::Polynomial(other) if other != field) {
                    self.reading.warn(
                        "`field` has another modulus than the key `modulus`, which is taken".into(),
                    );
                }
                Ok(field)
            }
            (_, Some(_)) => Err(Error::invalid(
                "beside `modulus`, `field` must be GF(p^m); for any other give `base`",
            )),
        }
    }

    fn over_base(&mut self, base: FieldName) -> Result<Field> {
        let modulus = self
            .modulus()
            .ok_or_else(|| Error::invalid("the key `modulus` is missing: `base` needs it"))?;
        let names = self.names.all();
        let base = match base {
            FieldName::Named(base) => Ok(base),
            FieldName::Finite(FiniteName { prime_field, degree: 1, .. }) => Ok(prime_field),
            FieldName::Finite(name) => {
                finite_field(&name).and_then(|base| unnamed_base(base, modulus, &names))
            }
            other => unnamed_base(other.build()?, modulus, &names),
        };
        let base = base.map_err(self.in_key("base"))?;
        self.extend(&base, modulus, &names).map_err(self.in_key("modulus"))
    }

    /// `key` is the one that names the subfield.
    fn over_subfield(
        &mut self,
        whole: FieldName,
        subfield: FieldName,
        key: &'static str,
    ) -> Result<Field> {
        let declared = |name: &FieldName| match name {
            FieldName::Finite(name) => name.declared.clone(),
            _ => None,
        };
        let (declared_whole, declared_subfield) = (declared(&whole), declared(&subfield));
        let is_unnamed = matches!(subfield, FieldName::Finite(_)) && declared_subfield.is_none();
        let mut subfield = subfield.build().map_err(self.in_key(key))?;
        if let Some(name) = declared_subfield.filter(|_| !subfield.is_ground()) {
            subfield = subfield.with_generator_name(&name)?;
        }
        let mut candidates = self.names.of_whole_field(&subfield);
        candidates.extend(declared_whole);
        candidates.retain(|name| is_unnamed || !names::is_generator_of(&subfield, name));
        let whole = self.of_name(whole, &candidates)?;
        let own = whole.generator_name().to_owned();
        let whole = match candidates.iter().any(|name| *name == own || names::is_alias(name)) {
            true => whole,
            false => named(whole, &candidates, &own)?,
        };
        if is_unnamed && subfield.degree() > 1 {
            let usual = subfield_name(&whole, subfield.degree());
            let name = self.names.of_subfield(&whole).unwrap_or(usual.clone());
            if name != usual && name != "w" {
                self.reading.warn(format!(
                    "`{name}` is read as the generator of {subfield}, since only matrices use it. \
                     Write `{usual}` for that, or `{}` for the generator of the whole field",
                    whole.generator_name()
                ));
            }
            subfield = subfield.with_generator_name(&name)?;
        }
        whole.over_subfield(&subfield).map_err(self.in_key(key))
    }

    /// Takes a modulus as a polynomial, as digits, or as the list of its coefficients.
    fn extend(&mut self, base: &Field, modulus: &Node<'_>, used: &[String]) -> Result<Field> {
        let fallback = names::printable("", base);
        let others: Vec<String> =
            used.iter().filter(|name| !names::is_generator_of(base, name)).cloned().collect();
        let Node::Text(text) = modulus else {
            let longest = limits::DEGREE as usize + 1;
            let mut coefficients = self.reading.word(base, modulus, longest, None)?;
            let field = named(base.extend(coefficients.clone(), fallback)?, &others, fallback)?;
            let as_read = PolynomialText::of(base, &coefficients, field.generator_name());
            coefficients.reverse();
            self.reading.warn(format!(
                "the list in `modulus` is read lowest power first. Write modulus = \"{as_read}\" \
                 to keep this reading, or \"{}\" for the highest power first",
                PolynomialText::of(base, &coefficients, field.generator_name())
            ));
            return Ok(field);
        };
        let has_digits = self.reading.integers == Some(Integers::Digits);
        let digits = match literal::bit_pattern(text) {
            Some(pattern) => self.reading.check_bit_patterns(base).and(pattern)?,
            None => match literal::decimal(text) {
                Some(digits) if has_digits => digits,
                Some(_) if base.is_finite() => {
                    return Err(Error::invalid(
                        "an integer is a modulus only with integers = \"digits\"; or write the polynomial",
                    ));
                }
                _ => return base.extension(text),
            },
        };
        named(base.extension_by_digits(&digits)?, &others, fallback)
    }
}
