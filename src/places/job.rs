//! A computation on rows, which is the same in the ring of every place.

use crate::rows::RowOps;

/// A row, and the number of its elements.
type CountedRow<R> = (<R as RowOps>::Row, usize);

/// A computation that is written once, and run at each place on the residues of its input.
pub(crate) trait Job {
    /// What the job learns beside elements, such as its pivots. An unlucky place can only lower it.
    type Progress: Ord + Default + Clone;
    /// Without this, θ may be the identity at a place, which spares making its matrix.
    const USES_THETA: bool = false;

    /// `None` if the place is unlucky in a way that shows, as when a pivot is a zero divisor.
    fn run<R: RowOps>(
        &self,
        ops: &R,
        input: &R::Row,
    ) -> Option<Output<Self::Progress, CountedRow<R>>>;
}

/// What a job gives at one place.
pub(crate) struct Output<Progress, List> {
    pub progress: Progress,
    /// Lists of elements. A job gives each as a row with its length, and the places turn that into
    /// residues that can be lifted.
    pub lists: Vec<List>,
}

impl<Progress, List> Output<Progress, List> {
    pub fn map<T>(self, convert: impl FnMut(List) -> T) -> Output<Progress, T> {
        Output { progress: self.progress, lists: self.lists.into_iter().map(convert).collect() }
    }
}
