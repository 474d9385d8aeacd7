//! Algorithm 1: the linear system W(yⱼ) = N(gⱼ), by Gaussian elimination in O(n³) operations.
//!
//! The unknowns of N come first, then those of W by increasing degree. There are n + 1 of them in n
//! equations, so some column depends on the earlier ones. The first that does gives the solution
//! whose W is monic and of least degree. If the word decodes, that W is the annihilator of the
//! error, and its degree is the error's rank.

use super::event::{Event, Round, Watch};
use super::task::{Outcome, Task};
use crate::error::Result;
use crate::kernel::Stretch;
use crate::poly::{Coefficients, Fault, RowPoly, ThetaPoly, left_quotient};
use crate::rows::RowOps;

pub(super) fn reconstruct<R: RowOps>(
    ops: &R,
    task: &Task<'_, R::Row>,
    watch: Option<&mut Watch<'_, R>>,
) -> Result<Outcome<R::Row>, Fault> {
    let (length, radius) = (task.length, (task.length - task.dimension) / 2);
    let (numerator_len, width) = (length - radius, length + 1);
    let equation = |position: usize| {
        let conjugates = |row| {
            std::iter::successors(Some(ops.get(row, position)), |value| Some(ops.theta(value)))
        };
        let entries: Vec<_> = conjugates(task.support)
            .take(numerator_len)
            .chain(conjugates(task.word).take(radius + 1))
            .collect();
        ops.row_of(entries.into_iter())
    };
    let mut equations: Vec<R::Row> = (0..length).map(equation).collect();
    // Eliminate until a column has no pivot. That is the first free unknown.
    let mut free = 0;
    while let Some(found) = (free..length).find(|&row| !ops.is_zero_at(&equations[row], free)) {
        equations.swap(free, found);
        let lead = ops.get(&equations[free], free);
        if !ops.is_unit(&lead) {
            return Err(Fault::ZeroDivisor);
        }
        equations[free] = ops.scaled(&equations[free], width, &ops.inverse(&lead));
        let (done, below) = equations.split_at_mut(free + 1);
        for row in below {
            ops.combine(
                row,
                None,
                &ops.neg(&ops.get(row, free)),
                &done[free],
                &[Stretch::aligned(free + 1..width)],
            );
        }
        free += 1;
    }
    // The columns of N are a Moore matrix of the support, so only at an unlucky place can one of
    // them be free.
    let degree = free.checked_sub(numerator_len).ok_or(Fault::ZeroDivisor)?;
    // Back substitution writes the free column as a combination of the earlier ones.
    let mut solution: Vec<R::Elem> =
        equations[..free].iter().map(|row| ops.get(row, free)).collect();
    for column in (0..free).rev() {
        let known = ops.neg(&solution[column]);
        for (sum, row) in solution[..column].iter_mut().zip(&equations) {
            *sum = ops.add(sum, &ops.mul(&known, &ops.get(row, column)));
        }
    }
    let denominator: Vec<R::Elem> =
        solution.drain(numerator_len..).map(|value| ops.neg(&value)).chain([ops.one()]).collect();
    let (numerator, denominator) =
        (ops.row_of(solution.into_iter()), ops.row_of(denominator.into_iter()));
    if let Some(watch) = watch {
        let [n, w] = [(&numerator, numerator_len), (&denominator, degree + 1)]
            .map(|(row, len)| [ThetaPoly::zero(watch.field), watch.poly(row, len)]);
        let discrepancies = [(); 2].map(|()| vec![watch.field.zero(); length]);
        watch.report(Event::Round(Box::new(Round {
            index: 0,
            lowered: false,
            n,
            w,
            discrepancies,
        })));
    }
    // N = W·f with deg f < k leaves N no more coefficients than these.
    let len = task.dimension + degree;
    let fits = (len..numerator_len).all(|index| ops.is_zero_at(&numerator, index));
    let divide = || {
        left_quotient(
            ops,
            &RowPoly { row: numerator, len },
            &RowPoly { row: denominator, len: degree + 1 },
            None,
            Coefficients::All,
        )
    };
    let message = fits.then(divide).flatten().map(|quotient| quotient.row);
    // If W has the largest degree, every equation had a pivot, and nothing rests on a zero.
    Ok(Outcome { message, progress: 2 * degree, exhaustive: degree == radius })
}
