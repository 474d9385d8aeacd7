"""SageMath: the decoder "theta" for `GabidulinCode`, and conversions both ways.

Importing this module registers the decoder, so that `C.decode_to_code(y, "theta")` works.
"""

from typing import Any

from ._errors import InvalidInput, Undecodable
from ._native import Code, Element
from ._sage_values import (
    element_from_sage,
    element_to_sage,
    field_from_sage,
    field_to_sage,
    from_sage,
    to_sage,
)

# The import above enters SageMath's modules in a safe order, so it comes first.
# isort: split
from sage.coding.decoder import Decoder, DecodingError
from sage.coding.gabidulin_code import GabidulinCode

__all__ = ["ThetaDecoder", "field_from_sage", "field_to_sage", "from_sage", "to_sage"]


class ThetaDecoder(Decoder):  # type: ignore[misc]
    """The exact decoder of theta-codes for a `GabidulinCode`, up to half its distance."""

    _decoder_type = {"hard-decision", "always-succeed", "unique"}  # noqa: RUF012

    def __init__(self, code: Any) -> None:
        if not isinstance(code, GabidulinCode):
            raise InvalidInput("code has to be a Gabidulin code")
        super().__init__(code, code.ambient_space(), "PolynomialEvaluation")
        ring = code.base_field()
        field = field_from_sage(ring, code.twisting_homomorphism(), code.sub_field())
        support = [element_from_sage(field, ring(point)) for point in code.evaluation_points()]
        self._native = Code(field, k=code.dimension(), support=support)

    def _repr_(self) -> str:
        return f"Theta decoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{Theta decoder for }} {self.code()._latex_()}"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ThetaDecoder):
            return False
        return bool(self.code() == other.code()) and self._native == other._native

    def __hash__(self) -> int:
        return hash(self._native)

    def _decode(self, word: Any) -> Any:
        field = self._native.field
        try:
            return self._native.decode(
                [element_from_sage(field, x) for x in self.input_space()(word)]
            )
        except Undecodable as failure:
            raise DecodingError(str(failure)) from None

    def _entries(self, values: list[Element]) -> list[Any]:
        ring = self.code().base_field()
        return [element_to_sage(ring, value) for value in values]

    def decode_to_code(self, r: Any) -> Any:
        """The codeword within the decoding radius of `r`, or raises `DecodingError`."""
        return self.input_space()(self._entries(self._decode(r).codeword))

    def decode_to_message(self, r: Any) -> Any:
        """Its message, as a skew polynomial."""
        return self.message_space()(self._entries(self._decode(r).message))

    def decoding_radius(self) -> int:
        """The largest rank that is corrected."""
        return self._native.radius


GabidulinCode._registered_decoders["theta"] = ThetaDecoder
