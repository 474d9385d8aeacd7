//! Tables for a terminal and for a spreadsheet.

use serde::Serialize;
use std::fmt;

/// A line for each record, under a heading if they are structures.
pub fn csv(records: &[impl Serialize]) -> String {
    let mut table = csv::Writer::from_writer(Vec::new());
    records.iter().try_for_each(|record| table.serialize(record)).expect("a record is flat");
    String::from_utf8_lossy(&table.into_inner().expect("memory takes any table")).into()
}

/// Prints rows in right-aligned columns.
pub fn table(out: &mut fmt::Formatter<'_>, rows: &[Vec<String>]) -> fmt::Result {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max()
    };
    for row in rows {
        let cells = row
            .iter()
            .enumerate()
            .map(|(column, cell)| format!("{cell:>0$}", width(column).unwrap_or(0)));
        writeln!(out, "{}", cells.collect::<Vec<_>>().join("  "))?;
    }
    Ok(())
}
