"""SageMath: the decoder and the encoder "theta" for `GabidulinCode`, and conversions both ways.

Importing this module registers them, so that `C.decode_to_code(y, "theta")` works.
"""

from typing import Any

from ._errors import InvalidInput, Undecodable
from ._native import Code, Decoded, Element
from ._sage_values import (
    element_from_sage,
    element_to_sage,
    field_from_sage,
    field_to_sage,
    from_sage,
    poly_from_sage,
    to_sage,
)

# The import above enters SageMath's modules in a safe order, so it comes first.
# isort: split
from sage.coding.decoder import Decoder, DecodingError
from sage.coding.encoder import Encoder, EncodingError
from sage.coding.gabidulin_code import GabidulinCode

__all__ = [
    "ThetaDecoder",
    "ThetaEncoder",
    "field_from_sage",
    "field_to_sage",
    "from_sage",
    "poly_from_sage",
    "to_sage",
]


def _native_code(code: Any) -> Code:
    if not isinstance(code, GabidulinCode):
        raise InvalidInput("code has to be a Gabidulin code")
    ring = code.base_field()
    field = field_from_sage(ring, code.twisting_homomorphism(), code.sub_field())
    support = [element_from_sage(field, ring(point)) for point in code.evaluation_points()]
    return Code(field, k=code.dimension(), support=support)


class _OnNativeCode:
    """What the encoder and the decoder share."""

    _role: str
    _code: Any
    _native: Code

    def _repr_(self) -> str:
        return f"Theta {self._role} for {self._code}"

    def _latex_(self) -> str:
        return rf"\textnormal{{Theta {self._role} for }} {self._code._latex_()}"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _OnNativeCode) or self._role != other._role:
            return False
        return bool(self._code == other._code) and self._native == other._native

    def __hash__(self) -> int:
        return hash(self._native)

    def _word(self, vector: Any) -> list[Element]:
        field = self._native.field
        return [element_from_sage(field, entry) for entry in vector]

    def _entries(self, values: list[Element]) -> list[Any]:
        ring = self._code.base_field()
        return [element_to_sage(ring, value) for value in values]


class ThetaEncoder(_OnNativeCode, Encoder):  # type: ignore[misc]
    """The encoder of theta-codes for a `GabidulinCode`, registered as "theta".

    Its messages are vectors, and it gives the same values as SageMath's default encoder.

    >>> import theta_codes.sage
    >>> from sage.coding.gabidulin_code import GabidulinCode
    >>> from sage.modules.free_module_element import vector
    >>> from sage.rings.finite_rings.finite_field_constructor import GF
    >>> L = GF(2**4, "a")
    >>> C = GabidulinCode(L, 4, 2, GF(2))
    >>> C.unencode(C.encode(vector(L, [L.gen(), 1]), "theta"), "theta")
    (a, 1)

    Raises InvalidInput for any other kind of code.
    """

    _role = "encoder"

    def __init__(self, code: Any) -> None:
        self._native = _native_code(code)
        Encoder.__init__(self, code)

    def generator_matrix(self) -> Any:
        """Returns the Moore matrix of the evaluation points."""
        return to_sage(self._native.generator_matrix(), self._code.base_field())

    def encode(self, word: Any) -> Any:
        """Returns the codeword of a vector of k elements.

        Raises InvalidInput if the vector is not in the message space.
        """
        if word not in self.message_space():
            raise InvalidInput(f"The value to encode must be in {self.message_space()}")
        codeword = self._native.encode(self._word(self.message_space()(word)))
        return self._code.ambient_space()(self._entries(codeword))

    def unencode(self, c: Any, nocheck: bool = False) -> Any:
        """Returns the message of a codeword, as a vector.

        Raises EncodingError for any other word, even with `nocheck`.
        """
        message = self._native.message_of(self._word(self._code.ambient_space()(c)))
        if message is None:
            raise EncodingError("Given word is not in the code")
        return self.message_space()(self._entries(message))

    def unencode_nocheck(self, c: Any) -> Any:
        """Returns the message of a codeword, and checks it all the same.

        Raises EncodingError for any other word.
        """
        return self.unencode(c)


class ThetaDecoder(_OnNativeCode, Decoder):  # type: ignore[misc]
    """The exact decoder of theta-codes for a `GabidulinCode`, up to half its distance.

    It is registered as "theta".

    >>> import theta_codes.sage
    >>> from sage.coding.gabidulin_code import GabidulinCode
    >>> from sage.modules.free_module_element import vector
    >>> from sage.rings.finite_rings.finite_field_constructor import GF
    >>> L = GF(2**4, "a")
    >>> C = GabidulinCode(L, 4, 2, GF(2))
    >>> c = C.encode(vector(L, [L.gen(), 1]))
    >>> C.decode_to_code(c + vector(L, [1, 1, 0, 1]), "theta") == c
    True

    Raises InvalidInput for any other kind of code.
    """

    _role = "decoder"
    _decoder_type = {"hard-decision", "always-succeed", "unique"}  # noqa: RUF012

    def __init__(self, code: Any, encoder_name: str | None = None) -> None:
        """`C.decode_to_message` gives its keywords to both the decoder and `C.unencode`, so
        `encoder_name` is taken here, and left to the latter."""
        self._native = _native_code(code)
        Decoder.__init__(self, code, code.ambient_space(), "PolynomialEvaluation")

    def _decode(self, word: Any) -> Decoded:
        try:
            return self._native.decode(self._word(self.input_space()(word)))
        except Undecodable as failure:
            raise DecodingError(str(failure)) from None

    def decode_to_code(self, r: Any) -> Any:
        """Returns the codeword within the decoding radius of `r`.

        Raises DecodingError if there is none.
        """
        return self.input_space()(self._entries(self._decode(r).codeword))

    def decode_to_message(self, r: Any) -> Any:
        """Returns the message of the codeword within the radius of `r`, as a skew polynomial.

        Raises DecodingError if there is none.
        """
        return self.message_space()(self._entries(self._decode(r).message))

    def decode_syndrome(self, syndrome: Any) -> Any:
        """Returns the error within the radius for which SageMath's `C.syndrome` gives this vector.

        The syndromes of `theta_codes.Code` are those of another parity-check matrix.

        Raises DecodingError if there is none, and InvalidInput unless the vector has n - k entries.
        """
        ring, checks = self._code.base_field(), self._native.parity_check_matrix()
        theirs = self._word([ring(entry) for entry in syndrome])
        if len(theirs) != checks.rows:
            raise InvalidInput(f"expected a syndrome of {checks.rows} entries, got {len(theirs)}")
        # The rows of the two matrices differ by factors, and each of SageMath's starts with 1.
        ours = [entry * checks[row, 0] for row, entry in enumerate(theirs)]
        try:
            return self.input_space()(self._entries(self._native.decode_syndrome(ours)))
        except Undecodable as failure:
            raise DecodingError(str(failure)) from None

    def decoding_radius(self) -> int:
        """Returns the largest rank that is corrected."""
        return self._native.radius


GabidulinCode._registered_encoders["theta"] = ThetaEncoder
GabidulinCode._registered_decoders["theta"] = ThetaDecoder
