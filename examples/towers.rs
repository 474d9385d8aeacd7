//! Extensions of a field that is itself an extension: Kummer over Q(j), and GF(256⁸) over GF(256).

use theta_codes::{Code, Field, Random, Result};

fn main() -> Result<()> {
    let eisenstein = Field::rationals().extension("j^2 + j + 1")?;
    let kummer = Field::kummer(6, &eisenstein.integer(2), &eisenstein.element("j + 1")?)?;
    let finite = Field::finite(2u32, 8)?.with_generator_name("w")?.extension_of_degree(8)?;

    let mut random = Random::new(1);
    for field in [kummer, finite] {
        let code = Code::new(&field, 6, 2)?;
        let message = random.message(&code);
        let (received, erasures) = random.add_erasures(&code.encode(&message)?, 1, 1, 1)?;
        assert_eq!(code.decode_with_erasures(&received, &erasures)?.message(), message);
        println!("{field}: corrected rank 1, a row erasure and a column erasure");
    }
    Ok(())
}
