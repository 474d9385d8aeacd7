//! The cells of a CSV file, as text.

use crate::cli::failure::Failure;
use std::ops::Range;

/// The longest side that can be measured, with room for labels.
const MOST_CELLS: usize = 2100;

/// Its cells share one string, since a file may have millions.
pub struct Row {
    pub line: usize,
    text: String,
    /// Where each cell starts in it, and where the last one ends.
    bounds: Vec<u32>,
}

impl Row {
    fn new<'a>(line: usize, cells: impl Iterator<Item = &'a str>) -> Self {
        let (mut text, mut bounds) = (String::new(), vec![0]);
        for cell in cells {
            text.push_str(cell);
            bounds.push(text.len() as u32);
        }
        text.shrink_to_fit();
        Self { line, text, bounds }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn cells(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator {
        self.bounds.windows(2).map(|pair| &self.text[pair[0] as usize..pair[1] as usize])
    }

    pub fn first(&self) -> &str {
        self.cells().next().unwrap_or("")
    }

    /// Drops the cells outside a range of indices.
    pub fn keep(&mut self, indices: Range<usize>) {
        self.bounds.truncate(indices.end + 1);
        self.bounds.drain(..indices.start.min(self.len()));
    }
}

/// The cells of a record as they are written. `None` if a quote is never closed.
fn written_cells(record: &str, delimiter: char) -> Option<Vec<&str>> {
    let (mut cells, mut start, mut is_quoted) = (Vec::new(), 0, false);
    for (at, letter) in record.char_indices() {
        if letter == '"' && record[start..].starts_with('"') {
            // Past the closing quote, only a doubled one opens again.
            is_quoted = !is_quoted && (at == start || record[..at].ends_with('"'));
        } else if letter == delimiter && !is_quoted {
            cells.push(&record[start..at]);
            start = at + 1;
        }
    }
    cells.push(&record[start..]);
    (!is_quoted).then_some(cells)
}

/// The reader is lenient: it takes `"3"4` for 34. A cell with stray quotes keeps them here, and so
/// is never a number.
fn unquoted<'a>(read: &'a str, written: &'a str) -> &'a str {
    let written = written.trim();
    let inside = written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    match inside {
        Some(inside) if !inside.replace("\"\"", "").contains('"') => read.trim().trim_matches('"'),
        _ => written,
    }
}

/// The rows that hold something, and the lines of those that have only empty cells.
pub fn split(
    text: &str,
    delimiter: u8,
    first_line: usize,
) -> Result<(Vec<Row>, Vec<usize>), Failure> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let (mut rows, mut empty_lines) = (Vec::new(), Vec::new());
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record).map_err(|error| Failure::invalid(error.to_string()))? {
        if record.len().max(rows.len()) > MOST_CELLS {
            return Err(Failure::invalid(
                "the longer side of the matrix is past the limit of 2038",
            ));
        }
        // The reader counts the blank lines before a record as part of it.
        let (line, byte) = record
            .position()
            .map_or((1, 0), |position| (position.line() as usize, position.byte() as usize));
        let blank = text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        let line = first_line + line + blank;
        let written = &text[byte + blank..reader.position().byte() as usize];
        let is_blank = record.len() == 1 && written.trim().is_empty();
        let written = written_cells(written, delimiter.into()).ok_or_else(|| {
            Failure::invalid(format!("line {line}: a quote is opened and never closed"))
        })?;
        let row = Row::new(
            line,
            record.iter().zip(written).map(|(read, written)| unquoted(read, written)),
        );
        if !row.text.is_empty() {
            rows.push(row);
        } else if !is_blank {
            empty_lines.push(line);
        }
    }
    Ok((rows, empty_lines))
}
