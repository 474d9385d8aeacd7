"""Matrices and spaces as Python has them: operators, indices, refusals and pickles."""

import pickle
import runpy
from fractions import Fraction
from pathlib import Path

import galois
import numpy
import pytest

import theta_codes as tc
from theta_codes import Matrix

Q = tc.Field("Q")
TABLE = Matrix(Q, [[1, 2, 3], [4, 5, 6]])


@pytest.mark.parametrize(
    ("index", "rows"),
    [
        (numpy.s_[:, 1:], [[2, 3], [5, 6]]),
        (numpy.s_[::-1, [2, -3, 2]], [[6, 4, 6], [3, 1, 3]]),
        (numpy.s_[1, :], [[4, 5, 6]]),
        (numpy.s_[:, -1], [[3], [6]]),
        (numpy.s_[1:9], [[4, 5, 6]]),
        ([1, 0], [[4, 5, 6], [1, 2, 3]]),
        ((range(1), numpy.array([1, 2])), [[2, 3]]),
        (((1,), (0, 1)), [[4, 5]]),
    ],
)
def test_slices_and_lists_give_matrices(index, rows):
    assert TABLE[index] == Matrix(Q, rows)


def test_integers_give_rows_and_entries():
    assert TABLE[1] == TABLE[-1] == TABLE[numpy.int8(1)] == [4, 5, 6] and TABLE[0, -1] == 3
    assert list(TABLE) == TABLE.to_rows() and TABLE[:0] == Matrix.zeros(Q, 0, 3)
    for index in [2, -3, (0, 3), ([0, 5], slice(None))]:
        with pytest.raises(IndexError, match="2 x 3") as caught:
            TABLE[index]
        assert isinstance(caught.value, tc.InvalidInput)
    for index in [0.5, "1", None, (0, 0, 0), [True, False], numpy.array([True]), range(2**40)]:
        with pytest.raises(tc.InvalidInput):
            TABLE[index]


def test_operators_take_words_numbers_and_the_base_field(field):
    random = tc.Random(1)
    A, P, c = random.matrix(field, 2, 3), random.matrix(field.base, 3, 3), random.element(field)
    lifted, word = Matrix(field, P.to_rows()), A[0]
    assert A @ P == A @ lifted and P @ A.transpose() == lifted @ A.transpose()
    assert word @ P == (A @ P)[0] == P.transpose() @ word and P[0] @ lifted == (lifted @ P)[0]
    assert lifted + P == P + lifted == lifted - (-P) and (lifted - P).is_zero()
    assert c * P == P * c == Matrix(field, [[c * x for x in row] for row in P])
    assert -1 * A == A * -1 == -A and P[0, 0] * A == field([P[0, 0]]) * A
    assert A.theta(-1).theta() == A and Matrix.moore(field, word, 2)[1] == A.theta()[0]
    assert Matrix.vstack([A, P])[2:] == lifted == Matrix.hstack([P, A.transpose()])[:, :3]
    assert A @ A.solve_right(A @ word) == A @ word and A.solve_left(A[:1]) @ A == A[:1]


def test_arrays_and_fractions_are_operands():
    assert numpy.array([1, -1]) @ TABLE == [-3, -3, -3]
    assert TABLE @ (1, 0, "1/2") == Q.word("[5/2, 7]")
    assert numpy.int64(2) * TABLE == TABLE + TABLE == TABLE * Fraction(4, 2)
    field = tc.Field("GF(2^8)")
    array = galois.GF(2**8)([3, 200])
    assert array @ Matrix.identity(field, 2) == field.word(array)


def test_what_may_be_meant_another_way_is_refused():
    for product in [lambda: TABLE * TABLE, lambda: TABLE * [1, 2, 3], lambda: [1, 2] * TABLE]:
        with pytest.raises(TypeError, match="@"):
            product()
    square = Matrix.identity(tc.Field("Q(zeta5)"), 2)
    for rows in [[[1, 2], [3, 4]], numpy.eye(2, dtype=int)]:
        for call in [square.__matmul__, square.__rmatmul__, square.solve_right]:
            with pytest.raises(tc.InvalidInput, match="list of lists"):
                call(rows)
    with pytest.raises(tc.InvalidInput, match="from_digits"):
        13 * Matrix.identity(tc.Field("GF(2^8)"), 2)
    with pytest.raises(tc.InvalidInput, match="not exact"):
        0.5 * TABLE


def test_refusals_name_both_sides():
    with pytest.raises(tc.InvalidInput, match="2 x 3 and 2 x 3"):
        TABLE @ TABLE
    with pytest.raises(tc.InvalidInput, match=r"(?=.*Q)(?=.*GF\(7\))"):
        TABLE + Matrix.zeros(tc.Field("GF(7)"), 2, 3)
    with pytest.raises(tc.DivisionByZero, match="rank 2"):
        (TABLE.transpose() @ TABLE).inverse()
    with pytest.raises(tc.InvalidInput, match="limit"):
        Matrix.vstack([TABLE.transpose()[[0] * 5000]] * 50_000)
    assert TABLE.transpose().solve_right([1, 0, 0]) is None


def test_spaces_are_values(field):
    random = tc.Random(2)
    A, (x, y) = random.matrix(field, 3, 3, 3), random.support(field, 2)
    U, V, E, F = A[:2].row_space(), A[1:].row_space(), field.span([x]), field.span([x, y])
    assert U & V == A[1:2].row_space() < U <= U + V and not U <= V and U >= U & V
    assert A[0] in U and A[2] not in U and U.dual() == A[:2].right_kernel()
    assert E < F >= E & F == E and E + F == F and y in F and y not in E
    assert x * F == F * x == E * F and F.theta(-1).theta() == F == F.dual().dual()
    for space in [U, U & U.dual() & V.dual() & V, U.subfield_subcode(), F, field.span([])]:
        restored = pickle.loads(pickle.dumps(space))
        assert len({restored, space}) == 1 and f"dimension {space.dimension}" in repr(space)
    assert U != E and Matrix.zeros(field, 0, 2).row_space() != A[:0].row_space()


def test_traces_and_bases(field):
    basis, x = tc.Basis.normal(field), tc.Random(3).element(field)
    assert tc.Basis.normal(field, basis.elements[0]) == basis == basis.dual().dual()
    assert basis.expand([[x]]).transpose()[0] == [(x * y).trace() for y in basis.dual().elements]
    assert x.norm() == basis.matrix([x * y for y in basis.elements]).determinant()


@pytest.mark.parametrize(
    ("name", "k", "extra"), [("GF(2^64)", 32, 16), ("GF(3^12)", 4, 5), ("Q(zeta13)", 6, 3)]
)
def test_overbecks_attack_breaks_a_key(name, k, extra):
    example = runpy.run_path(str(Path(__file__).parents[1] / "examples" / "overbeck.py"))
    assert example["experiment"](tc.Field(name), k, extra)


def test_a_large_array_is_measured_and_recovered_as_a_matrix():
    left, right = numpy.random.default_rng(1).integers(-99, 99, (2, 70, 3))
    array = left @ right[:50].T
    for given in [array, array.astype(numpy.int16), numpy.asfortranarray(array), array.tolist()]:
        measurements = tc.Measurements.of(given, 3)
        assert measurements == tc.Measurements.of(Matrix(Q, array.tolist()), 3)
    assert numpy.array_equal(measurements.recover_matrix().to_numpy(), array)
    assert measurements.recover_matrix(near=2 * array).to_rows() == measurements.recover()
    huge = numpy.array([[2**64 - 1, 1]], dtype=numpy.uint64)
    assert Matrix(Q, huge).to_numpy().tolist() == huge.tolist()


def test_a_matrix_over_the_base_equals_its_copy_over_the_field(field):
    lower = tc.Random(1).matrix(field.base, 2, 3, 2)
    upper = Matrix(field, lower.to_rows())
    assert len({lower, upper}) == 1 and len({lower.row_space(), upper.row_space()}) == 1
    assert field.generator * upper != lower


def test_a_matrix_or_a_space_equals_zero_if_it_is_zero(field):
    zeros, identity = Matrix.zeros(field, 2, 3), Matrix.identity(field, 2)
    assert zeros == 0 == zeros.row_space() and field.span([]) == 0 and hash(zeros) == hash(0)
    assert identity != 0 != identity.row_space() and identity == 1 and zeros != 1
    assert zeros, "released programs test `if A.solve_right(B)`"


def test_numpy_does_not_take_a_matrix_for_one_number():
    for function in [numpy.linalg.matrix_rank, numpy.linalg.det, numpy.transpose]:
        with pytest.raises(TypeError, match="to_numpy"):
            function(TABLE)
    assert numpy.asarray(TABLE).shape == (2, 3)
    assert numpy.array(TABLE, dtype=int).tolist() == [[1, 2, 3], [4, 5, 6]]
    assert numpy.array([TABLE, TABLE], dtype=object)[1] == TABLE


@pytest.mark.parametrize("shape", [(0, 3), (3, 0), (0, 0)])
def test_an_empty_array_keeps_its_shape(shape):
    for field, array in [
        (Q, numpy.zeros(shape, int)),
        (tc.Field("GF(9)"), galois.GF(9).Zeros(shape)),
    ]:
        matrix = Matrix(field, array)
        assert (matrix.rows, matrix.right_kernel().dimension) == shape
        assert (matrix.to_galois() if field.is_finite else matrix.to_numpy()).shape == shape


def test_a_refusal_names_the_theta_in_which_two_fields_differ():
    usual, other = tc.Field("GF(2^8)"), tc.Field("GF(2^8)", "a^4")
    with pytest.raises(tc.InvalidInput, match=r"a\^2.*a\^4"):
        usual.word(Matrix.identity(other, 2).flatten())
    with pytest.raises(tc.InvalidInput, match=r"(?=.*a\^2)(?=.*a\^4)"):
        Matrix.identity(usual, 2) + Matrix.identity(other, 2)


def test_the_latex_of_a_matrix_is_read_back(field):
    matrix = tc.Random(1, size=3).matrix(field, 2, 2)
    for each in [matrix, matrix.inverse()]:
        assert Matrix(field, each._repr_latex_()) == each
