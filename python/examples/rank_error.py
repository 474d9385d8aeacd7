"""Draws the README's picture: a codeword, an error of rank 2 in every entry, and the decoding.

usage: python rank_error.py > docs/rank-error.svg
"""

from typing import NamedTuple

import theta_codes as tc

CELL, GAP, MARGIN, TOP = 28, 62, 20, 44
INK, BLUE, RED, PURPLE = "#1f2328", "#dbeafe", "#fee2d5", "#ece0f8"


class Panel(NamedTuple):
    title: str
    matrix: tc.Matrix
    colour: str
    caption: str


def panels() -> list[Panel]:
    field = tc.Field("Q(zeta7)")
    code, basis = tc.Code(field, n=6, k=2), tc.Basis(field)
    sent = basis.matrix(code.encode(["3a^4 + a^2 - 2a + 1", "a^5 - a^3 + 2"]))

    # Every column of the error is a combination of the same two, so its rank is 2.
    columns = tc.Matrix(field.base, [[1, 2], [2, -1], [-1, 3], [3, 1], [-2, 1], [1, -3]])
    error = columns @ tc.Matrix(field.base, [[1, 0, 1, 1, -1, 0], [0, 1, 1, -1, 0, 2]])
    received = sent + error

    decoded = basis.matrix(code.decode(basis.word(received)).codeword)

    def wrong(matrix: tc.Matrix) -> str:
        count = sum(bool(entry) for row in matrix - sent for entry in row)
        return f"{count} of {sent.rows * sent.columns} entries are wrong"

    return [
        Panel("Codeword", sent, BLUE, "what was sent"),
        Panel("Error", error, RED, f"its rank is only {error.rank()}"),
        Panel("Received", received, PURPLE, wrong(received)),
        Panel("Decoded", decoded, BLUE, wrong(decoded)),
    ]


def text(x: int, y: int, content: str, size: int = 14, weight: str = "normal") -> str:
    return f'<text x="{x}" y="{y}" font-size="{size}" font-weight="{weight}">{content}</text>'


def draw_panel(panel: Panel, left: int) -> list[str]:
    middle, bottom = left + panel.matrix.columns * CELL // 2, TOP + panel.matrix.rows * CELL
    parts = [text(middle, TOP - 14, panel.title, 16, "bold")]
    for i, row in enumerate(panel.matrix):
        for j, entry in enumerate(row):
            x, y = left + j * CELL, TOP + i * CELL
            square = f'x="{x + 1}" y="{y + 1}" width="{CELL - 2}" height="{CELL - 2}" rx="3"'
            number = text(x + CELL // 2, y + CELL // 2 + 5, str(entry).replace("-", "&#8722;"))
            parts.append(f'<rect {square} fill="{panel.colour}"/>{number}')
    return [*parts, text(middle, bottom + 22, panel.caption)]


def picture() -> str:
    drawn = panels()
    side = drawn[0].matrix.rows * CELL
    width, height = 2 * MARGIN + len(drawn) * (side + GAP) - GAP, TOP + side + 40
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"',
        f' viewBox="0 0 {width} {height}" font-family="sans-serif" text-anchor="middle"',
        f' fill="{INK}">',
        f'<rect width="{width}" height="{height}" rx="6" fill="white"/>',
    ]
    for index, (panel, sign) in enumerate(zip(drawn, ["", "+", "=", "&#8594;"], strict=True)):
        left = MARGIN + index * (side + GAP)
        if sign:
            parts.append(text(left - GAP // 2, TOP + side // 2 + 9, sign, 28))
        parts += draw_panel(panel, left)
    return "\n".join([*parts, "</svg>"])


if __name__ == "__main__":
    print(picture())
