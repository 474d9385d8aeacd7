"""A field from the coefficients of its modulus."""

from collections.abc import Sequence

from ._native import Field


def extension(base: Field, coefficients: Sequence[object], name: str) -> Field:
    """The coefficients are lowest first, and `name` is the generator's."""
    # Some of SageMath's names, such as z4 and zeta7, mean fixed elements in a text.
    root = "root" if base.generator_name == "gen" else "gen"
    terms = (f"({coefficient})*{root}^{power}" for power, coefficient in enumerate(coefficients))
    return base.extension(" + ".join(terms)).with_generator_name(name)
