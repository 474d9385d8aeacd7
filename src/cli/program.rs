//! The arguments, and the run of a command from them to its exit status.

use crate::cli::commands::{bench, decode, encode, info, measure, random, rank, recover, simulate};
use crate::cli::failure::{Failure, Status};
use crate::cli::input::named_value::named;
use crate::cli::output::target::Output;
use clap::{CommandFactory, Parser, Subcommand};
use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  theta-codes random --field 'Q(zeta17)' --n 16 --k 8 --rank 4 --seed 1 -o problem.toml
  theta-codes decode problem.toml
  theta-codes bench file problem.toml

Exit status: 0 success; 1 no codeword within the radius; 2 invalid input.
THETA_CODES_KERNEL=avx512|avx2|neon|portable forces a kernel.";

/// Generalized Gabidulin codes: exact rank-metric error correction over number fields, finite
/// fields and function fields.
#[derive(Parser)]
#[command(name = "theta-codes", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object instead of text for a person
    #[arg(long, global = true, display_order = 100)]
    json: bool,
    /// Write to this file, whole or not at all, instead of standard output
    #[arg(short, long, global = true, value_name = "FILE", display_order = 100)]
    output: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    Decode(decode::Arguments),
    Encode(encode::Arguments),
    Rank(rank::Arguments),
    Info(info::Arguments),
    Random(random::Arguments),
    Simulate(simulate::Arguments),
    Measure(measure::Arguments),
    Recover(recover::Arguments),
    #[command(subcommand)]
    Bench(bench::Command),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(theta-codes completions bash)")]
    Completions {
        #[arg(value_parser = named::<clap_complete::Shell>())]
        shell: clap_complete::Shell,
    },
}

fn run(arguments: Arguments) -> Result<Status, Failure> {
    let mut output = Output::open(arguments.output.as_deref(), arguments.json)?;
    let status = match arguments.command {
        Command::Decode(arguments) => arguments.run(&mut output),
        Command::Encode(arguments) => arguments.run(&mut output),
        Command::Rank(arguments) => arguments.run(&mut output),
        Command::Info(arguments) => arguments.run(&mut output),
        Command::Random(arguments) => arguments.run(&mut output),
        Command::Simulate(arguments) => arguments.run(&mut output),
        Command::Measure(arguments) => arguments.run(&mut output),
        Command::Recover(arguments) => arguments.run(&mut output),
        Command::Bench(command) => command.run(&mut output),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "theta-codes", &mut script);
            output.write(&script).map(|()| Status::Success)
        }
    }?;
    output.finish()?;
    Ok(status)
}

/// The first word is the name of the program.
pub fn main(words: Vec<OsString>) -> Status {
    let json = words.iter().any(|word| word == "--json");
    let failure = match Arguments::try_parse_from(words).map(run) {
        Ok(Ok(status)) => return status,
        Ok(Err(failure)) if failure.is_closed_pipe() => return Status::Success,
        Ok(Err(failure)) => {
            failure.report();
            failure
        }
        Err(usage) => {
            // Nothing can be done about a closed stream here.
            _ = usage.print();
            if !usage.use_stderr() {
                return Status::Success;
            }
            Failure::invalid(
                usage.to_string().lines().next().unwrap_or("").trim_start_matches("error: "),
            )
        }
    };
    if json {
        _ = writeln!(std::io::stdout(), "{}", failure.to_json());
    }
    failure.status()
}
