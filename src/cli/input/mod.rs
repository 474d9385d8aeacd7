//! What the commands read: text, problems alone and in batches, matrices and measurements.
//!
//! A file or the standard input comes in, and the library's values go out. Read `text.rs` first,
//! which gets the text, and then `problems.rs`.

mod array;
mod batch;
mod csv_doubts;
pub mod csv_matrix;
mod csv_rows;
mod json;
pub mod measurement_file;
pub mod named_value;
pub mod problems;
pub mod text;
