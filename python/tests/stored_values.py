"""The values that the pickles in tests/formats hold, as releases wrote them."""

from fractions import Fraction

import theta_codes as tc

FIELDS = [
    ("Q(zeta7)", "a^5"),
    ("Q[j]/(j^2 + j + 1)[b]/(b^6 - 2)", "(j + 1)*b"),
    ("GF(2^7)", None),
    ("GF(251^9)", None),
    ("GF(4^5)/GF(4)", None),
    ("GF(3)[a]/(a^8 + a^2 + 2)/GF(9)", None),
    ("GF(2)[w]/(w^2 + w + 1)[a]/(a^3 + w)", None),
    ("GF(5)(y)[a]/(a^5 - a - 1/y)", "a + 2"),
]


def values_over(field):
    word = tc.Random(1).support(field, 3)
    code = tc.Code(field, k=1, support=word)
    return [
        field,
        field.base,
        field.with_generator_name("u").generator,
        word[0],
        tc.ThetaPoly(field, word),
        code.generator_matrix(),
        tc.Code(field, 2, 2).parity_check_matrix(),
        tc.Basis(field),
        code,
        tc.LiftedCode(code),
        tc.ExtendedCode(field, [*word, 0], 2),
        tc.InterleavedCode(code, 2, "horizontal"),
    ]


def values():
    return [
        *(value for field in FIELDS for value in values_over(tc.Field(*field))),
        tc.Measurements.of([[1, Fraction(1, 2), 0], [2, 1, 0], [4, 2, 0]], 1),
        tc.PacketCode.binary(8, 5, 19),
        tc.PacketCode.gf256(8, 5, 19),
        tc.TrialCounts(5, 1, 2),
    ]


def exceptions():
    return [
        tc.Error("any"),
        tc.InvalidInput("not valid"),
        tc.DivisionByZero("by zero"),
        tc.Undecodable("too far", 3, False),
        tc.AmbiguityWarning("unclear"),
    ]


def spaces_and_results():
    """Those of spaces-v1.pickle."""
    stored = []
    for field in (tc.Field(*arguments) for arguments in FIELDS):
        code, random = tc.Code(field, 3, 1), tc.Random(1)
        word = random.add_error(code.encode(random.message(code)), 1)
        space = code.generator_matrix().row_space()
        stored += [space, space & space.dual(), field.span(word), code.decode(word)]
        stored += [tc.InterleavedCode(code, 2).decode([word, word]), *code.decoder().rounds(word)]
    return stored


def matrices():
    """Those of matrices-v1.pickle, which holds an object for each entry."""
    names = ["Q", "GF(2)", "GF(7)", "GF(9)", "GF(256)", "GF(2^61 - 1)", "GF(5)(x)"]
    fields = [*map(tc.Field, names), *(tc.Field(*arguments) for arguments in FIELDS)]
    shapes = [(2, 3), (0, 2), (2, 0)]
    return [tc.Random(1).matrix(field, *shape) for field in fields for shape in shapes]
