"""The experiment of python/examples/overbeck.py beside the same steps in SageMath, in one run.

usage: python benches/overbeck_in_sage.py [M]

It needs the wheel and passagemath. The field is GF(2^M), with n = M, k = M/2 and M/4 extra columns.
"""

import runpy
import sys
import time
from pathlib import Path
from typing import Any

from turns import median_seconds

import theta_codes as tc
import theta_codes.sage  # It enters the modules of SageMath in a safe order.

# isort: split
from sage.coding.gabidulin_code import GabidulinCode
from sage.matrix.constructor import matrix
from sage.matrix.special import block_matrix, random_matrix
from sage.misc.randstate import set_random_seed
from sage.modules.free_module_element import random_vector, vector
from sage.rings.finite_rings.finite_field_constructor import GF


def of_full_rank(ring: Any, rows: int, columns: int) -> Any:
    while True:
        candidate = random_matrix(ring, rows, columns)
        if candidate.rank() == min(rows, columns):
            return candidate


def word_of_rank(L: Any, n: int, rank: int) -> Any:
    coordinates = of_full_rank(GF(2), n, rank) * of_full_rank(GF(2), rank, L.degree())
    return vector(L, [L(row) for row in coordinates])


def images(A: Any, count: int) -> Any:
    """A, theta(A), theta^2(A), ... one beneath another."""
    blocks = [A]
    while len(blocks) < count:
        blocks.append(blocks[-1].apply_map(lambda x: x * x))
    return block_matrix(count, 1, blocks, subdivide=False)


def support_of(G: Any) -> Any:
    """As Code.from_generator_matrix finds it, for a code that is known to have one."""
    L, k, checks = G.base_ring(), G.nrows(), G.right_kernel_matrix()
    lowest = checks[:1].apply_map(L.frobenius_endomorphism(1 - k))
    return checks.stack(images(lowest, k - 1)).right_kernel_matrix()[0]


def experiment_in_sage(m: int, k: int, extra: int) -> bool:
    L, n = GF(2**m, "a"), m
    G = images(matrix([word_of_rank(L, n, n)]), k)
    P = of_full_rank(GF(2), n + extra, n + extra)
    public = of_full_rank(L, k, k) * random_matrix(L, k, extra).augment(G) * P
    message = random_vector(L, k)
    ciphertext = message * public + word_of_rank(L, n + extra, (n - k) // 2)

    h = images(public, n - k).right_kernel_matrix()[0]
    T = matrix([vector(x) for x in h]).column_space().basis_matrix().transpose()
    code = GabidulinCode(L, n, k, evaluation_points=list(support_of(public * T)))
    start = time.perf_counter()
    codeword = code.decode_to_code(ciphertext * T, "Gao")
    print(f"SageMath's decoder alone: {time.perf_counter() - start:.3g} s")
    return bool((public * T).solve_left(codeword) == message)


def main() -> None:
    m = int(sys.argv[1]) if len(sys.argv) > 1 else 64
    example = Path(__file__).parents[1] / "python" / "examples" / "overbeck.py"
    experiment = runpy.run_path(str(example))["experiment"]

    def ours() -> None:
        if not experiment(tc.Field(f"GF(2^{m})"), m // 2, m // 4):
            sys.exit("our attack failed")

    set_random_seed(1)
    start = time.perf_counter()
    if not experiment_in_sage(m, m // 2, m // 4):
        sys.exit("SageMath's attack failed")
    theirs, own = time.perf_counter() - start, median_seconds(ours)
    print(
        f"m = n = {m}: SageMath {theirs:.3g} s, ours {own * 1e3:.3g} ms, ratio {theirs / own:.0f}"
    )


if __name__ == "__main__":
    main()
