//! Matrices as text.

use super::Matrix;
use std::fmt;

impl Matrix {
    fn print_aligned(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.rows * self.columns == 0 {
            return write!(out, "[] ({})", self.shape_text());
        }
        let texts =
            |row| (0..self.columns).map(move |at| self.field.wrap(self.value(row, at)).to_string());
        // One text holds all the entries, since a text for each would take many times the room.
        let (mut all, mut widths) = (String::new(), vec![0; self.columns]);
        for row in 0..self.rows {
            for (text, width) in texts(row).zip(&mut widths) {
                *width = text.chars().count().max(*width);
                all.extend([&text, "\n"]);
            }
        }
        // A few huge entries must not turn every other one into as many spaces.
        if widths.iter().sum::<usize>().saturating_mul(self.rows) > 8 * all.len() + (1 << 20) {
            widths.fill(0);
        }
        for (index, text) in all.lines().enumerate() {
            let column = index % self.columns;
            let before = if column > 0 {
                ", "
            } else if index > 0 {
                "]\n["
            } else {
                "["
            };
            write!(
                out,
                "{before}{}{text}",
                " ".repeat(widths[column].saturating_sub(text.chars().count()))
            )?;
        }
        out.write_str("]")
    }
}

/// Prints one bracketed row to a line. With `{:#}` the columns are aligned, and a matrix without
/// entries shows its shape.
impl fmt::Display for Matrix {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if out.alternate() {
            return self.print_aligned(out);
        }
        for (index, row) in (0..self.rows).filter_map(|index| self.row(index)).enumerate() {
            write!(out, "{}{row:?}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries((0..self.rows).filter_map(|index| self.row(index))).finish()
    }
}
