"""What `help()` shows: that it is there, that its examples hold, and that it names what is raised."""

import doctest
import inspect

import pytest

import theta_codes as tc
import theta_codes.sage


def public_names():
    """Each public object by its name, with the members that a class defines itself."""
    found = {"theta_codes": tc}
    for module in tc, theta_codes.sage:
        for name in module.__all__:
            found[name] = owner = getattr(module, name)
            if inspect.isclass(owner):
                members = (member for member in vars(owner) if not member.startswith("_"))
                found |= {f"{name}.{member}": getattr(owner, member) for member in members}
    return found


PUBLIC = public_names()
# `inspect.getdoc` would make up for a missing docstring with that of a base class.
DOCSTRINGS = {name: inspect.cleandoc(item.__doc__ or "") for name, item in PUBLIC.items()}
WITH_EXAMPLES = [name for name, text in DOCSTRINGS.items() if ">>> " in text]


def test_every_public_name_opens_with_a_sentence():
    def is_sentence(summary):
        return summary[:1].isupper() and summary.endswith(".") and len(summary.split()) > 4

    assert "Code.decode" in DOCSTRINGS and "Field.degree" in DOCSTRINGS
    summaries = {name: text.partition("\n\n")[0] for name, text in DOCSTRINGS.items()}
    assert [name for name, summary in summaries.items() if not is_sentence(summary)] == []


def test_every_class_has_an_example():
    classes = {name for name, item in PUBLIC.items() if inspect.isclass(item)}
    assert classes and classes - set(WITH_EXAMPLES) == set()


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_an_example_prints_what_it_shows(name):
    test = doctest.DocTestParser().get_doctest(DOCSTRINGS[name], {}, name, None, None)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(test)
    assert attempted and not failed


Q, L, F = tc.Field("Q"), tc.Field("Q(zeta7)"), tc.Field("GF(2^4)")
CODE, BASIS, RANDOM, MOD_3 = tc.Code(L, k=2), tc.Basis(L), tc.Random(1), tc.Reduction(L, 3)
FAR = tc.Random(1).add_error(CODE.encode([1, 2]), 3)
X, ROW = tc.ThetaPoly(L, "X"), tc.Matrix(L, [[1, 2]])
PAIR, PACKETS = tc.InterleavedCode(CODE, 2), tc.PacketCode.binary(4, 2, 3)

# A name, the object that it is called on if it needs one, and then the arguments.
REFUSALS = {
    tc.InvalidInput: [
        ("Basis", L, [1, 2, 3, 4, 5, 6]),
        ("Basis.normal", L, 1),
        ("Basis.word", BASIS, [[1]]),
        ("Code", L, 7, 2),
        ("Code.decode", CODE, [1]),
        ("Code.dual", tc.Code(L, k=6)),
        ("Code.encode_batch", CODE, [[1]]),
        ("Code.from_generator_matrix", ROW),
        ("Code.puncture", CODE, [6]),
        ("Decoder.rounds", CODE.decoder(prime=2), FAR),
        ("Element.theta", L.one, 2**64),
        ("Element.to_digits", L.one),
        ("Erasures.lines", BASIS, 6, [(6, 0)]),
        ("Erasures.network", BASIS, [[1]]),
        ("ExtendedCode", L, [1, 2], 2),
        ("ExtendedCode.failure_rate", tc.ExtendedCode(L, [1, 2], 1), 1),
        ("ExtendedCode.failure_rate", tc.ExtendedCode(F, [1, 1], 1), 3),
        ("Field", "Q[a]/(a^2 - 1)"),
        ("Field.artin_schreier", Q.one),
        ("Field.cyclotomic", 0),
        ("Field.element", L, 0.5),
        ("Field.extension_of_degree", Q, 2),
        ("Field.finite", 2, 0),
        ("Field.from_bytes", F, b"\x10"),
        ("Field.from_digits", F, -1),
        ("Field.kummer", 2, Q(2), Q(1)),
        ("Field.least_inert_prime", F),
        ("Field.over_subfield", F, tc.Field("GF(8)")),
        ("Field.prime", 4),
        ("Field.rank_distance", L, [1], [1, 2]),
        ("Field.to_galois", L, [1]),
        ("Field.with_generating_theta", tc.Field("Q(zeta8)")),
        ("Field.with_generator_name", L, "2"),
        ("Field.with_theta", L, 1),
        ("InterleavedCode", CODE, 0),
        ("InterleavedCode.encode", PAIR, [[1, 2]]),
        ("LiftedCode.decode", tc.LiftedCode(CODE), [[1]]),
        ("Matrix.determinant", ROW),
        ("Matrix.to_numpy", tc.Matrix(L, [["a"]])),
        ("Matrix.vstack", []),
        ("Matrix.zeros", L, 2**20, 2**20),
        ("Measurements", 6, 6, 1, [1]),
        ("Measurements.of", [], 1),
        ("PacketCode.combine", PACKETS, [b""], [1]),
        ("PacketCode.encode", PACKETS, b""),
        ("PacketCode.gf256", 4, 2, 3, 0x100),
        ("Random", 1, 0),
        ("Random.add_erasures", RANDOM, FAR, 4, 3),
        ("Random.error", RANDOM, L, 9, 7),
        ("Random.matrix", RANDOM, L, 2, 3, 3),
        ("Random.support", RANDOM, L, 7),
        ("Reduction", L, 2),
        ("Reduction.code", MOD_3, tc.Code(L, k=1, support=[1, "3a"])),
        ("Reduction.element", MOD_3, "1/3"),
        ("Reduction.lift", [MOD_3], [[2]], (0, 1), BASIS),
        ("ThetaPoly.interpolate", L, [1, 2], [1, 1]),
        ("ThetaPoly.right_xgcd", X, tc.ThetaPoly(F, "X")),
        ("TrialCounts", -1),
        ("field_to_sage", tc.Field("GF(5)(x)")),
        ("simulate", CODE, 7, 1),
    ],
    tc.DivisionByZero: [
        ("Element.inverse", L.zero),
        ("Matrix.inverse", tc.Matrix.zeros(L, 1, 1)),
        ("ThetaPoly.left_div_rem", X, X - X),
    ],
    tc.Undecodable: [
        ("Code.decode", CODE, FAR),
        ("Code.decode_syndrome", CODE, CODE.syndrome(FAR)),
        ("Decoder.count_operations", CODE.decoder(), FAR),
        ("InterleavedCode.decode", PAIR, [FAR, FAR]),
        ("Measurements.recover", tc.Measurements.of(tc.Random(1).matrix(Q, 6, 6, 2), 1)),
        ("PacketCode.decode", PACKETS, []),
    ],
}


@pytest.mark.parametrize(
    ("exception", "name", "arguments"),
    [
        pytest.param(exception, name, arguments, id=f"{name}-{exception.__name__}")
        for exception, calls in REFUSALS.items()
        for name, *arguments in calls
    ],
)
def test_a_docstring_names_what_is_raised(exception, name, arguments):
    with pytest.raises(exception):
        PUBLIC[name](*arguments)
    assert exception.__name__ in DOCSTRINGS[name].partition("Raises ")[2]
