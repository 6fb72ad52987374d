//! Compiling a translation for `run` and `verify`.
//!
//! Cargo builds the runtime, once for each set of features. The program is given to rustc directly,
//! because cargo's lock on the shared runtime would make concurrent runs wait for each other.

mod cache;
mod toolchain;

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};

use cache::Cache;
use toolchain::Toolchain;
pub use toolchain::compile;

use super::contents::{Binary, Contents, File, Runtime, is_optimised_whole, line_map};
use super::disk::{self, Worth};
use super::error::{Error, Result, shown};

/// How to compile.
#[derive(Clone, Debug, Default, Hash)]
pub struct Profile {
    /// No optimisation, with debug information.
    pub debug: bool,
    pub rustc_args: Vec<String>,
}

pub struct Executable {
    pub path: PathBuf,
    /// What rustc said about the generated code.
    pub warnings: String,
}

/// Builds one binary of a package, or finds it in the cache. `announce` is told of each slow step.
pub fn build(
    contents: &Contents,
    binary: &Binary,
    profile: &Profile,
    announce: &dyn Fn(&'static str),
) -> Result<Executable> {
    let cache = Cache::open()?;
    let toolchain = Toolchain::find(&cache.root)?;
    let runtime = build_runtime(&cache, &toolchain, contents, profile.debug, announce)?;
    let runtime_built = fs::metadata(&runtime).and_then(|rlib| rlib.modified()).ok();
    let entry = cache.entry(
        "program",
        (&runtime, runtime_built, &contents.files, profile),
    )?;
    let directory = &entry.directory;

    let rustc = |source: &str, crate_name: &str, output: &str| {
        let mut rustc = toolchain::rustc(directory);
        rustc.env("CARGO_MANIFEST_DIR", directory);
        rustc.args([source, "--edition=2024", "--crate-name", crate_name]);
        let checks = format!("-Coverflow-checks={}", contents.traps_overflow);
        rustc.args(["-o", output, &checks]);
        rustc.args(if profile.debug {
            ["-Copt-level=0", "-Cdebuginfo=1"]
        } else {
            ["-Copt-level=3", "-Cstrip=debuginfo"]
        });
        rustc.arg("-L").arg(runtime.with_file_name("deps"));
        let mut library = std::ffi::OsString::from("fortran_rt=");
        library.push(&runtime);
        rustc.arg("--extern").arg(library).args(&profile.rustc_args);
        rustc
    };
    let what = format!("the translation in `{}`", shown(directory));
    let library = &contents.name.library();
    let name = format!("run-{}{EXE_SUFFIX}", binary.name);
    let path = directory.join(&name);
    let write_sources = || {
        announce("Compiling");
        cache.prune();
        write_all(directory, &contents.files)?;
        write_all(directory, &[line_map::of_cached(&contents.files)])
    };
    if !profile.debug && is_optimised_whole(&contents.files) {
        let warnings = once(&path, || {
            write_sources()?;
            let whole = as_one_crate(contents, binary);
            write_all(directory, std::slice::from_ref(&whole))?;
            let mut rustc = rustc(&whole.path, library, &name);
            compile(
                rustc.args(["-Ccodegen-units=1", "-Adead_code", "-Aunused_imports"]),
                &what,
            )
        })?;
        return Ok(Executable { path, warnings });
    }
    let rlib = format!("lib{library}.rlib");
    let mut warnings = once(&directory.join(&rlib), || {
        write_sources()?;
        let mut rustc = rustc("src/lib.rs", library, &rlib);
        compile(rustc.arg("--crate-type=rlib"), &what)
    })?;
    warnings += &once(&path, || {
        announce("Linking");
        let mut rustc = rustc(&binary.path, "fortran_main", &name);
        compile(
            rustc.args(["--extern", &format!("{library}={rlib}")]),
            &what,
        )
    })?;
    Ok(Executable { path, warnings })
}

/// The root of one crate that holds both the library and a binary. The optimiser then knows every
/// caller of a routine, as it does in a package with link-time optimisation.
fn as_one_crate(contents: &Contents, binary: &Binary) -> File {
    let text_of = |path: &str| {
        contents
            .files
            .iter()
            .find(|file| file.path == path)
            .map_or("", |file| &file.text)
    };
    let main: Vec<&str> = text_of(&binary.path)
        .lines()
        .filter(|line| !line.starts_with("#!"))
        .collect();
    let (root, library) = (text_of("src/lib.rs"), contents.name.library());
    File::new(
        "src/whole-program.rs",
        format!(
            "{root}\nextern crate self as {library};\n{}\n",
            main.join("\n")
        ),
    )
}

/// Makes `product` unless an earlier run finished making it, and gives the compiler's warnings.
fn once(product: &Path, make: impl FnOnce() -> Result<String>) -> Result<String> {
    // Written last, so that the product of an interrupted compiler is never trusted.
    let log = product.with_extension("log");
    if product.exists()
        && let Ok(warnings) = fs::read_to_string(&log)
    {
        return Ok(warnings);
    }
    let _ = fs::remove_file(&log);
    let warnings = make()?;
    disk::write(&log, &warnings, Worth::Reproducible)?;
    Ok(warnings)
}

fn write_all(directory: &Path, files: &[File]) -> Result<()> {
    files.iter().try_for_each(|file| {
        disk::write(&directory.join(&file.path), &file.text, Worth::Reproducible)
    })
}

/// Gives the runtime's rlib.
fn build_runtime(
    cache: &Cache,
    toolchain: &Toolchain,
    contents: &Contents,
    debug: bool,
    announce: &dyn Fn(&'static str),
) -> Result<PathBuf> {
    let files = runtime_host(&contents.runtime, &contents.features);
    let entry = cache.entry("runtime", (&toolchain.version, &files, debug))?;
    let directory = &entry.directory;
    let (profile, folder) = if debug {
        ("dev", "debug")
    } else {
        ("release", "release")
    };
    let target = directory.join("target");
    let rlib = target
        .join(&toolchain.host)
        .join(folder)
        .join("libfortran_rt.rlib");
    let make = || {
        announce("Compiling the runtime");
        write_all(directory, &files)?;
        let mut cargo = toolchain::cargo(directory);
        cargo.args(["build", "--quiet", "-p", "fortran-rt", "--profile", profile]);
        cargo.args(["--target", &toolchain.host]);
        cargo.env("CARGO_BUILD_BUILD_DIR", &target);
        compile(cargo.arg("--target-dir").arg(&target), "the runtime")
    };
    match contents.runtime {
        // Only cargo knows whether it has been edited.
        Runtime::Path(_) => make()?,
        _ => once(&rlib, make)?,
    };
    if !rlib.exists() {
        return Err(Error::new(format!("cargo did not make `{}`", shown(&rlib))));
    }
    Ok(rlib)
}

/// An empty package that depends on the runtime.
fn runtime_host(runtime: &Runtime, features: &[&str]) -> Vec<File> {
    let manifest = format!(
        r#"[package]
name = "host"
edition = "2024"

[dependencies]
{}

[workspace]
exclude = ["fortran-rt"]

[profile.dev]
debug = "line-tables-only"
"#,
        runtime.dependency(features)
    );
    let mut files = runtime.files(features);
    files.push(File::new("Cargo.toml", manifest));
    files.push(File::new("src/lib.rs", ""));
    files
}
