//! A module of `src/` imports only those that `lib.rs` declares before it.

use std::fs;
use std::path::{Path, PathBuf};

fn files_under(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| files_under(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

/// The modules that a file names, outside its comments and its tests.
fn imports(text: &str) -> Vec<&str> {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = lines.flat_map(|line| line.split("crate::").skip(1));
    paths.filter_map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next()).collect()
}

#[test]
fn imports_lead_downwards() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let root = fs::read_to_string(source.join("lib.rs")).unwrap();
    let declared = root.lines().map(|line| line.trim_start_matches("pub "));
    let layers: Vec<&str> =
        declared.filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    let layer_of = |module: &str| layers.iter().position(|layer| *layer == module);

    let mut upwards = Vec::new();
    for file in files_under(source.clone()) {
        let name = file.strip_prefix(&source).unwrap().to_str().unwrap().to_string();
        let own = layer_of(name.split(['/', '.']).next().unwrap());
        if own.is_some() && !name.contains("tests") {
            let text = fs::read_to_string(&file).unwrap();
            let above = imports(&text).into_iter().filter(|module| layer_of(module) > own);
            upwards.extend(above.map(|module| (name.clone(), module.to_string())));
        }
    }
    assert!(layers.len() > 20);
    assert_eq!(upwards, []);
}
