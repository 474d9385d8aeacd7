//! What a reconstruction is given, and what it finds.

/// A word y on a support g, from which the column erasures are already removed.
pub(crate) struct Task<'a, Row> {
    pub support: &'a Row,
    pub word: &'a Row,
    /// n and k, where n counts the positions that are left.
    pub length: usize,
    pub dimension: usize,
}

/// What a run finds, and how much that proves if the run was modulo a place.
pub(crate) struct Outcome<Row> {
    /// The only message that can be the answer in this ring. `None` if the run rules out every one.
    pub message: Option<Row>,
    /// How far the run got. For one word this is the number of rounds, which is twice the rank of
    /// the error if the word decodes. For a syndrome or interleaved words it is the length of the
    /// recurrence. An unlucky place can only lower it.
    pub progress: usize,
    /// Whether a failure here proves one in L.
    ///
    /// A value that has an inverse modulo a place is not zero in L, but one that is zero there may
    /// be anything. So this holds if the run went to its end, and did not stop because values were
    /// zero. It is then the reduction of a run in L, and a remainder here is a remainder there.
    pub exhaustive: bool,
}
