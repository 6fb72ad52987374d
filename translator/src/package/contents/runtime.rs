//! Where a generated package gets `fortran-rt`, and the copy of it that a package can carry.

use std::collections::BTreeSet;
use std::path::PathBuf;

use toml::{Table, Value};

use super::File;

/// The directory of the copy, inside the package.
pub const DIRECTORY: &str = "fortran-rt";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Runtime {
    /// A copy of the runtime that this translator was built with.
    #[default]
    Bundled,
    /// As Cargo.toml should spell it: absolute, or relative to the package.
    Path(PathBuf),
    Git {
        url: String,
        revision: Option<String>,
    },
}

impl Runtime {
    /// The line under `[dependencies]`.
    pub fn dependency(&self, features: &[&str]) -> String {
        let quoted = |text: &str| Value::from(text).to_string();
        let mut keys = match self {
            Self::Bundled => vec![format!("path = {}", quoted(DIRECTORY))],
            Self::Path(path) => vec![format!("path = {}", quoted(&path.to_string_lossy()))],
            Self::Git { url, revision } => [("git", Some(url)), ("rev", revision.as_ref())]
                .into_iter()
                .filter_map(|(key, value)| Some(format!("{key} = {}", quoted(value?))))
                .collect(),
        };
        if !features.is_empty() {
            keys.push(format!("features = {}", Value::from(features.to_vec())));
        }
        format!("fortran-rt = {{ {} }}", keys.join(", "))
    }

    /// The files that the package must carry.
    pub fn files(&self, features: &[&str]) -> Vec<File> {
        if *self != Self::Bundled {
            return Vec::new();
        }
        let file = |(path, text): &(&str, &str)| {
            let text = match *path {
                "Cargo.toml" => manifest(text, features),
                _ => text.replace("\r\n", "\n"),
            };
            File::new(format!("{DIRECTORY}/{path}"), text)
        };
        fortran_rt::SOURCES.iter().map(file).collect()
    }
}

/// The runtime's own manifest cut down to these features, so that most packages need no registry.
fn manifest(original: &str, features: &[&str]) -> String {
    let original: Table = original.parse().expect("cargo has read this manifest");
    let section = |name| {
        let table = original.get(name).and_then(Value::as_table);
        table.cloned().unwrap_or_default()
    };
    let mut kept_features = section("features");
    let mut needed = BTreeSet::new();
    let mut pending: Vec<&str> = features.iter().copied().chain(["default"]).collect();
    while let Some(name) = pending.pop() {
        if needed.insert(name.to_owned()) {
            let implied = kept_features.get(name).and_then(Value::as_array);
            pending.extend(implied.into_iter().flatten().filter_map(Value::as_str));
        }
    }
    kept_features.retain(|name, _| needed.contains(name));
    let mut dependencies = section("dependencies");
    dependencies.retain(|name, dependency| {
        dependency.get("optional") != Some(&Value::Boolean(true))
            || needed.contains(&format!("dep:{name}"))
    });
    let lines = |table: Table| -> String {
        let line = |(key, value)| format!("{key} = {value}\n");
        table.into_iter().map(line).collect()
    };
    format!(
        r#"# The run-time library, copied here by Ferrotran with the features that this package uses.

[package]
name = "fortran-rt"
version = "{version}"
edition = "2024"
license = "{license}"
publish = false

[features]
{features}
[dependencies]
{dependencies}
[lints.rust]
unexpected_cfgs = "allow"
unused = "allow"
"#,
        version = env!("CARGO_PKG_VERSION"),
        license = env!("CARGO_PKG_LICENSE"),
        features = lines(kept_features),
        dependencies = lines(dependencies),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    const ORIGINAL: &str = r#"
        features = { vax = ["quad"], quad = [], cast = ["dep:bytemuck"] }
        dependencies = { bytemuck = { version = "1", optional = true } }
    "#;

    fn keys(features: &[&str], section: &str) -> Vec<String> {
        let manifest: Table = manifest(ORIGINAL, features).parse().unwrap();
        manifest[section]
            .as_table()
            .unwrap()
            .keys()
            .cloned()
            .collect()
    }

    #[test]
    fn only_the_features_and_dependencies_in_use_are_kept() {
        assert_eq!(keys(&["vax"], "features"), ["quad", "vax"]);
        assert_eq!(keys(&["vax"], "dependencies"), [""; 0]);
        assert_eq!(keys(&["cast"], "dependencies"), ["bytemuck"]);
    }

    #[test]
    fn a_path_cannot_add_to_the_manifest() {
        let path = "a\" }\n[patch]\n'''\\";
        let line: Table = Runtime::Path(path.into()).dependency(&[]).parse().unwrap();
        assert_eq!(line.len(), 1);
        assert_eq!(line["fortran-rt"]["path"].as_str(), Some(path));
    }
}
