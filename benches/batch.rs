//! A library batch on one thread and on two.
//!
//! The two take turns, and each pair gives a ratio. Criterion would time them seconds apart,
//! and a shared machine's speed drifts by more than the effect in that time.

use rayon::{ThreadPool, ThreadPoolBuilder};
use std::time::Instant;
use theta_codes::{Code, Element, Field, Random, Result};

const WORDS: usize = 4000;
const PAIRS: usize = 41;

fn seconds(pool: &ThreadPool, code: &Code, words: &[Vec<Element>]) -> f64 {
    let start = Instant::now();
    let results = pool.install(|| code.decode_batch(words));
    let elapsed = start.elapsed();
    assert!(results.iter().all(Result::is_ok));
    elapsed.as_secs_f64()
}

fn main() -> Result<()> {
    let [one, two] =
        [1, 2].map(|threads| ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for (name, n, k) in [("GF(2^127)", 113, 3), ("Q(zeta17)", 16, 8)] {
        let code = Code::new(&name.parse::<Field>()?, n, k)?;
        let mut random = Random::new(1);
        let distinct = (0..200)
            .map(|_| {
                let codeword = code.encode(&random.message(&code))?;
                random.add_error(&codeword, code.radius())
            })
            .collect::<Result<Vec<_>>>()?;
        let words: Vec<_> = distinct.iter().cycle().take(WORDS).cloned().collect();
        let mut ratios: Vec<_> = (0..PAIRS)
            .map(|_| seconds(&one, &code, &words) / seconds(&two, &code, &words))
            .collect();
        ratios.sort_by(f64::total_cmp);
        let [low, median, high] = [1, 2, 3].map(|quarter| ratios[quarter * PAIRS / 4]);
        println!(
            "{name}: two threads are {median:.2} times as fast (quartiles {low:.2}, {high:.2})"
        );
    }
    Ok(())
}
