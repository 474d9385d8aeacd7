//! Puts residues together, by Chinese remaindering and rational reconstruction.

use super::poly_lift::{PlaceResidues, PolyLift};
use super::problem::Lists;
use super::sparse_lift::SparseLift;
use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::Field;
use crate::ground::Scaled;
use crate::integral::Integral;
use crate::kernel::{Buffer, Modulus, PRIME_BITS, padded};
use crate::limits::{self, Size};

/// The coordinates of a list of elements, modulo a place of either kind.
pub(crate) enum Residues {
    Prime(PrimeResidues),
    Polynomial(PlaceResidues),
}

/// A matrix modulo a prime. Each row is padded to a whole number of vectors.
pub(crate) struct PrimeResidues {
    pub modulus: Modulus,
    pub rows: Buffer,
}

impl PrimeResidues {
    /// The number of rows, if each has this many columns.
    pub fn count(&self, columns: usize) -> usize {
        self.rows.len() / padded(columns)
    }
}

/// How a problem is lifted.
#[derive(Clone, Copy)]
pub(crate) struct Search {
    pub size: Size,
    pub most_places: usize,
    /// Whether a candidate must first come again from further places. That suits a certificate
    /// that takes far longer for a wrong candidate than the places take.
    pub confirms: bool,
    /// A word has a smaller limit than a matrix, and too few zeros to make room for.
    pub is_word: bool,
    /// The probable size of the coordinates, if they are probably integers. Otherwise 0.
    pub likely_bits: u64,
}

impl Search {
    pub const USUAL: Search = Search {
        size: Size::Limited,
        most_places: usize::MAX,
        confirms: false,
        is_word: false,
        likely_bits: 0,
    };
    pub const WORD: Search = Search { is_word: true, ..Self::USUAL };

    pub(super) fn likely_places(&self) -> usize {
        self.likely_bits.div_ceil(PRIME_BITS) as usize
    }
}

/// The lift of one list of elements, which is not empty.
pub(super) enum ListLift<'a> {
    Primes(SparseLift),
    Polynomials(PolyLift<'a>),
}

impl<'a> ListLift<'a> {
    /// The first residues tell how long the list is. They are not added yet.
    #[inline]
    pub fn new(field: &'a Field, first: &Residues, search: Search) -> Self {
        let columns = field.total_degree();
        match first {
            Residues::Prime(first) if search.is_word => {
                Self::Primes(SparseLift::dense(first, columns, search.likely_places()))
            }
            Residues::Prime(first) => Self::Primes(SparseLift::new(first, columns)),
            Residues::Polynomial(_) => {
                Self::Polynomials(PolyLift::new(field.function_ring(), columns))
            }
        }
    }

    /// Fails if the lift grows past its limit.
    #[inline]
    pub fn add_place(&mut self, residues: Residues, search: Search) -> Result<()> {
        let bits = match (self, residues) {
            (Self::Primes(sparse), Residues::Prime(residues)) => {
                sparse.push(&residues);
                sparse.lift.bits()
            }
            (Self::Polynomials(lift), Residues::Polynomial(residues)) => {
                lift.push(residues);
                lift.bits()
            }
            _ => unreachable!("a field has one kind of place"),
        };
        search.size.enforce(match search.is_word {
            true => limits::check_word_bits("the answer", bits),
            false => limits::check_bytes("the answer", bits / 8),
        })
    }

    /// Whether more places are unlikely to change [`ListLift::integral`].
    #[inline]
    fn is_settled(&self) -> bool {
        match self {
            Self::Primes(sparse) => sparse.lift.is_settled(),
            Self::Polynomials(lift) => lift.is_settled,
        }
    }

    /// The smallest values without a denominator that have the residues, if they could be right.
    #[inline]
    pub fn integral(&self) -> Option<Integral> {
        Some(match self {
            Self::Primes(sparse) => {
                let integers = Scaled::integral(sparse.lift.settled_integers()?);
                Integral::Integers(sparse.with_zeros(integers))
            }
            Self::Polynomials(lift) => Integral::Polys(lift.polynomials()),
        })
    }

    /// Fractions that have the residues, if small enough ones do.
    pub fn fractional(&self) -> Option<Integral> {
        Some(match self {
            Self::Primes(sparse) => Integral::Integers(sparse.with_zeros(sparse.lift.fractions()?)),
            Self::Polynomials(lift) => Integral::Polys(lift.fractions()?),
        })
    }
}

/// A lift for each list of a problem. A candidate may come from any of them.
pub(super) struct Lifts<'a> {
    field: &'a Field,
    search: Search,
    lists: Lists<ListLift<'a>>,
    places: usize,
    /// The last candidates without and with a denominator, if the search confirms them.
    unconfirmed: [Option<Vec<Value>>; 2],
}

impl<'a> Lifts<'a> {
    #[inline]
    pub fn new(field: &'a Field, search: Search) -> Self {
        Self { field, search, lists: Lists::new(), places: 0, unconfirmed: [None, None] }
    }

    pub fn places(&self) -> usize {
        self.places
    }

    pub fn clear(&mut self) {
        self.lists.clear();
        self.places = 0;
    }

    #[inline]
    pub fn add_place(&mut self, lists: Lists<Residues>) -> Result<()> {
        self.places += 1;
        for (index, residues) in lists.into_iter().enumerate() {
            if index == self.lists.len() {
                self.lists.push(ListLift::new(self.field, &residues, self.search));
            }
            self.lists[index].add_place(residues, self.search)?;
        }
        Ok(())
    }

    #[inline]
    pub fn is_settled(&self) -> bool {
        self.lists.iter().any(ListLift::is_settled)
    }

    #[inline]
    pub fn integral(&mut self) -> Option<Integral> {
        let is_only = self.lists.len() == 1;
        let mut settled = self.lists.iter().filter(|lift| is_only || lift.is_settled());
        let candidate = settled.find_map(ListLift::integral);
        self.confirmed(0, candidate)
    }

    /// Even a minor has a denominator where the generator is not integral.
    pub fn fractional(&mut self) -> Option<Integral> {
        let candidate = self.lists.iter().find_map(ListLift::fractional);
        self.confirmed(1, candidate)
    }

    #[inline]
    fn confirmed(&mut self, kind: usize, candidate: Option<Integral>) -> Option<Integral> {
        if !self.search.confirms {
            return candidate;
        }
        let values = candidate.as_ref().map(|candidate| candidate.to_values(self.field));
        let earlier = std::mem::replace(&mut self.unconfirmed[kind], values);
        candidate.filter(|_| earlier == self.unconfirmed[kind])
    }
}
