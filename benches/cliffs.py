"""Takes calls through doubling sizes, lopsided shapes and low ranks, and flags the odd steps.

usage: python benches/cliffs.py [WORD...]

Only the series whose field or name holds every WORD are run. A line has the times in ms for the
sizes 2, 4, 8 and so on. `!` marks a step that costs more than the job's exponent explains, and `?`
a larger input that is quicker than a smaller one. Either means that a route is chosen too late.
"""

import signal
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from multiprocessing import get_context

from theta_codes import (
    Basis,
    Code,
    Element,
    ExtendedCode,
    Field,
    InterleavedCode,
    InvalidInput,
    LiftedCode,
    Matrix,
    Measurements,
    PacketCode,
    Random,
    Subspace,
    ThetaPoly,
    simulate,
)

FIELDS = [
    "GF(2^127)",
    "GF(251^32)",
    "GF(256^32)/GF(256)",
    "Q",
    "Q(zeta7)",
    "Q(zeta67)",
    "Q[j]/(j^4 + 1)[a]/(a^8 - 3)",
    "GF(17)(x)[a]/(a^16 - x)",
]
LARGEST_SIZE = 2048
# A series ends with the first call that takes this long, or is stopped after the patience.
LAST_SECONDS = 0.03
PATIENCE_SECONDS = 10
TURN_SECONDS = 0.005
# Caches and the machine's load explain this factor, and shorter times than this say little.
SLACK = 2.5
NOISE_SECONDS = 3e-4

Call = Callable[[], object]


class Inputs:
    """Makes a call of each job, for a size n."""

    def __init__(self, field: Field) -> None:
        self.field, self.random = field, Random(1)

    def poly(self, degree: int, monic: bool = False) -> ThetaPoly:
        lower = [self.random.element(self.field) for _ in range(degree)]
        lead = self.field.one if monic else self.random.element(self.field) or self.field.one
        return ThetaPoly(self.field, [*lower, lead])

    def matrix(self, rows: int, columns: int, rank: int | None = None) -> Matrix:
        return self.random.matrix(self.field, rows, columns, rank)

    def product(self, left: int, right: int) -> Call:
        return partial(ThetaPoly.__mul__, self.poly(left), self.poly(right))

    def division(self, quotient: int, divisor: int, left: bool = False) -> Call:
        method = ThetaPoly.left_div_rem if left else ThetaPoly.right_div_rem
        return partial(method, self.poly(quotient + divisor), self.poly(divisor, monic=True))

    def exact_division(self, n: int) -> Call:
        divisor = self.poly(n)
        return partial((self.poly(n) * divisor).right_div_rem, divisor)

    def gcd(self, first: int, second: int, common: int) -> Call:
        shared = self.poly(common)
        return partial((self.poly(first) * shared).right_gcd, self.poly(second) * shared)

    def annihilator(self, points: int, rank: int) -> Call:
        word = self.random.error(self.field, points, rank)
        return partial(ThetaPoly.annihilator, self.field, word)

    def interpolation(self, n: int) -> Call:
        points = self.random.support(self.field, n)
        return partial(ThetaPoly.interpolate, self.field, points, points[::-1])

    def roots(self, n: int) -> Call:
        return ThetaPoly.annihilator(self.field, self.random.support(self.field, n)).root_space

    def meet_of_spaces(self, dimension: int, length: int) -> Call:
        rows = self.matrix(2 * dimension - 1, length)
        first, second = rows[:dimension].row_space(), rows[dimension - 1 :].row_space()
        return lambda: first & second

    def meet_of_spans(self, n: int) -> Call:
        points = self.random.support(self.field, 2 * n - 1)
        first, second = self.field.span(points[:n]), self.field.span(points[n - 1 :])
        return lambda: first & second

    def dual_code(self, n: int) -> Call:
        Code(self.field, 2 * n, n)
        # A code keeps its dual, so each call makes a new one.
        return lambda: Code(self.field, 2 * n, n).dual().support

    def decoding(self, n: int, k: int, rank: int) -> Call:
        code = Code(self.field, n, k)
        word = self.random.add_error(code.encode(self.random.message(code)), rank)
        return partial(code.decode, word)

    def word(self, n: int) -> list[Element]:
        return [self.random.element(self.field) for _ in range(n)]

    def space(self, dimension: int, length: int) -> Subspace:
        return self.matrix(dimension, length).row_space()

    def on_code(self, n: int, make: Callable[[Code, list[Element]], Call]) -> Call:
        """`make` is given a code of length 2n and a word at its radius."""
        code = Code(self.field, 2 * n, n)
        return make(code, self.random.add_error(code.encode(self.word(n)), n // 2))

    def erased_decoding(self, n: int) -> Call:
        code = Code(self.field, 2 * n, n)
        damaged = self.random.add_erasures(code.encode(self.word(n)), n // 4, n // 4, n // 4)
        return partial(code.decode, *damaged)

    def extended_decoding(self, n: int) -> Call:
        code = ExtendedCode(self.field, self.random.error(self.field, 4 * n, 2 * n), n)
        return partial(code.decode, self.random.add_error(code.encode(self.word(n)), n // 2))

    def interleaved_decoding(self, n: int, count: int) -> Call:
        code = InterleavedCode(Code(self.field, 2 * n, n), count)
        codewords = code.encode([self.word(n) for _ in range(count)])
        return partial(code.decode, self.random.add_joint_error(code, codewords, code.radius)[0])

    def lifted_decoding(self, n: int) -> Call:
        code = LiftedCode(Code(self.field, 2 * n, n))
        return partial(code.decode, code.encode(self.word(n)))

    def recognition(self, n: int) -> Call:
        generator = self.matrix(n, n, n) @ Code(self.field, 2 * n, n).generator_matrix()
        return partial(Code.from_generator_matrix, generator)

    def recovery(self, n: int, denominators: bool) -> Call:
        factors = [Fraction(1, 2 + row if denominators else 1) for row in range(4 * n)]
        rows = [[left * right for right in factors] for left in factors]
        return Measurements.of(rows, 1).recover_matrix

    def packets(self, n: int) -> Call:
        code = PacketCode.binary(2 * n, n, 4096)
        return partial(code.decode, code.encode(bytes(4096)))


@dataclass
class Job:
    name: str
    # The steps are about n to this power. In an infinite field the answer's entries are also
    # about n to the power `growth` long, and cost up to the square of their length.
    exponent: int
    growth: int
    make: Callable[[Inputs, int], Call]


JOBS = [
    Job("product, n by n", 2, 0, lambda i, n: i.product(n, n)),
    Job("product, n by 2", 1, 0, lambda i, n: i.product(n, 2)),
    Job("product, 2 by n", 1, 0, lambda i, n: i.product(2, n)),
    Job("division, 2n by n", 2, 1, lambda i, n: i.division(n, n)),
    Job("division, n by 2", 1, 1, lambda i, n: i.division(n, 2)),
    Job("division, n + 2 by n", 1, 0, lambda i, n: i.division(2, n)),
    Job("left division, n by 2", 1, 1, lambda i, n: i.division(n, 2, left=True)),
    Job("exact division", 2, 0, Inputs.exact_division),
    Job("gcd 1", 2, 0, lambda i, n: i.gcd(n, n, 0)),
    Job("gcd of degree n", 2, 0, lambda i, n: i.gcd(n, n, n)),
    Job("gcd, n and 2", 1, 0, lambda i, n: i.gcd(n, 1, 1)),
    Job("xgcd", 2, 1, lambda i, n: partial(i.poly(n).right_xgcd, i.poly(n))),
    Job("lcm, n and 2", 1, 1, lambda i, n: partial(i.poly(n).left_lcm, i.poly(2))),
    Job("annihilator", 2, 1, lambda i, n: i.annihilator(n, n)),
    Job("annihilator of rank 2", 1, 0, lambda i, n: i.annihilator(n, 2)),
    Job("interpolation", 2, 1, Inputs.interpolation),
    Job("roots of an annihilator", 2, 1, Inputs.roots),
    Job("rank", 3, 0, lambda i, n: i.matrix(n, n).rank),
    Job("rank 2", 2, 0, lambda i, n: i.matrix(n, n, 2).rank),
    Job("row space of rank 2", 2, 0, lambda i, n: i.matrix(n, n, 2).row_space),
    Job("kernel, n by n + 1", 3, 1, lambda i, n: i.matrix(n, n + 1).right_kernel),
    Job("kernel, n by 2", 1, 0, lambda i, n: i.matrix(n, 2, 1).right_kernel),
    Job("inverse", 3, 1, lambda i, n: i.matrix(n, n, n).inverse),
    Job("determinant", 3, 1, lambda i, n: i.matrix(n, n).determinant),
    Job("determinant of rank 2", 2, 0, lambda i, n: i.matrix(2 * n, 2 * n, 2).determinant),
    Job("two planes in n-space", 1, 0, lambda i, n: i.meet_of_spaces(2, 2 * n)),
    Job("two spaces of dimension n", 3, 1, lambda i, n: i.meet_of_spaces(n, 2 * n)),
    Job("two spans of dimension n", 3, 1, Inputs.meet_of_spans),
    Job("decoding at rate 1/2", 2, 0, lambda i, n: i.decoding(2 * n, n, n // 2)),
    Job("decoding with k = 1", 2, 0, lambda i, n: i.decoding(2 * n, 1, n - 1)),
    Job("dual code", 2, 1, Inputs.dual_code),
    Job("evaluation", 1, 0, lambda i, n: partial(i.poly(n).evaluate, i.word(1)[0])),
    Job("adjoint", 1, 0, lambda i, n: i.poly(n).adjoint),
    Job("power of an element", 1, 1, lambda i, n: partial(pow, i.word(1)[0] or i.field.one, n)),
    Job("rank weight", 2, 0, lambda i, n: partial(i.field.rank_weight, i.word(n))),
    Job("span", 2, 1, lambda i, n: partial(i.field.span, i.word(n))),
    Job("dual span", 2, 1, lambda i, n: i.field.span(i.word(n)).dual),
    Job("matrix of a word", 1, 0, lambda i, n: partial(Basis(i.field).matrix, i.word(n))),
    Job("Moore matrix", 2, 0, lambda i, n: partial(Matrix.moore, i.field, i.word(n), n)),
    Job("matrix product", 3, 0, lambda i, n: partial(i.matrix(n, n).__matmul__, i.matrix(n, n))),
    Job("row by matrix", 2, 0, lambda i, n: partial(i.matrix(1, n).__matmul__, i.matrix(n, n))),
    Job("transpose", 2, 0, lambda i, n: i.matrix(n, n).transpose),
    Job("theta of a matrix", 2, 0, lambda i, n: i.matrix(n, n).theta),
    Job("stack", 2, 0, lambda i, n: partial(Matrix.hstack, [i.matrix(n, n)] * 2)),
    Job("echelon, n by 2n", 3, 1, lambda i, n: i.matrix(n, 2 * n).echelon),
    Job("solution", 3, 1, lambda i, n: partial(i.matrix(n, n).solve_right, i.word(n))),
    Job("sum of spaces", 3, 1, lambda i, n: partial(i.space(n, 3 * n).__add__, i.space(n, 3 * n))),
    Job("dual space", 3, 1, lambda i, n: i.space(n, 2 * n).dual),
    Job("subfield subcode", 3, 1, lambda i, n: i.space(n, n + 1).subfield_subcode),
    Job("random error", 2, 0, lambda i, n: partial(i.random.error, i.field, 2 * n, n)),
    Job("encoding", 2, 0, lambda i, n: i.on_code(n, lambda c, w: partial(c.encode, w[:n]))),
    Job(
        "systematic encoding",
        2,
        1,
        lambda i, n: i.on_code(n, lambda c, w: partial(c.encode_systematic, w[:n])),
    ),
    Job("syndrome", 2, 0, lambda i, n: i.on_code(n, lambda c, w: partial(c.syndrome, w))),
    Job(
        "syndrome decoding",
        2,
        0,
        lambda i, n: i.on_code(n, lambda c, w: partial(c.decode_syndrome, c.syndrome(w))),
    ),
    Job(
        "membership",
        2,
        0,
        lambda i, n: i.on_code(n, lambda c, _: partial(c.message_of, i.word(2 * n))),
    ),
    Job("check matrix", 2, 0, lambda i, n: i.on_code(n, lambda c, _: c.parity_check_matrix)),
    Job(
        "simulation", 2, 0, lambda i, n: i.on_code(n, lambda c, _: partial(simulate, c, n // 2, 1))
    ),
    Job("decoding with erasures", 3, 0, Inputs.erased_decoding),
    Job("extended decoding", 3, 0, Inputs.extended_decoding),
    Job("3 interleaved words", 2, 0, lambda i, n: i.interleaved_decoding(n, 3)),
    Job("n interleaved words", 1, 0, lambda i, n: i.interleaved_decoding(2, n)),
    Job("lifted decoding", 3, 0, Inputs.lifted_decoding),
    Job("recognising a code", 3, 1, Inputs.recognition),
]
# These calls have fields of their own.
JOBS_OVER_Q = [
    Job("recovery", 2, 0, lambda i, n: i.recovery(n, denominators=False)),
    Job("recovery of fractions", 2, 1, lambda i, n: i.recovery(n, denominators=True)),
    Job("packets", 2, 0, Inputs.packets),
]


def least_seconds(call: Call) -> float:
    times: list[float] = []
    while sum(times) < TURN_SECONDS or (len(times) < 2 and times[0] < 10 * LAST_SECONDS):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return min(times)


def mark(before: float, seconds: float, exponent: int) -> str:
    if seconds > max(before, NOISE_SECONDS) * 2**exponent * SLACK:
        return "!"
    return "?" if before > max(seconds, NOISE_SECONDS) * SLACK else ""


def run_series(description: str, job: Job) -> None:
    # The signal's default action ends this process, even inside a call.
    signal.alarm(PATIENCE_SECONDS)
    inputs, size, before = Inputs(Field(description).with_generating_theta()), 2, 0.0
    exponent = job.exponent + (0 if inputs.field.is_finite else 2 * job.growth)
    while size <= LARGEST_SIZE and before < LAST_SECONDS:
        try:
            seconds = least_seconds(job.make(inputs, size))
        except InvalidInput:
            # The field has too few independent points for this size.
            return
        flag = mark(before, seconds, exponent) if before else ""
        print(f" {1000 * seconds:.3g}{flag}", end="", flush=True)
        size, before = 2 * size, seconds


def main(words: list[str]) -> None:
    for description in FIELDS:
        jobs = JOBS + JOBS_OVER_Q if description == "Q" else JOBS
        jobs = [job for job in jobs if all(word in f"{description} {job.name}" for word in words)]
        if jobs:
            print(description)
        for job in jobs:
            print(f"  {job.name:<28}", end="", flush=True)
            series = get_context("fork").Process(target=run_series, args=(description, job))
            series.start()
            series.join()
            print(" stopped!" if series.exitcode else "")


if __name__ == "__main__":
    main(sys.argv[1:])
