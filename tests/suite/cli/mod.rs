//! The command line, run as a user runs it.

mod benchmarks;
mod commands;
mod conformance;
mod families;
mod files;
mod matrices;
mod notation;
mod output;
mod paper;
mod spelling;

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}{}", self.out, self.err))
    }
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_theta-codes"));
    command.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    let writer = std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    // A command that refuses its input may stop reading it.
    _ = writer.join();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(!err.contains("panicked"), "{err}");
    Run { status: output.status.code().unwrap(), out, err }
}

/// The message for input that must be invalid.
pub fn refusal(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let run = run(&[arguments, &["--json"]].concat(), input);
    assert_eq!((run.status, &run.json()["status"]), (2, &"invalid".into()), "{}", run.out);
    assert!(run.err.contains(run.json()["reason"].as_str().unwrap()));
    run.err
}
