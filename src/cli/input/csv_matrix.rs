//! A matrix of exact numbers from a CSV file, as people and spreadsheets save it.

use crate::cli::failure::{At, Failure, note};
use crate::cli::input::csv_doubts::{CommaDoubt, ONE_COLUMN, are_cut_decimals, tell_of_empty_rows};
use crate::cli::input::csv_rows::{Row, split};
use crate::cli::input::named_value::named;
use crate::cli::input::text::{read_all, without_remarks};
use std::path::Path;
use theta_codes::{Element, Field, Matrix};

/// The digits of a decimal exponent.
const EXPONENT_DIGITS: usize = 3;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum DecimalMark {
    Point,
    Comma,
}

/// The flags for what a file cannot show by itself.
#[derive(clap::Args)]
pub struct Dialect {
    /// The decimal mark; the other one then groups thousands [default: told from the file]
    #[arg(long, value_parser = named::<DecimalMark>(), value_name = "MARK")]
    decimal: Option<DecimalMark>,
    /// Pass over this many lines first, for a header made of numbers
    #[arg(long, value_name = "LINES", default_value_t = 0)]
    skip: usize,
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn unsigned(cell: &str) -> &str {
    cell.strip_prefix(['-', '+', '−', '–']).unwrap_or(cell)
}

/// Whether a cell is a word, as in a title or a header, and not a number that is badly written.
fn is_name(cell: &str) -> bool {
    let is_missing_value = ["nan", "na", "n/a", "#n/a", "inf", "null", "none"]
        .iter()
        .any(|word| unsigned(cell).eq_ignore_ascii_case(word));
    let is_letter = |letter: char| letter.is_alphabetic() && !matches!(letter, 'e' | 'E');
    !is_missing_value
        && (cell.contains(is_letter) || !cell.contains(|letter: char| letter.is_ascii_digit()))
}

/// Whether the cells count up from `first`, as the labels of pandas and R do.
fn counts_up<'a>(cells: impl Iterator<Item = &'a str>, first: usize) -> bool {
    cells.enumerate().all(|(index, cell)| cell.parse() == Ok(first + index))
}

/// Whether the cell could be an integer with its thousands grouped by `mark`.
pub fn is_grouped(cell: &str, mark: char) -> bool {
    let mut groups = unsigned(cell).split(mark);
    let first = groups.next().unwrap_or("");
    cell.contains(mark)
        && is_digits(first)
        && first.len() <= 3
        && !first.starts_with('0')
        && groups.all(|group| is_digits(group) && group.len() == 3)
}

/// The usual cells, which need no parser: `-12`, `1/3` and `0.25`. The denominator is positive.
fn small_fraction(cell: &str, point: char) -> Option<(i64, i64)> {
    if let Some((top, bottom)) = cell.split_once('/') {
        return Some((top.parse().ok()?, bottom.parse().ok().filter(|&bottom| bottom > 0)?));
    }
    let Some((whole, decimals)) = cell.split_once(point) else {
        return Some((cell.parse().ok()?, 1));
    };
    let denominator = 10i64.checked_pow(decimals.len().try_into().ok()?)?;
    is_digits(decimals).then_some(([whole, decimals].concat().parse().ok()?, denominator))
}

/// An integer, a decimal with an optional exponent, or a fraction of two integers.
pub fn number(cell: &str, mark: DecimalMark, rationals: &Field) -> Result<Element, Failure> {
    // Oscar writes a fraction as 1//2.
    if let Some((top, bottom)) = cell.split_once("//").filter(|(_, bottom)| !bottom.contains('/')) {
        return number(&format!("{top}/{bottom}"), mark, rationals);
    }
    let (point, separator) = if mark == DecimalMark::Comma { (',', '.') } else { ('.', ',') };
    if let Some((numerator, denominator)) = small_fraction(cell, point) {
        return Ok(rationals.integer(numerator).checked_div(&rationals.integer(denominator))?);
    }
    let (mantissa, exponent) = cell.split_once(['e', 'E']).unwrap_or((cell, "0"));
    let (whole, decimals) = mantissa.split_once(point).unwrap_or((mantissa, ""));
    let grouping = [separator, ' ', '\u{a0}', '\u{202f}', '\'']
        .into_iter()
        .find(|&mark| is_grouped(whole, mark));
    let whole = grouping.map_or_else(|| whole.into(), |mark| whole.replace(mark, ""));
    let is_decimal = is_digits(&[unsigned(&whole), decimals].concat())
        && is_digits(unsigned(exponent))
        && unsigned(exponent).len() <= EXPONENT_DIGITS;
    let text = match cell.split_once('/') {
        Some((top, bottom))
            if is_digits(unsigned(top.trim())) && is_digits(unsigned(bottom.trim())) =>
        {
            cell.into()
        }
        None if is_decimal => format!("{whole}.{decimals}0e{exponent}"),
        _ if cell.is_empty() => {
            return Err(Failure::invalid("the cell is empty; write 0 for a zero"));
        }
        _ => {
            let shown: String = cell.chars().take(40).flat_map(char::escape_debug).collect();
            return Err(Failure::invalid(format!(
                "`{shown}` is not an integer, a fraction or a decimal with `{point}`"
            )));
        }
    };
    Ok(rationals.element(&text)?)
}

impl Dialect {
    pub fn read(&self, path: &Path) -> Result<Matrix, Failure> {
        let (name, text) = read_all(path).map(|(name, text)| (name, without_remarks(&text)))?;
        self.parse(&text, &name).at(&name)
    }

    fn parse(&self, text: &str, name: &str) -> Result<Matrix, Failure> {
        let text = text.splitn(self.skip.saturating_add(1), '\n').nth(self.skip).unwrap_or("");
        // A title may hold any punctuation, so the last line with a digit tells the delimiter.
        let sample = text
            .lines()
            .rfind(|line| line.contains(|letter: char| letter.is_ascii_digit()))
            .unwrap_or("")
            .trim_matches(' ');
        let is_one_column = self.decimal == Some(DecimalMark::Comma) && !sample.contains('"');
        let delimiter = [';', '\t', '|']
            .into_iter()
            .find(|&mark| sample.contains(mark))
            .unwrap_or(if is_one_column { ';' } else { ',' });
        let (mut rows, mut empty_lines) = split(text, delimiter as u8, self.skip)?;
        let header = drop_labels(&mut rows, name)?;
        let may_be_one_column =
            delimiter == ',' && self.decimal.is_none() && are_cut_decimals(&rows, text, self.skip);
        let width =
            rows.first().ok_or_else(|| Failure::invalid("the file holds no row of numbers"))?.len();
        if let Some(row) = rows.iter().find(|row| row.len() != width) {
            let (line, first) = (row.line, rows[0].line);
            let hint = if may_be_one_column { ONE_COLUMN } else { "" };
            return Err(Failure::invalid(format!(
                "line {line} has {} cells, but line {first} has {width}{hint}",
                row.len()
            )));
        }
        empty_lines.retain(|&line| header.as_ref().is_none_or(|header| line > header.line));
        tell_of_empty_rows(&rows, &empty_lines, name);
        let doubt = (may_be_one_column && width == 2)
            .then(|| CommaDoubt::of(&rows, header.as_ref()))
            .flatten();
        let (mark, rationals) =
            (self.decimal.map_or_else(|| guess_mark(&rows, delimiter), Ok)?, Field::rationals());
        let read_row = |row: &Row| {
            let read = |(index, cell): (usize, &str)| {
                if cell.contains(' ') && !cell.contains('/') && width == 1 && self.decimal.is_none()
                {
                    return Err(Failure::invalid(format!(
                        "line {}: separate cells with commas, semicolons or tabs, not spaces",
                        row.line
                    )));
                }
                number(cell, mark, &rationals).at(format_args!(
                    "line {}, number {}",
                    row.line,
                    index + 1
                ))
            };
            if let Ok(integers) = row.cells().map(str::parse).collect::<Result<Vec<i64>, _>>() {
                return Ok(Matrix::from_integers(&rationals, &[integers])?);
            }
            let entries = row.cells().enumerate().map(read).collect::<Result<Vec<_>, _>>()?;
            Ok(Matrix::new(&rationals, &[entries])?)
        };
        // Each row's text is freed as it is read.
        let rows =
            rows.into_iter().map(|row| read_row(&row)).collect::<Result<Vec<_>, Failure>>()?;
        let matrix = Matrix::vstack(&rows)?;
        doubt.map_or(Ok(()), |doubt| doubt.report(&matrix, name))?;
        Ok(matrix)
    }
}

/// Drops title and header rows, a column of labels, and columns that are empty throughout.
/// Gives the last header.
fn drop_labels(rows: &mut Vec<Row>, name: &str) -> Result<Option<Row>, Failure> {
    let is_header = |row: &&Row| match &row.cells().collect::<Vec<_>>()[..] {
        [corner, labels @ ..]
            if corner.is_empty() && labels.len() > 1 && counts_up(labels.iter().copied(), 0) =>
        {
            counts_up(rows.iter().filter(|other| other.line > row.line).map(Row::first), 0)
        }
        cells => cells.iter().all(|cell| is_name(cell)),
    };
    let headers = rows.iter().take_while(is_header).count();
    if let (Some(header), [first, _, ..]) = (rows[..headers].last(), &rows[headers..])
        && header.len() > 1
        && header.len() + 1 == first.len()
        && counts_up(rows[headers..].iter().map(Row::first), 1)
    {
        let line = header.line;
        return Err(Failure::invalid(format!(
            "the first column may number the rows, since line {line} has no name for it: delete that column, or give --skip {line}"
        )));
    }
    // Tables from pandas and R leave the corner above their row labels empty.
    let has_corner = headers.checked_sub(1).is_some_and(|last| {
        rows[last].first().is_empty() && rows[last].cells().skip(1).all(|cell| !cell.is_empty())
    });
    let mut headers: Vec<Row> = rows.drain(..headers).collect();
    for header in &headers {
        note(format_args!("{name}: line {} is taken for a title or a header", header.line));
    }
    let is_label = |row: &Row| row.len() > 1 && row.first().starts_with(char::is_alphabetic);
    let has_labels = has_corner || rows.len() > 1 && rows.iter().all(is_label);
    if has_labels {
        note(format_args!("{name}: the first column is taken for the names of the rows"));
    }
    let filled = |row: &Row| {
        row.cells()
            .position(|cell| !cell.is_empty())
            .zip(row.cells().rposition(|cell| !cell.is_empty()))
    };
    let (first, last) = rows
        .iter()
        .filter_map(filled)
        .fold((usize::MAX, 0), |(first, last), (start, end)| (first.min(start), last.max(end)));
    for row in rows {
        row.keep(first.max(usize::from(has_labels))..last + 1);
    }
    Ok(headers.pop())
}

fn guess_mark(rows: &[Row], delimiter: char) -> Result<DecimalMark, Failure> {
    let find = |wanted: &dyn Fn(&str) -> bool| {
        rows.iter().find_map(|row| {
            Some(format!(
                "`{}` in line {}",
                row.cells().find(|cell| cell.len() < 200 && wanted(cell))?,
                row.line
            ))
        })
    };
    // The last mark in a cell is a decimal one, unless the cell reads as grouped thousands.
    let proof = |mark: char| {
        find(&|cell| {
            cell.rfind(['.', ',']).is_some_and(|at| cell[at..].starts_with(mark))
                && !is_grouped(cell, mark)
        })
    };
    let ask = |what: String| {
        Failure::invalid(format!(
            "{what}; say which mark is decimal with --decimal point or --decimal comma"
        ))
    };
    match (proof('.'), proof(',')) {
        (Some(point), Some(comma)) => {
            Err(ask(format!("{point} has a decimal point, but {comma} has a decimal comma")))
        }
        (Some(_), None) => Ok(DecimalMark::Point),
        (None, Some(_)) => Ok(DecimalMark::Comma),
        (None, None) => match find(&|cell| {
            cell.contains(',') || delimiter == ';' && cell.contains('.')
        }) {
            Some(cell) => Err(ask(format!("{cell} could be a decimal or a number in thousands"))),
            None => Ok(DecimalMark::Point),
        },
    }
}
