//! The exact result of a [`Job`], by a certificate or by a bound on its size.

use super::driver::{Attempt, Lifting, Places, Remainder, Verdict, lift_until_certified};
use super::elements::{AnyPlaces, AnyResidues, ElementLift, IntegralRows};
use super::job::{Job, Output};
use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::Field;
use crate::integral::height_of_difference;
use crate::limits::Size;
use std::cell::RefCell;

/// How a job is lifted, where that is not the usual way.
#[derive(Clone, Copy)]
pub(crate) struct Search {
    pub size: Size,
    pub most_places: usize,
    /// Whether a candidate must first come again from further places. That suits a certificate
    /// that takes far longer for a wrong candidate than the places take.
    pub confirms: bool,
}

impl Search {
    pub const USUAL: Search =
        Search { size: Size::Limited, most_places: usize::MAX, confirms: false };
}

struct JobPlaces<'a, J> {
    places: AnyPlaces<'a>,
    job: &'a J,
    /// How many more may be tried.
    left: usize,
}

impl<J: Job> Places for JobPlaces<'_, J> {
    type Residues = Vec<AnyResidues>;
    type Progress = J::Progress;

    fn attempt_next(&mut self, _: Remainder) -> Result<Attempt<Vec<AnyResidues>, J::Progress>> {
        let Some(left) = self.left.checked_sub(1) else { return Ok(Attempt::Exhausted) };
        self.left = left;
        let Output { progress, lists } = self.places.run(self.job);
        Ok(Attempt::Solved { residues: lists, progress })
    }
}

/// A lift for each list of the job. A candidate may come from any of them.
struct LiftPerList<'a> {
    field: &'a Field,
    lifts: Vec<ElementLift<'a>>,
    search: Search,
    /// The last candidates without and with a denominator.
    unconfirmed: RefCell<[Option<Vec<Value>>; 2]>,
}

impl LiftPerList<'_> {
    fn confirmed(&self, kind: usize, candidate: Option<Vec<Value>>) -> Option<Vec<Value>> {
        if !self.search.confirms {
            return candidate;
        }
        let earlier =
            std::mem::replace(&mut self.unconfirmed.borrow_mut()[kind], candidate.clone());
        candidate.filter(|candidate| earlier.as_ref() == Some(candidate))
    }
}

impl Lifting for LiftPerList<'_> {
    type Residues = Vec<AnyResidues>;
    type Candidate = Vec<Value>;

    fn places(&self) -> usize {
        self.lifts.first().map_or(0, Lifting::places)
    }

    fn clear(&mut self) {
        self.lifts.clear();
    }

    fn add_place(&mut self, residues: Vec<AnyResidues>) -> Result<()> {
        self.lifts.resize_with(residues.len(), || ElementLift::new(self.field));
        for (lift, residues) in self.lifts.iter_mut().zip(residues) {
            self.search.size.enforce(lift.add_place(residues))?;
        }
        Ok(())
    }

    fn is_settled(&self) -> bool {
        self.lifts.iter().any(Lifting::is_settled)
    }

    fn integral(&self) -> Option<Vec<Value>> {
        let mut settled = self.lifts.iter().filter(|lift| lift.is_settled());
        self.confirmed(0, settled.find_map(Lifting::integral))
    }

    /// Even a minor has a denominator where the generator is not integral.
    fn fractional(&self) -> Option<Vec<Value>> {
        self.confirmed(1, self.lifts.iter().find_map(Lifting::fractional))
    }
}

impl IntegralRows {
    /// What `certify` makes of the first candidate that it takes. `None` if the search's places are
    /// used up before that.
    pub fn lift_certified<J: Job, T>(
        &self,
        field: &Field,
        job: &J,
        search: Search,
        certify: impl Fn(&Vec<Value>, &J::Progress) -> Option<T>,
    ) -> Result<Option<T>> {
        let mut places = JobPlaces { places: self.places(field), job, left: search.most_places };
        let lifts =
            LiftPerList { field, lifts: Vec::new(), search, unconfirmed: RefCell::default() };
        Ok(match lift_until_certified(&mut places, lifts, certify)? {
            Verdict::Answer(answer) => Some(answer),
            _ => None,
        })
    }

    /// The one list of a job that only adds and multiplies, or whose result is that of such a job.
    /// `bound` is for its [height](crate::integral::height), with the element 1 among the inputs.
    ///
    /// A lift agrees with the result at every place that was used. So the two are equal once the
    /// product of those places is larger than their difference can be.
    pub fn lift_bounded<J: Job<Progress = ()>>(
        &self,
        field: &Field,
        job: &J,
        bound: f64,
        size: Size,
    ) -> Result<Vec<Value>> {
        let (mut places, mut lift) = (self.places(field), ElementLift::new(field));
        let (mut known, mut wanted) = (0.0, bound + 2.0);
        loop {
            while known <= wanted {
                size.enforce(lift.add_place(places.run(job).lists.remove(0)))?;
                known += places.last_size();
            }
            // One unit covers the rounding of logarithms.
            let is_proven =
                |lifted: &Vec<Value>| height_of_difference(field, bound, lifted) + 1.0 < known;
            let integral = lift.integral().filter(is_proven);
            match integral.or_else(|| lift.fractional().filter(is_proven)) {
                Some(lifted) => return Ok(lifted),
                None => wanted = 1.25 * known,
            }
        }
    }
}
