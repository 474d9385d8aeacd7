//! Words drawn as for the paper's timings.

use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;
use theta_codes::{Basis, Code, Element, Field, Result};

pub struct Instance {
    pub message: Vec<Element>,
    pub received: Vec<Element>,
}

/// a, a², …, a^m, on which the paper's messages have coordinates 0 and 1.
pub fn paper_basis(field: &Field) -> Result<Basis> {
    Basis::new(
        field,
        &(1..=field.degree())
            .map(|power| field.generator().pow(power))
            .collect::<Result<Vec<_>>>()?,
    )
}

/// Different words, each with an error that is a row of t elements like those of the message,
/// times a t × n matrix of −1, 0 and 1, where t is the radius.
pub fn draw(code: &Code, count: usize, seed: u64) -> Result<Vec<Instance>> {
    let (field, mut generator) = (code.field(), Pcg64::seed_from_u64(seed));
    let basis = paper_basis(field)?.elements();
    let mut combine = |elements: &[Element], lowest: i64| {
        let mut factor = || field.integer(lowest + i64::from(generator.next_u32()) % (2 - lowest));
        elements.iter().fold(field.zero(), |sum, element| sum + element * factor())
    };
    let mut instances: Vec<Instance> = Vec::new();
    while instances.len() < count {
        let [message, span] = [code.dimension(), code.radius()]
            .map(|count| (0..count).map(|_| combine(&basis, 0)).collect::<Vec<_>>());
        let received: Vec<Element> =
            code.encode(&message)?.iter().map(|symbol| symbol + combine(&span, -1)).collect();
        if instances.iter().all(|earlier| earlier.received != received) {
            instances.push(Instance { message, received });
        }
    }
    Ok(instances)
}
