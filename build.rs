//! Compiles the C shim in `vendor/` against the FLINT that `flint3-sys` built or that
//! `scripts/choose-flint` found, and tells the linker where that FLINT's libraries are.

use std::path::{Path, PathBuf};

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
    // The loader does not look in a conda environment by itself.
    if let Ok(folder) = std::env::var("DEP_FLINT_INSTALLED_IN") {
        println!("cargo::rustc-link-arg=-Wl,-rpath,{folder}");
    }
    if !log.is_empty() && has_other_settings(&flint) {
        println!(
            "cargo::warning=FLINT was built with other settings than .cargo/flint-site.sh and \
             THETA_CODES_FLINT give now. Run `make flint`, or `cargo clean --release -p flint3-sys`."
        );
    }
}

/// A file in the copy of the sources that `flint3-sys` built.
fn in_flints_build(flint_headers: &str, name: &str) -> PathBuf {
    Path::new(flint_headers).with_file_name("flint").join(name)
}

/// `flint3-sys` configures FLINT once for a target folder, whatever changes later. A project that
/// depends on this crate has no settings to compare with, unless it has copied ours.
fn has_other_settings(flint_headers: &str) -> bool {
    println!("cargo::rerun-if-env-changed=THETA_CODES_FLINT");
    let kind = match std::env::var("THETA_CODES_FLINT").unwrap_or_default().as_str() {
        "native" => "native",
        "" | "bundled" => "portable",
        folder if folder.starts_with('/') => "portable",
        other => {
            println!("cargo::error=THETA_CODES_FLINT must be bundled or native, not {other}");
            return false;
        }
    };
    let site = std::env::var("CONFIG_SITE").unwrap_or_default();
    if !site.ends_with("flint-site.sh") {
        return false;
    }
    println!("cargo::rerun-if-changed={site}");
    let read = |path: &Path| std::fs::read_to_string(path).unwrap_or_default();
    let wanted = format!("{kind}\n{}", read(Path::new(&site)));
    read(&in_flints_build(flint_headers, "theta-codes-settings")) != wanted
}

/// The log of FLINT's `configure`, which is empty for a FLINT of the system.
///
/// `flint3-sys` links GMP and MPFR by name alone. The log has their folders however they were
/// chosen, so the shim and the linker use the same copies as FLINT does.
fn configure_log(flint_headers: &str) -> String {
    let log = std::fs::read(in_flints_build(flint_headers, "config.log"));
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
