"""Codes of every family, and their applications."""

import json
import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import theta_codes as tc


def test_errors_erasures_syndromes_and_duals(field):
    code, random = tc.Code(field, min(field.degree, 9), 1), tc.Random(1)
    message = random.message(code)
    codeword = code.encode(message)
    word = random.add_error(codeword, code.radius)
    result = code.decode(word)
    assert (result.message, result.codeword, result.error_rank) == (message, codeword, code.radius)
    assert code.decode_syndrome(code.syndrome(word)) == result.error
    assert codeword in code and word not in code and code.encode_batch([message]) == [codeword]
    assert not any(code.dual().syndrome(code.parity_check_matrix().to_rows()[0]))

    word, erasures = random.add_erasures(codeword, 0, rows=1, columns=1)
    given = tc.Erasures.network(tc.Basis(field), erasures.row_matrix, erasures.column_matrix)
    assert code.decode(word, given).message == message
    lost = tc.Erasures.lines(
        tc.Basis(field), code.length, [(row, 0) for row in range(field.degree)]
    )
    assert code.decode([0, *codeword[1:]], erasures=lost).message == message


def test_choices_reduction_and_growth():
    field = tc.Field("Q(zeta11)")
    code, random = tc.Code(field, 10, 2), tc.Random(2)
    message = random.message(code)
    word = random.add_error(code.encode(message), 4)
    for choices in [
        {"algorithm": "gauss"},
        {"method": "inert"},
        {"prime": 7, "message_range": (-1, 1)},
    ]:
        assert code.decoder(**choices).decode(word) == code.decode(word)
    sizes = [each.n[1].size for each in code.decoder(algorithm="division-free").rounds(word)]
    assert len(sizes) == 9 and 1.5 < sizes[-1] / sizes[-2] < 2.5
    assert code.decoder(prime=7).rounds(word)[0].prime == 7
    assert code.decoder().count_operations(word)["divisions"] > 0

    reduction = tc.Reduction(field, 7)
    residues = reduction.code(code).decode(reduction.word(word)).message
    assert tc.Reduction.lift([reduction], [residues], (-1, 1), tc.Basis(field)) == message


def test_a_batch_keeps_its_order_and_its_failures():
    code, random = tc.Code(tc.Field("GF(2^40)"), k=10), tc.Random(3)
    words = [random.error(code.field, 40, rank % 17) for rank in range(100)]
    results = code.decode_batch(words)
    ranks = [None if isinstance(each, tc.Undecodable) else each.error_rank for each in results]
    assert ranks == [None if rank % 17 > 15 else rank % 17 for rank in range(100)]


def test_extended_and_interleaved_codes():
    field, random = tc.Field("GF(2^43)"), tc.Random(4)
    single = tc.Code(field, k=3)
    extended = tc.ExtendedCode(field, single.support + [0] * 61, k=3)
    message = random.message(extended)
    assert extended.decode(random.add_error(extended.encode(message), 36)).message == message
    assert 2**-149 < extended.failure_rate(36) < 2**-148
    assert round(extended.log2_failure_rate(36), 1) == -148.3

    three = tc.InterleavedCode(single, 3)
    messages = [random.message(three) for _ in range(3)]
    words, erasures = random.add_joint_error(three, three.encode(messages), 27, columns=4)
    assert three.decode(words, erasures).messages == messages
    with pytest.raises(tc.Undecodable) as caught:
        three.decode(words)
    assert (caught.value.radius, caught.value.proven) == (30, False)


def test_membership_in_every_family(field):
    single = tc.Code(field, 3, 1)
    extended = tc.ExtendedCode(field, [*single.support, 0, sum(single.support)], 1)
    codeword = extended.encode([field.generator])
    assert codeword in extended
    for position in range(5):
        assert [
            *codeword[:position],
            codeword[position] + 1,
            *codeword[position + 1 :],
        ] not in extended
    assert tc.Random(1).error(field, 5, 3) not in extended
    twice = tc.InterleavedCode(single, 2)
    assert [codeword[:3]] * 2 in twice and [codeword[:3], [1, 0, 0]] not in twice
    with pytest.raises(tc.InvalidInput, match="expected 5"):
        assert codeword[:4] in extended


def test_simulate_agrees_with_the_command():
    command = Path(sys.executable).with_name("theta-codes")
    flags = "simulate --field GF(2^5) --k 1 --interleave 3 --rank 3 --trials 3000 --seed 7 --json"
    row = json.loads(subprocess.check_output([command, *flags.split()]))["rows"][0]
    counts = tc.simulate(tc.InterleavedCode(tc.Code(tc.Field("GF(2^5)"), k=1), 3), 3, 3000, seed=7)
    assert counts == tc.TrialCounts(row["decoded"], row["miscorrected"], row["undecodable"])
    assert list(counts.interval) == row["interval"] and counts.undecodable > 0
    assert (
        subprocess.run([command, "decode", "missing"], capture_output=True, check=False).returncode
        == 2
    )


def test_low_rank_recovery():
    matrix = np.outer(range(1, 9), range(6))
    measured = tc.Measurements.of(matrix, rank=1)
    assert len(measured.values) < matrix.size
    assert pickle.loads(pickle.dumps(measured)).recover() == matrix.tolist()
    halves = [[Fraction(int(entry), 2) for entry in row] for row in matrix]
    assert (measured - tc.Measurements.of(halves, 1)).recover() == halves


def test_packets():
    code = pickle.loads(pickle.dumps(tc.PacketCode.gf256(8, 5, 19)))
    sent, forged = code.encode(b"meet me at the mill"), bytes([0x5A] * code.packet_length)
    arrived = [forged] + [code.combine([packet, forged], [3, 7]) for packet in sent[2:]]
    assert code.decode(arrived) == b"meet me at the mill"
    with pytest.raises(tc.Undecodable):
        code.decode(sent[:4])

    lifted = tc.LiftedCode(tc.Code(tc.Field("GF(3^6)"), k=2))
    assert lifted.decode(lifted.encode(["a", 1]).to_rows()[3:]) == lifted.code.field.word(["a", 1])


def test_packets_take_the_modulus_of_their_relays():
    code = pickle.loads(pickle.dumps(tc.PacketCode.gf256(1, 1, 1, modulus=0x11B)))
    assert code.combine([b"\x01\x53"], [0xCA]) == b"\xca\x01"
    assert code != tc.PacketCode.gf256(1, 1, 1) == tc.PacketCode.gf256(1, 1, 1, 0x11D)
    assert repr(code) == "PacketCode.gf256(n=1, k=1, message_length=1, modulus=0x11B)"
    with pytest.raises(tc.InvalidInput, match="reducible"):
        tc.PacketCode.gf256(1, 1, 1, 0x101)


def test_a_failure_says_so_if_the_transposed_coordinates_decode():
    code, random = tc.Code(tc.Field("Q(zeta7)"), k=2), tc.Random(1)
    codeword = code.encode(random.message(code))
    rows = tc.Basis(code.field).matrix(codeword).to_rows()
    with pytest.raises(tc.Undecodable, match="transpose"):
        code.decode(rows)
    far = [element.coordinates for element in random.add_error(codeword, 3)]
    assert ["transpose" in str(each) for each in code.decode_batch([far, rows])] == [False, True]
