//! `theta-codes bench growth`.

use super::clock::median_time;
use super::growth_cases::{Case, Subject, is_over_functions};
use super::growth_report::{Growth, ROUTES, Record, Route, Study};
use super::report::Options;
use crate::cli::failure::{Failure, Status, warn};
use crate::cli::input::named_value::named;
use crate::cli::output::answer::json;
use crate::cli::output::progress;
use crate::cli::output::table::csv;
use crate::cli::output::target::Output;
use std::hint::black_box;
use std::time::Duration;
use theta_codes::{Algorithm, Decoded, Decoder, Error, Event, Method, ThetaPoly};

/// Without `--full`, an algorithm is left out if an element would grow past this many bits, which
/// takes some seconds.
const QUICK_BITS: f64 = (1 << 22) as f64;

/// Show how the coefficients grow: over the rounds, with the length, with the input's size, and
/// in degree over a function field
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  theta-codes bench growth
  theta-codes bench growth --field 'Q(zeta13)' --k 4 --bits 8
  theta-codes bench growth --study length --full
  theta-codes bench growth problem.toml --study rounds,size --folder results")]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    /// The studies to run [default: all four; of a given code, its rounds]
    #[arg(long, value_parser = named::<Study>(), value_delimiter = ',')]
    study: Vec<Study>,
    #[command(flatten)]
    options: Options,
}

impl Case {
    fn has_method(&self, method: Method) -> bool {
        let field = self.code.field();
        match method {
            Method::Split => field.characteristic() == 0u32.into(),
            Method::Inert => !field.is_finite(),
            _ => true,
        }
    }

    fn decode(&self, decoder: &Decoder) -> theta_codes::Result<Decoded> {
        match &self.erasures {
            Some(erasures) => decoder.decode_with_erasures(&self.word, erasures),
            None => decoder.decode(&self.word),
        }
    }

    /// About the bits of an element after the last round without divisions. The start doubles the
    /// support's size k times, and each round doubles the sum of that and the input's.
    fn doubled_bits(&self) -> f64 {
        let (field, k) = (self.code.field(), self.code.dimension() as i32);
        let rank = self.decode(&self.code.decoder()).map_or(self.code.length(), |d| d.error_rank());
        let rounds = (2 * rank).min(self.code.length() - self.code.dimension()) as i32;
        let start = f64::from(self.input_bits) + 2f64.powi(k - 1);
        let unit = if is_over_functions(field) { 64 } else { 1 };
        start * 2f64.powi(rounds) * (unit * field.degree() * field.base().degree()) as f64
    }

    /// The sizes of N and of W after each round.
    fn sizes(&self, decoder: &Decoder) -> theta_codes::Result<Vec<[u64; 2]>> {
        // A residue has as many coefficients in x as its place has degree.
        let mut place_degree = None;
        // The modular routes pass through each round once for every prime.
        let mut largest: Vec<[u64; 2]> = Vec::new();
        let observed = decoder.observe(&self.word, self.erasures.as_ref(), |event| {
            if let Event::Place { polynomial, .. } = event {
                place_degree = Some(polynomial.size() as u64);
            }
            let bits = |polys: &[ThetaPoly; 2]| {
                let sizes = polys.iter().map(|poly| poly.size() as u64 + 1);
                place_degree.or(sizes.max()).unwrap_or(0)
            };
            if let Event::Round(round) = event {
                largest.resize(largest.len().max(round.index + 1), [0, 0]);
                let [n, w] = &mut largest[round.index];
                (*n, *w) = (bits(&round.n).max(*n), bits(&round.w).max(*w));
            }
        });
        match observed {
            Err(error) if !error.is_undecodable() => Err(error),
            _ => Ok(largest),
        }
    }

    fn measure(&self, route: &Route) -> theta_codes::Result<Vec<Record>> {
        let mut decoder = self.code.decoder().method(route.method).algorithm(route.algorithm);
        if let (Method::Inert, Some((range, basis))) = (route.method, &self.range) {
            decoder = decoder.message_range(range.clone()).range_basis(basis);
        }
        let sizes = self.sizes(&decoder)?;
        let (seconds, _) =
            median_time(Duration::from_millis(20), || drop(black_box(self.decode(&decoder))));
        // P starts at 1 whatever the input, so only N shows the size at the start.
        let doubles = route.algorithm == Algorithm::DivisionFree && !self.code.field().is_finite();
        let start = sizes.first().filter(|_| doubles).map(|&[n, w]| n.max(w));
        let record = |(round, &[n_bits, w_bits]): (usize, &[u64; 2])| Record {
            study: self.study,
            problem: self.name.clone(),
            n: self.code.length(),
            k: self.code.dimension(),
            input_bits: self.input_bits,
            route: route.name,
            round,
            n_bits,
            w_bits,
            seconds,
            algorithm: route.algorithm.to_string(),
            method: route.method.to_string(),
            predicted_bits: start.map(|start| (start as f64 * 2f64.powi(round as i32)) as u64),
            counts_degrees: is_over_functions(self.code.field()),
        };
        Ok(sizes.iter().enumerate().map(record).collect())
    }
}

impl Arguments {
    /// No records if the route would grow too far, which it warns of.
    fn measure(&self, case: &Case, route: &Route) -> Result<Vec<Record>, Failure> {
        let (n, label) = (case.code.length(), route.label());
        let place = format!("{}, n = {n}, input of size {}, {label}", case.name, case.input_bits);
        let grows = route.is_division_free() && !case.code.field().is_finite();
        if grows && !self.options.full && case.doubled_bits() > QUICK_BITS {
            warn(format_args!("{place}: left out, since it would take long; --full runs it"));
            return Ok(Vec::new());
        }
        match case.measure(route) {
            Err(limit @ Error::Limit { .. }) => {
                warn(format_args!("{place}: left out, since {limit}"));
                Ok(Vec::new())
            }
            other => other.map_err(|error| Failure::from(error).at(place)),
        }
    }

    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        let cases = self.subject.cases(&self.study, &self.options)?;
        self.options.make_folder()?;
        let (bar, mut records) = (progress::bar(cases.len() * ROUTES.len()), Vec::new());
        for (case, route) in cases.iter().flat_map(|case| ROUTES.iter().map(move |to| (case, to))) {
            bar.set_message(format!("n = {}, {}", case.code.length(), route.label()));
            if case.has_method(route.method) {
                records.extend(self.measure(case, route)?);
            }
            bar.inc(1);
        }
        drop(bar);
        let growth = Growth { records };
        let mut files = vec![
            ("growth.json".into(), json(&growth) + "\n"),
            ("growth.csv".into(), csv(&growth.records)),
        ];
        files.extend(growth.pictures());
        self.options.save(&files)?;
        output.answer(&growth)
    }
}
