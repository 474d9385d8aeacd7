"""The same matrices in other libraries, with a call for each operation.

M4RI, M4RIE and FFLAS-FFPACK are called through the matrix types of SageMath that wrap them.
"""

import re
import subprocess
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

import cypari2
import flint
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from turns import TURN_SECONDS, median_seconds

import theta_codes as tc

LONGEST_CALL_SECONDS = 20

# Gives the seconds of one call, or None if that takes too long.
Turn = Callable[[], float | None]
Turns = dict[str, Turn]

pari = cypari2.Pari(size=2**28, sizemax=2**33)


def turns_of(**calls: Callable[[], object]) -> Turns:
    def seconds(call: Callable[[], object]) -> float | None:
        try:
            alarm(LONGEST_CALL_SECONDS)
            return median_seconds(call)
        except AlarmInterrupt:
            return None
        finally:
            cancel_alarm()

    return {name: partial(seconds, call) for name, call in calls.items()}


def pari_converter(field: tc.Field, variables: str = "xyz") -> Callable[[tc.Element], Any]:
    """To PARI's own type for the field. A base takes a variable of lower priority."""
    p, variable = field.characteristic, variables[0]
    if field.base == field:
        one = pari.Mod(1, p) if p else 1
        return lambda x: one * pari(re.sub("[a-z]", variable, str(x)))
    of_base = pari_converter(field.base, variables[1:])

    def polynomial(coefficients: list[tc.Element]) -> Any:
        return pari.Polrev([of_base(x) for x in coefficients], variable)

    modulus = polynomial(field.modulus)
    if field.is_finite:
        generator = pari.ffgen(modulus)
        return lambda x: polynomial(x.coordinates).subst(variable, generator) * generator**0
    return lambda x: pari.Mod(polynomial(x.coordinates), modulus)


def in_pari(matrices: list[tc.Matrix]) -> Turns:
    convert, n = pari_converter(matrices[0].field), matrices[0].rows
    left, right, deficient = (
        pari.matrix(n, n, [convert(x) for row in matrix for x in row]) for matrix in matrices
    )
    return turns_of(
        product=lambda: left * right,
        rank=deficient.matrank,
        inverse=lambda: left**-1,
        kernel=deficient.matker,
        determinant=left.matdet,
    )


def in_flint(matrices: list[tc.Matrix]) -> Turns:
    """As `nmod_mat`, or over Q as `fmpz_mat`, which needs entries that are integers."""
    p = matrices[0].field.characteristic
    integers = ([[int(str(x)) for x in row] for row in matrix] for matrix in matrices)
    left, right, deficient = (
        flint.nmod_mat(rows, p) if p else flint.fmpz_mat(rows) for rows in integers
    )
    return turns_of(
        product=lambda: left * right,
        rank=deficient.rank,
        inverse=left.inv,
        kernel=deficient.nullspace,
        determinant=left.det,
    )


def in_sage(matrices: list[tc.Matrix]) -> Turns:
    sage, field = import_module("sage.all__sagemath_modules"), matrices[0].field
    import_module("sage.all__sagemath_linbox")
    order = field.characteristic**field.degree
    if field.degree == 1:
        left, right, deficient = (sage.matrix(sage.GF(order), m.to_numpy()) for m in matrices)
    else:
        # The elements are matched by their digits, which keeps products only on the same modulus.
        theirs = sage.GF(order, "a", modulus=[int(str(x)) for x in field.modulus])
        elements = [theirs.from_integer(digits) for digits in range(order)]
        left, right, deficient = (
            sage.matrix(theirs, [[elements[x.to_digits()] for x in row] for row in matrix])
            for matrix in matrices
        )

    def afresh(matrix: Any, method: str, **options: str) -> Callable[[], object]:
        """SageMath keeps what it has computed of a matrix."""
        return lambda: (matrix._clear_cache(), getattr(matrix, method)(**options))

    turns = turns_of(
        product=lambda: left * right,
        rank=afresh(deficient, "rank"),
        inverse=afresh(left, "inverse"),
        # Most of the time of SageMath's own kernel is outside the library. An echelon form is the
        # least that the library must do for one.
        kernel=lambda: deficient.__copy__().echelonize(),
        determinant=afresh(left, "determinant" if order % 2 else "rank"),
    )
    return turns | turns_of(transpose=left.transpose) if order == 2 else turns


def in_ntl(program: Path, matrices: list[tc.Matrix]) -> Turns:
    exponents = [str(power) for power, term in enumerate(matrices[0].field.modulus) if term]

    def seconds(operation: str) -> float:
        arguments = [operation, str(matrices[0].rows), str(TURN_SECONDS), *exponents]
        return float(subprocess.check_output([program, *arguments]))

    return {name: partial(seconds, name) for name in ["product", "rank", "inverse", "kernel"]}
