"""Linear algebra against SageMath's, on seeded matrices of every shape and rank."""

import itertools

import pytest

import theta_codes as tc
from theta_codes.sage import field_to_sage, from_sage, poly_from_sage, to_sage

# isort: split
from sage.coding.encoder import EncodingError
from sage.coding.gabidulin_code import GabidulinCode
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ

NAMES = [
    "Q",
    "GF(2)",
    "GF(2^127 - 1)",
    "GF(2^8)",
    "GF(2^70)",
    "GF(5^20)",
    "GF(4^5)/GF(4)",
    "Q(zeta7)",
    "Q(zeta8)",
    "Q[a]/(8a^3 - 6a + 1)",
    "Q[j]/(j^2 + j + 1)[b]/(b^3 - 2)",
]


def solution(solve, targets):
    try:
        return solve(targets)
    except ValueError:
        return None


@pytest.mark.parametrize("name", NAMES)
def test_every_shape_and_rank(name):
    field, random = tc.Field(name), tc.Random(1)
    for rows, columns in itertools.product([0, 1, 3, 4], repeat=2):
        for rank in range(min(rows, columns) + 1):
            ours = random.matrix(field, rows, columns, rank)
            if 0 < rank < columns:
                # A repeated column moves the pivots.
                ours = ours[:, [0, *range(columns - 1)]]
            theirs = to_sage(ours)
            assert from_sage(theirs, field) == ours
            assert ours.rank() == theirs.rank() and tuple(ours.pivots()) == theirs.pivots()
            assert to_sage(ours.echelon()) == theirs.rref()
            for space in ["row_space", "right_kernel", "left_kernel"]:
                basis = getattr(theirs, space)().echelonized_basis_matrix()
                assert to_sage(getattr(ours, space)().basis) == basis
            for targets in [ours @ random.matrix(field, columns, 2), random.matrix(field, rows, 2)]:
                found = ours.solve_right(targets)
                expected = solution(theirs.solve_right, to_sage(targets))
                assert expected == (None if found is None else to_sage(found))
            if rows == columns:
                assert to_sage(ours.determinant()) == theirs.determinant()
            if rows == columns == rank:
                assert to_sage(ours.inverse()) == theirs.inverse()


@pytest.mark.parametrize("name", NAMES)
def test_spaces_go_there_and_back(name):
    field, random = tc.Field(name), tc.Random(2)
    U, V = (random.matrix(field, 3, 5, 3).row_space() for _ in range(2))
    assert to_sage(U & V) == to_sage(U).intersection(to_sage(V))
    assert to_sage(U + V) == to_sage(U) + to_sage(V)
    for space in [U, (U + U.dual()).dual() & V]:
        assert from_sage(to_sage(space), field) == space
    if field.degree > 1:
        for span in [field.span(random.support(field, 2)), field.span([])]:
            assert from_sage(to_sage(span), field) == span
            assert to_sage(span, field_to_sage(field)).dimension() == span.dimension
        with pytest.raises(tc.InvalidInput, match="coordinates"):
            from_sage(field_to_sage(field.base) ** (field.degree + 1), field)
    with pytest.raises(tc.InvalidInput, match="from_sage"):
        assert U == to_sage(U).basis_matrix()


@pytest.mark.parametrize("name", ["GF(2^8)", "GF(5^20)", "Q(zeta8)", "Q[a]/(8a^3 - 6a + 1)"])
def test_traces_and_norms(name):
    x = tc.Random(3).element(tc.Field(name))
    assert (to_sage(x.trace()), to_sage(x.norm())) == (to_sage(x).trace(), to_sage(x).norm())


def test_sagemaths_integers_are_factors_and_indices():
    matrix = tc.Matrix(tc.Field("Q"), [[1, 2], [3, 4]])
    assert ZZ(2) * matrix == matrix * ZZ(2) == matrix + matrix
    assert matrix[ZZ(1), ZZ(0)] == 3 and matrix[ZZ(1) :, [ZZ(1)]].to_rows() == [[4]]


def test_the_encoder_agrees_with_the_default_one():
    ring = GF(4**9)
    code, message = GabidulinCode(ring, 8, 3, GF(4)), vector(ring, [1, ring.gen(), 0])
    codeword, error = code.encode(message), vector(ring, [ring.gen()] * 8)
    assert code.encode(message, "theta") == codeword
    assert code.generator_matrix("theta") == code.generator_matrix()
    assert code.decode_to_message(codeword + error, "theta", encoder_name="theta") == message
    assert code.encoder("theta") != code.decoder("theta")
    with pytest.raises(EncodingError):
        code.unencode(codeword + error, "theta")
    with pytest.raises(ValueError, match="must be in"):
        code.encode(codeword, "theta")


@pytest.mark.parametrize("name", ["GF(5^7)", "Q(zeta7)"])
def test_extended_gcds(name):
    field, random = tc.Field(name), tc.Random(4)
    f, g, h = (tc.ThetaPoly(field, random.matrix(field, 1, length)[0]) for length in [4, 3, 2])
    for x, y in [(f, g), (f * h, g * h), (h * g, h * f), (f * g, g), (g, g * f), (f, 0 * f)]:
        for call in ["left_xgcd", "right_xgcd"]:
            if call == "left_xgcd" and not field.is_finite:
                # SageMath cannot invert this twist.
                continue
            theirs = getattr(to_sage(x), call)(to_sage(y))
            assert tuple(map(to_sage, getattr(x, call)(y))) == theirs
    assert (f(g(1)) * h(1)).trace() == (g(1) * f.adjoint()(h(1))).trace()


@pytest.mark.parametrize("name", ["Q", "GF(2)", "GF(251)", "GF(9)", "GF(2^73)", "Q(zeta7)"])
def test_vectors_and_ordinary_polynomials(name):
    field = tc.Field(name)
    vector = tc.Random(1).vector(field, 20) / (1 if field.is_finite else 3)
    f, g = tc.Poly(field, vector), tc.Poly(field, vector[:5])
    assert from_sage(to_sage(vector), field) == vector == from_sage(to_sage(list(vector)), field)
    assert poly_from_sage(to_sage(f) * to_sage(g), field) == f * g
    assert poly_from_sage(to_sage(f - f), field) == 0
    matrix = vector[:16].reshape(4, 4)
    assert poly_from_sage(to_sage(matrix).charpoly(), field) == matrix.charpoly()
    with pytest.raises(tc.InvalidInput, match="ordinary polynomial"):
        poly_from_sage(to_sage(vector))
