//! `theta-codes bench growth`.

use super::growth_report::{Growth, ROUTES, Record, Study};
use super::report::{Options, inert_text};
use super::{instances, magma, median_time};
use crate::cli::failure::{At, Failure, Status, warn};
use crate::cli::input::text::read_all;
use crate::cli::output::progress;
use crate::cli::output::target::Output;
use std::hint::black_box;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;
use theta_codes::{
    Algorithm, Basis, BigInt, Code, Element, Erasures, Event, Field, Method, Problem, Random,
    ThetaPoly,
};

/// Show how the coefficients grow: over the rounds, with the length, with the input's size, and
/// in degree over a function field
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  theta-codes bench growth
  theta-codes bench growth problem.toml --full --folder results")]
pub struct Arguments {
    /// Follow the rounds of this problem, instead of a seeded one over Q(zeta11)
    file: Option<PathBuf>,
    #[command(flatten)]
    options: Options,
}

struct Case {
    study: Study,
    name: String,
    code: Code,
    word: Vec<Element>,
    erasures: Option<Erasures>,
    input_bits: u32,
    /// Of the message, where it is known. The inert route then takes a single prime.
    range: Option<(RangeInclusive<BigInt>, Basis)>,
}

impl Case {
    fn new(study: Study, code: Code, word: Vec<Element>, input_bits: u32) -> Self {
        Self {
            study,
            name: code.field().to_string(),
            code,
            word,
            erasures: None,
            input_bits,
            range: None,
        }
    }

    fn has_method(&self, method: Method) -> bool {
        let field = self.code.field();
        match method {
            Method::Split => field.characteristic() == 0u32.into(),
            Method::Inert => !field.is_finite(),
            _ => true,
        }
    }

    fn measure(
        &self,
        (route, method, algorithm): (&'static str, Method, Algorithm),
    ) -> Result<Vec<Record>, Failure> {
        let mut decoder = self.code.decoder().method(method).algorithm(algorithm);
        if let (Method::Inert, Some((range, basis))) = (method, &self.range) {
            decoder = decoder.message_range(range.clone()).range_basis(basis);
        }
        // A residue has as many coefficients in x as its place has degree.
        let mut place_degree = None;
        // The modular routes pass through each round once for every prime.
        let mut largest: Vec<(u64, u64)> = Vec::new();
        let observed = decoder.observe(&self.word, self.erasures.as_ref(), |event| {
            if let Event::Place { polynomial, .. } = event {
                place_degree = Some(polynomial.size() as u64);
            }
            let bits = |polys: &[ThetaPoly; 2]| {
                let sizes = polys.iter().map(|poly| poly.size() as u64 + 1);
                place_degree.or(sizes.max()).unwrap_or(0)
            };
            if let Event::Round(round) = event {
                largest.resize(largest.len().max(round.index + 1), (0, 0));
                let (n, w) = &mut largest[round.index];
                (*n, *w) = (bits(&round.n).max(*n), bits(&round.w).max(*w));
            }
        });
        match observed {
            Err(error) if !error.is_undecodable() => {
                return Err(Failure::from(error).at(format_args!("{}, {route}", self.name)));
            }
            _ => {}
        }
        let decode = || match &self.erasures {
            Some(erasures) => decoder.decode_with_erasures(&self.word, erasures),
            None => decoder.decode(&self.word),
        };
        let (seconds, _) = median_time(Duration::from_millis(20), || drop(black_box(decode())));
        let (study, n, k, input_bits) =
            (self.study, self.code.length(), self.code.dimension(), self.input_bits);
        let record = |(round, (n_bits, w_bits))| Record {
            study,
            problem: self.name.clone(),
            n,
            k,
            input_bits,
            route,
            round,
            n_bits,
            w_bits,
            seconds,
        };
        Ok(largest.into_iter().enumerate().map(record).collect())
    }
}

impl Arguments {
    fn cases(&self) -> Result<Vec<Case>, Failure> {
        let seed = self.options.seed;
        let as_in_paper = |study, conductor, n, k| {
            let code = Code::new(&Field::cyclotomic(conductor)?, n, k)?;
            let word = instances::draw(&code, 1, seed)?.remove(0).received;
            let range = Some((0.into()..=1.into(), instances::paper_basis(code.field())?));
            Ok::<_, Failure>(Case { range, ..Case::new(study, code, word, 1) })
        };
        let mut cases = vec![
            self.file
                .as_deref()
                .map_or_else(|| as_in_paper(Study::Rounds, 11, 10, 2), case_of_file)?,
        ];
        for row in magma::ROWS.iter().filter(|row| self.options.full || row.n <= 12) {
            cases.push(as_in_paper(Study::Length, row.conductor, row.n, 2)?);
        }
        let code = Code::new(&Field::cyclotomic(11)?, 8, 4)?;
        for input_bits in (0..if self.options.full { 6 } else { 5 }).map(|step| 1 << (2 * step)) {
            let mut random = Random::new(seed).with_size(input_bits)?;
            let codeword = code.encode(&random.message(&code))?;
            let word = random.add_error(&codeword, code.radius())?;
            let largest: BigInt = (BigInt::from(1) << input_bits) - 1;
            let range = Some((-&largest..=largest, Basis::powers(code.field())));
            cases.push(Case { range, ..Case::new(Study::Size, code.clone(), word, input_bits) });
        }
        let code = Code::new(&"GF(7)(x)[a]/(a^6 - x)".parse::<Field>()?.with_theta("3a")?, 6, 2)?;
        let mut random = Random::new(seed);
        let codeword = code.encode(&random.message(&code))?;
        cases.push(Case::new(Study::Degree, code.clone(), random.add_error(&codeword, 2)?, 2));
        Ok(cases)
    }

    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        let cases = self.cases()?;
        self.options.make_folder()?;
        let (bar, mut records) = (progress::bar(cases.len() * ROUTES.len()), Vec::new());
        for (case, route) in cases.iter().flat_map(|case| ROUTES.map(|route| (case, route))) {
            bar.set_message(format!("n = {}, {}", case.code.length(), route.0));
            if case.has_method(route.1) {
                records.extend(case.measure(route)?);
            }
            bar.inc(1);
        }
        drop(bar);
        let follows_functions =
            cases[0].has_method(Method::Inert) && !cases[0].has_method(Method::Split);
        let growth = Growth { records, follows_functions };
        self.options.save("growth", &growth, &growth.records, &growth.plot())?;
        output.answer(&growth)
    }
}

fn case_of_file(path: &std::path::Path) -> Result<Case, Failure> {
    let (name, text) = read_all(path)?;
    let read = || {
        let problem = Problem::parse(&text)?;
        problem.warnings().iter().for_each(|warning| warn(format_args!("{name}: {warning}")));
        let word = problem.received()?;
        let case = Case::new(
            Study::Rounds,
            problem.code()?.clone(),
            word.to_vec(),
            problem.field().word_size(word)? as u32 + 1,
        );
        let short = path.file_name().map_or(name.as_str().into(), |short| short.to_string_lossy());
        Ok::<_, theta_codes::Error>(Case {
            name: inert_text(&short),
            erasures: problem.erasures()?,
            ..case
        })
    };
    read().at(&name)
}
