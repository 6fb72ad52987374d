//! Lists the runtime's own files for the translator, which copies them into the packages it writes.
//!
//! The list is made here because, once the crates are packaged, the translator cannot find these files.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_SOURCES").is_none() {
        return Ok(());
    }
    println!("cargo::rerun-if-changed=src");
    let mut paths = ["Cargo.toml", "LICENSE-MIT"].map(String::from).to_vec();
    list("src", &mut paths)?;
    paths.sort();
    let entry = |path| {
        format!(
            "({path:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?}))),\n"
        )
    };
    let entries: String = paths.iter().map(entry).collect();
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    fs::write(out_dir.join("sources.rs"), format!("&[\n{entries}]\n"))
}

fn list(directory: &str, paths: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(directory)? {
        let path = format!("{directory}/{}", entry?.file_name().to_string_lossy());
        if Path::new(&path).is_dir() {
            list(&path, paths)?;
        } else if path.ends_with(".rs") {
            paths.push(path);
        }
    }
    Ok(())
}
