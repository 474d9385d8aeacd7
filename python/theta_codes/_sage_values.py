"""Fields and values of SageMath as ours, and back."""

import importlib
import importlib.util
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any

# SageMath's modules import one another in a circle, which only one of these enters safely.
importlib.import_module(
    "sage.all" if importlib.util.find_spec("sage.all") else "sage.all__sagemath_modules"
)

from sage.categories.homset import End
from sage.matrix.constructor import matrix
from sage.modules.free_module import FreeModule_generic_field
from sage.modules.free_module_element import FreeModuleElement, vector
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial import polynomial_ring
from sage.rings.polynomial.ore_polynomial_element import OrePolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_field
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix as SageMatrix

from ._arrays import degree_over_prime, is_finite_tower, modulus_over_prime
from ._errors import InvalidInput
from ._extension import extension
from ._native import Basis, Element, Field, Matrix, Poly, Span, Subspace, ThetaPoly, Vector

# SageMath 10.5 has only the second name.
_POLYNOMIAL_RINGS: type = (
    getattr(polynomial_ring, "PolynomialRing_generic", None)
    or polynomial_ring.PolynomialRing_general
)

_RATIONALS = Field.rationals()
# The coordinates that are converted at a time, which one Vector must hold.
_AT_ONCE = 2**20

# SageMath tells apart fields that have one modulus, so values go back to the one they came from.
_RINGS_SEEN: dict[object, Any] = {}


def _arithmetic(field: Field) -> object:
    """All that the sums and products of elements depend on."""
    if is_finite_tower(field):
        return _arithmetic(field.base), tuple(c.to_digits() for c in field.modulus)
    if field.is_finite:
        return field.characteristic, modulus_over_prime(field)
    if field.characteristic:
        raise InvalidInput(f"{field} is no finite field and no number field")
    if field.base == field:
        return ()
    modulus = tuple(tuple(x.to_rational() for x in c.coordinates) for c in field.modulus)
    return _arithmetic(field.base), modulus


def _is_finite_quotient(ring: Any) -> bool:
    """`GF(4).extension(modulus)` is one. Its degree and its modulus are over GF(4), not GF(2)."""
    return isinstance(ring, PolynomialQuotientRing_field) and bool(ring.base_ring().is_finite())


def _extension_of(base_ring: Any, modulus: Any, name: str) -> Field:
    base = _untwisted(base_ring)
    return extension(base, [element_from_sage(base, c) for c in modulus.list()], name)


@lru_cache(maxsize=32)
def _untwisted(ring: Any) -> Field:
    if ring is QQ:
        return Field.rationals()
    if _is_finite_quotient(ring):
        field = _extension_of(ring.base_ring(), ring.modulus(), ring.variable_name())
    elif isinstance(ring, FiniteField):
        field = Field.prime(ring.characteristic())
        if ring.degree() > 1:
            field = extension(field, ring.modulus().list(), ring.variable_name())
    elif hasattr(ring, "relative_polynomial"):
        field = _extension_of(ring.base_field(), ring.relative_polynomial(), ring.variable_name())
    else:
        raise InvalidInput(f"{ring} is no finite field and no number field")
    _RINGS_SEEN[_arithmetic(field), field.generator_name] = ring
    return field


def _digits(value: Any) -> int:
    ring = value.parent()
    if _is_finite_quotient(ring):
        order = int(ring.base_ring().order())
        return sum(_digits(part) * int(order**place) for place, part in enumerate(value.list()))
    return int(value.to_integer() if hasattr(value, "to_integer") else value)


def _from_digits(ring: Any, digits: int) -> Any:
    if not _is_finite_quotient(ring):
        return ring.from_integer(digits)
    base, order = ring.base_ring(), int(ring.base_ring().order())
    parts = (digits // order**place % order for place in range(ring.degree()))
    return ring([_from_digits(base, part) for part in parts])


def _all_digits(ring: Any, entries: list[Any]) -> list[int]:
    """For entries of one finite field, which is asked only once how to spell them."""
    if not entries or _is_finite_quotient(ring):
        return [*map(_digits, entries)]
    return [*map(int if ring.degree() == 1 else type(entries[0]).to_integer, entries)]


def _vector_from_sage(ring: Any, entries: list[Any], field: Field | None) -> Vector:
    """For entries of one ring, which is checked only once."""
    own = ring.fraction_field()
    field = field or field_from_sage(own)
    if ring is QQ and field == _RATIONALS:
        return Matrix._restore(field, 1, len(entries), "\n".join(map(str, entries))).flatten()
    if own is QQ:
        return field.vector(entries if ring is QQ else [*map(int, entries)])
    _check_match(own, field)
    if own is ring and field.base == _RATIONALS:
        rows = _vector_from_sage(QQ, [part for x in entries for part in x.list()], _RATIONALS)
        return field.vector(Basis(field).word(rows.reshape(len(entries), field.degree).T))
    if field.is_finite and own is ring:
        return Vector.from_digits(field, _all_digits(ring, entries))
    return field.vector([element_from_sage(field, own(entry)) for entry in entries])


def _matrix_from_sage(value: Any, field: Field) -> Matrix:
    (rows, columns), ring = value.dimensions(), value.base_ring()
    if rows * columns == 0:
        return Matrix.zeros(field, rows, columns)
    if rows > 1 and rows * columns * field.degree > _AT_ONCE:
        halves = value[: rows // 2], value[rows // 2 :]
        return Matrix.vstack([_matrix_from_sage(half, field) for half in halves])
    # Its integers are made sooner than its residues, which the garbage collector follows.
    source = value.lift() if type(value).__name__.startswith("Matrix_modn_dense") else value
    return _vector_from_sage(ring, source.list(), field).reshape(rows, columns)


def _entries_to_sage(ring: Any, value: Matrix | Vector) -> list[Any]:
    """The entries, row by row, or numbers that the ring takes for them."""
    order = value.field.order
    if order is None:
        rows = [value] if isinstance(value, Vector) else value
        if ring is QQ:
            return [*map(QQ, (str(entry) for row in rows for entry in row))]
        return [element_to_sage(ring, entry) for row in rows for entry in row]
    digits = value._digits()
    if order == value.field.characteristic and not _is_finite_quotient(ring):
        return digits
    convert = partial(_from_digits, ring) if _is_finite_quotient(ring) else ring.from_integer
    if order < len(digits):
        convert = [*map(convert, range(order))].__getitem__
    return [*map(convert, digits)]


def element_from_sage(field: Field, value: Any) -> Element:
    """For a value of the field that `field` stands for."""
    if field.is_finite:
        return field.from_digits(_digits(value))
    if field.base == field:
        return field(Fraction(int(value.numerator()), int(value.denominator())))
    return field([element_from_sage(field.base, coordinate) for coordinate in value.list()])


def field_from_sage(ring: Any, theta: Any = None, subfield: Any = None) -> Field:
    """Returns the Field for a finite field or a number field of SageMath, with this `theta`.

    A finite field is taken over `subfield`, or else over the field that `theta` fixes. A number
    field, and an extension of a finite field that is not prime, is taken over its base field, which
    `theta` must fix.

    Raises InvalidInput for any other ring, or if `theta` or `subfield` does not suit it.
    """
    field = _untwisted(ring)
    if subfield is not None and subfield.characteristic() != ring.characteristic():
        raise InvalidInput(f"{subfield} is no subfield of {ring}")
    is_over_prime = field.is_finite and field.base.base == field.base
    if is_over_prime and field.degree > 1:
        degree = 1 if subfield is None else subfield.degree()
        if subfield is None and theta is not None:
            degree = (
                field.degree
                // field.with_theta(element_from_sage(field, theta(ring.gen()))).theta_order
            )
        if degree > 1:
            field = field.over_subfield(Field.finite(field.characteristic, degree))
    elif subfield is not None and _untwisted(subfield) != field.base:
        raise InvalidInput(f"{ring} is taken over its base field, which is not {subfield}")
    if theta is None or field.base == field:
        return field
    base_generator = ring(ring.base_ring().gen())
    if not is_over_prime and theta(base_generator) != base_generator:
        raise InvalidInput("theta must fix the base field")
    return field.with_theta(element_from_sage(field, theta(ring.gen())))


def field_to_sage(field: Field) -> Any:
    """Returns the finite field or number field of SageMath with the same modulus and generator.

    Raises InvalidInput for a function field.
    """
    name, p, degree = field.generator_name, field.characteristic, degree_over_prime(field)
    if (seen := _RINGS_SEEN.get((_arithmetic(field), name))) is not None:
        return seen
    if field.base == field:
        return GF(p) if p else QQ
    if field.is_finite and not is_finite_tower(field):
        return GF((p, degree), name, modulus=GF(p)["x"](list(modulus_over_prime(field))))
    base = field_to_sage(field.base)
    return base.extension(base["x"]([element_to_sage(base, c) for c in field.modulus]), name)


def element_to_sage(ring: Any, value: Element) -> Any:
    if value.field.is_finite:
        return _from_digits(ring, value.to_digits())
    if ring is QQ:
        return QQ(value.to_rational())
    return ring([element_to_sage(ring.base_field(), part) for part in value.coordinates])


@lru_cache(maxsize=32)
def _has_arithmetic_of(ring: Any, field: Field) -> bool:
    return _arithmetic(_untwisted(ring)) == _arithmetic(field)


def _check_match(ring: Any, field: Field) -> None:
    if not _has_arithmetic_of(ring, field):
        raise InvalidInput(f"{ring} is not {field}, or has another modulus")


def _twist(polynomials: Any) -> Any:
    """Where the twist is the identity, SageMath makes an ordinary ring, or one without a twist."""
    identity = End(polynomials.base_ring()).identity()
    if isinstance(polynomials, _POLYNOMIAL_RINGS):
        return identity
    if polynomials.twisting_derivation() is not None:
        raise InvalidInput("a theta-polynomial has no derivation")
    twist = polynomials.twisting_morphism()
    return identity if twist is None else twist


def _is_theta(twist: Any, ring: Any, field: Field) -> bool:
    image = twist(ring.gen())
    # In a field of degree 1, SageMath's generator need not be ours.
    if field.theta == field.generator:
        return bool(image == ring.gen())
    return bool(image == element_to_sage(ring, field.theta))


def _polynomial_from_sage(value: Any, field: Field | None) -> ThetaPoly:
    ring, twist = value.base_ring().fraction_field(), _twist(value.parent())
    field = field or field_from_sage(ring, twist)
    _check_match(ring, field)
    if not _is_theta(twist, ring, field):
        raise InvalidInput(f"the polynomial's twist is not the theta of {field!r}")
    return ThetaPoly(
        field, [element_from_sage(field, ring(coefficient)) for coefficient in value.list()]
    )


def _space_from_sage(space: Any, field: Field | None) -> Subspace | Span:
    ring = space.base_ring()
    field = field or field_from_sage(ring)
    if _has_arithmetic_of(ring, field) or not _has_arithmetic_of(ring, field.base):
        rows: Matrix = from_sage(space.basis_matrix(), field)
        return rows.row_space()
    if space.degree() != field.degree:
        raise InvalidInput(
            f"a space over {field.base} stands for a span in {field}, so its vectors need "
            f"{field.degree} coordinates, but they have {space.degree()}"
        )
    return field.span([from_sage(coordinates, field.base) for coordinates in space.basis()])


def from_sage(value: Any, field: Field | None = None) -> Any:
    """Converts an element, vector, matrix, Ore polynomial or vector space of SageMath.

    The answer is an Element, list, Matrix, ThetaPoly or Subspace over `field`. By default that is
    made from the value's own field, with the twist of an Ore polynomial for theta. A vector space
    over the base of `field` holds coordinates, and gives a Span.

    Raises InvalidInput if `field` has another modulus than the value's own.
    """
    if isinstance(value, OrePolynomial | Polynomial):
        return _polynomial_from_sage(value, field)
    if isinstance(value, FreeModuleElement) and len(value) > 0:
        return [*_vector_from_sage(value.base_ring(), value.list(), field)]
    if isinstance(value, FreeModuleElement | list | tuple):
        return [from_sage(entry, field) for entry in value]
    if isinstance(value, FreeModule_generic_field):
        return _space_from_sage(value, field)
    if isinstance(value, SageMatrix):
        return _matrix_from_sage(
            value, field or field_from_sage(value.base_ring().fraction_field())
        )
    if not hasattr(value, "parent"):
        raise InvalidInput(f"expected a value of SageMath, but got `{type(value).__name__}`")
    parent = value.parent()
    ring = parent.fraction_field() if hasattr(parent, "fraction_field") else parent
    field = field or field_from_sage(ring)
    if ring is QQ:
        return field(value)
    _check_match(ring, field)
    return element_from_sage(field, ring(value))


def poly_from_sage(value: Any, field: Field | None = None) -> Poly:
    """Converts an ordinary polynomial of SageMath to a Poly, where `from_sage` gives a ThetaPoly.

    It lies over `field`, which by default is made from that of the coefficients.

    Raises InvalidInput for any other value, or if `field` has another modulus than the value's own.
    """
    if not isinstance(value, Polynomial):
        raise InvalidInput(f"expected an ordinary polynomial, but got `{type(value).__name__}`")
    coefficients = _vector_from_sage(value.base_ring(), value.list(), field)
    return Poly(coefficients.field, coefficients)


def _span_to_sage(span: Span, ring: Any) -> Any:
    field = span.field
    if ring is not None and _has_arithmetic_of(ring, field):
        ring = None
    return to_sage(Basis(field).matrix(span.basis).transpose(), ring).row_space()


def to_sage(
    value: Element | Sequence[Element] | Vector | Matrix | Poly | ThetaPoly | Subspace | Span,
    ring: Any = None,
) -> Any:
    """Converts an Element, word, Matrix, Poly, ThetaPoly, Subspace or Span to SageMath.

    The answer is an element, vector, matrix, polynomial, Ore polynomial or vector space. A Span
    gives the space of its coordinates over K. They lie over `ring`, a field of SageMath; by default
    that of `field_to_sage`. For a polynomial it may also be the ring of the polynomials.

    Raises InvalidInput if `ring` has another modulus than the value's field.
    """
    if isinstance(value, Subspace):
        return to_sage(value.basis, ring).row_space()
    if isinstance(value, Span):
        return _span_to_sage(value, ring)
    if not isinstance(value, Element | Vector | Matrix | Poly | ThetaPoly):
        if ring is None and len(value) == 0:
            raise InvalidInput("an empty word needs the ring")
        if not all(isinstance(entry, Element) for entry in value):
            raise InvalidInput("expected a list of elements, as field.word(...) gives")
        ring = field_to_sage(value[0].field) if ring is None else ring
        if len(value) > 0 and all(entry.field == value[0].field for entry in value):
            return to_sage(value[0].field.vector(value), ring)
        return vector(ring, [to_sage(entry, ring) for entry in value])
    has_variable = hasattr(ring, "twisting_morphism") or isinstance(ring, _POLYNOMIAL_RINGS)
    ore_ring = ring if has_variable else None
    if ore_ring is not None:
        ring = ore_ring.base_ring()
    elif ring is None:
        ring = field_to_sage(value.field)
    _check_match(ring, value.field)
    if isinstance(value, Element):
        return element_to_sage(ring, value)
    if isinstance(value, Matrix):
        return matrix(ring, value.rows, value.columns, _entries_to_sage(ring, value))
    if isinstance(value, Vector):
        return vector(ring, len(value), _entries_to_sage(ring, value))
    if isinstance(value, Poly):
        if ore_ring is not None and not isinstance(ore_ring, _POLYNOMIAL_RINGS):
            raise InvalidInput("a Poly needs an ordinary ring of polynomials")
        coefficients = value.vector(0 if value.degree is None else value.degree + 1)
        polynomials: Any = ring["x"] if ore_ring is None else ore_ring
        return polynomials(_entries_to_sage(ring, coefficients))
    if ore_ring is None and value.field.theta == value.field.generator:
        ore_ring = ring["x"]
    elif ore_ring is None:
        ore_ring = ring["x", ring.hom([element_to_sage(ring, value.field.theta)], ring)]
    elif not _is_theta(_twist(ore_ring), ring, value.field):
        raise InvalidInput(f"the ring's twist is not the theta of {value.field!r}")
    return ore_ring([element_to_sage(ring, coefficient) for coefficient in value.coefficients])
