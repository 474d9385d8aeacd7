"""Fields, elements, polynomials and matrices."""

import pickle
from fractions import Fraction

import theta_codes as tc


def test_operators_obey_the_laws(field):
    random = tc.Random(1)
    x, y = random.support(field, 2)
    assert (x + y) * (x - y) == x**2 - y**2
    assert x / y * y == x and -x + x == 0 and x**-1 == 1 / x == x.inverse()
    assert (x * y).theta() == x.theta() * y.theta() and x.theta(-1).theta() == x
    assert field(x.coordinates) == field(str(x)) == x
    scalar = x.coordinates[0]
    assert scalar * y == y * scalar == field([scalar]) * y
    assert scalar == field([scalar]) and hash(scalar) == hash(field([scalar]))
    assert scalar - y == -(y - scalar)
    assert x and not x - x and x - x == 0


def test_polynomials_divide_and_evaluate(field):
    random = tc.Random(2)
    points = random.support(field, 2)
    f, g = tc.ThetaPoly(field, points), tc.ThetaPoly.annihilator(field, points)
    big_x = tc.ThetaPoly(field, "X")
    assert big_x * points[0] == points[0].theta() * big_x
    assert (f * g + 1).right_div_rem(g) == (f, tc.ThetaPoly(field, [1]))
    assert f - f == 0 and f**0 == 1 and f != 1
    assert (f**2)(points[0]) == f(f(points[0])) and not g(points[1])
    assert (f * g).right_gcd(g) == g and len(g.root_space()) == g.degree == 2
    assert tc.ThetaPoly.interpolate(field, points, [f(x) for x in points]) == f


def test_a_power_of_a_polynomial_is_the_repeated_product(field):
    poly, product = tc.ThetaPoly(field, [field.generator, 1]), tc.ThetaPoly(field, [1])
    for exponent in range(8):
        assert poly**exponent == product
        product *= poly
    assert (tc.ThetaPoly(field, "X") ** 2048).degree == 2048
    assert tc.ThetaPoly(field, [1]) ** 10**12 == 1 and (poly - poly) ** 3 == 0


def test_matrices_and_bases(field):
    random = tc.Random(3)
    basis = tc.Basis(field, random.support(field, field.degree))
    word = random.error(field, 3, 2)
    matrix = basis.matrix(word)
    assert (matrix.rows, matrix.columns, matrix.rank()) == (field.degree, 3, 2)
    assert basis.word(matrix) == basis.word(matrix.to_rows()) == word
    assert set(field.weights(word).values()) == {2}
    assert matrix @ tc.Matrix(field.base, "[1 0 0]\n[0 1 0]\n[0 0 1]") == matrix
    assert matrix[1, 2] == matrix.transpose()[2, 1]


def test_values_pickle_and_hash(field):
    random = tc.Random(4)
    word = random.support(field, 3)
    code = tc.Code(field, k=1, support=word)
    values = [
        field,
        field.base,
        field.with_generator_name("u").generator,
        word[0],
        word[0].coordinates[1] or field.base.one,
        tc.ThetaPoly(field, word),
        code.generator_matrix(),
        code,
        code.dual(),
        tc.Code(field, 2, 2).parity_check_matrix(),
        tc.Basis(field),
        tc.LiftedCode(code),
        tc.ExtendedCode(field, [*word, 0], 2),
        tc.InterleavedCode(code, 2, "horizontal"),
    ]
    for value in values:
        copy = pickle.loads(pickle.dumps(value))
        assert copy == value and hash(copy) == hash(value) and repr(copy) == repr(value)
    assert eval(repr(values[2].field), vars(tc).copy()) == field
    assert len(set(values)) == len(values)
    assert hash(values[2]) == hash(field.generator) and hash(field.one) == hash(1)


def test_a_stored_pickle_opens():
    stored = b"ctheta_codes._pickling\nelement\n(ctheta_codes._pickling\nfield\n(VQ(zeta7)\nVa\nVa^5\ntRV1/2*a\ntR."
    assert pickle.loads(stored) == tc.Field("Q(zeta7)", "a^5").generator * Fraction(1, 2)


def test_notebooks_and_help():
    field = tc.Field("Q(zeta17)")
    assert repr(field) == "Field('Q(zeta17)', theta='a^3')"
    assert field._repr_latex_() == r"$\mathbb{Q}(\zeta_{17})$"
    assert field("3/2*a^12 - 1")._repr_latex_() == r"$\frac{3}{2} a^{12} - 1$"
    assert tc.Field("GF(2^8)")._repr_latex_() == r"$\mathbb{F}_{2^{8}}$"
    assert "pmatrix" in tc.Code(field, 2, 1).generator_matrix()._repr_latex_()
    for name in tc.__all__:
        members = vars(getattr(tc, name)) if name[0].isupper() else {}
        public = [member for key, member in members.items() if not key.startswith("_")]
        assert all(each.__doc__ for each in [getattr(tc, name), *public]), name
