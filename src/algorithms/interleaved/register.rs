//! The shortest recurrence that several sequences of syndromes obey: Berlekamp–Massey for many
//! sequences, with θ.
//!
//! A recurrence of length t is given by its *connection* C = (C₀, …, C_t), and has an equation at
//! each index i from t on:
//!
//! | Interleaving | Equation at the index i | From one index to the next |
//! | --- | --- | --- |
//! | Horizontal | Σ_p C_p·θᵖ(σ_(i−p)) = 0 | θ acts on all that is shifted |
//! | Vertical | Σ_p θⁱ(C_p)·σ_(i−p) = 0 | θ acts on C |
//!
//! The indices are taken in order. What C leaves of a word's equation is its *discrepancy*. An
//! earlier C that failed for the same word, shifted to the present index, fails there too but meets
//! all the equations before. So a multiple of it, the *correction*, cancels the discrepancy and
//! spoils nothing.
//!
//! # Why C is shortest, even in lanes
//!
//! The lanes of a split prime are no field. The search stops with a fault at a discrepancy that is
//! neither zero nor a unit, and the usual proof for a field needs no more than that.
//!
//! Read C and each word's syndromes σ as series in x, where x·c = θ(c)·x. (In the vertical case take
//! θ⁻¹, and θ⁻ⁱ(σᵢ) for σᵢ.) A recurrence of length t is then a vector (C, Ω₁, …, Ω_s), where C has
//! degree at most t, and each Ω has a lower degree and agrees with C·σ as far as the equations are
//! taken. These vectors form a module over the polynomials. C and the corrections are a basis of
//! it, and the matrix of their leading coefficients has an inverse. That holds at the start, and a
//! step keeps it: it scales a vector by a unit, adds to it one that is no longer, or multiplies it
//! by x. So leading terms never cancel, and a combination is as long as its longest term.
//!
//! Only C has a first coefficient that is not zero. Hence, in every lane:
//!
//! - A recurrence whose first coefficient is not zero there is at least as long as C.
//! - The multiples of C are all the recurrences of its length, unless a correction fits in it.

use super::{Interleaving, Miss};
use crate::kernel::Stretch;
use crate::limits;
use crate::poly::Fault;
use crate::rounds::Style;
use crate::rows::RowOps;
use std::mem::{replace, swap};
use std::ops::Range;

/// The last C that was too short for a word, shifted to the present index.
struct Correction<R: RowOps> {
    row: R::Row,
    /// The least length of a recurrence that uses it. Each shift adds one.
    reach: usize,
    /// What it leaves of the word's equation; the inverse of that if the style is monic.
    discrepancy: R::Elem,
}

/// The recurrence so far. Every row is zero past the index that has been reached.
pub(in crate::algorithms) struct Register<'a, R: RowOps> {
    ops: &'a R,
    interleaving: Interleaving,
    style: Style,
    radius: usize,
    /// C, of which C₀ is a unit.
    connection: R::Row,
    length: usize,
    /// For each word, what C₀, C₁, … multiply at the present index.
    windows: Vec<R::Row>,
    scratch: R::Row,
}

impl<'a, R: RowOps> Register<'a, R> {
    pub fn new(
        ops: &'a R,
        interleaving: Interleaving,
        style: Style,
        radius: usize,
        words: usize,
    ) -> Self {
        let scratch = ops.zeros(radius + 1);
        let (mut connection, windows) = (scratch.clone(), vec![scratch.clone(); words]);
        ops.set(&mut connection, 0, &ops.one());
        Self { ops, interleaving, style, radius, connection, length: 0, windows, scratch }
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// C, as it stands in the equation at the index that has been reached.
    pub fn connection(&self) -> &R::Row {
        &self.connection
    }

    /// Takes C and the windows to the next index, where the word j has the syndrome `newest(j)`.
    #[inline]
    fn advance(&mut self, width: usize, newest: impl Fn(usize) -> R::Elem) {
        if self.interleaving == Interleaving::Vertical {
            let stretch = Stretch::aligned(0..width + 1);
            self.ops.twist(&mut self.scratch, None, None, &self.connection, &[stretch]);
            swap(&mut self.connection, &mut self.scratch);
        }
        for (word, window) in self.windows.iter_mut().enumerate() {
            shift(self.ops, self.interleaving, [window, &mut self.scratch], width, &newest(word));
        }
    }

    #[inline]
    fn discrepancy(&self, word: usize) -> R::Elem {
        self.ops.dot(&self.connection, &self.windows[word], Stretch::aligned(0..self.length + 1))
    }

    /// Finds a shortest C for the first `count` syndromes of every word. It must be
    /// within the radius, and the only one of its length up to a factor. In lanes, a miss holds for
    /// each of them.
    pub fn synthesise(
        &mut self,
        syndromes: &[R::Row],
        count: usize,
    ) -> Result<Result<(), Miss>, Fault> {
        let (ops, mut probe) = (self.ops, self.ops.zeros(1));
        let zero = ops.get(&probe, 0);
        let unused =
            |_| Correction::<R> { row: self.scratch.clone(), reach: 0, discrepancy: ops.one() };
        let mut corrections: Vec<_> = syndromes.iter().map(unused).collect();
        for index in 0..count {
            let width = self.radius.min(index + 1);
            self.advance(width, |word| ops.get(&syndromes[word], index));
            for (word, correction) in corrections.iter_mut().enumerate() {
                self.advance_correction(correction, width, &zero);
                if index < self.length {
                    continue;
                }
                let discrepancy = self.discrepancy(word);
                ops.set(&mut probe, 0, &discrepancy);
                if ops.is_zero_at(&probe, 0) {
                    continue;
                }
                // This comes before the miss. A discrepancy that is zero in some lanes would rule
                // out a short recurrence in the other lanes only.
                if !ops.is_unit(&discrepancy) {
                    return Err(Fault::ZeroDivisor);
                }
                if correction.reach > self.radius {
                    return Ok(Err(Miss::TooLong));
                }
                self.correct(correction, discrepancy)?;
            }
        }
        // A correction that is shorter than C could be shifted once more and added to it. The sum
        // is no longer, and its discrepancy would show only past the last syndrome.
        let is_unique = corrections.iter().all(|correction| correction.reach >= self.length);
        Ok(if is_unique { Ok(()) } else { Err(Miss::Unclear) })
    }

    #[inline]
    fn advance_correction(&mut self, correction: &mut Correction<R>, width: usize, zero: &R::Elem) {
        correction.reach += 1;
        if correction.reach > self.radius {
            return;
        }
        shift(self.ops, self.interleaving, [&mut correction.row, &mut self.scratch], width, zero);
        if self.interleaving == Interleaving::Horizontal {
            correction.discrepancy = self.ops.theta(&correction.discrepancy);
        }
    }

    /// Cancels a word's discrepancy, which is a unit. If that makes C longer, the old C is its next
    /// correction.
    #[inline]
    fn correct(
        &mut self,
        correction: &mut Correction<R>,
        discrepancy: R::Elem,
    ) -> Result<(), Fault> {
        let (ops, is_monic) = (self.ops, self.style == Style::Monic);
        if ops.storage(&discrepancy) > limits::GROWTH_BITS {
            return Err(Fault::Growth);
        }
        let outgrown = (correction.reach > self.length).then(|| self.connection.clone());
        let (outer, inner) = match is_monic {
            true => (None, ops.neg(&ops.mul(&discrepancy, &correction.discrepancy))),
            false => (Some(&correction.discrepancy), ops.neg(&discrepancy)),
        };
        let stretch = Stretch::aligned(0..self.length.max(correction.reach) + 1);
        ops.combine(&mut self.connection, outer, &inner, &correction.row, &[stretch]);
        if let Some(row) = outgrown {
            let discrepancy = if is_monic { ops.inverse(&discrepancy) } else { discrepancy };
            let reach = replace(&mut self.length, correction.reach);
            *correction = Correction { row, reach, discrepancy };
        }
        Ok(())
    }

    /// For each word, its syndromes at the next indices minus those that the recurrence predicts
    /// for its error. The differences are the syndromes of its codeword.
    pub fn take_continuation_from(
        mut self,
        syndromes: &[R::Row],
        indices: Range<usize>,
    ) -> Vec<R::Row> {
        let (ops, width) = (self.ops, self.length);
        let scale = ops.neg(&ops.inverse(&ops.get(&self.connection, 0)));
        self.connection = ops.scaled(&self.connection, self.radius + 1, &scale);
        let mut rests = vec![ops.zeros(indices.len()); syndromes.len()];
        let zero = ops.get(&rests[0], 0);
        for (at, index) in indices.enumerate() {
            self.advance(width, |_| zero.clone());
            for (word, rest) in rests.iter_mut().enumerate() {
                // With C₀ = −1 and zero in the place of the new syndrome, this is that syndrome.
                let of_error = self.discrepancy(word);
                ops.set(&mut self.windows[word], 0, &of_error);
                ops.set(rest, at, &ops.add(&ops.get(&syndromes[word], index), &ops.neg(&of_error)));
            }
        }
        rests
    }
}

/// Moves `width` elements of a row up by one place, and puts `first` beneath them.
#[inline]
fn shift<R: RowOps>(
    ops: &R,
    interleaving: Interleaving,
    [row, scratch]: [&mut R::Row; 2],
    width: usize,
    first: &R::Elem,
) {
    let stretch = Stretch { to: 1, from: 0, len: width };
    match interleaving {
        _ if width == 0 => {}
        Interleaving::Horizontal => ops.twist(scratch, None, None, row, &[stretch]),
        Interleaving::Vertical => ops.copy(scratch, row, stretch),
    }
    ops.set(scratch, 0, first);
    swap(row, scratch);
}
