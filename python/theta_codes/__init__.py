"""Generalized Gabidulin codes: fast, exact rank-metric error correction.

>>> import theta_codes as tc
>>> code = tc.Code(tc.Field("Q(zeta17)"), n=16, k=8)
>>> random = tc.Random(1)
>>> message = random.message(code)
>>> code.decode(random.add_error(code.encode(message), 4)).message == message
True

Where to look, with `help`:

    To encode and decode      Field, Code, Decoded, Erasures, Random
    To study the decoder      Decoder, Round, Reduction
    To compute                Element, Vector, Matrix, Poly, ThetaPoly, Basis, Subspace, Span
    To correct larger errors  ExtendedCode, InterleavedCode, simulate
    To apply the codes        Measurements, PacketCode, LiftedCode

Throughout, L is a field of degree m over its base K, and a word is a list or a Vector of elements
of L. A word that does not decode raises Undecodable. A value that is not valid raises
InvalidInput, and an object of the wrong class TypeError.

In SageMath, `import theta_codes.sage` adds the decoder "theta" to `GabidulinCode`.
"""

from ._errors import AmbiguityWarning, DivisionByZero, Error, InvalidInput, Undecodable
from ._native import (
    Basis,
    Code,
    Decoded,
    DecodedWords,
    Decoder,
    Element,
    Erasures,
    ExtendedCode,
    Field,
    InterleavedCode,
    LiftedCode,
    Matrix,
    Measurements,
    PacketCode,
    Poly,
    Random,
    Reduction,
    Round,
    Span,
    Subspace,
    ThetaPoly,
    TrialCounts,
    Vector,
    simulate,
)

__all__ = [
    "AmbiguityWarning",
    "Basis",
    "Code",
    "Decoded",
    "DecodedWords",
    "Decoder",
    "DivisionByZero",
    "Element",
    "Erasures",
    "Error",
    "ExtendedCode",
    "Field",
    "InterleavedCode",
    "InvalidInput",
    "LiftedCode",
    "Matrix",
    "Measurements",
    "PacketCode",
    "Poly",
    "Random",
    "Reduction",
    "Round",
    "Span",
    "Subspace",
    "ThetaPoly",
    "TrialCounts",
    "Undecodable",
    "Vector",
    "simulate",
]
