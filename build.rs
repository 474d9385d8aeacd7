//! Compiles the C shim in `vendor/` against the FLINT that `flint3-sys` built.

fn main() {
    let include = std::env::var("DEP_FLINT_INCLUDE_DIR").expect("flint3-sys names its headers");
    println!("cargo::rerun-if-changed=vendor/shim.c");
    println!("cargo::rerun-if-changed=vendor/shim.h");
    #[cfg(feature = "regenerate-bindings")]
    regenerate_bindings(&include);
    // Documentation links nothing, and its builder lacks GMP's headers.
    if std::env::var_os("DOCS_RS").is_none() {
        cc::Build::new().file("vendor/shim.c").include(&include).compile("theta_codes_shim");
    }
}

#[cfg(feature = "regenerate-bindings")]
fn regenerate_bindings(include: &str) {
    bindgen::builder()
        .header("vendor/shim.h")
        .clang_arg(format!("-I{include}"))
        .allowlist_function("theta_.*")
        .allowlist_recursively(false)
        .generate_comments(false)
        .generate()
        .expect("vendor/shim.h parses")
        .write_to_file("vendor/bindings.rs")
        .expect("vendor/bindings.rs is writable");
}
