//! The flags that describe a code and its channel, which `random` and `simulate` share.

use crate::cli::failure::{At, Failure, warn};
use theta_codes::{
    AnyCode, Code, Element, ExtendedCode, Field, InterleavedCode, Interleaving, Random, Reader,
};

#[derive(clap::Args)]
pub struct Setting {
    /// Q(zetaN), GF(p^m), GF(q^m)/GF(q), or K[a]/(modulus)
    #[arg(long)]
    field: String,
    /// The image of the generator [default: the usual one, or one that is found]
    #[arg(long, allow_hyphen_values = true)]
    theta: Option<String>,
    /// The length [default: the degree]
    #[arg(long)]
    n: Option<usize>,
    /// The dimension [default: half the rank of the support]
    #[arg(long)]
    k: Option<usize>,
    /// One seed always gives the same result
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// The bits of the coordinates of the message and the error; over GF(p)(x), their degree
    #[arg(long, visible_alias = "bits", default_value_t = 1)]
    pub size: u32,
    /// The rank of the row erasures
    #[arg(long, value_name = "S_R", default_value_t = 0)]
    pub row_erasures: usize,
    /// The rank of the column erasures
    #[arg(long, value_name = "S_C", default_value_t = 0)]
    pub column_erasures: usize,
    /// Erase whole lines of the word's matrix, instead of using the network model
    #[arg(long)]
    pub lines: bool,
    /// Draw the support too, instead of taking the powers of the generator
    #[arg(long)]
    random_support: bool,
    /// An extended code, whose support is drawn with this rank
    #[arg(long, value_name = "R")]
    support_rank: Option<usize>,
    /// An extended code whose support is R independent elements, then zeros [default R: the most that fit]
    #[arg(long)]
    augmented: bool,
    /// An interleaved code of this many words, whose errors share their row space
    #[arg(long, value_name = "S", conflicts_with_all = ["support_rank", "augmented"])]
    interleave: Option<usize>,
    /// The errors of the interleaved words share the span of their values instead
    #[arg(long, requires = "interleave")]
    horizontal: bool,
}

/// The field of the flags `--field` and `--theta`.
pub fn read_field(name: &str, theta: Option<&str>) -> Result<Field, Failure> {
    let mut reader = Reader::new();
    let field = reader.field(name).at("--field")?;
    reader.warnings().iter().for_each(|warning| warn(format_args!("--field: {warning}")));
    match theta {
        Some(theta) => field.with_theta(theta).at("--theta"),
        None => Ok(field.with_generating_theta()?),
    }
}

impl Setting {
    pub fn field(&self) -> Result<Field, Failure> {
        read_field(&self.field, self.theta.as_deref())
    }

    /// The code, and its support unless that is the powers of the generator.
    pub fn code(
        &self,
        field: &Field,
        random: &mut Random,
    ) -> Result<(AnyCode, Option<Vec<Element>>), Failure> {
        let n = self.n.unwrap_or(field.degree());
        if self.support_rank.is_some() || self.augmented {
            let rank = self.support_rank.unwrap_or(n.min(field.degree()));
            let support = self.extended_support(field, n, rank, random)?;
            let code = ExtendedCode::new(field, &support, self.k.unwrap_or(rank.div_ceil(2)))?;
            return Ok((code.into(), Some(support)));
        }
        if n > field.degree() {
            let hint = match self.interleave {
                Some(_) => "",
                None => {
                    "; --support-rank or --augmented gives an extended code, which may be longer"
                }
            };
            return Err(Failure::invalid(format!(
                "a code needs 1 <= k <= n <= m, but n = {n} and the degree m = {}{hint}",
                field.degree()
            )));
        }
        let mut code = Code::new(field, n, self.k.unwrap_or(n.div_ceil(2)))?;
        let support = self.random_support.then(|| random.support(field, n)).transpose()?;
        if let Some(support) = &support {
            code = Code::with_support(field, support, code.dimension())?;
        }
        let Some(count) = self.interleave else { return Ok((code.into(), support)) };
        let kind = if self.horizontal { Interleaving::Horizontal } else { Interleaving::Vertical };
        Ok((InterleavedCode::new(&code, count, kind).at("--interleave")?.into(), support))
    }

    fn extended_support(
        &self,
        field: &Field,
        n: usize,
        rank: usize,
        random: &mut Random,
    ) -> Result<Vec<Element>, Failure> {
        if !(1..=n.min(field.degree())).contains(&rank) {
            return Err(Failure::invalid(format!(
                "--support-rank: it must be from 1 to both n = {n} and the degree m = {}",
                field.degree()
            )));
        }
        if !self.augmented {
            return random.error(field, n, rank).at("--n");
        }
        let mut support = match self.random_support {
            true => random.support(field, rank)?,
            false => Code::new(field, rank, 1)?.support(),
        };
        // An error of rank 0 is zeros, and is refused if it is too long.
        support.extend(random.error(field, n - rank, 0).at("--n")?);
        Ok(support)
    }

    /// n − k less the erasures, where n is the rank of the support.
    pub fn checks_left(&self, code: &AnyCode) -> usize {
        let erased = self.row_erasures.saturating_add(self.column_erasures);
        (code.minimum_distance() - 1).saturating_sub(erased)
    }
}
