//! The bits of N after each round, and the operations, for three variants in Q(ζ₁₃) itself.

use theta_codes::{Algorithm, Code, Event, Field, Random, Result};

fn main() -> Result<()> {
    let code = Code::new(&Field::cyclotomic(13)?, 12, 4)?;
    let mut random = Random::new(1);
    let codeword = code.encode(&random.message(&code))?;
    let received = random.add_error(&codeword, code.radius())?;

    for algorithm in [Algorithm::WelchBerlekamp, Algorithm::DivisionFree, Algorithm::LowDegree] {
        let decoder = code.decoder().algorithm(algorithm);
        let mut bits = Vec::new();
        decoder.observe(&received, None, |event| {
            if let Event::Round(round) = event {
                bits.push(round.n[1].size().round());
            }
        })?;
        println!("{algorithm:?}: {bits:?}\n  {:?}", decoder.count_operations(&received, None)?);
    }
    Ok(())
}
