"""LaTeX for notebooks, from the printed forms."""

import re
from collections.abc import Iterable

from ._native import Basis, Decoded, Element, Matrix, Span, Subspace

_GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "zeta",
            "eta",
            "theta",
            "iota",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "pi",
            "rho",
            "sigma",
            "tau",
            "upsilon",
            "phi",
            "chi",
            "psi",
            "omega",
            "Gamma",
            "Delta",
            "Theta",
            "Lambda",
            "Xi",
            "Pi",
            "Sigma",
            "Phi",
            "Psi",
            "Omega",
        ],
        strict=True,
    )
)


def _name(match: re.Match[str]) -> str:
    letters, index = match.groups()
    letters = _GREEK.get(letters, letters)
    command = "\\" if letters in _GREEK.values() else ""
    return command + letters + (f"_{{{index}}}" if index else "")


def _formula(text: str) -> str:
    text = re.sub(r"\^(\d+)", r"^{\1}", text)
    text = re.sub(r"(?<![\w\\])([^\W\d_]+)(?:_?(\d+))?\b", _name, text)
    text = re.sub(r"(?<![\^{\w])(\d+)/(\d+)", r"\\frac{\1}{\2}", text)
    return text.replace("*", " ")


def _field(name: str) -> str:
    formula = re.sub(r"GF\(([^()]*)\)", r"\\mathbb{F}_{\1}", _formula(name))
    return re.sub(r"^Q", r"\\mathbb{Q}", formula)


def of_expression(text: str) -> str:
    return f"${_formula(text)}$"


def of_field(name: str) -> str:
    return f"${_field(name)}$"


def of_code(field_name: str, n: int, k: int) -> str:
    return rf"$[{n}, {k}] \text{{ code over }} {_field(field_name)}$"


def _list(entries: Iterable[Element]) -> str:
    return r",\; ".join(_formula(str(entry)) for entry in entries)


def _word(entries: Iterable[Element]) -> str:
    return rf"\left( {_list(entries)} \right)"


def _matrix(matrix: Matrix) -> str:
    if 0 in matrix.shape:
        return rf"\left( \, \right)_{{{matrix.rows} \times {matrix.columns}}}"
    rows = (" & ".join(_formula(str(entry)) for entry in row) for row in matrix.to_rows())
    body = r" \\ ".join(rows)
    return rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"


def of_word(entries: Iterable[Element]) -> str:
    return f"${_word(entries)}$"


def of_matrix(matrix: Matrix) -> str:
    return f"${_matrix(matrix)}$"


def of_basis(basis: Basis) -> str:
    return of_word(basis.elements)


def of_subspace(space: Subspace) -> str:
    return rf"$\operatorname{{rowspace}}_{{{_field(str(space.field))}}} {_matrix(space.basis)}$"


def of_span(span: Span) -> str:
    base = _field(str(span.field.base))
    return rf"$\left\langle {_list(span.basis)} \right\rangle_{{{base}}}$"


def of_decoded(result: Decoded) -> str:
    return rf"$\text{{message }} {_word(result.message)}, \text{{ error of rank }} {result.error_rank}$"
