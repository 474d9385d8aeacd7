//! Python's values as the library's. `_arrays.py` takes apart those of other packages.

use crate::element::Element;
use crate::field::Field;
use crate::lists::check_length;
pub use crate::matrix_input::matrix;
use crate::raise::{OrRaise, invalid};
use crate::shutdown::run_python;
use crate::vector::Vector;
pub use crate::words::{
    field_beside, flat_word, is_in_coordinates, items, lend_word, listed, unordered_word,
    vector_or_list, word, word_beside, word_of_elements, words,
};
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::pyclass::boolean_struct::True;
use pyo3::types::{PyFloat, PyInt, PyList, PyString, PyTuple};
use pyo3::{IntoPyObjectExt, PyClass};
use theta_codes::{self as tc, BigInt, BigRational, BigUint};

pub type Any<'py> = Bound<'py, PyAny>;
/// What `__reduce__` gives.
pub type Reduced<'py> = PyResult<(Any<'py>, Bound<'py, PyTuple>)>;

pub fn helper<'py>(py: Python<'py>, module: &str, name: &str) -> PyResult<Any<'py>> {
    run_python(py, || py.import(format!("theta_codes.{module}"))?.getattr(name))
}

pub fn call<'py>(
    py: Python<'py>,
    module: &str,
    name: &str,
    arguments: impl PyCallArgs<'py>,
) -> PyResult<Any<'py>> {
    run_python(py, || helper(py, module, name)?.call1(arguments))
}

/// An integer argument. Unlike a bare `T`, it is refused as invalid input.
pub struct Whole<T>(pub T);
pub type Count = Whole<usize>;
pub type Natural = Whole<BigUint>;

impl<'a, 'py, T: TryFrom<BigInt>> FromPyObject<'a, 'py> for Whole<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        let read = || object.extract::<i64>().map(BigInt::from).or_else(|_| object.extract());
        let integer = if object.is_exact_instance_of::<PyInt>() {
            read()
        } else {
            run_python(object.py(), read)
        };
        let integer = integer.map_err(|_| unexpected("an integer", &object))?;
        T::try_from(integer)
            .map(Whole)
            .map_err(|_| invalid("an integer argument is negative or far too large"))
    }
}

pub fn unexpected(wanted: &str, got: &Any<'_>) -> PyErr {
    let name = got.get_type().name().map(|name| name.to_string()).unwrap_or_default();
    let hint = crate::hints::for_unexpected(got);
    invalid(format!("expected {wanted}, but got `{name}`{hint}"))
}

/// Reads a text, and hands what it may have meant another way to `warnings`.
pub fn read<T>(
    py: Python<'_>,
    read: impl FnOnce(&mut tc::Reader) -> tc::Result<T> + Send,
) -> PyResult<T>
where
    T: Send,
{
    let mut reader = tc::Reader::new();
    let value = py.detach(|| read(&mut reader));
    for warning in reader.warnings() {
        call(py, "_errors", "warn", (warning.to_string(),))?;
    }
    value.or_raise()
}

/// The degree over Q, GF(p) or GF(p)(x).
pub fn total_degree(field: &tc::Field) -> usize {
    field.degree() * field.base().degree()
}

/// Whether an integer may be meant as the digits of an element.
fn has_digits(field: &tc::Field) -> bool {
    field.is_finite() && total_degree(field) > 1
}

fn integer(field: &tc::Field, object: &Any<'_>) -> PyResult<tc::Element> {
    let Whole(integer) = object.extract::<Whole<BigInt>>()?;
    if has_digits(field) {
        let prime = field.characteristic();
        if *integer.magnitude() >= prime {
            return Err(invalid(format!(
                "an integer of size {prime} or more is unclear in {field}: write field.from_digits(n) for \
                 the element with its digits in base {prime}, as in galois, or field.integer(n) for its residue"
            )));
        }
    }
    Ok(field.integer(integer))
}

/// For a text that is read as something else: gives the warnings that it draws as an element.
fn warn_of_digits(py: Python<'_>, field: &tc::Field, text: &str) -> PyResult<()> {
    if !has_digits(field) {
        return Ok(());
    }
    read(py, |reader| {
        // It need not be an element, and its own reader reports any fault.
        drop(reader.element(field, text));
        Ok(())
    })
}

/// Whether the object is one of ours that is made of many elements.
fn holds_elements(object: &Any<'_>) -> bool {
    object.is_exact_instance_of::<Vector>()
        || object.is_exact_instance_of::<crate::matrix::Matrix>()
        || object.is_exact_instance_of::<crate::ordinary_poly::Poly>()
        || object.is_exact_instance_of::<crate::poly::ThetaPoly>()
}

/// A value in one of the few forms that the guards know.
pub enum Plain<'py> {
    Element(Bound<'py, Element>),
    Integer(Any<'py>),
    Fraction(Any<'py>),
    Text(Bound<'py, PyString>),
    List(Vec<Any<'py>>),
    Other(Any<'py>),
}

impl<'py> Plain<'py> {
    /// Every value passes here first, so that no guard can miss a number of another package.
    pub fn of(field: &tc::Field, object: &Any<'py>) -> PyResult<Self> {
        if let Some(plain) = Self::of_builtin(object)? {
            return Ok(plain);
        }
        let plain = call(object.py(), "_arrays", "plain", (Field(field.clone()), object))?;
        if plain.is_none() {
            return Ok(Self::Other(object.clone()));
        }
        Ok(Self::of_builtin(&plain)?.unwrap_or(Self::Fraction(plain)))
    }

    fn of_builtin(object: &Any<'py>) -> PyResult<Option<Self>> {
        Ok(Some(if let Ok(element) = object.cast::<Element>() {
            Self::Element(element.clone())
        } else if object.is_instance_of::<PyInt>() {
            Self::Integer(object.clone())
        } else if let Ok(text) = object.cast::<PyString>() {
            Self::Text(text.clone())
        } else if let Ok(list) = object.cast::<PyList>() {
            check_length(list.len())?;
            Self::List(list.iter().collect())
        } else if let Ok(tuple) = object.cast::<PyTuple>() {
            check_length(tuple.len())?;
            Self::List(tuple.iter().collect())
        } else if let Ok(vector) = object.cast::<Vector>() {
            Self::List(vector.get().to_list(object.py())?.iter().collect())
        } else if holds_elements(object) {
            Self::Other(object.clone())
        } else {
            return Ok(None);
        }))
    }

    /// `None` unless it is an element or a number.
    fn to_scalar(&self, field: &tc::Field) -> PyResult<Option<tc::Element>> {
        match self {
            Self::Element(element) => embed(field, &element.get().0).map(Some),
            Self::Integer(number) => integer(field, number).map(Some),
            Self::Fraction(number) => field.rational(&fraction(number)?).or_raise().map(Some),
            Self::Other(float) if float.is_instance_of::<PyFloat>() => {
                Err(unexpected("an element", float))
            }
            _ => Ok(None),
        }
    }

    /// `object` is what this was made from.
    fn to_element(&self, field: &tc::Field, object: &Any<'_>) -> PyResult<tc::Element> {
        match self {
            Self::Text(text) => {
                let text = text.to_cow()?;
                read(object.py(), |reader| reader.element(field, &text))
            }
            Self::List(items) if field.base() == field => {
                let only = if let [item] = &items[..] { scalar(field, item)? } else { None };
                only.ok_or_else(|| unexpected(&format!("an element of {field}"), object))
            }
            Self::List(items) => {
                if items.len() > field.degree() {
                    return Err(invalid(format!(
                        "expected at most {} coordinates, but got {}",
                        field.degree(),
                        items.len()
                    )));
                }
                let coordinates = items.iter().map(|item| coordinate(field, item));
                field.from_coordinates(&coordinates.collect::<PyResult<Vec<_>>>()?).or_raise()
            }
            _ => self.to_scalar(field)?.ok_or_else(|| unexpected("an element", object)),
        }
    }
}

/// An element of the field or of one beneath it.
pub fn embed(field: &tc::Field, element: &tc::Element) -> PyResult<tc::Element> {
    if element.field() == field {
        return Ok(element.clone());
    }
    let beneath = (field.base() != field).then(|| embed(field.base(), element).ok()).flatten();
    match beneath {
        Some(scalar) => field.from_coordinates(&[scalar]).or_raise(),
        None => {
            let [expected, got] =
                [field, element.field()].map(|field| Field(field.clone()).__repr__());
            Err(invalid(format!("expected a value of {expected}, but got one of {got}")))
        }
    }
}

/// The same for an explicit conversion, which also changes θ and goes down to a smaller field.
pub fn converted(field: &tc::Field, object: &Any<'_>) -> PyResult<tc::Element> {
    let Ok(given) = object.cast::<Element>().map(|given| &given.get().0) else {
        return element(field, object);
    };
    embed(field, given).or_else(|refusal| match given.to_field(field) {
        Err(tc::Error::WrongField { .. }) => Err(refusal),
        result => result.or_raise(),
    })
}

/// What an operator takes: an element or a number. `None` for anything else.
pub fn scalar(field: &tc::Field, object: &Any<'_>) -> PyResult<Option<tc::Element>> {
    if holds_elements(object) {
        return Ok(None);
    }
    Plain::of(field, object)?.to_scalar(field)
}

/// `==` must not call a value of SageMath unequal only because it is not converted.
pub fn refuse_sage_element(object: &Any<'_>) -> PyResult<()> {
    call(object.py(), "_arrays", "refuse_sage_element", (object,)).map(drop)
}

/// `==` between values of one class, which refuses those of SageMath.
pub fn equals<T: PyClass<Frozen = True> + Sync>(
    other: &Any<'_>,
    is_equal: impl FnOnce(&T) -> bool,
) -> PyResult<Py<PyAny>> {
    if let Ok(value) = other.cast::<T>() {
        return is_equal(value.get()).into_py_any(other.py());
    }
    refuse_sage_element(other)?;
    Ok(other.py().NotImplemented())
}

/// What `==` compares with. `None` if it is no value of the field.
pub fn comparand(field: &tc::Field, object: &Any<'_>) -> PyResult<Option<tc::Element>> {
    if holds_elements(object) {
        return Ok(None);
    }
    match Plain::of(field, object) {
        // An integer that could be digits has no safe answer.
        Ok(Plain::Integer(number)) => integer(field, &number).map(Some),
        Ok(plain) => Ok(plain.to_scalar(field).unwrap_or(None)),
        Err(_) => refuse_sage_element(object).map(|()| None),
    }
}

pub fn element(field: &tc::Field, object: &Any<'_>) -> PyResult<tc::Element> {
    Plain::of(field, object)?.to_element(field, object)
}

/// A row of digits in the place of an element would be reduced in silence, so a coordinate meets
/// the guards of the field as well as those of its base.
fn coordinate(field: &tc::Field, object: &Any<'_>) -> PyResult<tc::Element> {
    let (base, py) = (field.base(), object.py());
    let plain = Plain::of(base, object)?;
    match &plain {
        Plain::Integer(number) if has_digits(field) => drop(integer(field, number)?),
        Plain::Text(text) if !has_digits(base) => warn_of_digits(py, field, &text.to_cow()?)?,
        _ => {}
    }
    plain.to_element(base, object)
}

/// A number that goes out as a `Fraction`, whose constructor is Python code.
pub struct Fraction(pub BigRational);

impl<'py> IntoPyObject<'py> for Fraction {
    type Target = PyAny;
    type Output = Any<'py>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Any<'py>> {
        run_python(py, || self.0.into_pyobject(py))
    }
}

fn fraction(object: &Any<'_>) -> PyResult<BigRational> {
    let part = |name| run_python(object.py(), || object.getattr(name)?.extract::<BigInt>());
    match (part("numerator"), part("denominator")) {
        (Ok(numerator), Ok(denominator)) => Ok(BigRational::new_raw(numerator, denominator)),
        _ => Err(unexpected("an element", object)),
    }
}

pub fn fractions(object: &Any<'_>) -> PyResult<Vec<BigRational>> {
    let rational = |element: &tc::Element| element.to_rational().expect("it lies in Q");
    Ok(word(&tc::Field::rationals(), object)?.iter().map(rational).collect())
}

pub fn rational_matrix(object: &Any<'_>) -> PyResult<tc::Matrix> {
    matrix(&tc::Field::rationals(), object)
}

pub fn list(word: Vec<tc::Element>) -> Vec<Element> {
    word.into_iter().map(Element).collect()
}

pub fn lists(words: Vec<Vec<tc::Element>>) -> Vec<Vec<Element>> {
    words.into_iter().map(list).collect()
}

/// The choice that has this name, in any letter case.
pub fn named<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let plain_name = name.trim().to_lowercase().replace('_', "-");
    let found = choices.iter().find(|(known, _)| *known == plain_name);
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|&(known, _)| known).collect();
        invalid(format!("unknown {what} `{name}`; the choices are {}", names.join(", ")))
    })
}
