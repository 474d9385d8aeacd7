"""What pickles call. Stored pickles name these functions, so they stay as they are."""

from functools import lru_cache
from typing import Any

from ._extension import extension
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
    Matrix,
    PacketCode,
    Random,
    Reduction,
    Round,
    Span,
    Subspace,
    ThetaPoly,
    Vector,
    printed_element,
)

Word = list[Element]
# The arguments of `field`. A Field is no key for a cache, since `==` ignores the generators' names.
FieldTexts = tuple[str, str, str]


def _with_theta(restored: Field, theta: str) -> Field:
    if str(restored.theta) == theta:
        return restored
    return restored.with_theta(element(restored, theta))


# Each element of a word names its field, which can take long to build.
@lru_cache(maxsize=32)
def field(name: str, generator_name: str, theta: str) -> Field:
    restored = Field(name)
    if restored.generator_name != generator_name:
        restored = restored.with_generator_name(generator_name)
    return _with_theta(restored, theta)


@lru_cache(maxsize=32)
def tower(base: FieldTexts, modulus: tuple[str, ...], generator_name: str, theta: str) -> Field:
    return _with_theta(extension(field(*base), modulus, generator_name), theta)


@lru_cache(maxsize=32)
def over_subfield(whole: str, subfield: FieldTexts, theta: str) -> Field:
    return _with_theta(Field(whole).over_subfield(field(*subfield)), theta)


def element(parent: Field, text: str) -> Element:
    # Unlike a text that a user types, an element that was computed may be of any size.
    printed = printed_element(parent, text)
    return parent(text) if printed is None else printed


def matrix(parent: Field, rows: list[list[Element]], columns: int) -> Matrix:
    return Matrix(parent, rows) if rows else Matrix.zeros(parent, 0, columns)


def packed_matrix(parent: Field, rows: int, columns: int, entries: bytes | str) -> Matrix:
    """The entries are their bytes over a finite field, and otherwise their texts, each on a line."""
    if isinstance(entries, bytes):
        return Matrix.from_bytes(parent, rows, columns, entries)
    return Matrix._restore(parent, rows, columns, entries)


def packed_vector(parent: Field, rows: int, columns: int, entries: bytes | str) -> Vector:
    return packed_matrix(parent, rows, columns, entries).flatten()


def subspace(basis: Matrix) -> Subspace:
    return basis.row_space()


def span(parent: Field, basis: Word) -> Span:
    return parent.span(basis)


def packet_code(
    kind: str, n: int, k: int, message_length: int, modulus: int | None = None
) -> PacketCode:
    if modulus is not None:
        return PacketCode.gf256(n, k, message_length, modulus)
    constructor = PacketCode.binary if kind == "binary" else PacketCode.gf256
    return constructor(n, k, message_length)


def decoded(parent: Field, message: Word, codeword: Word, error: Word, rank: int) -> Decoded:
    return Decoded._restore(parent, (message, codeword, error), rank)


def decoded_words(
    parent: Field, messages: list[Word], codewords: list[Word], errors: list[Word], rank: int
) -> DecodedWords:
    return DecodedWords._restore(parent, (messages, codewords, errors), rank)


def decoder_round(
    index: int,
    prime: int | None,
    lowered: bool,
    n: list[ThetaPoly],
    w: list[ThetaPoly],
    discrepancies: list[Word],
) -> Round:
    return Round._restore(index, prime, lowered, n, w, discrepancies)


def decoder(code: Code | ExtendedCode, choices: dict[str, Any]) -> Decoder:
    return code.decoder(**choices)


def network_erasures(basis: Basis, rows: Matrix, columns: Matrix) -> Erasures:
    return Erasures.network(basis, rows, columns)


def line_erasures(basis: Basis, n: int, holes: list[tuple[int, int]]) -> Erasures:
    return Erasures.lines(basis, n, holes)


def reduction(source: Field, prime: int, index: int | None) -> Reduction:
    return Reduction(source, prime) if index is None else Reduction.all(source, prime)[index]


def random(seed: int | bytes, size: int, draws: int) -> Random:
    return Random._restore(seed, size, draws)
