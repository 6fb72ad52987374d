//! What the end-to-end tests share: the command under test, and ways to run programs with it.

pub mod corpus;
pub mod differential;
pub mod generator;
pub mod mutation;
pub mod process;
pub mod scratch;

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

const BINARY: &str = "ferrotran-under-test";

/// The root of the checkout.
pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A directory under `target/` for what is worth keeping from one run of the tests to the next.
pub fn kept_directory(name: &str) -> PathBuf {
    ferrotran_path()
        .ancestors()
        .nth(2)
        .unwrap()
        .join("tmp")
        .join(name)
}

/// The `ferrotran` command, with its cache under `target/` unless `FERROTRAN_CACHE` is set.
pub fn ferrotran() -> Command {
    let mut command = Command::new(ferrotran_path());
    if env::var_os("FERROTRAN_CACHE").is_none() {
        command.env("FERROTRAN_CACHE", kept_directory("cache"));
    }
    command
}

/// The `ferrotran` binary, built from this checkout.
pub fn ferrotran_path() -> &'static Path {
    static PATH: OnceLock<PathBuf> = OnceLock::new();
    PATH.get_or_init(|| {
        let mut directory = env::current_exe().unwrap();
        directory.pop();
        if directory.ends_with("deps") {
            directory.pop();
        } else {
            // Cargo builds every binary before a test, but only one for `cargo run`.
            let mut build = cargo();
            build.current_dir(repository());
            build.args(["build", "--quiet", "-p", "tests", "--bin", BINARY]);
            build.args(directory.ends_with("release").then_some("--release"));
            assert!(build.status().unwrap().success(), "cannot build {BINARY}");
        }
        directory
            .join(BINARY)
            .with_extension(env::consts::EXE_EXTENSION)
    })
}

/// The cargo that built these tests.
pub fn cargo() -> Command {
    Command::new(env!("CARGO"))
}
