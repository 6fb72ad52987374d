//! The names of a package, its library and its binaries, which cargo and rustc must accept.

use std::path::Path;

use crate::package::error::{Error, Result, one_line};

/// Cargo keeps directories of these names beside the binaries, and the last two are the runtime.
const TAKEN: [&str; 6] = [
    "build",
    "deps",
    "examples",
    "incremental",
    "fortran-rt",
    "fortran_rt",
];

/// Crates that come with Rust, and a keyword that `syn` does not know to be one.
const TAKEN_BY_RUST: [&str; 6] = ["std", "core", "alloc", "test", "proc_macro", "gen"];

/// A name that is safe in Cargo.toml and as a file name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackageName(String);

impl PackageName {
    /// The name that the user chose.
    pub fn new(name: &str) -> Result<Self> {
        let nearest = Self::resembling(name);
        if nearest.0 == name {
            return Ok(nearest);
        }
        let message = format!("`{}` cannot be the name of a package", one_line(name));
        Err(Error::new(message).help(format!("try `--name {}`", nearest.0)))
    }

    /// The name for a package in this directory, as `cargo new` would choose it.
    pub fn of_directory(directory: &Path) -> Self {
        let directory = directory.canonicalize().unwrap_or(directory.to_owned());
        let name = directory.file_name().unwrap_or_default().to_string_lossy();
        Self::resembling(&name.to_lowercase())
    }

    pub fn resembling(text: &str) -> Self {
        let allowed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
        let name = text.replace(|c| !allowed(c), "_");
        let name = name.trim_start_matches(['-', '_']);
        Self(if name.is_empty() {
            "program".to_owned()
        } else if name.starts_with(|c: char| c.is_ascii_digit()) || TAKEN.contains(&name) {
            format!("program_{name}")
        } else {
            name.to_owned()
        })
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The name of the library crate.
    pub fn library(&self) -> String {
        let name = self.0.to_lowercase().replace('-', "_");
        let words: Vec<_> = name.split('_').filter(|word| !word.is_empty()).collect();
        let name = words.join("_");
        let taken = TAKEN_BY_RUST.contains(&name.as_str()) || name == "fortran_rt";
        if taken || syn::parse_str::<syn::Ident>(&name).is_err() {
            format!("{name}_lib")
        } else {
            name
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_that_cargo_would_misread_is_refused() {
        for name in ["", "a\"\n[patch]", "../up", "9lives", "deps", "fortran-rt"] {
            assert!(PackageName::new(name).is_err(), "{name}");
            assert!(PackageName::new(PackageName::resembling(name).as_str()).is_ok());
        }
    }

    #[test]
    fn the_library_avoids_keywords_and_standard_crates() {
        let library = |name| PackageName::new(name).unwrap().library();
        assert_eq!(library("Heat-Flow"), "heat_flow");
        assert_eq!(library("loop"), "loop_lib");
        assert_eq!(library("core"), "core_lib");
    }
}
