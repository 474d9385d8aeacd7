//! An Artin–Schreier and a Kummer extension of GF(5)(x).

use theta_codes::{Code, Field, Random, Result};

fn main() -> Result<()> {
    let base = Field::rational_functions(5u32, "x")?;
    let x = base.generator();
    for field in [Field::artin_schreier(&x)?, Field::kummer(4, &x, &base.integer(2))?] {
        let code = Code::new(&field, 4, 2)?;
        let message = field.word(["a/(x + 1)", "x^2*a^3 + 1"])?;
        let received = Random::new(1).add_error(&code.encode(&message)?, 1)?;
        println!("{field}: {}", code.decode(&received)?.polynomial());
    }
    Ok(())
}
