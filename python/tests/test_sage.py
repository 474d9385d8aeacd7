"""Against SageMath itself, as passagemath packages it."""

import operator
import subprocess
import sys

import pytest

import theta_codes as tc
from theta_codes.sage import field_from_sage, field_to_sage, from_sage, to_sage

# isort: split
from sage.categories.homset import End
from sage.coding.decoder import DecodingError
from sage.coding.gabidulin_code import GabidulinCode
from sage.matrix.constructor import matrix
from sage.misc.randstate import set_random_seed
from sage.modules.free_module_element import random_vector, vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField, NumberField
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.rational_field import QQ


def twisted(ring, power, subfield, n, k):
    points = [(ring.gen() + 1) ** (2 * i + 1) for i in range(n)]
    return GabidulinCode(ring, n, k, subfield, ring.frobenius_endomorphism(power), points)


CODES = {
    "givaro": lambda: GabidulinCode(GF(2**8), 8, 2),
    "ntl": lambda: GabidulinCode(GF(2**40, "b"), 12, 4),
    "pari": lambda: GabidulinCode(GF(5**20), 7, 3),
    "subfield": lambda: GabidulinCode(GF(4**9), 9, 3, GF(4)),
    "twist": lambda: twisted(GF(3**14), 6, GF(9), 6, 2),
    "modulus": lambda: twisted(
        GF(2**11, "t", modulus=[1, 1, 0, 1, 0, 1, 0, 0, 0, 0, 0, 1]), 3, GF(2), 8, 2
    ),
}


def error_of(code, rank):
    ring, subfield = code.base_field(), code.sub_field()
    scalars = [
        ring.random_element() ** ((ring.order() - 1) // (subfield.order() - 1)) for _ in range(20)
    ]
    while True:
        rows = (
            vector(
                ring,
                [
                    scalars[i] * bit
                    for i, bit in enumerate(random_vector(GF(2), code.length()).lift())
                ],
            )
            for _ in range(rank)
        )
        error = sum((ring.random_element() * row for row in rows), code.ambient_space().zero())
        if code.rank_weight_of_vector(error) == rank:
            return error


@pytest.mark.parametrize("name", CODES)
def test_the_decoder_agrees_with_gao(name):
    set_random_seed(1)
    code = CODES[name]()
    theta, gao = code.decoder("theta"), code.decoder("Gao")
    assert theta.decoding_radius() == gao.decoding_radius() and "theta" in code.decoders_available()
    codeword = code.encode(random_vector(code.base_field(), code.dimension()))
    word = codeword + error_of(code, theta.decoding_radius())
    found = code.decode_to_code(word, "theta")
    assert found == codeword and found.parent() is code.ambient_space()
    assert theta.decode_to_message(word) == gao.decode_to_message(word)
    far = codeword + error_of(code, theta.decoding_radius() + 1)
    for decoder in [gao, theta]:
        with pytest.raises(DecodingError):
            decoder.decode_to_code(far)


@pytest.mark.parametrize("name", CODES)
def test_a_syndrome_of_sage_gives_its_error(name):
    set_random_seed(4)
    code = CODES[name]()
    decoder = code.decoder("theta")
    error = error_of(code, decoder.decoding_radius())
    assert decoder.decode_syndrome(code.syndrome(error)) == error
    with pytest.raises(tc.InvalidInput, match="entries"):
        decoder.decode_syndrome(error)


@pytest.mark.parametrize(("order", "modulus"), [(4, [1, 1, 0, 1]), (9, [1, 2, 0, 1])])
def test_a_relative_finite_field_keeps_its_base(order, modulus):
    base = GF(order, "w")
    ring = base.extension(base["x"](modulus), "b")
    field, x = field_from_sage(ring), ring.gen() * base.gen() + 1
    assert (field.degree, field.base) == (3, field_from_sage(base))
    assert to_sage(from_sage(x).theta() / from_sage(x), ring) == x ** (order - 1)
    assert to_sage(from_sage(matrix(ring, [[x, 0]]))) == matrix(ring, [[x, 0]])
    with pytest.raises(tc.InvalidInput, match="base field"):
        field_from_sage(ring, subfield=base.prime_subfield())


def test_the_module_loads_where_polynomial_rings_have_their_older_name():
    script = """
import sage.all__sagemath_modules, sage.coding.gabidulin_code
from sage.rings.polynomial import polynomial_quotient_ring, ore_polynomial_element
from sage.rings.polynomial import polynomial_ring as rings
rings.PolynomialRing_general = vars(rings).pop("PolynomialRing_generic")
import theta_codes.sage
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def rings():
    x = QQ["x"].gen()
    eisenstein = NumberField(x**2 + x + 1, "j")
    kummer = eisenstein.extension(eisenstein["x"].gen() ** 3 - 2, "b")
    return [
        QQ,
        GF(7),
        GF(3**5, "t"),
        GF(2**70),
        CyclotomicField(7),
        NumberField(x**3 - 3 * x + 1, "c"),
        kummer,
    ]


@pytest.mark.parametrize("ring", rings(), ids=str)
def test_fields_elements_and_vectors_go_both_ways(ring):
    set_random_seed(2)
    x, y = ring.random_element(), ring.gen() + 1
    assert to_sage(from_sage(x) * from_sage(y), ring) == x * y
    assert to_sage(from_sage(vector([x, y])), ring) == vector([x, y])
    field = field_from_sage(ring)
    assert field_from_sage(field_to_sage(field)) == field
    assert to_sage(from_sage(x)) == x
    assert to_sage(from_sage(matrix(ring, [[x], [y]]))) == matrix(ring, [[x], [y]])


def test_a_field_that_starts_here_goes_there(field):
    if "(y)" in str(field):
        with pytest.raises(tc.InvalidInput):
            field_to_sage(field)
        return
    x, y = tc.Random(1).support(field, 2)
    assert from_sage(to_sage(x) * to_sage(y), field) == x * y


def test_preparsed_numbers_are_numbers():
    half, field = QQ((1, 2)), tc.Field("Q(zeta7)")
    assert field.one / ZZ(2) == half and field([1, half]) == 1 + field.generator * half
    assert from_sage(half, tc.Field("GF(7)")) == 4
    assert tc.Code(field, ZZ(6), ZZ(2)).radius == 2


def test_ore_polynomials_keep_their_twist():
    set_random_seed(3)
    finite, cyclotomic = GF(2**12, "t"), CyclotomicField(7)
    for ring, twist in [
        (finite, finite.frobenius_endomorphism(2)),
        (cyclotomic, cyclotomic.hom([cyclotomic.gen() ** 5])),
    ]:
        f, g = (ring["x", twist]([ring.random_element() for _ in range(3)]) for _ in range(2))
        assert to_sage(from_sage(f) * from_sage(g), f.parent()) == f * g
        back = to_sage(from_sage(f), ring)
        assert (back * back).list() == (f * f).list() and from_sage(f).field.degree == 6


def test_what_does_not_match_is_refused():
    ring = GF(16)
    other = tc.Field("GF(2)[a]/(a^4 + a^3 + 1)")
    for attempt in [
        lambda: from_sage(ring.gen(), other),
        lambda: from_sage(CyclotomicField(5).gen(), tc.Field("Q(zeta7)")),
        lambda: from_sage(ring["x", ring.frobenius_endomorphism(3)].gen(), tc.Field("GF(16)")),
        lambda: to_sage(other.generator, ring),
        lambda: other(ring.gen()),
        lambda: from_sage(GF(5)(3), tc.Field("Q")),
        lambda: to_sage(tc.Field("GF(7)(x)")("x"), QQ),
        lambda: field_from_sage(GF(64), subfield=GF(9)),
        lambda: field_from_sage(QQ["x"]),
    ]:
        with pytest.raises(tc.InvalidInput):
            attempt()


def test_an_integer_of_sage_meets_the_guard_against_digits():
    field = tc.Field("GF(2^8)")
    for attempt in [
        lambda: field.word([[ZZ(13), ZZ(2), ZZ(7)]]),
        lambda: field([QQ(13)]),
        lambda: field.one == ZZ(13),
        lambda: ZZ(13) == field.one,
        lambda: tc.ThetaPoly(field, [1]) == ZZ(13),
    ]:
        with pytest.raises(tc.InvalidInput, match="from_digits"):
            attempt()
    assert field.one == ZZ(1) == tc.ThetaPoly(field, [ZZ(1)])


@pytest.mark.parametrize("ring", rings()[1:], ids=str)
def test_a_comparison_with_a_value_of_sage_names_the_conversion(ring):
    element = from_sage(ring.gen())
    for ours in [element, tc.ThetaPoly(element.field, "X"), tc.Matrix(element.field, [[element]])]:
        theirs = to_sage(ours, ring)
        for compare in [operator.eq, operator.ne]:
            for operands in [(ours, theirs), (theirs, ours)]:
                with pytest.raises(tc.InvalidInput, match="from_sage"):
                    compare(*operands)
        assert from_sage(theirs, element.field) == ours and ours != ring


@pytest.mark.parametrize(
    "name, theta",
    [("GF(7)", None), ("GF(7^1)", None), ("Q", None), ("Q[a]/(a^2 - 2)", None), ("GF(49)", "a")],
)
def test_a_polynomial_without_a_twist_goes_both_ways(name, theta):
    field = tc.Field(name, theta)
    poly, ring = tc.ThetaPoly(field, [field.generator, 2]), field_to_sage(field)
    untwisted = OrePolynomialRing(ring, End(ring).identity(), "t", polcast=False)
    for target in [None, ring, ring["t"], untwisted]:
        theirs = to_sage(poly, target)
        assert from_sage(theirs * theirs, field) == poly * poly
        assert to_sage(from_sage(theirs), theirs.parent()) == theirs


def test_a_twisted_polynomial_is_no_ordinary_one():
    field = tc.Field("GF(49)")
    ordinary = field_to_sage(field)["x"]
    with pytest.raises(tc.InvalidInput, match="twist"):
        to_sage(tc.ThetaPoly(field, "X"), ordinary)
    with pytest.raises(tc.InvalidInput, match="twist"):
        from_sage(ordinary.gen(), field)
