"""Vectors, arrays, bytes and ordinary polynomials, and what people type."""

import runpy
from fractions import Fraction
from pathlib import Path

import galois
import numpy as np
import pytest

import theta_codes as tc

EXAMPLES = Path(__file__).parents[1] / "examples"
L = tc.Field("GF(2^4)")
CODE = tc.Code(L, 4, 2)


def test_a_vector_computes_with_lists_and_with_its_base(field):
    random = tc.Random(1)
    v, w, c = random.vector(field, 3), random.vector(field.base, 3), field.generator
    x, A = list(v), random.matrix(field, 3, 3, 3)
    assert v == x and x == v and v != x[:2] and v != w and hash(field.vector(w)) == hash(w)
    for total in v + w, x + w, w + x, sum([v, w]), v - (-w):
        assert isinstance(total, tc.Vector) and total == field.add_words(x, w)
    assert (c * v, v * c / c, x - v) == ([c * entry for entry in x], v, 0)
    assert v @ w == x @ w == sum(a * b for a, b in zip(v, w, strict=True))
    assert [type(y) for y in (v @ A, A @ v, x @ A, A.solve_left(v))] == [tc.Vector] * 2 + [
        list,
        tc.Vector,
    ]
    assert A @ A.solve_right(v) == v == A.solve_left(v) @ A and v @ A == x @ A
    assert (v[-1], v[::-1], v[[0, 0]], len(v[3:])) == (x[2], x[::-1], [x[0]] * 2, 0)
    assert tc.Vector.concatenate([v, w, [1]]) == [*v, *w, 1]
    assert tc.Matrix.vstack([w, A, x, [0, 0, 1]]) == tc.Matrix(field, [w, *A, x, [0, 0, 1]])
    assert sum([A, A]) == A + A and (A / c).T == (A.T / c) and A**-2 @ A**2 == 1
    assert A.charpoly()[2] == -A.trace() and A.flatten().reshape(3, 3) == A and A.shape == (3, 3)
    with pytest.raises(IndexError, match="length 3 has no entry 3"):
        v[3]
    with pytest.raises(tc.InvalidInput, match="expected 3, but got 2"):
        v + x[:2]


def test_a_code_answers_a_vector_with_a_vector(field):
    code, random = tc.Code(field, 3, 1), tc.Random(1)
    message = random.vector(field, code.k)
    received = random.add_error(code.encode(message), 1)
    assert {type(received), type(code.syndrome(received))} == {tc.Vector}
    result = code.decode(received)
    assert result.message == message and (received - result.codeword).rank_weight() == 1
    assert code.encode(result.polynomial) == result.polynomial(field.vector(code.support))
    assert code.decode(x for x in received) == result == code.decode_batch(iter([received]))[0]
    assert field.span(set(received)) == received.span() and code.n == 3
    assert tc.ThetaPoly.annihilator(field, {field.one}).degree == field.rank_weight({1})


def test_values_are_converted_only_when_asked():
    other, K = L.with_theta("a^8"), L.base
    A = tc.Matrix(L, [[1, "a"]])
    assert tc.Matrix(other, A).field == other and other.vector(A[0]) == other.word([1, "a"])
    assert K(L.one).field == K and tc.Matrix(K, A[:, :1]).field == K
    assert (L.generator in other, L.one in K, L.generator in K, 0.5 in L) == (
        True,
        True,
        False,
        False,
    )
    for call in (
        lambda: K(L.generator),
        lambda: other.vector(A[0]) + A.flatten(),
        lambda: L(tc.Field("Q").one),
    ):
        with pytest.raises(tc.InvalidInput):
            call()


@pytest.mark.parametrize(
    "name",
    ["GF(2)", "GF(7)", "GF(65537)", "GF(9)", "GF(256)", "GF(2^20)", "GF(3^39)", "GF(4^3)/GF(4)"],
)
def test_arrays_hold_the_digits(name):
    field = tc.Field(name)
    A = tc.Random(1).matrix(field, 5, 13)
    digits = [[x.to_digits() for x in row] for row in A]
    assert np.array(A).tolist() == digits and np.array(A).dtype == np.int64
    for given in (
        digits,
        np.array(A),
        np.asfortranarray(A.to_numpy()),
        np.array(digits, dtype=object),
        np.array(digits, dtype=">u8"),
    ):
        assert tc.Matrix.from_digits(field, given) == A
    assert tc.Vector.from_digits(field, np.array(A.flatten())) == A.flatten()
    assert np.array(A[:0]).shape == (0, 13) == tc.Matrix.from_digits(field, np.array(A[:0])).shape
    for wrong in (
        [[field.order]],
        [[-1]],
        np.array([[field.order]]),
        np.array([[-1]]),
        [[0.5]],
        [[0], [0, 0]],
        [0],
        np.ones((1, 1)),
    ):
        with pytest.raises(tc.InvalidInput):
            tc.Matrix.from_digits(field, wrong)


def test_integers_in_arrays_are_residues_unless_that_is_unclear():
    seven = tc.Field("GF(7)")
    for dtype in np.int8, np.int64:
        assert tc.Matrix(seven, np.array([[-1, 8]], dtype=dtype)) == tc.Matrix(seven, [[6, 1]])
    assert seven.vector(np.array([2**64 - 1], dtype=np.uint64)) == [1]
    with pytest.raises(tc.InvalidInput, match="unclear"):
        L.vector(np.array([0, 2]))
    array = galois.GF(16).Random((3, 4), seed=1)
    assert np.array_equal(tc.Matrix(L, array).to_galois(), array)
    assert np.array_equal(L.vector(array[0]).to_galois(), array[0])
    with pytest.raises(tc.InvalidInput):
        np.array(tc.Matrix(tc.Field("GF(2^64)"), [["a"]]))


def test_a_polynomial_has_pythons_operators(field):
    f, P = tc.Poly(field, [field.generator, 0, 1]), tc.Poly(field.base, "X^3 + X + 1")
    assert (f[2], f[9], list(f), f.vector(4)) == (1, 0, f.coefficients, [*f, 0])
    assert divmod(f * P + 1, P) == ((f * P) // P, 1) and 1 - f == -(f - 1) and (f / 1)(1) == f(1)
    assert pow(f, -2, P) * f**2 % P == 1 and f.gcd(f * P) == f == f.xgcd(0)[0]
    assert f.vector(3) @ f.multiplication_matrix(P) == (f * f % P).vector(3)
    assert hash(tc.Poly(field, P)) == hash(P) and hash(f - f + 1) == hash(1)
    assert not f - f and (f - f).degree is None and field.generator.minpoly()(field.generator) == 0


def test_small_conveniences():
    Q = tc.Field("Q")
    assert (L.order, Q.order, [x.to_digits() for x in L.elements()]) == (16, None, [*range(16)])
    assert next(tc.Field("GF(2^127)").elements()) == 0 and int(Q(-3)) == -3
    assert L.base.extension([1, 1, 0, 0, 1]) == L == L.base.extension(tc.Poly(L.base, L.modulus))
    assert L.span(["a", 1]).to_bytes() == L.span([1, "a + 1"]).to_bytes() == b"\x21"
    theta = tc.ThetaPoly(L, "a*X + 1")
    assert (theta[1], list(theta), L.generator * theta.monic()) == (
        L.generator,
        theta.coefficients,
        theta,
    )
    with pytest.raises(tc.InvalidInput, match="no integer"):
        int(Q(Fraction(1, 2)))


@pytest.mark.parametrize(
    ("call", "exception", "hint"),
    [
        (lambda: L.generator ^ 2, TypeError, r"a\*\*2"),
        (lambda: CODE.decode([1] * 4 + [0] * 4), tc.InvalidInput, "add_words"),
        (lambda: CODE.decode(tc.Matrix.identity(L.base, 4)), tc.InvalidInput, r"\.word\(A\)"),
        (lambda: CODE.encode({1, 0}), tc.InvalidInput, "no order"),
        (lambda: CODE.encode(tc.ThetaPoly(L, "X^2 + 1")), tc.InvalidInput, "below k = 2"),
        (lambda: CODE.generator_matrix().det(), AttributeError, "determinant"),
        (lambda: CODE.generator_matrix().rref(), AttributeError, "echelon"),
        (lambda: L.vector([1]) * L.vector([1]), TypeError, "@"),
        (lambda: L.vector([1, 0])[0, 1], tc.InvalidInput, "one index"),
        (lambda: tc.Poly(L, "X") ** -1, tc.InvalidInput, "pow"),
        (lambda: tc.Poly(L, "X")[-1], IndexError, "f.degree"),
    ],
)
def test_a_message_names_the_right_call(call, exception, hint):
    with pytest.raises(exception, match=hint):
        call()


def test_printing():
    field = tc.Field("GF(8)").with_generator_name("alpha")
    A = tc.Matrix(field, [[1, "alpha^2"], ["alpha", 0]])
    assert str(A) == "[    1, alpha^2]\n[alpha,       0]" and str(A[:0]) == "[] (0 x 2)"
    assert all(tc.Matrix(field, str(B)) == B for B in (A, A[:0], A[:, :0]))
    result = tc.Code(field, k=3).decode(["alpha", 0, 0])
    for value in A, A.flatten(), A.charpoly(), A.span(), A[:1].row_space(), tc.Basis(field), result:
        assert r"\alpha" in value._repr_latex_() and "alpha" not in value._repr_latex_().replace(
            r"\alpha", ""
        )


def test_rqc_decrypts_what_it_encrypts():
    rqc, random = runpy.run_path(str(EXAMPLES / "rqc.py")), tc.Random(2)
    (public, secret), message = rqc["keys"](random), random.vector(rqc["L"], 3)
    ciphertext = rqc["encrypt"](public, message, random)
    assert len(ciphertext) == 3588 and rqc["decrypt"](public[0], secret, ciphertext) == message
    with pytest.raises(tc.Undecodable):
        rqc["decrypt"](public[0], secret + 1, ciphertext)


@pytest.mark.parametrize(
    ("name", "n", "k"), [("GF(2^13)", 11, 4), ("GF(3^7)", 7, 3), ("Q(zeta7)", 5, 2)]
)
def test_the_stabilizer_tells_a_gabidulin_code(name, n, k):
    field = tc.Field(name)
    assert runpy.run_path(str(EXAMPLES / "stabilizer.py"))["experiment"](field, n, k) == (
        field.degree,
        1,
    )
