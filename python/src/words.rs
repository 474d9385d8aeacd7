//! Words, and lists of them, from Python's values.

use crate::convert::{Any, Plain, element, embed, list, read, unexpected};
use crate::element::Element;
use crate::lists::{check_length, check_rows};
use crate::poly::ThetaPoly;
use crate::raise::{OrRaise, invalid};
use crate::shutdown::run_python;
use crate::vector::Vector;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyFrozenSet, PyIterator, PyList, PySet, PyString};
use theta_codes as tc;
use theta_codes::binding::{Tally, check_room_for_entries};

/// An iterator as a list, since it can be read only once. Any other object stays as it is.
pub fn listed<'py>(object: &Any<'py>) -> PyResult<Any<'py>> {
    let Ok(iterator) = object.cast::<PyIterator>() else { return Ok(object.clone()) };
    let (py, list, mut iterator) = (object.py(), PyList::empty(object.py()), iterator.clone());
    while let Some(item) = run_python(py, || iterator.next()) {
        check_length(list.len() + 1)?;
        py.check_signals()?;
        list.append(item?)?;
    }
    Ok(list.into_any())
}

/// A word whose order does not matter, so that it may be a set.
pub fn unordered_word(field: &tc::Field, object: &Any<'_>) -> PyResult<Vec<tc::Element>> {
    let is_set = object.is_instance_of::<PySet>() || object.is_instance_of::<PyFrozenSet>();
    word(field, &if is_set { object.try_iter()?.into_any() } else { object.clone() })
}

/// An answer of the same kind as the word that was given.
pub fn vector_or_list(
    given: &Any<'_>,
    field: &tc::Field,
    answer: Vec<tc::Element>,
) -> PyResult<Py<PyAny>> {
    match given.is_instance_of::<Vector>() {
        true => Vector(tc::Vector::new(field, &answer).or_raise()?).into_py_any(given.py()),
        false => list(answer).into_py_any(given.py()),
    }
}

pub fn items<'py>(field: &tc::Field, object: &Any<'py>, wanted: &str) -> PyResult<Vec<Any<'py>>> {
    match Plain::of(field, &listed(object)?)? {
        Plain::List(items) => Ok(items),
        _ => Err(unexpected(wanted, object)),
    }
}

fn rows<'py>(field: &tc::Field, object: &Any<'py>, wanted: &str) -> PyResult<Vec<Any<'py>>> {
    let rows = items(field, object, wanted)?;
    check_rows(&rows)?;
    Ok(rows)
}

pub fn word(field: &tc::Field, object: &Any<'_>) -> PyResult<Vec<tc::Element>> {
    if let Ok(text) = object.cast::<PyString>() {
        let text = text.to_cow()?;
        return read(object.py(), |reader| reader.word(field, &text));
    }
    if let Ok(vector) = object.cast::<Vector>().map(|vector| &vector.get().0) {
        // As for a list, the entries may lie beneath the field, but not above it or beside it.
        embed(field, &vector.field().zero())?;
        check_room_for_entries(vector.as_row(), size_of::<tc::Element>() as u64).or_raise()?;
        return Ok(vector.as_row().to_field(field).or_raise()?.row(0).unwrap_or_default());
    }
    let items = items(field, object, "a list of elements")?;
    let (mut word, mut tally) = (Vec::with_capacity(items.len()), Tally::of_word());
    for item in &items {
        let element = element(field, item)?;
        tally.add(&element).or_raise()?;
        word.push(element);
    }
    Ok(word)
}

/// Whether a word that has been read was given as a list of lists, or as an array or a text of one.
pub fn is_in_coordinates(field: &tc::Field, object: &Any<'_>) -> bool {
    let is_list = |item: &Any<'_>| matches!(Plain::of(field.base(), item), Ok(Plain::List(_)));
    match Plain::of(field, object) {
        Ok(Plain::List(items)) => items.iter().all(is_list),
        Ok(Plain::Text(text)) => text.to_string_lossy().matches('[').count() > field.degree(),
        _ => false,
    }
}

/// The field in which to read an operand: its own if it is an element of an extension of `field`.
pub fn field_beside(field: &tc::Field, object: &Any<'_>) -> tc::Field {
    let own = object.cast::<Element>().ok().map(|element| element.get().0.field());
    own.filter(|own| own.base() == field).unwrap_or(field).clone()
}

/// A word over the field, or over an extension of it if it holds elements of one.
pub fn word_beside(field: &tc::Field, object: &Any<'_>) -> PyResult<Vec<tc::Element>> {
    if let Ok(own) = object.cast::<Vector>().map(|vector| vector.get().0.field()) {
        return word(if own.base() == field { own } else { field }, object);
    }
    let object = &listed(object)?;
    let Plain::List(items) = Plain::of(field, object)? else { return word(field, object) };
    let extension = items.iter().map(|item| field_beside(field, item)).find(|own| own != field);
    word(extension.as_ref().unwrap_or(field), object)
}

/// The same, where a matrix could stand too. `None` unless the object is a list or an array.
pub fn flat_word(field: &tc::Field, object: &Any<'_>) -> PyResult<Option<Vec<tc::Element>>> {
    let object = &listed(object)?;
    let Plain::List(items) = Plain::of(field, object)? else { return Ok(None) };
    for item in &items {
        if let Plain::List(_) = Plain::of(field, item)? {
            return Err(invalid(
                "a list of lists is unclear here: write Matrix(field, rows) for a matrix, or \
                 field.word(coordinates) for a word",
            ));
        }
    }
    word_beside(field, object).map(Some)
}

/// A list of elements of the field is not copied, since that would cost a fifth of a decoding.
pub fn lend_word<T>(
    field: &tc::Field,
    object: &Any<'_>,
    body: impl FnOnce(&[&tc::Element]) -> PyResult<T>,
) -> PyResult<T> {
    if let Ok(list) = object.cast::<PyList>() {
        // Another thread may change the list, but not this.
        let snapshot = list.to_tuple();
        let mut word = Vec::with_capacity(snapshot.len());
        for item in snapshot.iter_borrowed() {
            match item.cast_exact::<Element>().map(|element| &element.get().0) {
                Ok(element) if element.field() == field => word.push(element),
                _ => break,
            }
        }
        if word.len() == snapshot.len() {
            return body(&word);
        }
    }
    body(&word(field, object)?.iter().collect::<Vec<_>>())
}

pub fn words(field: &tc::Field, object: &Any<'_>) -> PyResult<Vec<Vec<tc::Element>>> {
    let (mut words, mut tally) = (Vec::new(), Tally::of_batch());
    for row in rows(field, object, "a list of words")? {
        object.py().check_signals()?;
        let word = word(field, &row)?;
        word.iter().try_for_each(|element| tally.add(element)).or_raise()?;
        words.push(word);
    }
    Ok(words)
}

/// A word whose first item shows its field.
pub fn word_of_elements(object: &Any<'_>) -> PyResult<Vec<tc::Element>> {
    let object = &listed(object)?;
    let first = object.get_item(0).ok().and_then(|first| first.cast_into::<Element>().ok());
    let first =
        first.ok_or_else(|| invalid("expected a list of elements, as field.word(...) gives"))?;
    word(first.get().0.field(), object)
}

/// The k coefficients of a message, which may be given as their theta-polynomial.
pub fn message(field: &tc::Field, k: usize, object: &Any<'_>) -> PyResult<Vec<tc::Element>> {
    let Ok(poly) = object.cast::<ThetaPoly>().map(|poly| &poly.get().0) else {
        return word(field, object);
    };
    if let Some(degree) = poly.degree().filter(|&degree| degree >= k) {
        return Err(invalid(format!(
            "a message has a degree below k = {k}, but this one has {degree}"
        )));
    }
    (0..k).map(|power| embed(field, &poly.coefficient(power))).collect()
}
