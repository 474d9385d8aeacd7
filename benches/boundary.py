"""Crossing between Python and packed values, and products modulo a polynomial.

usage: python benches/boundary.py

It needs the wheel, NumPy, galois, python-flint and passagemath, and for its last rows NTL and a C++
compiler. The two sides of a row take turns.
"""

import pickle
import statistics
import subprocess
import tempfile
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import flint
from turns import TURN_SECONDS, median_seconds

import theta_codes as tc
from theta_codes.sage import field_to_sage, from_sage, to_sage

# isort: split
from sage.matrix.constructor import matrix

Call = Callable[[], object]


def compare(label: str, ours: Callable[[], float], other: Callable[[], float]) -> None:
    turns = [(ours(), other()) for _ in range(5)]
    seconds, ratio = min(own for own, _ in turns), statistics.median(a / b for a, b in turns)
    print(f"{label}: {seconds * 1e6:.4g} us, {ratio:.3g} times the other", flush=True)


def compare_calls(label: str, ours: Call, other: Call) -> None:
    compare(label, partial(median_seconds, ours), partial(median_seconds, other))


def in_bulk(name: str, n: int) -> None:
    field = tc.Field(name)
    A, B = (tc.Random(1).matrix(field, n, n) for _ in range(2))
    data = pickle.dumps(A)
    calls: dict[str, Call] = {
        "a copy, by negation": A.__neg__,
        "hash": A.__hash__,
        "==": lambda: A == B,
        "to_bytes": A.to_bytes,
        "pickle.dumps": partial(pickle.dumps, A),
        "pickle.loads": partial(pickle.loads, data),
        "flatten": A.flatten,
        "reshape": partial(A.reshape, n // 2, 2 * n),
    }
    if field.degree > 1:
        calls["expand"] = partial(tc.Basis(field).expand, A)
    if field.order is not None and field.order < 2**16:
        calls["to NumPy"], calls["to galois"] = A.to_numpy, A.to_galois
        calls["from NumPy"] = partial(tc.Matrix.from_digits, field, A.to_numpy())
        calls["from galois"] = partial(tc.Matrix, field, A.to_galois())
    times = (f"{label} {median_seconds(call) * 1e9 / n**2:.2g}" for label, call in calls.items())
    print(f"{name}, {n} x {n}, a pickle of {len(data)} bytes, in ns an entry: {', '.join(times)}")


def with_sage(name: str) -> None:
    field = tc.Field(name)
    A, ring = tc.Random(1).matrix(field, 200, 200), field_to_sage(field)
    theirs = to_sage(A)

    def loop_from() -> tc.Matrix:
        if field.degree == 1:
            return tc.Matrix(field, [[int(x) for x in row] for row in theirs])
        return tc.Matrix(
            field, [[field.from_digits(x.to_integer()) for x in row] for row in theirs]
        )

    def loop_to() -> object:
        if field.degree == 1:
            return matrix(ring, [[int(x) for x in row] for row in A])
        return matrix(ring, [[ring.from_integer(x.to_digits()) for x in row] for row in A])

    compare_calls(f"{name}, from_sage beside a loop", partial(from_sage, theirs, field), loop_from)
    compare_calls(f"{name}, to_sage beside a loop", partial(to_sage, A), loop_to)


def single_operations() -> None:
    def timer(statement: str, **names: object) -> Callable[[], float]:
        return lambda: timeit.timeit(statement, globals=names, number=10**5) / 10**5

    prime, binary, theirs = tc.Field("GF(65521)"), tc.Field("GF(2^8)"), flint.fq_default_ctx(2, 8)
    A, B = tc.Matrix.identity(prime, 9), flint.nmod_mat(9, 9, 65521)
    compare("A[i, j] beside python-flint", timer("A[3, 4]", A=A), timer("A[3, 4]", A=B))
    for field, x, y in (
        (prime, prime(777), flint.nmod(777, 65521)),
        (binary, binary.generator, theirs.gen()),
    ):
        compare(f"x * y in {field} beside python-flint", timer("x * x", x=x), timer("x * x", x=y))


def modulo_a_polynomial(folder: Path) -> None:
    field, random = tc.Field("GF(2^73)"), tc.Random(1)
    P = tc.Poly.irreducible(field.base, 89)
    f, g = (tc.Poly(field, random.vector(field, 89)) for _ in range(2))
    by_matrix = partial(f.multiplication_matrix(P).__rmatmul__, g.vector(89))
    program, source = folder / "ntl", Path(__file__).with_name("ntl_polynomials.cpp")
    subprocess.run(["c++", "-O2", source, "-o", program, "-lntl", "-pthread"], check=True)
    exponents = [str(power) for power, term in enumerate(field.modulus) if term]

    def in_ntl(operation: str) -> float:
        return float(subprocess.check_output([program, operation, str(TURN_SECONDS), *exponents]))

    calls: dict[str, Call] = {"product": lambda: f * g % P, "inverse": lambda: pow(f, -1, P)}
    for name, call in calls.items():
        compare_calls(f"{name} modulo P beside a vector times the ideal matrix", call, by_matrix)
        compare(f"{name} modulo P beside NTL", partial(median_seconds, call), partial(in_ntl, name))


def main() -> None:
    for name, n in (
        ("GF(2)", 1000),
        ("GF(256)", 1000),
        ("GF(251)", 1000),
        ("GF(2^73)", 300),
        ("GF(3^30)", 100),
    ):
        in_bulk(name, n)
    for name in "GF(2)", "GF(251)", "GF(256)", "GF(2^73)":
        with_sage(name)
    single_operations()
    with tempfile.TemporaryDirectory() as folder:
        modulo_a_polynomial(Path(folder))


if __name__ == "__main__":
    main()
