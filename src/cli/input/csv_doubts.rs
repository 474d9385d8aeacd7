//! CSV files that give a matrix, and may have been meant as another.

use crate::cli::failure::{Failure, note, warn};
use crate::cli::input::csv_matrix::{is_digits, is_grouped, unsigned};
use crate::cli::input::csv_rows::Row;
use theta_codes::Matrix;

pub const ONE_COLUMN: &str = "; for one column with decimal commas give --decimal comma";

/// Whether the line of each row is one number, if its comma is a decimal mark. `text` starts after
/// the lines that were skipped.
pub fn are_cut_decimals(rows: &[Row], text: &str, skipped: usize) -> bool {
    let is_decimal = |line: &str| {
        let mantissa = line.trim().split(['e', 'E']).next().unwrap_or("");
        let (whole, decimals) = mantissa.split_once(',').unwrap_or((mantissa, "0"));
        let has_one_comma = line.matches(',').count() == mantissa.matches(',').count();
        has_one_comma
            && is_digits(decimals)
            && (is_digits(unsigned(whole)) || is_grouped(whole, '.'))
    };
    let mut lines = (skipped + 1..).zip(text.lines());
    rows.iter().all(|row| {
        lines.find(|(number, _)| *number == row.line).is_some_and(|(_, line)| is_decimal(line))
    })
}

/// What makes two columns look like one that was cut at its decimal commas.
pub struct CommaDoubt {
    reason: String,
    /// Whether a single name stands directly above them.
    has_one_name: bool,
}

impl CommaDoubt {
    /// Without such a sign, `1,2` above `3,4` is a matrix like any other.
    pub fn of(rows: &[Row], header: Option<&Row>) -> Option<CommaDoubt> {
        if let Some(header) = header {
            let reason = format!("line {} has one name, above two columns", header.line);
            let has_one_name = header.line + 1 == rows[0].line;
            return (header.len() == 1).then_some(CommaDoubt { reason, has_one_name });
        }
        let is_no_pair_of_integers = |row: &&Row| {
            let (whole, decimals) = (row.first(), row.cells().next_back().unwrap_or(""));
            whole != "0" && unsigned(whole) == "0"
                || decimals.len() > 1 && decimals.starts_with('0')
        };
        let line = rows.iter().find(is_no_pair_of_integers)?.line;
        Some(CommaDoubt {
            reason: format!("line {line} looks like one decimal"),
            has_one_name: false,
        })
    }

    /// Decimals are hardly ever proportional to their whole parts, so above columns that are, the
    /// one name is taken for a title.
    pub fn report(self, matrix: &Matrix, name: &str) -> Result<(), Failure> {
        let choice = format!("{ONE_COLUMN}, and for two columns --decimal point");
        if self.has_one_name && matrix.rank() == matrix.rows().min(2) {
            return Err(Failure::invalid(format!("{}{choice}", self.reason)));
        }
        warn(format_args!("{name}: {}, and two columns are read{choice}", self.reason));
        Ok(())
    }
}

/// A row of empty cells is passed over, though it may stand for zeros or for missing values.
pub fn tell_of_empty_rows(rows: &[Row], empty_lines: &[usize], name: &str) {
    let (first, last) = (rows[0].line, rows[rows.len() - 1].line);
    // With one column, such a row is a blank line.
    let gap = rows.windows(2).find(|pair| pair[0].len() == 1 && pair[0].line + 1 < pair[1].line);
    let inner = empty_lines.iter().copied().find(|line| (first..last).contains(line));
    if let Some(line) = inner.or(gap.map(|pair| pair[0].line + 1)) {
        warn(format_args!(
            "{name}: line {line} has only empty cells, and such rows are passed over. Write 0 for a \
             zero, or delete the row"
        ));
    } else if let Some(line) = empty_lines.first() {
        note(format_args!("{name}: line {line} has only empty cells, and is taken for a margin"));
    }
}
