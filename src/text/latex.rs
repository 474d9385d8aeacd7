//! Matrices and vectors in LaTeX, cut into the texts of their entries.

use super::brackets::{inside, outermost};
use super::lexer::LOST_BACKSLASH;
use super::quote;
use crate::error::{Error, Result};

/// `vmatrix` is left out, since it is a determinant.
const MATRICES: [&str; 8] = [
    "pmatrix",
    "bmatrix",
    "Bmatrix",
    "matrix",
    "smallmatrix",
    "psmallmatrix",
    "bsmallmatrix",
    "array",
];

/// What may stand around a formula without changing it. SageMath's notebook starts with the first.
const LAYOUT: &str = r"\newcommand{\Bold}[1]{\mathbf{#1}} \begin{equation} \end{equation}
    \begin{equation*} \end{equation*} \displaystyle \left \right \[ \] \( \) \, \; \! $";

fn without_layout(text: &str) -> String {
    let blank = |text: String, layout| text.replace(layout, " ");
    LAYOUT.split_whitespace().fold(text.into(), blank).trim().into()
}

/// The entries of `\left(1,\,a\right)`, each with a comma after it, since spaces separate nothing.
pub(super) fn vector(text: &str) -> Option<String> {
    if !text.starts_with(['\\', '$']) || text.contains("$.1") {
        return None;
    }
    inside(&without_layout(text)).map(|entries| format!("{entries},"))
}

/// The rows of a matrix, and whether it is marked as transposed. `None` if the text has none.
pub(super) fn matrix(text: &str) -> Result<Option<(Vec<String>, bool)>> {
    let lost_backslash = || Error::invalid(format!("a row ends with `\\\\`; {LOST_BACKSLASH}"));
    if text.contains("\u{8}egin{") {
        return Err(Error::invalid(LOST_BACKSLASH));
    }
    if !text.contains("\\begin{") {
        return Ok(None);
    }
    let cut = |name: String| {
        let (before, rest) = text.split_once(&format!("\\begin{{{name}}}"))?;
        let (body, after) = rest.split_once(&format!("\\end{{{name}}}"))?;
        Some((before, if name == "array" { without_first_group(body) } else { body }, after))
    };
    let mut names = MATRICES.iter().flat_map(|name| [name.to_string(), format!("{name}*")]);
    let (before, body, after) = names.find_map(cut).ok_or_else(|| {
        Error::invalid("expected a whole `pmatrix`, `bmatrix`, `matrix` or `array` of LaTeX")
    })?;
    let mut rows = Vec::new();
    for row in body.split("\\\\").flat_map(|rows| rows.split("\\cr")) {
        if !body.contains("\\\\") && ["\\ ", "\\\n"].iter().any(|lone| row.contains(lone)) {
            return Err(lost_backslash());
        }
        // The option of `\\[2pt]` or of `\begin{pmatrix*}[r]`.
        let row = if row.starts_with('[') { without_first_group(row) } else { row };
        rows.push(row.replace("\\hline", "").trim().to_owned());
        super::node::check_list_length(rows.len() - 1)?;
    }
    // The last row may end with `\\` too. Only a matrix without columns has nothing but empty rows.
    if rows.len() == 1 || !rows[0].is_empty() {
        rows.pop_if(|last| last.is_empty());
    }
    Ok(Some((rows, is_transposed(before, after)?)))
}

fn without_first_group(text: &str) -> &str {
    let closing = outermost(text).find(|(_, letter)| matches!(letter, '}' | ']'));
    closing.map_or(text, |(at, _)| &text[at + 1..])
}

/// Refuses whatever else stands beside the matrix, such as a factor or an exponent.
fn is_transposed(before: &str, after: &str) -> Result<bool> {
    let before = without_layout(before.rsplit('=').next().unwrap_or(before));
    let after = without_layout(after).replace([' ', '{', '}'], "");
    let after = after.trim_start_matches([')', ']']).trim_end_matches(['.', ',']).trim();
    let is_mark =
        |mark| ["T", "t", "\\top", "\\intercal", "\\mathsfT", "\\mathrmT"].contains(&mark);
    let is_transposed = after.strip_prefix('^').is_some_and(is_mark);
    let beside = [before.trim_start_matches(['(', '[']), if is_transposed { "" } else { after }];
    match beside.into_iter().find(|text| !text.is_empty()) {
        Some(text) => Err(Error::invalid(format!(
            "{} stands beside the matrix: write out its entries",
            quote(text)
        ))),
        None => Ok(is_transposed),
    }
}
