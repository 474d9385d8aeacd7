//! The words that each study of `bench growth` decodes.

use super::growth_report::Study;
use super::report::{Options, inert_text};
use super::{instances, magma};
use crate::cli::commands::setting::read_field;
use crate::cli::failure::{At, Failure, warn};
use crate::cli::input::text::read_all;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use theta_codes::{Basis, BigInt, Code, Element, Erasures, Field, Problem, Random};

/// The code to study, if it is not those of the paper.
#[derive(clap::Args)]
pub struct Subject {
    /// Study this problem
    #[arg(conflicts_with_all = ["field", "n", "k", "bits"])]
    file: Option<PathBuf>,
    /// Study a code over this field [default: Q(zetaP), for the least prime P above n]
    #[arg(long)]
    field: Option<String>,
    /// The image of the generator [default: the usual one, or one that is found]
    #[arg(long, allow_hyphen_values = true, requires = "field")]
    theta: Option<String>,
    /// The length [default: the degree of --field, or 10]
    #[arg(long)]
    n: Option<usize>,
    /// The dimension [default: 2]
    #[arg(long)]
    k: Option<usize>,
    /// The bits of the coordinates of the message and the error; over GF(p)(x), their degree [default: 1]
    #[arg(long, visible_alias = "size")]
    bits: Option<u32>,
}

#[derive(Clone)]
pub struct Case {
    pub study: Study,
    pub name: String,
    pub code: Code,
    pub word: Vec<Element>,
    pub erasures: Option<Erasures>,
    pub input_bits: u32,
    /// Of the message, where it is known. The inert route then takes a single prime.
    pub range: Option<(RangeInclusive<BigInt>, Basis)>,
}

impl Case {
    fn new(study: Study, code: Code, word: Vec<Element>, input_bits: u32) -> Self {
        let name = inert_text(&code.field().to_string());
        Self { study, name, code, word, erasures: None, input_bits, range: None }
    }

    /// The word that `theta-codes random` draws, with an error at the radius.
    fn random(study: Study, code: &Code, size: u32, seed: u64) -> Result<Self, Failure> {
        /// A prime for a wider range takes too long to find.
        const WIDEST_RANGE_BITS: u32 = 1024;
        let (field, mut random) = (code.field(), Random::new(seed).with_size(size).at("--bits")?);
        let codeword = code.encode(&random.checked_message(code)?)?;
        let word = random.add_error(&codeword, code.radius())?;
        let has_range = field.characteristic() == 0u32.into() && size <= WIDEST_RANGE_BITS;
        let largest: BigInt = (BigInt::from(1) << size) - 1;
        let range = has_range.then(|| (-&largest..=largest, Basis::powers(field)));
        let input_bits = size + u32::from(is_over_functions(field));
        Ok(Self { range, ..Self::new(study, code.clone(), word, input_bits) })
    }

    fn as_in_paper(study: Study, conductor: u64, n: usize, seed: u64) -> Result<Self, Failure> {
        let code = Code::new(&Field::cyclotomic(conductor)?, n, 2)?;
        let word = instances::draw(&code, 1, seed)?.remove(0).received;
        let range = Some((0.into()..=1.into(), instances::paper_basis(code.field())?));
        Ok(Self { range, ..Self::new(study, code, word, 1) })
    }

    fn of_file(path: &Path) -> Result<Self, Failure> {
        let (name, text) = read_all(path)?;
        let short = path.file_name().map_or(name.as_str().into(), |short| short.to_string_lossy());
        let read = || -> theta_codes::Result<Self> {
            let problem = Problem::parse(&text)?;
            problem.warnings().iter().for_each(|warning| warn(format_args!("{name}: {warning}")));
            let word = problem.received()?.to_vec();
            let input_bits = problem.field().word_size(&word)? as u32 + 1;
            let case = Self::new(Study::Rounds, problem.code()?.clone(), word, input_bits);
            Ok(Self { name: inert_text(&short), erasures: problem.erasures()?, ..case })
        };
        read().at(&name)
    }
}

pub fn is_over_functions(field: &Field) -> bool {
    !field.is_finite() && field.characteristic() != 0u32.into()
}

/// The powers of 4 below `largest`, and that itself.
fn sizes_up_to(largest: u32) -> impl Iterator<Item = u32> {
    (0..16).map(|step| 1 << (2 * step)).take_while(move |&size| size < largest).chain([largest])
}

fn cases_of_the_paper(study: Study, options: &Options) -> Result<Vec<Case>, Failure> {
    let seed = options.seed;
    match study {
        Study::Rounds => Ok(vec![Case::as_in_paper(study, 11, 10, seed)?]),
        Study::Length => {
            let rows = magma::ROWS.iter().filter(|row| options.full || row.n <= 12);
            rows.map(|row| Case::as_in_paper(study, row.conductor, row.n, seed)).collect()
        }
        Study::Size => {
            let code = Code::new(&Field::cyclotomic(11)?, 8, 4)?;
            let sizes = sizes_up_to(if options.full { 1024 } else { 256 });
            sizes.map(|size| Case::random(study, &code, size, seed)).collect()
        }
        Study::Degree => {
            let field = "GF(7)(x)[a]/(a^6 - x)".parse::<Field>()?.with_theta("3a")?;
            Ok(vec![Case::random(study, &Code::new(&field, 6, 2)?, 1, seed)?])
        }
    }
}

impl Subject {
    /// The word whose rounds are followed. `None` unless a file or a flag names a code.
    fn case(&self, seed: u64) -> Result<Option<Case>, Failure> {
        if let Some(path) = &self.file {
            return Case::of_file(path).map(Some);
        }
        let (field, n) = match (&self.field, self.n) {
            (None, None) if self.k.is_none() && self.bits.is_none() => return Ok(None),
            (None, n) => (least_cyclotomic_field(n.unwrap_or(10))?, n.unwrap_or(10)),
            (Some(name), n) => {
                let field = read_field(name, self.theta.as_deref())?;
                let n = n.unwrap_or(field.degree());
                (field, n)
            }
        };
        let code = Code::new(&field, n, self.k.unwrap_or(n.min(2)))?;
        Case::random(Study::Rounds, &code, self.bits.unwrap_or(1), seed).map(Some)
    }

    /// One study of the code that the user gave.
    fn vary(&self, given: &Case, study: Study, options: &Options) -> Result<Vec<Case>, Failure> {
        let (code, field, seed) = (&given.code, given.code.field(), options.seed);
        let (n, k, support) = (code.length(), code.dimension(), code.support());
        match study {
            Study::Degree if !is_over_functions(field) => {
                Err(Failure::invalid(format!("--study degree needs a function field, not {field}")))
            }
            Study::Rounds | Study::Degree => Ok(vec![Case { study, ..given.clone() }]),
            Study::Length => {
                let lengths = (k..=n).filter(|length| (n - length).is_multiple_of(2));
                let shortened = |length: usize| {
                    let code = Code::with_support(field, &support[..length], k)?;
                    Case::random(study, &code, self.bits.unwrap_or(1), seed)
                };
                lengths.map(shortened).collect()
            }
            Study::Size => {
                let largest = self.bits.unwrap_or(if is_over_functions(field) { 16 } else { 256 });
                sizes_up_to(largest).map(|size| Case::random(study, code, size, seed)).collect()
            }
        }
    }

    /// The cases of the studies that were asked for, or else of the usual ones.
    pub fn cases(&self, asked: &[Study], options: &Options) -> Result<Vec<Case>, Failure> {
        let given = self.case(options.seed)?;
        let is_wanted = |study: &Study| match asked {
            [] => given.is_none() || *study == Study::Rounds,
            _ => asked.contains(study),
        };
        let mut cases = Vec::new();
        for study in Study::ALL.into_iter().filter(is_wanted) {
            cases.extend(match &given {
                Some(given) => self.vary(given, study, options)?,
                None => cases_of_the_paper(study, options)?,
            });
        }
        Ok(cases)
    }
}

/// Q(ζ_p) for the least prime p above n, as the paper takes it.
fn least_cyclotomic_field(n: usize) -> Result<Field, Failure> {
    let is_prime = |&number: &u64| Field::prime(number).is_ok();
    let prime = ((n as u64).saturating_add(1).max(3)..=u64::MAX).find(is_prime);
    Field::cyclotomic(prime.unwrap_or(u64::MAX)).at("--n")
}
