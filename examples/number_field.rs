//! A cyclic cubic field given by its modulus, and its reduction modulo an inert prime.

use theta_codes::{Code, Field, Reduction, Result};

fn main() -> Result<()> {
    let field = Field::rationals().extension("a^3 - 3a + 1")?.with_theta("a^2 - 2")?;
    let code = Code::new(&field, 3, 1)?;
    let codeword = code.encode(&field.word(["a/3 + 5"])?)?;
    let received = field.add_words(&codeword, &field.word(["a^2", "-a^2", "4a^2"])?)?;
    println!("message: {}", code.decode(&received)?.polynomial());

    let reduction = Reduction::new(&field, field.least_inert_prime()?)?;
    let residue = reduction.code(&code)?.decode(&reduction.word(&received)?)?;
    println!("modulo {}: {}", reduction.prime(), residue.polynomial());
    Ok(())
}
