//! A statistical test of constant time, in the manner of dudect, on each kernel of this processor.
//!
//! `make timing` runs it, and `THETA_CODES_SECONDS` sets how long a large code is timed for each
//! row. It fails if it tells two classes of secrets apart by the time of `ConstantTimeCode`, if it
//! cannot by that of the ordinary `decode`, or if it tells two equal classes apart.

mod classes;
#[path = "../../tests/leaks/codes.rs"]
mod codes;
#[path = "../../tests/leaks/inputs.rs"]
mod inputs;
mod welch;

use classes::Comparison;
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use theta_codes::{ConstantTimeCode, ExtendedCode, Kernel};
use welch::{Sample, largest_t};

/// dudect's own.
const THRESHOLD: f64 = 10.0;
const BATCH: usize = 64;

/// Times a call on secrets of two classes, in a random order. Gives the largest |t| and the count.
fn test<Secret: Clone, T>(
    budget: Duration,
    classes: &[Vec<Secret>; 2],
    call: impl Fn(&Secret) -> T,
) -> (f64, usize) {
    let (start, mut random, mut samples) = (Instant::now(), Pcg64::seed_from_u64(1), Vec::new());
    while start.elapsed() < budget || samples.len() < 8 * BATCH {
        // The secrets are copied first, so that where they lie does not depend on their class.
        let mut draw = || {
            let class = random.next_u32() as usize % 2;
            (class, classes[class][random.next_u32() as usize % classes[class].len()].clone())
        };
        let batch: Vec<(usize, Secret)> = (0..BATCH).map(|_| draw()).collect();
        for (class, secret) in &batch {
            let before = Instant::now();
            black_box(call(black_box(secret)));
            samples.push(Sample { class: *class, seconds: before.elapsed().as_secs_f64() });
        }
    }
    let warm = samples.split_off(BATCH);
    let count = warm.len();
    (largest_t(warm), count)
}

/// Prints a row with the largest |t| among some codes, and tells whether it passes.
fn passes(name: &str, codes: &[ExtendedCode], comparison: Comparison, budget: Duration) -> bool {
    let (mut calls, mut constant, mut ordinary) = (0, 0.0, None);
    for code in codes {
        let (secret, classes) =
            (ConstantTimeCode::new(code.clone()).unwrap(), comparison.classes(code));
        let bytes: [Vec<_>; 2] =
            classes.each_ref().map(|class| class.iter().map(|list| inputs::packed(list)).collect());
        let (t, count) = if comparison.encodes() {
            test(budget, &bytes, |message| secret.encode(message))
        } else {
            let (t, _) = test(budget / 5, &classes, |word| code.decode(word));
            ordinary = Some(t.max(ordinary.unwrap_or_default()));
            test(budget, &bytes, |word| secret.decode(word))
        };
        calls += count;
        constant = t.max(constant);
    }
    let verdict = match ordinary {
        _ if constant >= THRESHOLD && comparison == Comparison::NullControl => {
            "TOO NOISY: equal classes are flagged"
        }
        _ if constant >= THRESHOLD => "LEAK",
        Some(t) if t < THRESHOLD => "TOO WEAK: the ordinary decoder is not flagged",
        _ => "passed",
    };
    let ordinary = ordinary.map_or(String::new(), |t| format!("{t:.1}"));
    println!(
        "{name:<20} {:<23} {calls:>10} {constant:>6.1} {ordinary:>13}  {verdict}",
        comparison.name()
    );
    verdict == "passed"
}

fn main() -> ExitCode {
    let seconds = std::env::var("THETA_CODES_SECONDS").map_or(Ok(5), |text| text.parse());
    let Ok(budget) = seconds.map(Duration::from_secs) else {
        eprintln!("THETA_CODES_SECONDS must be a whole number");
        return ExitCode::FAILURE;
    };
    let mut all_pass = true;
    for kernel in Kernel::available() {
        let loops = codes::loops(kernel);
        println!(
            "\n{loops:<20} {:<23} {:>10} {:>6} {:>13}",
            "classes", "calls", "|t|", "ordinary |t|"
        );
        for comparison in Comparison::ALL {
            for code in codes::large(kernel) {
                let name = format!("GF(2^{}), n = {}", code.field().degree(), code.length());
                all_pass &= passes(&name, &[code], comparison, budget);
            }
            let small = codes::small(kernel);
            all_pass &=
                passes(&format!("{} small codes", small.len()), &small, comparison, budget / 10);
        }
    }
    if all_pass { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
