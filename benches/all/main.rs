//! Criterion benchmarks. Each group holds the things that are compared with one another.

mod applications;
mod arithmetic;
mod decoding;

use criterion::Criterion;
use std::time::Duration;
use theta_codes::{Code, Element, Field, Random};

fn field(name: &str) -> Field {
    match name {
        "kummer8" => {
            "Q[z]/(z^4 + 1)[a]/(a^8 - 3)".parse::<Field>().unwrap().with_theta("z*a").unwrap()
        }
        "artin-schreier5" => {
            Field::artin_schreier(&Field::rational_functions(5u32, "x").unwrap().generator())
                .unwrap()
        }
        _ => name.parse().unwrap(),
    }
}

/// The longest code of rate one half.
fn code(name: &str) -> Code {
    let field = field(name);
    Code::new(&field, field.degree(), field.degree() / 2).unwrap()
}

fn received(code: &Code, rank: usize, random: &mut Random) -> Vec<Element> {
    let codeword = code.encode(&random.message(code)).unwrap();
    random.add_error(&codeword, rank).unwrap()
}

fn main() {
    let quick = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300));
    let criterion = &mut quick.measurement_time(Duration::from_secs(1)).configure_from_args();
    arithmetic::fields(criterion);
    arithmetic::polynomials(criterion);
    arithmetic::text(criterion);
    decoding::workloads(criterion);
    decoding::algorithms(criterion);
    decoding::erasures(criterion);
    decoding::ranks(criterion);
    decoding::scaling(criterion);
    applications::low_rank(criterion);
    applications::packets(criterion);
    criterion.final_summary();
}
