//! Any irreducible polynomial of a function field.
//!
//! No residue field is built, since any ring will do as long as the pivots have inverses. So fields
//! that have no inert place are served too.

use super::driver::{Places, Request};
use super::lifts::Residues;
use super::place::{Input, PlaceName, RingPlace};
use super::poly_lift::PlaceResidues;
use super::position::Position;
use super::problem::{Attempt, Problem};
use crate::arithmetic::{Quotient, Value};
use crate::field::{Field, poly_rows, poly_rows_of_entries, value_of_poly_row};
use crate::flint::{Integer, Poly, PolyRing};
use crate::ground::PolyRows;
use crate::kernel::{Buffer, Modulus, PRIME_BITS};
use crate::rows::{Algebra, PlainRows, RowOps};
use std::borrow::Cow;

pub(super) struct Polynomials<'a> {
    field: &'a Field,
    /// The coefficients of T below its leading one, as one row.
    modulus: PolyRows,
    /// The characteristic, if it is small enough for the kernels on machine words.
    prime: Option<Modulus>,
    next: Position,
}

/// The degree of the first places. Larger ones are fewer and less often unlucky, but a product at
/// one costs the square of its degree times m.
fn first_degree(prime: u64, degree: usize) -> usize {
    let seldom_unlucky = (10.0 / (prime as f64).log2()).ceil() as usize;
    seldom_unlucky.max((48 / degree).min(8))
}

impl<'a> Polynomials<'a> {
    pub fn new(field: &'a Field) -> Self {
        let (zero, degree) = ([field.base().arithmetic().zero()], field.degree());
        // GF(p)(x) is its own extension by T = a.
        let lower = if field.is_ground() { &zero } else { &field.modulus_values()[..degree] };
        let prime = field.function_ring().prime().word().filter(|prime| prime >> PRIME_BITS == 0);
        Self {
            field,
            modulus: poly_rows_of_entries(field, lower, degree),
            prime: prime.map(|prime| Modulus::new(prime, field.cpu())),
            // A larger characteristic never runs out of places of degree one.
            next: Position {
                degree: prime.map_or(1, |prime| first_degree(prime, degree)),
                number: 0,
            },
        }
    }

    fn next_place(&mut self, ring: &PolyRing) -> Poly {
        loop {
            let Some(polynomial) = self.next.polynomial(ring) else {
                self.next = Position { degree: self.next.degree + 1, number: 0 };
                continue;
            };
            self.next.number += 1;
            if ring.is_irreducible(&polynomial) {
                return polynomial;
            }
        }
    }

    /// Polynomials that are congruent to the rows. `None` if the place divides their denominator.
    fn without_denominator<'r>(
        &self,
        rows: &'r PolyRows,
        place: &Poly,
    ) -> Option<Cow<'r, [Vec<Poly>]>> {
        if rows.denominator.is_one() {
            return Some(Cow::Borrowed(&rows.numerators));
        }
        let ring = self.field.function_ring();
        let denominator = Some(ring.remainder(&rows.denominator, place));
        let scale = ring.inverse_modulo(&denominator.filter(|poly| !poly.is_zero())?, place)?;
        let scaled = |row: &Vec<Poly>| row.iter().map(|top| ring.mul(top, &scale)).collect();
        Some(rows.numerators.iter().map(scaled).collect())
    }

    /// Writes the coefficients of each coordinate's remainder, over words that are zero.
    fn write_residues(&self, words: &mut [u64], coordinates: &[Poly], place: &Poly) {
        for (slots, poly) in words.chunks_mut(place.degree()).zip(coordinates) {
            let is_reduced = poly.degree() < place.degree();
            let poly =
                if is_reduced { poly } else { &self.field.function_ring().remainder(poly, place) };
            for (slot, coefficient) in slots.iter_mut().zip(poly.coefficients()) {
                *slot = coefficient.word_bits() as u64;
            }
        }
    }

    /// Solves in a ring, whose rows `import` makes from coordinates, and whose elements `export`
    /// turns into coordinates.
    fn solve_in<P: Problem, R: RowOps>(
        &self,
        request: Request<'_, P>,
        (ops, place): (&R, &Poly),
        import: impl Fn(&[Vec<Poly>]) -> R::Row,
        export: impl Fn(R::Elem) -> Vec<Poly>,
    ) -> Option<Attempt<Vec<Poly>, P::Progress>> {
        let ring = RingPlace {
            ops,
            reduce: &|elements| match elements {
                Input::Polys(rows) => Some(import(&self.without_denominator(rows, place)?)),
                Input::Integers(..) => None,
            },
            show: &|element| value_of_poly_row(self.field, &export(element), &Poly::one()),
            name: &|| PlaceName::Polynomial(place.clone()),
        };
        let attempt = request.solve_at(&ring, None)?;
        Some(attempt.map(|(row, len)| (0..len).flat_map(|at| export(ops.get(&row, at))).collect()))
    }

    fn solve_on_words<P: Problem>(
        &self,
        request: Request<'_, P>,
        (prime, place): (Modulus, &Poly),
        modulus: &[Poly],
        image: Option<&[Poly]>,
    ) -> Option<Attempt<Vec<Poly>, P::Progress>> {
        let degree = place.degree();
        let of_place: Vec<u64> =
            place.coefficients().iter().map(|c| c.word_bits() as u64).collect();
        let mut of_modulus = vec![0; degree * modulus.len()];
        self.write_residues(&mut of_modulus, modulus, place);
        let mut algebra = Algebra::new(prime, &of_place[..degree], &of_modulus);
        if let Some(image) = image {
            let mut of_image = vec![0; of_modulus.len()];
            self.write_residues(&mut of_image, image, place);
            algebra = algebra.with_theta(&of_image, self.field.theta_order());
        }
        let (len, stride) = (algebra.layout.len, algebra.layout.stride);
        let import = |rows: &[Vec<Poly>]| {
            let mut row = Buffer::zeros(rows.len() * stride);
            for (words, coordinates) in row.chunks_mut(stride).zip(rows) {
                self.write_residues(words, coordinates, place);
            }
            row
        };
        let poly =
            |words: &[u64]| Poly::new(&words.iter().map(|&word| word.into()).collect::<Vec<_>>());
        self.solve_in(request, (&algebra, place), import, |element| {
            element[..len].chunks(degree).map(poly).collect()
        })
    }

    /// For a characteristic past a machine word. The place then has degree one, so each coordinate
    /// becomes a constant.
    fn solve_on_integers<P: Problem>(
        &self,
        request: Request<'_, P>,
        place: &Poly,
        modulus: &[Poly],
        image: Option<&[Poly]>,
    ) -> Option<Attempt<Vec<Poly>, P::Progress>> {
        let (ring, degree) = (self.field.function_ring(), self.field.degree());
        let coefficient =
            |poly: &Poly, power| poly.coefficients().get(power).cloned().unwrap_or_default();
        let constants = |coordinates: &[Poly]| -> Vec<Integer> {
            coordinates.iter().map(|poly| coefficient(&ring.remainder(poly, place), 0)).collect()
        };
        let modulus = Poly::new(&[constants(modulus), vec![Integer::ONE]].concat());
        let order = if image.is_some() { self.field.theta_order() } else { 1 };
        let image = Poly::new(&constants(image.unwrap_or_default()));
        let arithmetic = &Quotient { ring, modulus, image };
        let ops = PlainRows { arithmetic, degree: order, total_degree: degree };
        let element = |row: &Vec<Poly>| Value::Polynomial(Poly::new(&constants(row)));
        let import = |rows: &[Vec<Poly>]| rows.iter().map(element).collect();
        self.solve_in(request, (&ops, place), import, |value| {
            (0..degree).map(|power| Poly::new(&[coefficient(value.polynomial(), power)])).collect()
        })
    }
}

impl Places for Polynomials<'_> {
    fn attempt_next<P: Problem>(
        &mut self,
        request: Request<'_, P>,
    ) -> Option<Attempt<Residues, P::Progress>> {
        let (field, place) = (self.field, self.next_place(self.field.function_ring()));
        let monic = self.without_denominator(&self.modulus, &place)?;
        let theta = (P::USES_THETA && field.theta_order() > 1)
            .then(|| poly_rows(field, [field.theta().value()]));
        let image = match &theta {
            Some(theta) => Some(self.without_denominator(theta, &place)?),
            None => None,
        };
        let image = image.as_ref().map(|rows| &rows[0][..]);
        let attempt = match self.prime {
            Some(prime) => self.solve_on_words(request, (prime, &place), &monic[0], image),
            None => self.solve_on_integers(request, &place, &monic[0], image),
        };
        let residues =
            |entries| Residues::Polynomial(PlaceResidues { place: place.clone(), entries });
        Some(attempt?.map(residues))
    }

    fn last_size(&self) -> f64 {
        self.next.degree as f64
    }
}
