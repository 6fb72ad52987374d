//! `ferrotran.toml`, which records a project's sources and options.

use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use serde::de::{self, Deserialize, Deserializer};

use super::error::{Error, Result, one_line, shown};
use super::project::{FileOptions, Project};
use crate::dialect::Dialect;
use crate::options::ProgramOptions;
use crate::target::Target;

pub const FILE_NAME: &str = "ferrotran.toml";
const VERSION: i64 = 1;

/// Paths are relative to the current directory once the file has been read.
#[derive(Default)]
pub struct Config {
    pub project: Project,
    pub output: Option<PathBuf>,
    pub name: Option<String>,
    /// Relative to the package.
    pub runtime_path: Option<PathBuf>,
    pub runtime_git: Option<String>,
    pub runtime_rev: Option<String>,
}

#[derive(Default, serde::Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Keys {
    #[serde(rename = "version")]
    _version: Option<i64>,
    sources: Vec<PathBuf>,
    output: Option<PathBuf>,
    name: Option<String>,
    dialect: Option<Named<Dialect>>,
    target: Option<Named<Target>>,
    include: Vec<PathBuf>,
    one_trip: Option<bool>,
    d_lines: Option<bool>,
    extend_source: Option<bool>,
    carriage_control: bool,
    options: Vec<String>,
    only: Vec<String>,
    prefer: Vec<PathBuf>,
    machine_constants: bool,
    flat_common: Vec<String>,
    reach_back: Vec<String>,
    slack: u16,
    runtime_path: Option<PathBuf>,
    runtime_git: Option<String>,
    runtime_rev: Option<String>,
    files: BTreeMap<PathBuf, FileKeys>,
}

/// Serde cannot refuse unknown keys in a flattened struct, so `Keys` repeats these.
#[derive(Default, serde::Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct FileKeys {
    dialect: Option<Named<Dialect>>,
    include: Vec<PathBuf>,
    one_trip: Option<bool>,
    d_lines: Option<bool>,
    extend_source: Option<bool>,
    options: Vec<String>,
}

/// Something that is chosen by name, in the file and on the command line.
pub trait Choice: Copy + Send + Sync + 'static {
    const ALL: &[Self];

    fn name(self) -> &'static str;

    fn named(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|choice| choice.name() == name)
    }
}

impl Choice for Dialect {
    const ALL: &[Self] = &Self::ALL;

    fn name(self) -> &'static str {
        self.name()
    }
}

impl Choice for Target {
    const ALL: &[Self] = &Self::ALL;

    fn name(self) -> &'static str {
        self.name()
    }
}

struct Named<T>(T);

impl<'de, T: Choice> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        T::named(&name).map(Self).ok_or_else(|| {
            let names: Vec<_> = T::ALL.iter().map(|choice| choice.name()).collect();
            let names = names.join("`, `");
            de::Error::custom(format!("unknown value `{name}`, expected one of `{names}`"))
        })
    }
}

impl Config {
    pub fn read(path: &Path) -> Result<Self> {
        let text = fs::read_to_string(path).map_err(Error::cannot("read", path))?;
        let located = |error: toml::de::Error| render(path, &text, error.message(), error.span());
        // A later version may have keys that this one would call unknown.
        let table: toml::Table = text.parse().map_err(located)?;
        if let Some(version) = table.get("version").and_then(toml::Value::as_integer)
            && version != VERSION
        {
            return Err(Error::new(format!(
                "`{}` is in format version {version}, and this Ferrotran reads version {VERSION}",
                shown(path)
            )));
        }
        let keys: Keys = toml::from_str(&text).map_err(located)?;
        Ok(keys.resolve(path.parent().unwrap_or(Path::new(""))))
    }
}

impl Keys {
    fn resolve(self, base: &Path) -> Config {
        let all_files = FileKeys {
            dialect: self.dialect,
            include: self.include,
            one_trip: self.one_trip,
            d_lines: self.d_lines,
            extend_source: self.extend_source,
            options: self.options,
        };
        let some_files = self.files.into_iter();
        let some_files = some_files.map(|(path, keys)| (base.join(path), keys.resolve(base)));
        let project = Project {
            sources: below(base, &self.sources),
            all_files: all_files.resolve(base),
            some_files: some_files.collect(),
            program: ProgramOptions {
                target: self.target.map(|named| named.0).unwrap_or_default(),
                carriage_control: self.carriage_control,
                only: self.only,
                prefer: below(base, &self.prefer),
                machine_constants: self.machine_constants,
                flat_common: self.flat_common,
                reach_back: self.reach_back,
                slack: self.slack,
                ..ProgramOptions::default()
            },
        };
        Config {
            project,
            output: self.output.map(|output| base.join(output)),
            name: self.name,
            runtime_path: self.runtime_path,
            runtime_git: self.runtime_git,
            runtime_rev: self.runtime_rev,
        }
    }
}

impl FileKeys {
    fn resolve(self, base: &Path) -> FileOptions {
        FileOptions {
            dialect: self.dialect.map(|named| named.0),
            include_dirs: below(base, &self.include),
            one_trip: self.one_trip,
            d_lines: self.d_lines,
            extend_source: self.extend_source,
            compiler_options: self.options,
        }
    }
}

fn below(base: &Path, paths: &[PathBuf]) -> Vec<PathBuf> {
    paths.iter().map(|path| base.join(path)).collect()
}

fn render(path: &Path, text: &str, message: &str, span: Option<Range<usize>>) -> Error {
    let message = one_line(message).replace("unknown field", "unknown key");
    let (title, help) = match message.split_once(", expected one of ") {
        Some((unknown, known)) => (unknown, Some(suggestion(unknown, known))),
        None => (message.as_str(), None),
    };
    let snippet = Snippet::source(text).path(shown(path));
    let snippet = snippet.annotation(AnnotationKind::Primary.span(span.unwrap_or_default()));
    let report = Level::ERROR.primary_title(title).element(snippet);
    let report = report.elements(help.map(|help| Level::HELP.message(help)));
    Error::rendered(Renderer::plain().render(&[report]))
}

/// Both arguments have their names in backquotes.
fn suggestion(unknown: &str, known: &str) -> String {
    let unknown = unknown.split('`').nth(1).unwrap_or_default().to_lowercase();
    let names = known.split('`').skip(1).step_by(2);
    let likeness = |name| (strsim::jaro_winkler(&unknown, name), name);
    match names.map(likeness).max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((likeness, name)) if likeness > 0.8 => format!("did you mean `{name}`?"),
        _ => format!("the choices here are {known}"),
    }
}
