"""Under a cap on memory, a large input must work or be refused. It must never end the process."""

import subprocess
import sys

import pytest

START = """
import resource, numpy, theta_codes as tc
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
Q, bits = tc.Field("Q"), tc.Field("GF(2)")
huge = Q(2**4_000_000)
try:
    assert {}
    print("done")
except tc.InvalidInput as refusal:
    assert "limit" in str(refusal)
    print("refused")
"""

PACKETS = "(code := tc.PacketCode.binary(2048, 1024, 1000)).encode(bytes(1000))"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize(
    ("claim", "outcome"),
    [
        ("tc.Matrix(Q, [[huge] * 100] * 100)", "refused"),
        ("Q.word([huge] * 10_000)", "refused"),
        ("tc.ThetaPoly(Q, [huge] * 10_000)", "refused"),
        ("tc.Matrix(Q, [[huge]])[[0] * 100, [0] * 100]", "refused"),
        ("huge * tc.Matrix(Q, [[1] * 100] * 100)", "refused"),
        ("tc.Matrix.zeros(bits, 30_000, 30_000).to_rows()", "refused"),
        ("tc.Matrix.moore(tc.Field('GF(2^8)'), ['a'], 2**22).rows == 2**22", "done"),
        ("tc.Matrix.moore(tc.Field('GF(2^8)'), ['a'], 2**24)", "refused"),
        ("tc.Matrix(bits, numpy.ones((7000, 7000), numpy.uint8)).rank() == 1", "done"),
        (f"len({PACKETS}) == 2048", "done"),
    ],
)
def test_the_process_survives(claim, outcome):
    command = [sys.executable, "-c", START.format(claim)]
    ended = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (ended.returncode, ended.stdout.strip()) == (0, outcome), ended.stderr
