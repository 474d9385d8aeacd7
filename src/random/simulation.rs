//! Seeded trials of a code, and what they say of its failure rate.

use super::Random;
use super::channel::Channel;
#[cfg(doc)]
use crate::error::Error;
use crate::error::Result;
use crate::families::{AnyCode, FailureRate, references};
use crate::threads::sum_on_all_cores;
use std::ops::{Add, AddAssign, Range};

/// Trials in which a random message meets an error of one rank, and is decoded.
///
/// Over a finite field the error is uniform among those of the rank; elsewhere it is drawn as by
/// [`Random`]. A trial depends on the seed, the rank and its number alone. So runs over different
/// numbers, on any threads or machines, add up to one experiment.
///
/// ```
/// use theta_codes::{ExtendedCode, Field, Random, Simulation};
///
/// let field = Field::finite(2u32, 5)?;
/// let code = ExtendedCode::new(&field, &Random::new(1).error(&field, 7, 5)?, 2)?;
/// let simulation = Simulation::new(code, 2).seed(1);
/// let counts = simulation.run(0..4000)?;
/// assert_eq!(counts, simulation.run(0..1000)? + simulation.run(1000..4000)?);
///
/// let exact = simulation.exact_failure_rate().unwrap();
/// assert_eq!(exact.fraction().to_string(), "155/2667");
/// assert!((counts.failure_rate() - exact.log2().exp2()).abs() < 0.02);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Simulation {
    code: AnyCode,
    channel: Channel,
    seed: u64,
    size: u32,
}

/// How the trials of a [`Simulation`] ended. The counts of two runs add.
///
/// ```
/// use theta_codes::{Code, Field, Simulation};
///
/// let code = Code::new(&Field::finite(2u32, 8)?, 8, 4)?;
/// let within_radius = Simulation::new(code.clone(), 2).run(0..50)?;
/// let past_radius = Simulation::new(code, 3).run(0..50)?;
/// assert_eq!((within_radius.decoded, past_radius.decoded), (50, 0));
/// assert_eq!((within_radius + past_radius).failure_rate(), 0.5);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TrialCounts {
    /// The trials that gave the message that was sent.
    pub decoded: u64,
    /// The trials that gave another message.
    pub miscorrected: u64,
    /// The trials that gave no message.
    pub undecodable: u64,
}

impl Simulation {
    /// Trials of errors of exactly this rank, or joint rank, with the seed 0 and no erasures.
    pub fn new(code: impl Into<AnyCode>, rank: usize) -> Simulation {
        let code = code.into();
        let (count, interleaving) = code.family().words();
        let (field, length) = (code.field().clone(), code.length());
        let channel = Channel {
            field,
            length,
            count,
            interleaving,
            rank,
            rows: 0,
            columns: 0,
            erases_lines: false,
        };
        Simulation { code, channel, seed: 0, size: 1 }
    }

    /// Chooses the seed from which every trial is drawn.
    pub fn seed(self, seed: u64) -> Simulation {
        Simulation { seed, ..self }
    }

    /// Chooses the [size](Random::with_size) of the coordinates, in an infinite field.
    pub fn size(self, size: u32) -> Simulation {
        Simulation { size, ..self }
    }

    /// Adds erasures of the network model with these ranks, drawn anew for each trial. The error
    /// has its rank once they are taken out.
    pub fn erasures(self, rows: usize, columns: usize) -> Simulation {
        Simulation {
            channel: Channel { rows, columns, erases_lines: false, ..self.channel },
            ..self
        }
    }

    /// Erases this many whole rows and columns of the word's matrix, drawn anew for each trial. It
    /// replaces [`Simulation::erasures`].
    pub fn line_erasures(self, rows: usize, columns: usize) -> Simulation {
        Simulation {
            channel: Channel { rows, columns, erases_lines: true, ..self.channel },
            ..self
        }
    }

    /// Runs the trials with these numbers, on all cores and in bounded memory.
    ///
    /// # Errors
    /// - [`Error::Invalid`] if a word has no room for the error and the erasures, or the size is 0.
    ///   Both are checked even if there is no trial.
    /// - [`Error::Limit`] if the size, or a word of that size, is too large.
    ///
    /// A word that does not decode is counted, and is no error.
    pub fn run(&self, trials: Range<u64>) -> Result<TrialCounts> {
        self.run_until(trials, || false)
    }

    /// As [`Simulation::run`], but the calling thread asks `should_stop` every few milliseconds.
    /// Once that says yes, the trials that are under way are finished. The counts are then those
    /// of the first [`TrialCounts::trials`] numbers, so another run can go on from there.
    ///
    /// # Errors
    /// Those of [`Simulation::run`]. Being stopped is not an error.
    pub fn run_until(
        &self,
        trials: Range<u64>,
        should_stop: impl FnMut() -> bool,
    ) -> Result<TrialCounts> {
        self.channel.check(&Random::new(0).with_size(self.size)?)?;
        let first_seed = Random::derived_seed(self.seed, self.channel.rank as u64);
        sum_on_all_cores(trials, |number| self.trial(first_seed.wrapping_add(number)), should_stop)
    }

    fn trial(&self, seed: u64) -> Result<TrialCounts> {
        let mut random = Random::for_trial(seed).with_size(self.size)?;
        let elements = self.channel.count * self.code.dimension();
        let message = random.values(self.code.field(), elements, self.size);
        let codeword = self.code.family().encode_values(&references(&message))?;
        let (received, erasures) = self.channel.transmit(&references(&codeword), &mut random);
        let mut counts = TrialCounts::default();
        match self.code.family().message_values(&references(&received), erasures.as_ref()) {
            Ok(found) if found == message => counts.decoded = 1,
            Ok(_) => counts.miscorrected = 1,
            Err(error) if error.is_undecodable() => counts.undecodable = 1,
            Err(error) => return Err(error),
        }
        Ok(counts)
    }

    /// The probability that a trial fails, where a formula gives it: within half the distance,
    /// past the radius, and for an extended code over a finite field without erasures.
    pub fn exact_failure_rate(&self) -> Option<FailureRate> {
        let Channel { rank, rows, columns, .. } = self.channel;
        self.channel.room().filter(|&room| rank <= room)?;
        if 2 * rank + rows + columns < self.code.minimum_distance() {
            return Some(FailureRate::certain(false));
        }
        self.code.family().failure_rate_past_half(rank, [rows, columns])
    }
}

impl TrialCounts {
    /// The number of trials, however they ended.
    pub fn trials(&self) -> u64 {
        self.decoded + self.miscorrected + self.undecodable
    }

    /// The share that did not give the message that was sent. It is 0 without trials.
    pub fn failure_rate(&self) -> f64 {
        (self.miscorrected + self.undecodable) as f64 / self.trials().max(1) as f64
    }

    /// Wilson's 95% confidence interval for the failure rate.
    pub fn interval(&self) -> [f64; 2] {
        /// The normal distribution has 95% of its mass within this many deviations.
        const Z: f64 = 1.959_963_984_540_054;
        let (trials, rate) = (self.trials() as f64, self.failure_rate());
        let centre = trials * rate + Z * Z / 2.0;
        let spread = Z * (trials * rate * (1.0 - rate) + Z * Z / 4.0).sqrt();
        let [low, high] = [centre - spread, centre + spread].map(|end| end / (trials + Z * Z));
        // Rounding must not move an end off 0 or 1.
        [
            if self.decoded == self.trials() { 0.0 } else { low },
            if self.decoded == 0 { 1.0 } else { high },
        ]
    }
}

impl Add for TrialCounts {
    type Output = TrialCounts;

    fn add(self, other: TrialCounts) -> TrialCounts {
        TrialCounts {
            decoded: self.decoded + other.decoded,
            miscorrected: self.miscorrected + other.miscorrected,
            undecodable: self.undecodable + other.undecodable,
        }
    }
}

impl AddAssign for TrialCounts {
    fn add_assign(&mut self, other: TrialCounts) {
        *self = *self + other;
    }
}
