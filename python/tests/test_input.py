"""What goes in, what comes out, and what is refused."""

import os
import pickle
import subprocess
import sys
import threading
import warnings
from fractions import Fraction

import galois
import numpy as np
import pytest

import theta_codes as tc

Q7, F16 = tc.Field("Q(zeta7)"), tc.Field("GF(16)")


def test_every_form_of_a_word_agrees():
    word = [Q7.generator + 2, Q7.one]
    for form in [["a + 2", 1], "(a + 2, 1)", ([2, 1], Fraction(1)), np.array([[2, 1], [1, 0]])]:
        assert Q7.word(form) == word
    assert Q7.word(np.arange(2)) == Q7.word(range(2)) == [0, np.int8(1)]
    assert Q7.to_numpy(word).tolist() == [[2, 1, 0, 0, 0, 0], [1, 0, 0, 0, 0, 0]]
    exact = [Q7([Fraction(1, 3), 2**70])]
    assert Q7.word(Q7.to_numpy(exact)) == exact
    assert F16.base.word(F16.base.to_numpy([1, 0])) == [1, 0]


def test_galois_arrays_are_digits_of_a_matching_field():
    theirs = galois.GF(16)
    word = F16.word(theirs([13, 2]))
    assert word == [F16("a^3 + a^2 + 1"), F16.generator] and F16(theirs(13)) == word[0]
    assert F16.to_galois([word[0] * word[1]])[0] == theirs(13) * theirs(2)
    assert tc.Field("GF(4^2)/GF(4)").word(theirs([13]))[0].to_digits() == 13
    bits = tc.Matrix(F16.base, galois.GF2([[1, 0], [1, 1]]))
    assert bits.to_galois().tolist() == bits.to_numpy().tolist() == [[1, 0], [1, 1]]
    for field in [tc.Field("GF(2)[a]/(a^4 + a^3 + 1)"), tc.Field("GF(32)"), Q7]:
        with pytest.raises(tc.InvalidInput, match="galois array is over GF"):
            field.word(theirs([13]))


def test_an_integer_that_could_be_digits_is_refused_with_both_ways():
    for attempt in [
        lambda: F16(13),
        lambda: F16.word(np.array([2])),
        lambda: F16.one * -2,
        lambda: F16(Fraction(13)),
        lambda: F16.word([[2, 13], [1, 7]]),
    ]:
        with pytest.raises(ValueError, match=r"from_digits\(n\).*integer\(n\)"):
            attempt()
    assert F16.integer(13) == F16(-1) == 1 and F16.from_digits(13).to_bytes() == b"\x0d"
    assert tc.Field("GF(7)")(13) == 6
    with pytest.warns(tc.AmbiguityWarning, match="digits"):
        assert F16("13") == 1


class Thirteen:
    def __index__(self):
        return 13


@pytest.mark.parametrize(
    "number",
    [
        13,
        np.int64(13),
        np.uint8(13),
        np.array(13),
        Fraction(13),
        Fraction(np.int64(13)),
        Thirteen(),
    ],
    ids=lambda number: type(number).__name__,
)
@pytest.mark.parametrize("name", ["GF(2^8)", "GF(4^3)/GF(4)"])
def test_every_kind_of_integer_meets_the_guard(name, number):
    field = tc.Field(name)
    poly = tc.ThetaPoly(field, [1])
    for attempt in [
        lambda: field(number),
        lambda: field([number, 1]),
        lambda: field.word([[1, number]]),
        lambda: field.word(np.array([[1, number]], dtype=object)),
        lambda: field.one + number,
        lambda: field.one == number,
        lambda: field.one != number,
        lambda: number == field.one,
        lambda: tc.Matrix(field, [[number]]),
        lambda: tc.ThetaPoly(field, [number]),
        lambda: poly * number,
        lambda: poly == number,
    ]:
        with pytest.raises(tc.InvalidInput, match="from_digits"):
            attempt()
    assert tc.Field("GF(7)")(number) == number and Q7([number]) == 13


def test_a_string_that_could_be_digits_warns_wherever_it_stands():
    relative = tc.Field("GF(4^2)/GF(4)")
    for attempt in [
        lambda: F16(["13", 0]),
        lambda: F16(np.array(["13", "0"])),
        lambda: relative(["13"]),
        lambda: tc.ThetaPoly(F16, "13"),
        lambda: tc.ThetaPoly(F16, ["13"]),
    ]:
        with pytest.warns(tc.AmbiguityWarning, match="digits"):
            assert attempt() == 1
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert F16(["1", "0"]) == tc.ThetaPoly(F16, "1") == tc.ThetaPoly(F16, "X") ** 0
        assert Q7(["13"]) == tc.ThetaPoly(Q7, "13") == 13


def test_other_objects_are_unequal():
    for value in [F16.one, tc.ThetaPoly(F16, [1]), tc.Matrix(F16, [[1]])]:
        for other in [None, "1", 1.0, [1], Fraction(1, 2), Q7.one, range(2**40), object()]:
            assert value != other and (value == other) is False
    six = tc.Field("GF(7)")(6)
    assert six == -1 and hash(six) == hash(6) != hash(-1)


CODE = tc.Code(Q7, 6, 2)
PACKETS = tc.PacketCode.gf256(4, 2, 8)


def test_a_name_is_taken_in_any_case():
    chosen = CODE.decoder(algorithm=" Division_Free ", method="DIRECT")
    assert repr(chosen) == repr(CODE.decoder(algorithm="division-free", method="direct"))
    assert tc.InterleavedCode(CODE, 2, "Horizontal ").interleaving == "horizontal"


class ClaimsToBeLong(list):
    def __len__(self):
        return 2**50


@pytest.mark.parametrize(
    "huge",
    [range(2**40), range(2**70), np.broadcast_to(0, 2**40), np.empty((2**40, 0), dtype=int)],
    ids=["range", "longer range", "broadcast", "empty rows"],
)
def test_a_huge_list_is_refused_by_every_argument(huge):
    reduction, basis = tc.Reduction(Q7, 3), tc.Basis(Q7)
    for attempt in [
        lambda: CODE.puncture(huge),
        lambda: tc.Erasures.lines(basis, 6, huge),
        lambda: PACKETS.decode(huge),
        lambda: PACKETS.combine(huge, []),
        lambda: PACKETS.combine([], huge),
        lambda: tc.Reduction.lift(huge, [], (0, 1), basis),
        lambda: tc.Reduction.lift([reduction], huge, (0, 1), basis),
        lambda: tc.Reduction.lift([reduction], [huge], (0, 1), basis),
        lambda: tc._native.run_command(huge),
        lambda: F16.from_bytes(huge),
        lambda: Q7(huge),
        lambda: Q7.word(huge),
        lambda: CODE.decode_batch(huge),
        lambda: tc.Matrix(Q7, [huge]),
        lambda: tc.Measurements.of(huge, 1),
    ]:
        with pytest.raises(tc.InvalidInput, match="limit"):
            attempt()


def test_lists_that_are_huge_only_together_are_refused():
    for attempt in [
        lambda: tc.Matrix(Q7, [[0] * 2**20] * 2**20),
        lambda: CODE.decode_batch([range(2**20)] * 2**20),
        lambda: CODE.encode_batch(np.broadcast_to(0, (2**20, 2**20))),
        lambda: PACKETS.decode([bytearray(2**20)] * 2**20),
        lambda: CODE.puncture(ClaimsToBeLong()),
    ]:
        with pytest.raises(tc.InvalidInput, match="limit"):
            attempt()


def test_any_sequence_is_a_list():
    for positions in [(0, 1), range(2), np.arange(2), b"\0\1"]:
        assert CODE.puncture(positions) == CODE.puncture([0, 1])
    assert F16.from_bytes([13]) == F16.from_bytes(bytearray([13])) == F16.from_digits(13)
    for other in ["01", {0, 1}, {0: 1}, 1]:
        with pytest.raises(TypeError):
            CODE.puncture(other)


@pytest.mark.parametrize("kilobytes", [64, 128, 512])
def test_the_deepest_nesting_is_read_on_a_small_stack(kilobytes):
    outcomes = []

    def read():
        nested = "(" * 199 + "a" + ")" * 199
        outcomes.extend([Q7(nested), tc.ThetaPoly(Q7, nested)])
        try:
            tc.Field("Q" + "".join(f"[t{level}]/(t{level} - 1)" for level in range(199)))
        except tc.InvalidInput as refusal:
            outcomes.append("cannot be a base" in str(refusal))

    usual = threading.stack_size(max(kilobytes << 10, os.sysconf("SC_THREAD_STACK_MIN")))
    thread = threading.Thread(target=read)
    thread.start()
    threading.stack_size(usual)
    thread.join()
    assert outcomes == [Q7.generator, Q7.generator, True]


@pytest.mark.parametrize(
    "attempt, cause",
    [
        (lambda: Q7(0.5), "not exact"),
        (lambda: Q7.one + 0.5, "not exact"),
        (lambda: Q7.word(np.zeros(3)), "not exact"),
        (lambda: Q7([1, 2.0]), "not exact"),
        (lambda: Q7(None), "NoneType"),
        (lambda: Q7([0] * 7), "coordinates"),
        (lambda: Q7("a +"), "character"),
        (lambda: Q7.one + F16.one, "expected a value of"),
        (lambda: Q7.one / 0, "division by zero"),
        (lambda: F16(Fraction(1, 2)), "zero"),
        (lambda: Q7("a + 1") ** 10**30, "limit"),
        (lambda: tc.ThetaPoly(Q7, "X") ** 10**12, "limit"),
        (lambda: tc.ThetaPoly(Q7, "2") ** 10**12, "limit"),
        (lambda: tc.ThetaPoly(Q7, "2^100000") ** 2000, "limit"),
        (lambda: tc.ThetaPoly(Q7, "2^100000*X") ** 2000, "limit"),
        (lambda: tc.ThetaPoly(Q7, "X + 2^100*a") ** 2000, "limit"),
        (lambda: tc.ThetaPoly(tc.Field("GF(5)(y)"), "X + y^1000") ** 2000, "limit"),
        (lambda: tc.Field("GF(6)"), "6"),
        (lambda: tc.Code(Q7, 6), "k is missing"),
        (lambda: tc.Code(Q7, -1, 1), "negative"),
        (lambda: tc.Code(Q7, 6.0, 1), "not exact"),
        (lambda: tc.Code(Q7, 2**63, 1), "n <= m"),
        (lambda: tc.Code(Q7, 3, 1, support=[1]), "support has 1"),
        (lambda: CODE.decode([0] * 5), "expected 6"),
        (lambda: CODE.decoder(algorithm="fast"), "the choices are"),
        (lambda: tc.Random(1).add_error([], 1), "list of elements"),
        (lambda: tc.Random(1).error(Q7, 10**12, 1), "limit"),
        (lambda: tc.simulate(CODE, 7, 0), "no room"),
        (lambda: tc.Matrix(Q7, [[1], [1, 2]]), "row"),
        (lambda: tc.Reduction(Q7, 29), "29"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(attempt, cause):
    with pytest.raises(tc.Error, match=cause) as caught:
        attempt()
    assert isinstance(caught.value, ValueError)


def test_undecodable_is_no_value_error_and_crosses_processes():
    with pytest.raises(tc.Undecodable) as caught:
        CODE.decode(tc.Random(1).error(Q7, 6, 3))
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.radius, copy.proven, isinstance(copy, ValueError)) == (2, True, False)


def test_numpy_and_galois_are_optional():
    script = (
        "import sys, theta_codes as tc; tc.Field('Q').word(range(3)); print('numpy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


class Ratio:
    def __init__(self, numerator, denominator):
        self.numerator, self.denominator = numerator, denominator


def test_any_number_with_a_numerator_and_a_denominator_is_read():
    field = tc.Field("Q(zeta5)")
    assert field(Ratio(2, -4)) == field("-1/2") == field.one / Ratio(np.int8(-2), 1)
    with pytest.raises(tc.DivisionByZero):
        field(Ratio(1, 0))
    with pytest.raises(tc.InvalidInput, match="from_digits"):
        tc.Field("GF(2^8)")(Ratio(26, 2))
    with pytest.raises(tc.InvalidInput):
        field(Ratio(0.5, 1))
