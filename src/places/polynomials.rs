//! Runs a job on elements of a function field, modulo one irreducible polynomial after another.
//!
//! A decoder needs an inert place, modulo which L stays a field. Linear algebra does not: any ring
//! will do, as long as the pivots have inverses. So no residue field is built, and fields that have
//! no inert place are served too.

use super::job::{Job, Output};
use super::poly_lift::PlaceResidues;
use super::position::Position;
use crate::arithmetic::{Quotient, Value};
use crate::field::{Field, poly_rows, poly_rows_of_entries};
use crate::flint::{Integer, Poly, PolyRing};
use crate::ground::PolyRows;
use crate::kernel::{Buffer, Modulus, PRIME_BITS};
use crate::rows::{Algebra, PlainRows};

pub(crate) struct Polynomials<'a> {
    field: &'a Field,
    /// The coordinates of each element of the input.
    input: &'a [Vec<Poly>],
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
    pub fn new(field: &'a Field, input: &'a [Vec<Poly>]) -> Self {
        let (zero, degree) = ([field.base().arithmetic().zero()], field.degree());
        // GF(p)(x) is its own extension by T = a.
        let lower = if field.is_ground() { &zero } else { &field.modulus_values()[..degree] };
        let prime = field.function_ring().prime().word().filter(|prime| prime >> PRIME_BITS == 0);
        Self {
            field,
            input,
            modulus: poly_rows_of_entries(field, lower, degree),
            prime: prime.map(|prime| Modulus::new(prime, field.cpu())),
            // A larger characteristic never runs out of places of degree one.
            next: Position {
                degree: prime.map_or(1, |prime| first_degree(prime, degree)),
                number: 0,
            },
        }
    }

    /// The degree of the last place.
    pub fn last_size(&self) -> f64 {
        self.next.degree as f64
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

    /// `None` if the place is bad or unlucky.
    pub fn run_at_next<J: Job>(&mut self, job: &J) -> Option<Output<J::Progress, PlaceResidues>> {
        let ring = self.field.function_ring();
        let place = self.next_place(ring);
        let over_denominator = |rows: &PolyRows| -> Option<Vec<Poly>> {
            let denominator = Some(ring.remainder(&rows.denominator, &place));
            let scale =
                ring.inverse_modulo(&denominator.filter(|poly| !poly.is_zero())?, &place)?;
            Some(rows.numerators[0].iter().map(|top| ring.mul(top, &scale)).collect())
        };
        let monic = over_denominator(&self.modulus)?;
        let image = match J::USES_THETA && self.field.theta_order() > 1 {
            true => Some(over_denominator(&poly_rows(self.field, [self.field.theta().value()]))?),
            false => None,
        };
        let output = match self.prime {
            Some(prime) => self.run_on_words(job, prime, &place, &monic, image),
            None => self.run_on_integers(job, &place, &monic, image),
        };
        Some(output?.map(|entries| PlaceResidues { place: place.clone(), entries }))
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

    fn run_on_words<J: Job>(
        &self,
        job: &J,
        prime: Modulus,
        place: &Poly,
        modulus: &[Poly],
        image: Option<Vec<Poly>>,
    ) -> Option<Output<J::Progress, Vec<Poly>>> {
        let degree = place.degree();
        let of_place: Vec<u64> =
            place.coefficients().iter().map(|c| c.word_bits() as u64).collect();
        let mut of_modulus = vec![0; degree * modulus.len()];
        self.write_residues(&mut of_modulus, modulus, place);
        let mut algebra = Algebra::new(prime, &of_place[..degree], &of_modulus);
        if let Some(image) = image {
            let mut of_image = vec![0; of_modulus.len()];
            self.write_residues(&mut of_image, &image, place);
            algebra = algebra.with_theta(&of_image, self.field.theta_order());
        }

        let (len, stride) = (algebra.layout.len, algebra.layout.stride);
        let mut input = Buffer::zeros(self.input.len() * stride);
        for (words, coordinates) in input.chunks_mut(stride).zip(self.input) {
            self.write_residues(words, coordinates, place);
        }
        let poly =
            |words: &[u64]| Poly::new(&words.iter().map(|&word| word.into()).collect::<Vec<_>>());
        Some(job.run(&algebra, &input)?.map(|(row, _)| {
            row.chunks(stride).flat_map(|element| element[..len].chunks(degree).map(poly)).collect()
        }))
    }

    /// For a characteristic past a machine word. The place then has degree one, so each coordinate
    /// becomes a constant.
    fn run_on_integers<J: Job>(
        &self,
        job: &J,
        place: &Poly,
        modulus: &[Poly],
        image: Option<Vec<Poly>>,
    ) -> Option<Output<J::Progress, Vec<Poly>>> {
        let (ring, degree) = (self.field.function_ring(), self.field.degree());
        let coefficient =
            |poly: &Poly, power| poly.coefficients().get(power).cloned().unwrap_or_default();
        let constants = |coordinates: &[Poly]| -> Vec<Integer> {
            coordinates.iter().map(|poly| coefficient(&ring.remainder(poly, place), 0)).collect()
        };
        let modulus = Poly::new(&[constants(modulus), vec![Integer::ONE]].concat());
        let order = if image.is_some() { self.field.theta_order() } else { 1 };
        let image = Poly::new(&constants(&image.unwrap_or_default()));
        let arithmetic = &Quotient { ring, modulus, image };
        let ops = PlainRows { arithmetic, degree: order, total_degree: degree };
        let input =
            self.input.iter().map(|element| Value::Polynomial(Poly::new(&constants(element))));
        Some(job.run(&ops, &input.collect())?.map(|(row, _)| {
            let coordinate =
                |value: &Value, power| Poly::new(&[coefficient(value.polynomial(), power)]);
            row.iter()
                .flat_map(|value| (0..degree).map(move |power| coordinate(value, power)))
                .collect()
        }))
    }
}
