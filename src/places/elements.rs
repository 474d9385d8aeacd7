//! One interface to the places of number fields and of function fields, and to the lift from them.
//!
//! A caller clears the denominators with [`IntegralRows`], runs its job at [`AnyPlaces`], and hands
//! the residues to an [`ElementLift`]. Q itself does not come here.

use super::driver::Lifting;
use super::job::{Job, Output};
use super::poly_lift::{PlaceResidues, PolyLift};
use super::polynomials::Polynomials;
use super::prime_residues::PrimeResidues;
use super::primes::Primes;
use super::sparse_lift::SparseLift;
use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::{Field, values_of_poly_rows, values_of_rational_rows};
use crate::flint::{IntegerMatrix, Poly};
use crate::integral::{append_cleared_integers, cleared_polys};
use crate::kernel::PRIME_BITS;
use crate::limits;

/// The coordinates of the entries of a matrix, once each row is multiplied by its denominator.
pub(crate) enum IntegralRows {
    Integers(IntegerMatrix),
    Polys(Vec<Vec<Poly>>),
}

impl IntegralRows {
    /// Clears the denominators of a matrix, row by row. It also gives those denominators, as
    /// elements.
    pub fn new(
        field: &Field,
        entries: &[Value],
        [rows, columns]: [usize; 2],
    ) -> (Self, Vec<Value>) {
        let row_of = |index: usize| index / columns;
        if field.is_function_field() {
            let (polys, denominators) = cleared_polys(field, entries, rows, row_of);
            let element = |poly| field.embed(&Value::Function(Box::new([poly, Poly::one()])));
            return (Self::Polys(polys), denominators.into_iter().map(element).collect());
        }
        let mut integers = Vec::new();
        let denominators = append_cleared_integers(field, &mut integers, entries, rows, row_of);
        let integers = IntegerMatrix::new(entries.len(), field.total_degree(), integers);
        let element = |integer| field.arithmetic().integer(integer);
        (Self::Integers(integers), denominators.iter().map(element).collect())
    }

    /// These elements, and then those of `later`.
    pub fn followed_by(self, later: Self) -> Self {
        match (self, later) {
            (Self::Integers(first), Self::Integers(later)) => Self::Integers(first.above(later)),
            (Self::Polys(mut first), Self::Polys(later)) => {
                first.extend(later);
                Self::Polys(first)
            }
            _ => unreachable!("a field has one kind of coordinates"),
        }
    }

    pub fn places<'a>(&'a self, field: &'a Field) -> AnyPlaces<'a> {
        match self {
            Self::Integers(input) => AnyPlaces::Primes(Primes::new(field, input)),
            Self::Polys(input) => AnyPlaces::Polynomials(Polynomials::new(field, input)),
        }
    }
}

/// About the size of a place, for estimates of cost: the bits of a prime, or a polynomial's degree.
pub(crate) fn usual_place_size(field: &Field) -> f64 {
    if field.is_function_field() { 3.0 } else { PRIME_BITS as f64 }
}

pub(crate) enum AnyPlaces<'a> {
    Primes(Primes<'a>),
    Polynomials(Polynomials<'a>),
}

/// The residues of a list of elements, at a place of either kind.
pub(crate) enum AnyResidues {
    Prime(PrimeResidues),
    Polynomial(PlaceResidues),
}

impl AnyPlaces<'_> {
    /// What a job gives at the next place that is good and not plainly unlucky. The search ends,
    /// since each of the others divides a denominator or the norm of a pivot, and so they are
    /// finitely many.
    pub fn run<J: Job>(&mut self, job: &J) -> Output<J::Progress, AnyResidues> {
        loop {
            let output = match self {
                Self::Primes(places) => {
                    places.run_at_next(job).map(|output| output.map(AnyResidues::Prime))
                }
                Self::Polynomials(places) => {
                    places.run_at_next(job).map(|output| output.map(AnyResidues::Polynomial))
                }
            };
            if let Some(output) = output {
                return output;
            }
        }
    }

    /// The size of the last place: the bits of a prime, or the degree of a polynomial. An integral
    /// element that is smaller than the places that divide it, taken together, is zero (see
    /// `integral/height.rs`).
    pub fn last_size(&self) -> f64 {
        match self {
            Self::Primes(places) => places.last_size(),
            Self::Polynomials(places) => places.last_size(),
        }
    }
}

/// Lifts a list of elements that is not empty. The first residues tell how long it is.
pub(crate) struct ElementLift<'a> {
    field: &'a Field,
    of_primes: Option<SparseLift>,
    of_polynomials: Option<PolyLift<'a>>,
}

impl<'a> ElementLift<'a> {
    pub fn new(field: &'a Field) -> Self {
        Self { field, of_primes: None, of_polynomials: None }
    }
}

impl Lifting for ElementLift<'_> {
    type Residues = AnyResidues;
    type Candidate = Vec<Value>;

    fn places(&self) -> usize {
        self.of_primes.as_ref().map_or(0, |sparse| sparse.lift.primes())
            + self.of_polynomials.as_ref().map_or(0, Lifting::places)
    }

    fn clear(&mut self) {
        *self = Self::new(self.field);
    }

    fn add_place(&mut self, residues: AnyResidues) -> Result<()> {
        let (field, size) = (self.field, self.field.total_degree());
        let bits = match residues {
            AnyResidues::Prime(residues) => {
                let sparse = self.of_primes.get_or_insert_with(|| SparseLift::new(&residues, size));
                sparse.push(&residues);
                sparse.lift.bits()
            }
            AnyResidues::Polynomial(residues) => {
                let new = || PolyLift::new(field.function_ring(), size);
                let lift = self.of_polynomials.get_or_insert_with(new);
                lift.push(residues);
                lift.bits()
            }
        };
        limits::check_bytes("the answer", bits / 8)
    }

    fn is_settled(&self) -> bool {
        self.of_primes.as_ref().is_some_and(|sparse| sparse.lift.is_settled())
            || self.of_polynomials.as_ref().is_some_and(Lifting::is_settled)
    }

    fn integral(&self) -> Option<Vec<Value>> {
        match &self.of_primes {
            Some(sparse) => Some(values_of_rational_rows(
                self.field,
                &sparse.with_zeros(sparse.lift.integral()?),
            )),
            None => {
                Some(values_of_poly_rows(self.field, &self.of_polynomials.as_ref()?.integral()?))
            }
        }
    }

    fn fractional(&self) -> Option<Vec<Value>> {
        match &self.of_primes {
            Some(sparse) => Some(values_of_rational_rows(
                self.field,
                &sparse.with_zeros(sparse.lift.fractional()?),
            )),
            None => {
                Some(values_of_poly_rows(self.field, &self.of_polynomials.as_ref()?.fractional()?))
            }
        }
    }
}

/// The product of the first places that a job is run at, as an element.
#[cfg(test)]
pub(crate) fn first_places(field: &Field, count: usize) -> Value {
    struct Copy;
    impl Job for Copy {
        type Progress = ();

        fn run<R: crate::rows::RowOps>(
            &self,
            _: &R,
            row: &R::Row,
        ) -> Option<Output<(), (R::Row, usize)>> {
            Some(Output { progress: (), lists: vec![(row.clone(), 1)] })
        }
    }
    let arithmetic = field.arithmetic();
    let (input, _) = IntegralRows::new(field, &[arithmetic.one()], [1, 1]);
    let mut places = input.places(field);
    (0..count).fold(arithmetic.one(), |product, _| {
        let place = match places.run(&Copy).lists.remove(0) {
            AnyResidues::Prime(residues) => arithmetic.integer(&residues.modulus.prime().into()),
            AnyResidues::Polynomial(residues) => {
                field.embed(&Value::Function(Box::new([residues.place, Poly::one()])))
            }
        };
        arithmetic.mul(&product, &place)
    })
}
