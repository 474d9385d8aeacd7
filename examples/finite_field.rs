//! How often a word over GF(2⁶) decodes, is refused or is miscorrected, by the rank of its error.

use theta_codes::{Code, Field, Random, Result};

const TRIALS: usize = 10_000;

fn main() -> Result<()> {
    let code = Code::new(&Field::finite(2u32, 6)?, 6, 2)?;
    let mut random = Random::new(1);
    let message = random.message(&code);
    let codeword = code.encode(&message)?;

    println!("rank  decoded  refused  another codeword");
    for rank in 0..=code.length() {
        let words: Vec<_> =
            (0..TRIALS).map(|_| random.add_error(&codeword, rank)).collect::<Result<_>>()?;
        let (mut right, mut refused, mut wrong) = (0, 0, 0);
        for result in code.decode_batch(&words) {
            match result {
                Ok(decoded) if decoded.message() == message => right += 1,
                Ok(_) => wrong += 1,
                Err(error) if error.is_undecodable() => refused += 1,
                Err(error) => return Err(error),
            }
        }
        println!("{rank:4}  {right:7}  {refused:7}  {wrong:16}");
    }
    Ok(())
}
