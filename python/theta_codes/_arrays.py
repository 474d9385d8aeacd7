"""Numbers and arrays of other packages. NumPy and galois are imported only to make an array."""

import math
import operator
import sys
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

from ._errors import DivisionByZero, InvalidInput
from ._native import Element, Field, Matrix, Vector

# The shape, the bits for each entry, and the digits of all entries as `to_bytes` lays them out.
Spelt = tuple[tuple[int, int], int, bytes]

# The items of one list, and the entries of one argument. `lists.rs` has the same two limits.
_LONGEST_LIST = 2**24
_MOST_ENTRIES = 2**28


def degree_over_prime(field: Field) -> int:
    return 1 if field.base == field else field.degree * degree_over_prime(field.base)


@lru_cache(maxsize=32)
def is_finite_tower(field: Field) -> bool:
    """Whether the digits of a finite field stand on products of two generators."""
    if not field.is_finite or field.base.base == field.base:
        return False
    p, power = field.characteristic, field.one
    for exponent in range(1, degree_over_prime(field)):
        power *= field.from_digits(p)
        if power.to_digits() != p**exponent:
            return True
    return False


@lru_cache(maxsize=32)
def modulus_over_prime(field: Field) -> tuple[int, ...]:
    """The monic polynomial, lowest power first, on whose powers the field's digits stand."""
    if not field.is_finite:
        raise InvalidInput(f"{field} is not finite")
    p, degree = field.characteristic, degree_over_prime(field)
    if degree == 1:
        return (0, 1)
    if is_finite_tower(field):
        raise InvalidInput(
            f"{field} is a tower, whose digits no other package shares; write it as GF(q^m)/GF(q)"
        )
    digits = (-(field.from_digits(p) ** degree)).to_digits()
    return (*(digits // p**exponent % p for exponent in range(degree)), 1)


@lru_cache(maxsize=32)
def _galois_modulus(field: Field) -> int:
    p = field.characteristic
    return sum(digit * int(p**place) for place, digit in enumerate(modulus_over_prime(field)))


def _check_galois_field(field: Field, array: Any) -> None:
    theirs = type(array)
    if (
        not field.is_finite
        or (theirs.characteristic, theirs.degree)
        != (field.characteristic, degree_over_prime(field))
        or (theirs.degree > 1 and int(theirs.irreducible_poly) != _galois_modulus(field))
    ):
        raise InvalidInput(
            f"the galois array is over {theirs.name} with the modulus "
            f"{theirs.irreducible_poly}, which is not {field}"
        )


def _from_galois(field: Field, array: Any) -> Any:
    _check_galois_field(field, array)

    def convert(digits: Any) -> Any:
        is_list = isinstance(digits, list)
        return [convert(item) for item in digits] if is_list else field.from_digits(digits)

    return convert(array.tolist())


def _check_shape(shape: tuple[int, ...]) -> None:
    """A range or a broadcast array takes no memory until it is made a list."""
    if max(shape, default=0) > _LONGEST_LIST:
        raise InvalidInput(f"the length of a list is past the limit of {_LONGEST_LIST}")
    if math.prod(max(length, 1) for length in shape) > _MOST_ENTRIES:
        raise InvalidInput(f"the number of entries is past the limit of {_MOST_ENTRIES}")


def _is_sage_element(value: object) -> bool:
    elements = sys.modules.get("sage.structure.element")
    return elements is not None and isinstance(value, elements.Element)


def _is_sage_number(value: object) -> bool:
    return _is_sage_element(value) and type(value).__name__ in ("Integer", "Rational")


def refuse_sage_element(value: object) -> None:
    """Fails for an element, vector, matrix or polynomial of SageMath that is not a plain number."""
    if _is_sage_element(value) and not _is_sage_number(value):
        raise InvalidInput("convert a value of SageMath with theta_codes.sage.from_sage")


def _rational(value: object) -> int | Fraction | None:
    """For any number with a numerator and a denominator. SageMath has them as methods."""
    parts: list[Any] = [getattr(value, name, None) for name in ("numerator", "denominator")]
    parts = [part() if callable(part) else part for part in parts]
    if not all(hasattr(part, "__index__") for part in parts):
        return None
    top, bottom = map(operator.index, parts)
    if bottom == 0:
        raise DivisionByZero("the denominator is zero")
    # Bringing a long Fraction to lowest terms again would be slow.
    number = value if isinstance(value, Fraction) else Fraction(top, bottom)
    return operator.index(number.numerator) if number.denominator == 1 else number


def plain(field: Field, value: Any) -> Any:
    """As lists, strings, ints, Fractions and elements of the field. None for anything else."""
    galois, numpy = sys.modules.get("galois"), sys.modules.get("numpy")
    if numpy and isinstance(value, numpy.ndarray | numpy.generic):
        _check_shape(value.shape)
        if galois and isinstance(value, galois.FieldArray):
            return _from_galois(field, value)
        if value.dtype.kind in "fc":
            raise InvalidInput(f"a NumPy value of {value.dtype} is not exact")
        value = value.tolist()
    refuse_sage_element(value)
    if isinstance(value, int | str | Element | list):
        return value
    if (number := _rational(value)) is not None:
        return number
    if isinstance(value, range):
        # `len` fails on a very long range.
        _check_shape((len(value[: _LONGEST_LIST + 1]),))
        return list(value)
    return operator.index(value) if hasattr(value, "__index__") else None


def _integers(field: Field, value: Any, dimensions: int) -> Any:
    """An array of machine integers as a plain one of two dimensions. None for anything else."""
    galois, numpy = sys.modules.get("galois"), sys.modules.get("numpy")
    if not numpy or not field.is_finite or not isinstance(value, numpy.ndarray):
        return None
    if galois and isinstance(value, galois.FieldArray):
        _check_galois_field(field, value)
    elif type(value) not in (numpy.ndarray, numpy.matrix):
        return None
    if value.ndim != dimensions or value.dtype.kind not in "biu" or value.size > _MOST_ENTRIES:
        return None
    _check_shape(value.shape)
    return numpy.atleast_2d(value.view(numpy.ndarray))


def _spelt(array: Any, largest: int) -> Spelt:
    import numpy

    if largest <= 1:
        return array.shape, 1, numpy.packbits(array.astype(bool), bitorder="little").tobytes()
    dtype = numpy.min_scalar_type(largest).newbyteorder("<")
    return array.shape, 8 * dtype.itemsize, array.astype(dtype, copy=False).tobytes()


def digits_of_array(field: Field, value: Any, dimensions: int) -> Spelt | None:
    """For an array whose integers are digits. None unless they are machine integers."""
    if getattr(value, "ndim", dimensions) != dimensions:
        raise InvalidInput(f"dimensions of the array: expected {dimensions}, but got {value.ndim}")
    if (array := _integers(field, value, dimensions)) is None:
        return None
    if array.dtype.kind == "i" and array.min(initial=0) < 0:
        raise InvalidInput("digits cannot be negative")
    return _spelt(array, int(array.max(initial=0)))


def residues_of_array(field: Field, value: Any, dimensions: int) -> Spelt | None:
    """For an array of galois, or of integers that are their own digits. None for anything else."""
    if (array := _integers(field, value, dimensions)) is None:
        return None
    largest, prime = int(array.max(initial=0)), field.characteristic
    if hasattr(type(value), "irreducible_poly"):
        return _spelt(array, largest)
    if largest < prime and (array.dtype.kind != "i" or array.min(initial=0) >= 0):
        return _spelt(array, largest)
    if degree_over_prime(field) > 1 or max(prime, largest) >= 2**63:
        return None
    return _spelt(array.astype("int64", copy=False) % prime, prime - 1)


def array_of_digits(data: bytes, width: int, rows: int, columns: int) -> Any:
    import numpy

    if width == 1:
        bits = numpy.frombuffer(data, numpy.uint8)
        return numpy.unpackbits(bits, count=rows * columns, bitorder="little").reshape(
            rows, columns
        )
    return numpy.frombuffer(data, f"<u{width // 8}").reshape(rows, columns)


def matrix_rows(field: Field, value: Any) -> tuple[tuple[int, int], Callable[[int], Any]] | None:
    """The shape of an array of rows, and a function that gives each. None for anything else.

    A row of machine integers comes as the bytes of int64, with no object for each entry.
    """
    galois, numpy = sys.modules.get("galois"), sys.modules.get("numpy")
    if not numpy or not isinstance(value, numpy.ndarray) or value.ndim < 2:
        return None
    has_digits = field.is_finite and degree_over_prime(field) > 1
    if galois and isinstance(value, galois.FieldArray):
        _check_galois_field(field, value)
        value = value if has_digits else value.view(numpy.ndarray)
    if isinstance(value, numpy.matrix):
        value = numpy.asarray(value)
    is_plain = type(value) is numpy.ndarray and value.ndim == 2
    holds_integers = is_plain and value.dtype.kind in "biu" and numpy.can_cast(value.dtype, "int64")
    prime = field.characteristic

    def row_at(index: int) -> Any:
        row = value[index]
        if not holds_integers:
            return row
        row = row.astype(numpy.int64)
        # An integer that may be meant as digits must meet the guard against that.
        if has_digits and max(int(row.max(initial=0)), -int(row.min(initial=0))) >= prime:
            return row
        return row.tobytes()

    return value.shape[:2], row_at


def as_array(value: Matrix | Vector, dtype: Any, copy: bool | None) -> Any:
    """What NumPy makes of it. As objects, a Matrix is one, and a Vector is its elements."""
    import numpy

    if dtype is None or numpy.dtype(dtype) != object:
        if copy is False:
            raise ValueError(f"a {type(value).__name__} cannot become an array without a copy")
        return value.to_numpy() if dtype is None else value.to_numpy().astype(dtype, copy=False)
    if isinstance(value, Vector):
        return numpy.fromiter(value, dtype=object, count=len(value))
    wrapped = numpy.empty((), dtype=object)
    wrapped[()] = value
    return wrapped


def function_of_entries(
    value: Matrix | Vector, function: Any, args: tuple[Any, ...], kwargs: dict[str, Any]
) -> bool:
    """NumPy's functions would compute over the real numbers."""
    are_alike = not kwargs and [type(argument) for argument in args] == [type(value)] * 2
    if function.__name__ == "array_equal" and are_alike:
        return bool(args[0] == args[1])
    raise TypeError(
        f"NumPy's {function.__name__} does not compute in the field of a {type(value).__name__}. "
        "Use its own methods, such as A.rank(), or convert it with A.to_numpy() or A.to_galois()"
    )


def from_bytes(data: bytes, rows: int, columns: int) -> Any:
    import numpy

    return numpy.frombuffer(data, dtype=numpy.int64).reshape(rows, columns).copy()


def to_numpy(rows: list[list[Element]]) -> Any:
    """Of int64 where that holds every entry, and else of ints and Fractions."""
    import numpy

    def number(entry: Element) -> int | Fraction:
        value = entry.to_rational()
        if value is None:
            raise InvalidInput(f"{entry} is no number, so NumPy cannot hold it")
        return value.numerator if value.denominator == 1 else value

    numbers = [[number(entry) for entry in row] for row in rows]
    fits = all(isinstance(x, int) and abs(x) < 2**63 for row in numbers for x in row)
    return numpy.array(numbers, dtype=numpy.int64 if fits else object)


@lru_cache(maxsize=32)
def _galois_field(characteristic: int, degree: int, modulus: int) -> Any:
    import galois

    return galois.GF(characteristic, degree, irreducible_poly=modulus if degree > 1 else None)


def galois_of_digits(field: Field, digits: Any) -> Any:
    modulus = _galois_modulus(field)
    return _galois_field(field.characteristic, degree_over_prime(field), modulus)(digits)
