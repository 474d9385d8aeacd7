//! The `theta-codes` binary. The command line itself is in `src/cli`.
#![forbid(unsafe_code)]

fn main() -> std::process::ExitCode {
    theta_codes::cli::run(std::env::args_os().collect()).into()
}
