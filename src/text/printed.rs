//! Whole vectors and matrices, as SageMath, Magma, PARI/GP, GAP, Oscar and NumPy print them.

use super::brackets::{call, inside, outermost, split, unquoted};
use super::node::{DEEPEST, Node, check_list_length, not_a_list, too_deep};
use super::origin::Origin;
use super::{latex, quote};
use crate::error::{Error, Result};
use std::sync::Arc;

type Entries = Vec<Node<'static>>;

enum Shape {
    /// One bracket. Its entries may be lists themselves.
    List(Entries),
    /// What can only be a matrix.
    Rows(Vec<Entries>),
}

/// The elements of a vector, or of a matrix with one row or one column.
pub(super) fn word(text: &str) -> Result<Entries> {
    let (list, origin) = without_constructor(without_prompt(text))?;
    match shape(list, false)? {
        Shape::List(entries) => Ok(within(origin, without_inner_brackets(entries))),
        Shape::Rows(rows) if rows.len() == 1 || rows.iter().all(|row| row.len() == 1) => {
            Ok(within(origin, rows.into_iter().flatten().collect()))
        }
        Shape::Rows(_) => Err(Error::invalid(format!(
            "expected a word, but {} is a matrix; a received one goes in `received_matrix`",
            quote(text.trim())
        ))),
    }
}

fn within(origin: Option<Origin>, mut entries: Entries) -> Entries {
    if let Some(origin) = origin.map(Arc::new) {
        entries.iter_mut().for_each(|entry| entry.put_within(&origin));
    }
    entries
}

/// NumPy prints a row as `[[1 2]]`, and a column as `[[1] [2]]`. Other lists hold coordinates.
fn without_inner_brackets(entries: Entries) -> Entries {
    let is_line =
        |node: &Node<'_>| matches!(node, Node::List(row) if entries.len() == 1 || row.len() == 1);
    if !entries.iter().all(is_line) {
        return entries;
    }
    let contents = |node| if let Node::List(row) = node { row } else { vec![node] };
    entries.into_iter().flat_map(contents).collect()
}

/// The rows of a matrix, each of them a list. A vector is one row.
pub(super) fn matrix(text: &str) -> Result<Entries> {
    let is_row = |node: &Node<'_>| match node {
        Node::Text(text) => inside(text).is_some_and(|row| cells(row).len() > 1),
        _ => true,
    };
    let (list, origin) = without_constructor(without_prompt(text))?;
    let rows = match shape(list, true)? {
        Shape::Rows(rows) => rows.into_iter().map(Node::List).collect(),
        Shape::List(entries) if !entries.iter().all(is_row) => vec![Node::List(entries)],
        Shape::List(rows) => rows.into_iter().map(row).collect::<Result<_>>()?,
    };
    Ok(within(origin, rows))
}

/// A row of a matrix as a list, whether it is one or is printed.
pub(super) fn row(node: Node<'_>) -> Result<Node<'_>> {
    match node {
        Node::Text(text) => word(&text).map(Node::List),
        list => Ok(list),
    }
}

/// Whether a text is a bracket with only spaces between its parts: a product, or Magma's vector.
pub(super) fn looks_like_a_vector(text: &str) -> bool {
    inside(text.trim()).is_some_and(|parts| cells(parts).len() > 1)
}

fn shape(text: &str, is_matrix: bool) -> Result<Shape> {
    if let Some((rows, is_transposed)) = latex::matrix(text)? {
        let read = |row: &String| {
            listed(row.split('&').filter(|_| !row.is_empty()).map(str::trim).collect(), 2)
        };
        let rows = Shape::Rows(rows.iter().map(read).collect::<Result<_>>()?);
        return if is_transposed { transposed(rows) } else { Ok(rows) };
    }
    if let Some(body) = latex::vector(text) {
        return entries(&body, 1).map(Shape::List);
    }
    if let Some((heading, body)) = text.split_once('\n')
        && let Some(shape) = under_heading(heading.trim(), body)?
    {
        return Ok(shape);
    }
    if let Some(text) = text.strip_suffix('~') {
        return transposed(untransposed_shape(text.trim_end(), is_matrix)?);
    }
    untransposed_shape(text, is_matrix)
}

fn rows(rows: Vec<&str>) -> Result<Shape> {
    check_list_length(rows.len())?;
    rows.into_iter().map(|row| entries(row, 2)).collect::<Result<_>>().map(Shape::Rows)
}

fn lines(text: &str) -> Vec<&str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect()
}

/// A row on each line. GAP ends a line with a backslash where it breaks a long one.
fn rows_on_lines(text: &str) -> Result<Shape> {
    rows(lines(&text.replace("\\\r\n", "").replace("\\\n", "")))
}

/// What follows Oscar's `2×2 Matrix{…}:` or `2-element Vector{…}:`, or GAP's `z = Z(25)`.
fn under_heading(heading: &str, body: &str) -> Result<Option<Shape>> {
    if let Some((count, _)) = heading.split_once(['×', '-']).filter(|_| heading.ends_with("}:"))
        && let Ok(count) = count.parse()
    {
        Error::check_length("lines, as the first one says", count, lines(body).len())?;
        let is_vector = heading.contains("-element");
        return Ok(Some(if is_vector {
            Shape::List(listed(lines(body), 1)?)
        } else {
            rows(lines(body))?
        }));
    }
    let heading = heading.trim_end_matches("; z2 = z^2, etc.").replace(' ', "");
    let is_root = |root: &&str| root.len() <= 20 && call(root).is_some_and(|(name, _)| name == "Z");
    let Some(root) = heading.strip_prefix("z=").filter(is_root) else { return Ok(None) };
    // In a large field, GAP writes z2 for z^2.
    let mut pieces = body.split('z');
    let mut spelt_out = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let has_exponent =
            piece.trim_start_matches("\\\n").starts_with(|first: char| first.is_ascii_digit());
        spelt_out.extend([root, if has_exponent { "^" } else { "" }, piece]);
    }
    rows_on_lines(&spelt_out).map(Some)
}

fn untransposed_shape(text: &str, is_matrix: bool) -> Result<Shape> {
    if let Some(body) = inside(text) {
        return match split(body, ';') {
            parts if parts.len() > 1 => rows(parts),
            _ => entries(body, 1).map(Shape::List),
        };
    }
    if let Some(stacked) = stacked_rows(text) {
        return rows(stacked);
    }
    let is_bracketed = text.starts_with('[');
    let is_row_of_gap =
        text.contains(' ') && text.bytes().all(|byte| b"0123456789. ".contains(&byte));
    if is_matrix && !is_bracketed && (text.contains('\n') || is_row_of_gap) {
        return rows_on_lines(text);
    }
    if !is_bracketed && split(text, ',').len() > 1 {
        return entries(text, 1).map(Shape::List);
    }
    Err(not_a_list(text))
}

/// PARI's `v~`.
fn transposed(shape: Shape) -> Result<Shape> {
    let rows = match shape {
        Shape::List(entries) => vec![entries],
        Shape::Rows(rows) => rows,
    };
    let mut columns = vec![Vec::new(); rows.first().map_or(0, Vec::len)];
    for row in rows {
        Error::check_length("entries, as in the first row", columns.len(), row.len())?;
        columns.iter_mut().zip(row).for_each(|(column, entry)| column.push(entry));
    }
    Ok(Shape::Rows(columns))
}

/// Drops the line of a command, PARI's `%3 =` and a closing semicolon.
fn without_prompt(text: &str) -> &str {
    let mut text = text.trim().trim_end_matches(';').trim_end();
    if ["gap> ", "julia> ", "sage: "].iter().any(|prompt| text.starts_with(prompt)) {
        text = text.split_once('\n').map_or(text, |(_, answer)| answer.trim_start());
    }
    let answer = text.strip_prefix('%').and_then(|rest| rest.split_once('='));
    answer.map_or(text, |(_, value)| value.trim_start())
}

/// The list within `vector(F, […])`, `array([…], dtype=int)` and their like, and the finite field
/// that is named beside it.
fn without_constructor(text: &str) -> Result<(&str, Option<Origin>)> {
    const CONSTRUCTORS: [&str; 6] = ["array", "vector", "matrix", "mat", "vec", "gf"];
    let Some((name, arguments)) = call(text) else { return Ok(without_type(text)) };
    let name = name.rsplit('.').next().unwrap_or(name);
    if !CONSTRUCTORS.iter().any(|known| name.eq_ignore_ascii_case(known)) {
        return Ok((text, None));
    }
    if arguments.iter().any(|argument| argument.parse::<usize>().is_ok()) {
        return Err(Error::invalid(format!(
            "{} gives its shape apart from its entries: write a list for each row",
            quote(text)
        )));
    }
    let origin = arguments.iter().find_map(|argument| Origin::of_argument(argument));
    let list = arguments.into_iter().rfind(|argument| argument.starts_with(['[', '(']));
    Ok((list.unwrap_or(text), origin))
}

/// The same for Oscar's `QQ[1 2; 3 4]` and `QQFieldElem[1, 2]`, and GAP's display modulo a large prime.
fn without_type(text: &str) -> (&str, Option<Origin>) {
    if let Some((list, prime)) =
        text.strip_prefix("ZmodnZ matrix:").and_then(|rest| rest.rsplit_once("modulo"))
    {
        return (list.trim(), Origin::of_argument(&format!("GF({prime})")));
    }
    let (name, list) = text.split_at(text.find('[').unwrap_or(0));
    let is_name = name.starts_with(char::is_uppercase) && !name.contains(char::is_whitespace);
    // Under any other name, `A[1, 2]` could pick an entry.
    let is_type = ["QQ", "ZZ", "GF(", "Rational{"].iter().any(|start| name.starts_with(start))
        || name.ends_with("Elem");
    match inside(list) {
        Some(body) if is_name && (is_type || body.contains(';')) => {
            (list, Origin::of_argument(name))
        }
        _ => (text, None),
    }
}

/// The insides of brackets that follow one another, as the rows of a printed matrix do. Round ones
/// must stand on lines of their own, or they are a product.
fn stacked_rows(text: &str) -> Option<Vec<&str>> {
    let (mut rows, mut open, mut is_line_start) = (Vec::new(), None, true);
    for (at, letter) in outermost(text) {
        match (letter, open) {
            ('[', None) => open = Some((at, ']')),
            ('(', None) if is_line_start => open = Some((at, ')')),
            (_, Some((start, closing))) if letter == closing => {
                rows.push(&text[start + 1..at]);
                (open, is_line_start) = (None, false);
            }
            _ if letter.is_whitespace() => is_line_start |= letter == '\n',
            _ => return None,
        }
    }
    (open.is_none() && !rows.is_empty()).then_some(rows)
}

fn entries(body: &str, depth: usize) -> Result<Entries> {
    listed(cells(body), depth)
}

fn listed(cells: Vec<&str>, depth: usize) -> Result<Entries> {
    check_list_length(cells.len())?;
    let entry = |cell: &str| match inside(cell) {
        Some(_) if cell.starts_with('[') && depth == DEEPEST => Err(too_deep()),
        Some(inner) if cell.starts_with('[') => entries(inner, depth + 1).map(Node::List),
        _ if ["...", "…", "⋮"].contains(&cell) || cell.contains('\\') && cell.contains("dots") => {
            Err(Error::invalid(
                "`...` stands for entries that were not printed; in NumPy, print `array.tolist()`",
            ))
        }
        _ if cell.split_whitespace().any(|part| part == "--") => {
            Err(Error::invalid("`--` is NumPy's masked entry; write `?` for one that is erased"))
        }
        // GAP displays a zero as a dot.
        _ if cell == "." => Ok(Node::Text("0".into())),
        _ => Ok(Node::Text(unquoted(cell).to_owned().into())),
    };
    cells.into_iter().map(entry).collect()
}

/// Commas separate the cells if there are any, and otherwise spaces do.
fn cells(body: &str) -> Vec<&str> {
    let mut cells = split(body, ',');
    if cells.len() == 1 {
        return spaced_cells(body.trim());
    }
    cells.pop_if(|last| last.is_empty());
    cells
}

/// A space beside an operator is part of a cell: `a - 1` is one cell, and `a -1` is two.
fn spaced_cells(body: &str) -> Vec<&str> {
    const SIGNS: [char; 4] = ['+', '-', '−', '–'];
    const OPERATORS: [char; 4] = ['*', '/', '^', '·'];
    let (mut cells, mut start, mut gap_end) = (Vec::new(), 0, 0);
    for (at, letter) in outermost(body) {
        if !letter.is_whitespace() || at < gap_end {
            continue;
        }
        let (before, after) = (&body[start..at], body[at..].trim_start());
        gap_end = body.len() - after.len();
        let is_sum =
            after.strip_prefix(SIGNS).is_some_and(|rest| rest.starts_with(char::is_whitespace));
        let is_open =
            before.ends_with(OPERATORS) || before.ends_with(SIGNS) || before.ends_with('\\');
        if !is_open && !is_sum && !after.starts_with(OPERATORS) {
            cells.push(before);
            start = gap_end;
        }
    }
    cells.extend(Some(&body[start..]).filter(|last| !last.is_empty()));
    cells
}
