//! The Cargo.toml of a generated package.

use super::Binary;
use super::names::PackageName;
use super::runtime::{DIRECTORY, Runtime};

pub fn manifest(
    name: &PackageName,
    binaries: &[Binary],
    whole: bool,
    runtime: &Runtime,
    features: &[&str],
    traps_overflow: bool,
) -> String {
    let (overflow, unchecked_runtime) = match traps_overflow {
        true => (
            "Integer overflow is a fault, as it was on the VAX.",
            "\n[profile.release.package.fortran-rt]\noverflow-checks = false\n",
        ),
        false => ("FORTRAN integers wrap on overflow.", ""),
    };
    let binaries: String = binaries
        .iter()
        .map(|Binary { name, path, .. }| {
            format!("\n[[bin]]\nname = \"{name}\"\npath = \"{path}\"\ndoc = false\n")
        })
        .collect();
    let exclude = match runtime {
        Runtime::Bundled => format!("exclude = [\"{DIRECTORY}\"]\n"),
        Runtime::Path(path) => {
            let path = toml::Value::from(&*path.to_string_lossy());
            format!("exclude = [{path}]\n")
        }
        Runtime::Git { .. } => String::new(),
    };
    format!(
        r#"[package]
name = "{name}"
version = "0.1.0"
edition = "2024"
publish = false

[lib]
name = "{library}"
{binaries}
[dependencies]
{dependency}

# A workspace of its own, so that the profiles below apply wherever the package is put.
[workspace]
{exclude}
# {overflow}
[profile.dev]
overflow-checks = {traps_overflow}{quicker_debugging}

[profile.dev.package.fortran-rt]
opt-level = 3

[profile.release]
overflow-checks = {traps_overflow}
{optimisation}
{unchecked_runtime}"#,
        quicker_debugging = if whole {
            "\n# At level 0 every subscript is a chain of calls, and loops run many times slower.\nopt-level = 1"
        } else {
            ""
        },
        optimisation = if whole {
            "lto = true\ncodegen-units = 1"
        } else {
            "lto = \"thin\""
        },
        name = name.as_str(),
        library = name.library(),
        dependency = runtime.dependency(features),
    )
}
