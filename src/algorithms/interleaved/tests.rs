//! What the search says of lanes, against a count of all the recurrences in each lane.

use super::{Interleaving, Miss, Register};
use crate::arithmetic::Residues;
use crate::field::Field;
use crate::kernel::{Buffer, Modulus};
use crate::rounds::Style;
use crate::rows::{Lanes, RowOps};
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

/// So small a prime makes many discrepancies zero, in some lanes or in all.
const PRIME: u64 = 3;
const LANES: usize = 3;
const SYNDROMES: usize = 4;

struct KeyEquation<'a> {
    ops: &'a Lanes,
    interleaving: Interleaving,
    syndromes: &'a [Buffer],
}

impl KeyEquation<'_> {
    /// What C_p multiplies in a word's equation at an index.
    fn entry(&self, word: &Buffer, index: usize, p: usize) -> Residues {
        let exponent = match self.interleaving {
            Interleaving::Horizontal => p,
            Interleaving::Vertical => LANES - index % LANES,
        };
        self.ops.theta_power(&self.ops.get(word, index - p), exponent % LANES)
    }

    /// The first coefficient of every recurrence of this length in one lane.
    fn first_coefficients(&self, length: usize, lane: usize) -> Vec<u64> {
        let digit = |number: u64, p: usize| number / PRIME.pow(p as u32) % PRIME;
        let holds = |number: u64, word: &Buffer, index: usize| {
            let terms = (0..=length).map(|p| digit(number, p) * self.entry(word, index, p)[lane]);
            terms.sum::<u64>().is_multiple_of(PRIME)
        };
        let is_recurrence = |&number: &u64| {
            let of_word = |word| (length..SYNDROMES).all(|index| holds(number, word, index));
            self.syndromes.iter().all(of_word)
        };
        let all = 0..PRIME.pow(length as u32 + 1);
        all.filter(is_recurrence).map(|number| digit(number, 0)).collect()
    }
}

/// A third of the syndromes are zero, and a third are units.
fn random_syndromes(ops: &Lanes, random: &mut Pcg64) -> Buffer {
    let mut draw = || {
        let (kind, mut syndrome) = (random.next_u32() % 3, ops.layout.zero());
        for lane in &mut syndrome[..LANES] {
            *lane = match kind {
                0 => 0,
                1 => 1 + random.next_u64() % (PRIME - 1),
                _ => random.next_u64() % PRIME,
            };
        }
        syndrome
    };
    ops.row_of((0..SYNDROMES).map(|_| draw()))
}

#[test]
fn a_search_that_ends_without_a_fault_is_right_in_every_lane() {
    let ops = Lanes::new(Modulus::new(PRIME, Field::rationals().cpu()), LANES);
    let (mut random, mut seen) = (Pcg64::seed_from_u64(1), [0; 3]);
    for trial in 0..20_000 {
        let interleaving = [Interleaving::Horizontal, Interleaving::Vertical][trial % 2];
        let (words, radius) = (1 + trial / 2 % 2, 1 + trial / 4 % 3);
        let syndromes: Vec<_> = (0..words).map(|_| random_syndromes(&ops, &mut random)).collect();
        let mut register = Register::new(&ops, interleaving, Style::Cheapest, radius, words);
        let Ok(found) = register.synthesise(&syndromes, SYNDROMES) else { continue };
        let equation = KeyEquation { ops: &ops, interleaving, syndromes: &syndromes };
        for lane in 0..LANES {
            let starts = |length| equation.first_coefficients(length, lane);
            let shortest = (0..=radius).find(|&length| starts(length).iter().any(|&c| c != 0));
            if found == Err(Miss::TooLong) {
                assert_eq!(shortest, None, "trial {trial}");
            } else {
                assert_eq!(shortest, Some(register.length()), "trial {trial}");
                let is_unique = starts(register.length()).len() == PRIME as usize;
                assert_eq!(is_unique, found.is_ok(), "trial {trial}");
            }
        }
        let outcomes = [Ok(()), Err(Miss::TooLong), Err(Miss::Unclear)];
        seen[outcomes.iter().position(|outcome| *outcome == found).unwrap()] += 1;
    }
    assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
}
