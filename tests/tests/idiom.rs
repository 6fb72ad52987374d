//! The Rust of the whole corpus is clean under clippy, as packages and as `Build` writes it.

#![cfg(feature = "ci")]

use std::fmt::Write;

use rayon::prelude::*;
use tests::corpus::{Case, cases};
use tests::scratch::Scratch;

const CLIPPY: &str = "clippy --workspace --keep-going --message-format=short -- -D warnings";

fn valid_cases() -> Vec<Case> {
    let mut cases = cases();
    cases.retain(|case| !case.source.with_extension("err").exists());
    cases
}

fn identifier(case: &Case) -> String {
    case.name.replace(['/', '-'], "_")
}

#[test]
fn packages_are_clean_under_clippy() {
    let scratch = Scratch::with(&[(
        "Cargo.toml",
        "[workspace]\nresolver = \"3\"\nmembers = [\"cases/*\"]\n",
    )]);
    valid_cases().par_iter().for_each(|case| {
        let package = format!("cases/{}", identifier(case));
        let mut translate = tests::ferrotran();
        translate
            .arg("translate")
            .arg(&case.source)
            .args(case.flags())
            .args(["-o", &package]);
        scratch
            .run(
                translate
                    .arg("--runtime-path")
                    .arg(tests::repository().join("fortran-rt")),
            )
            .exits(0);
        let manifest = format!("{package}/Cargo.toml");
        let text = scratch.read(&manifest);
        scratch.write(&manifest, text.split("[workspace]").next().unwrap());
    });
    scratch.cargo("", CLIPPY).exits(0);
}

#[test]
fn included_code_is_clean_under_clippy() {
    let runtime = tests::repository().join("fortran-rt");
    let manifest = format!(
        "[package]\nname = \"included\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n\
         fortran-rt = {{ path = {runtime:?}, features = [\"quad\"] }}\n"
    );
    let scratch = Scratch::with(&[("Cargo.toml", &manifest)]);
    let mut root = String::new();
    for case in valid_cases().iter().filter(|case| case.flags().is_empty()) {
        let name = identifier(case);
        ferrotran::Build::new()
            .file(&case.source)
            .out_dir(scratch.path("src"))
            .try_translate(&name)
            .unwrap();
        writeln!(root, "mod {name} {{ include!(\"{name}.rs\"); }}").unwrap();
    }
    scratch.write("src/lib.rs", &root);
    scratch.cargo("", CLIPPY).exits(0);
}
