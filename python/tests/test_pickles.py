"""Pickles of the release, and of everything that a worker takes or gives."""

import copy
import multiprocessing
import pickle
from pathlib import Path

import pytest
import stored_values

import theta_codes as tc

FORMATS = Path(__file__).parents[2] / "tests" / "formats"


def through_pickle(value):
    return pickle.loads(pickle.dumps(value))


def properties(value):
    names = [name for name in dir(value) if not name.startswith("_")]
    return {name: getattr(value, name) for name in names if not callable(getattr(value, name))}


def test_the_pickles_of_the_release_open():
    values, exceptions = pickle.loads((FORMATS / "values-v1.pickle").read_bytes())
    assert values == stored_values.values() and repr(values) == repr(stored_values.values())
    for stored, made in zip(exceptions, stored_values.exceptions(), strict=True):
        assert (type(stored), stored.args, vars(stored)) == (type(made), made.args, vars(made))


def fields_with_unusual_bases():
    sixteen = tc.Field("GF(16)", "a^8").with_generator_name("w")
    quadratic = tc.Field("Q[u]/(u^2 - 2)", theta="-u")
    cubic = tc.Field("Q[j]/(j^2 + 1)[b]/(b^3 - 3b + 1)", "b^2 - 2")
    return [
        quadratic.extension("v^2 - 3"),
        quadratic.extension("v^2 - u/3").with_theta("-v"),
        quadratic.with_generator_name("gen").extension("v^2 - gen"),
        quadratic.with_generator_name("e").extension("v^2 - 2*e - 1"),
        tc.Field("Q(zeta5)", "a^3").extension("b^2 - 2"),
        sixteen.extension_of_degree(3),
        tc.Field("GF(2^12)").over_subfield(sixteen),
        tc.Field("GF(2^12)").over_subfield(tc.Field("GF(16)", "a")).with_theta("a^256"),
        tc.Field("GF(2^4)").over_subfield(sixteen),
        tc.Reduction(cubic, 7).residue_field,
    ]


@pytest.mark.parametrize("tower", fields_with_unusual_bases(), ids=str)
def test_a_field_keeps_the_theta_and_the_name_of_its_base(tower):
    element = tc.Random(1).element(tower)
    restored = through_pickle(element)
    assert restored == element and restored - element == 0
    assert repr(restored.field) == repr(tower) and repr(restored.field.base) == repr(tower.base)


def test_results_decoders_and_erasures(field):
    code, random = tc.Code(field, min(field.degree, 5), 1), tc.Random(1)
    codeword = code.encode(random.message(code))
    word = random.add_error(codeword, 1)
    decoder = code.decoder(algorithm="division-free")
    twice = tc.InterleavedCode(code, 2)
    result = decoder.decode(word)
    for value in [result, twice.decode([word, codeword]), *decoder.rounds(word)]:
        restored = through_pickle(through_pickle(value))
        assert properties(restored) == properties(value) and repr(restored) == repr(value)
    assert through_pickle(result) == result and hash(through_pickle(result)) == hash(result)
    assert through_pickle(decoder).count_operations(word) == decoder.count_operations(word)

    basis = tc.Basis(field, random.support(field, field.degree))
    damaged, drawn = random.add_erasures(codeword, 0, rows=1, columns=1)
    assert code.decode(damaged, through_pickle(drawn)).codeword == codeword
    for erasures in [
        drawn,
        random.add_joint_error(twice, [word, word], 0, rows=1)[1],
        random.add_joint_error(twice, [word, word], 1)[1],
        tc.Erasures.network(basis),
        tc.Erasures.network(basis, drawn.row_matrix),
        tc.Erasures.lines(basis, code.length, [(0, 0), (0, 1), (2, 2)]),
    ]:
        restored = through_pickle(erasures)
        assert properties(restored) == properties(erasures)
        assert restored.decompose(word) == erasures.decompose(word)


def test_line_erasures_keep_their_holes():
    basis, holes = tc.Basis(tc.Field("GF(2^5)")), [(0, 0), (0, 1), (2, 2)]
    restored = through_pickle(tc.Erasures.lines(basis, 4, holes))
    assert restored.__reduce__()[1] == (basis, 4, holes)


def test_a_decoder_keeps_its_code_and_its_hints():
    field = tc.Field("Q(zeta7)")
    code = tc.ExtendedCode(field, [*tc.Basis(field).elements, 0], 2)
    negated = tc.Basis(field, [-element for element in tc.Basis(field).elements])
    decoder = through_pickle(code.decoder(prime=5, message_range=(0, 2), range_basis=negated))
    word = code.encode([-2, "-a"])
    assert decoder.decode(word).message == field.word([-2, "-a"])
    assert decoder.rounds(word)[0].prime == through_pickle(decoder.rounds(word)[0]).prime == 5
    with pytest.raises(tc.InvalidInput, match="range"):
        decoder.decode(code.encode([1, 1]))


def test_a_reduction_keeps_its_ideal():
    field = tc.Field("Q[j]/(j^2 + 1)[b]/(b^3 - 3b + 1)", "b^2 - 2")
    reductions = [*tc.Reduction.all(field, 5), tc.Reduction(field, 5)]
    residues = [through_pickle(each).element("j") for each in reductions]
    assert residues == [each.element("j") for each in reductions] and residues[0] != residues[1]
    erasures = reductions[1].erasures(tc.Random(1).add_erasures(field.word([0] * 3), 0, 1, 1)[1])
    assert properties(through_pickle(erasures)) == properties(erasures)


def test_a_random_source_goes_on_where_it_was(field):
    random = tc.Random(2**64 - 1, size=70)
    random.error(field, 3, 2)
    copies = [through_pickle(random), copy.copy(random)]
    following = random.support(field, 2)
    assert [each.support(field, 2) for each in copies] == [following, following]


def test_a_new_process_takes_a_decoder_and_gives_a_result():
    code, random = tc.Code(tc.Field("Q(zeta7)"), 6, 2), tc.Random(1)
    word, erasures = random.add_erasures(code.encode(random.message(code)), 1, 1, 1)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        job = pool.apply_async(tc.Decoder.decode, (code.decoder(), word, erasures))
        assert job.get(timeout=120) == code.decode(word, erasures)


def test_an_element_is_read_back_exactly_as_it_prints(field):
    random = tc.Random(4, size=3)
    for each in [field, field.base]:
        x, y = random.element(each), each.generator + 1
        for element in [each.zero, -each.one, -each.generator, x, -x * x / (y or 1)]:
            assert tc._native.printed_element(each, str(element)) == element


@pytest.mark.parametrize(
    ("name", "text"),
    [("GF(5)(x)", "x^40000"), ("GF(5)(x)[a]/(a^2 - x)", "a/x^40000"), ("Q(zeta3)", "2^3000000*a")],
)
def test_an_element_past_the_limits_on_input_loads(name, text):
    element = tc.Field(name)(text)
    element *= element
    for value in [element, tc.ThetaPoly(element.field, [element])]:
        assert through_pickle(value) == value


def test_the_released_pickles_of_spaces_and_results_open():
    stored = pickle.loads((FORMATS / "spaces-v1.pickle").read_bytes())
    made = stored_values.spaces_and_results()
    assert [properties(value) for value in stored] == [properties(value) for value in made]


def test_matrices_with_an_object_for_each_entry_open():
    stored = pickle.loads((FORMATS / "matrices-v1.pickle").read_bytes())
    assert stored == stored_values.matrices() == through_pickle(stored)


def test_vectors_and_polynomials_and_seeds(field):
    vector = tc.Random(1).vector(field, 3) / field.generator
    for value in vector, vector[:0], tc.Poly(field, vector), tc.Poly(field, []):
        restored = through_pickle(value)
        assert (type(restored), restored, restored.field) == (type(value), value, field)
    for random in tc.Random(b"seed"), tc.Random(2**200), tc.Random():
        first = random.element(field)
        assert through_pickle(random).vector(field, 9) == random.vector(field, 9)
        assert tc.Random(random.seed).element(field) == first


def test_a_pickle_is_as_small_as_the_packed_matrix():
    assert len(pickle.dumps(tc.Random(1).matrix(tc.Field("GF(2)"), 1000, 1000))) < 126_000
