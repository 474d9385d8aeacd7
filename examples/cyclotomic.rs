//! A round trip over Q(ζ₁₇), with coefficients of 100 bits and an error of full radius.

use theta_codes::{Code, Field, Random, Result};

fn main() -> Result<()> {
    let code = Code::new(&Field::cyclotomic(17)?, 16, 8)?;
    let mut random = Random::new(1).with_size(100)?;
    let message = random.message(&code);
    let received = random.add_error(&code.encode(&message)?, code.radius())?;

    let decoded = code.decode(&received)?;
    assert_eq!(decoded.message(), message);
    println!("{code:?}: corrected an error of rank {}", decoded.error_rank());
    Ok(())
}
