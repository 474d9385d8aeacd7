"""Numbers and arrays of other packages. NumPy and galois are imported only to make an array."""

import math
import operator
import sys
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import Any

from ._errors import InvalidInput
from ._native import Element, Field

Elements = list[Element] | list[list[Element]]

# The items of one list, and the entries of one argument. `lists.rs` has the same two limits.
_LONGEST_LIST = 2**24
_MOST_ENTRIES = 2**28


def degree_over_prime(field: Field) -> int:
    return 1 if field.base == field else field.degree * degree_over_prime(field.base)


@lru_cache(maxsize=32)
def modulus_over_prime(field: Field) -> tuple[int, ...]:
    """The monic polynomial, lowest power first, on whose powers the field's digits stand."""
    if not field.is_finite:
        raise InvalidInput(f"{field} is not finite")
    p, degree = field.characteristic, degree_over_prime(field)
    if degree == 1:
        return (0, 1)
    generator, power = field.from_digits(p), field.one
    for exponent in range(degree):
        if power.to_digits() != p**exponent:
            raise InvalidInput(
                f"{field} is a tower, whose digits no other package shares; "
                "write it as GF(q^m)/GF(q)"
            )
        power *= generator
    digits = (-power).to_digits()
    return (*(digits // p**exponent % p for exponent in range(degree)), 1)


def _galois_modulus(field: Field) -> int:
    p = field.characteristic
    return sum(digit * int(p**place) for place, digit in enumerate(modulus_over_prime(field)))


def _from_galois(field: Field, array: Any) -> Any:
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
    if _is_sage_number(value):
        value = Fraction(int(value.numerator()), int(value.denominator()))
    if isinstance(value, Fraction):
        # A Fraction keeps the integers that it was made from, which may be NumPy's.
        return operator.index(value.numerator) if value.denominator == 1 else value
    if isinstance(value, int | str | Element | list):
        return value
    if isinstance(value, range):
        # `len` fails on a very long range.
        _check_shape((len(value[: _LONGEST_LIST + 1]),))
        return list(value)
    return operator.index(value) if hasattr(value, "__index__") else None


def integer_rows(value: Any) -> Iterator[bytes] | None:
    """The rows, as int64, of a plain 2-D array that has entries and whose type fits that."""
    numpy = sys.modules.get("numpy")
    if not numpy or type(value) is not numpy.ndarray or value.ndim != 2:
        return None
    if not 0 < value.size <= _LONGEST_LIST:
        return None
    if value.dtype.kind not in "iu" or not numpy.can_cast(value.dtype, numpy.int64):
        return None
    return (row.astype(numpy.int64).tobytes() for row in value)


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


def to_galois(field: Field, elements: Elements) -> Any:
    import galois

    def digits(item: Element | list[Element]) -> Any:
        return [digits(entry) for entry in item] if isinstance(item, list) else item.to_digits()

    modulus, degree = _galois_modulus(field), degree_over_prime(field)
    theirs = galois.GF(
        field.characteristic, degree, irreducible_poly=modulus if degree > 1 else None
    )
    return theirs([digits(item) for item in elements])
