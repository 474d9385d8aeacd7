//! Compiles the C shim in `vendor/` against the FLINT that `flint3-sys` built, and tells the linker
//! where that FLINT found GMP and MPFR.

use std::path::Path;

fn main() {
    let flint = std::env::var("DEP_FLINT_INCLUDE_DIR").expect("flint3-sys names its headers");
    println!("cargo::rerun-if-changed=vendor/shim.c");
    println!("cargo::rerun-if-changed=vendor/shim.h");
    let log = configure_log(&flint);
    let includes: Vec<&str> =
        [flint.as_str()].into_iter().chain(folders(&log, "CPPFLAGS", "-I")).collect();
    #[cfg(feature = "regenerate-bindings")]
    regenerate_bindings(&includes);
    // Documentation links nothing, and its builder lacks GMP's headers.
    if std::env::var_os("DOCS_RS").is_none() {
        cc::Build::new().file("vendor/shim.c").includes(&includes).compile("theta_codes_shim");
    }
    for folder in folders(&log, "LDFLAGS", "-L") {
        println!("cargo::rustc-link-search=native={folder}");
    }
}

/// The log of FLINT's `configure`, which is empty for a FLINT of the system.
///
/// `flint3-sys` links GMP and MPFR by name alone. The log has their folders however they were
/// chosen, so the shim and the linker use the same copies as FLINT does.
fn configure_log(flint_headers: &str) -> String {
    let log = std::fs::read(Path::new(flint_headers).with_file_name("flint").join("config.log"));
    String::from_utf8_lossy(&log.unwrap_or_default()).into_owned()
}

/// The folders after each `flag` in the log's line `variable='…'`.
fn folders<'a>(log: &'a str, variable: &str, flag: &str) -> Vec<&'a str> {
    let start = format!("{variable}='");
    let value = log.lines().find_map(|line| line.strip_prefix(&start)?.strip_suffix('\''));
    let mut words = value.unwrap_or_default().split_whitespace();
    let mut folders = Vec::new();
    while let Some(word) = words.next() {
        folders.extend(if word == flag { words.next() } else { word.strip_prefix(flag) });
    }
    folders
}

#[cfg(feature = "regenerate-bindings")]
fn regenerate_bindings(includes: &[&str]) {
    bindgen::builder()
        .header("vendor/shim.h")
        .clang_args(includes.iter().map(|folder| format!("-I{folder}")))
        .allowlist_function("theta_.*")
        .allowlist_recursively(false)
        .generate_comments(false)
        .generate()
        .expect("vendor/shim.h parses")
        .write_to_file("vendor/bindings.rs")
        .expect("vendor/bindings.rs is writable");
}
