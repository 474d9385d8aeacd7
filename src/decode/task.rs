//! What a reconstruction is given, and what it finds.

/// A word y on a support g, from which the column erasures are already removed.
pub(crate) struct Task<'a, Row> {
    pub support: &'a Row,
    pub word: &'a Row,
    /// n and k.
    pub length: usize,
    pub dimension: usize,
}

pub(crate) struct Outcome<Row> {
    /// `None` if the run rules out every message.
    pub message: Option<Row>,
    /// Twice the rank of the error, if the word decodes. An unlucky prime can only lower it.
    pub progress: usize,
    /// Whether the run never relied on a value being zero. It is then the reduction of a run in L.
    pub exhaustive: bool,
}
