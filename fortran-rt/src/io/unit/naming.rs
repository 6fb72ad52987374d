//! From the file names of each system to the host's.

use std::path::{Path, PathBuf};

use super::{Standard, Units};
use crate::error::Result;
use crate::io::rules::{Context, Naming};

/// What a name leads to.
pub(crate) enum Located {
    Standard(Standard),
    Null,
    /// A file, by the name that the program knows and by its path.
    File(String, PathBuf),
}

impl Units {
    /// What `file` names, or else the unit's default name. `defaults` is VMS's DEFAULTFILE.
    pub fn locate(
        &self,
        number: i32,
        file: Option<&str>,
        defaults: Option<&str>,
        context: Context,
    ) -> Located {
        let naming = context.rules.units.naming;
        let default = default_name(naming, number);
        let logical = || std::env::var(default.strip_suffix(".DAT")?).ok();
        let file = file.map(str::to_owned).or_else(logical);
        if let Some(device) = file.as_deref().and_then(|file| device(naming, file)) {
            return device;
        }
        let name = match (naming, file) {
            (Naming::Vms, file) => {
                let specifications = [file.as_deref(), defaults, Some(&default)];
                let name = vms_name(specifications.map(Option::unwrap_or_default));
                let path = in_any_case(self.directory.join(&name));
                return Located::File(name, path);
            }
            (_, None) => default,
            (Naming::Multics, Some(file)) => file.replace('<', "../").replace('>', "/"),
            (_, Some(file)) => file,
        };
        let path = self.directory.join(&name);
        Located::File(name, path)
    }

    /// The file of one of a unit's data sets.
    pub fn default_path(&self, number: i32, data_set: u32, context: Context) -> Result<PathBuf> {
        let first = self.binding(number)?.path;
        let first =
            first.unwrap_or_else(|| default_name(context.rules.units.naming, number).into());
        if data_set == 1 {
            return Ok(self.directory.join(first));
        }
        let first = first.to_string_lossy();
        Ok(self.directory.join(match first.strip_suffix("F001") {
            Some(stem) => format!("{stem}F{data_set:03}"),
            None => format!("{first}.F{data_set:03}"),
        }))
    }
}

fn default_name(naming: Naming, number: i32) -> String {
    match naming {
        Naming::Host => format!("fort.{number}"),
        Naming::DataSet => format!("FT{number:02}F001"),
        Naming::Os3 => format!("FORT{number}"),
        Naming::Vms => format!("FOR{number:03}.DAT"),
        Naming::Multics => format!("file{number:02}"),
    }
}

fn device(naming: Naming, name: &str) -> Option<Located> {
    let name = match naming {
        Naming::Vms if !name.contains('/') => name.trim_end_matches(':').to_ascii_uppercase(),
        _ => name.to_owned(),
    };
    Some(Located::Standard(match (naming, name.as_str()) {
        (_, "/dev/stdin") | (Naming::Vms, "SYS$INPUT") => Standard::Input,
        (Naming::Multics, "user_input") => Standard::Input,
        (_, "/dev/stdout") | (Naming::Multics, "user_output") => Standard::Output,
        (Naming::Vms, "SYS$OUTPUT" | "SYS$COMMAND" | "TT") => Standard::Terminal,
        (Naming::Multics, "user_i/o") => Standard::Terminal,
        (_, "/dev/stderr") | (Naming::Vms, "SYS$ERROR") => Standard::Diagnostics,
        (Naming::Multics, "error_output") => Standard::Diagnostics,
        (Naming::Vms, "NL" | "NLA0") | (Naming::Multics, "discard_") => return Some(Located::Null),
        _ => return None,
    }))
}

/// The directory, name and type in `node::device:[directory]name.type;version`.
///
/// A device counts only if an environment variable of its name leads to a directory, and a
/// directory only if it is relative or on such a device. The rest belonged to the old system.
fn vms_parts(specification: &str) -> [String; 3] {
    let local = specification.trim().rsplit("::").next().unwrap_or_default();
    let (device, rest) = local.split_once(':').unwrap_or(("", local));
    let (directory, file) = rest.split_once([']', '>']).unwrap_or(("", rest));
    let directory = directory.trim_start_matches(['[', '<']);
    let is_name = !device.is_empty() && !device.contains(['=', '\0']);
    let root = is_name
        .then(|| std::env::var(device.to_ascii_uppercase()).ok())
        .flatten();
    let mut path = root
        .filter(|root| Path::new(root).is_dir())
        .map_or(String::new(), |root| root + "/");
    if !path.is_empty() || directory.starts_with(['.', '-']) {
        for step in directory.split('.').filter(|step| !step.is_empty()) {
            path += if step == "-" { ".." } else { step };
            path.push('/');
        }
    }
    let file = file.split(';').next().unwrap_or_default();
    let (name, extension) = file.split_at(file.rfind('.').unwrap_or(file.len()));
    [path, name.to_owned(), extension.to_owned()]
}

/// The name whose each part comes from the first of `specifications` that has it.
fn vms_name(specifications: [&str; 3]) -> String {
    if specifications[0].contains('/') {
        return specifications[0].to_owned();
    }
    let all = specifications.map(vms_parts);
    let part = |index: usize| {
        all.iter()
            .map(|parts| &*parts[index])
            .find(|part| !part.is_empty())
    };
    let name: String = (0..3).filter_map(part).collect();
    name.strip_suffix('.').unwrap_or(&name).to_owned()
}

/// The path of an existing file that differs from `path` at most in letter case, or else `path`.
fn in_any_case(path: PathBuf) -> PathBuf {
    let (Some(parent), Some(name), false) = (path.parent(), path.file_name(), path.exists()) else {
        return path;
    };
    let parent = in_any_case(parent.to_owned());
    let entries = Path::new(".")
        .join(&parent)
        .read_dir()
        .into_iter()
        .flatten()
        .flatten();
    let names = entries.map(|entry| entry.file_name());
    let found = names.filter(|other| other.eq_ignore_ascii_case(name)).min();
    parent.join(found.as_deref().unwrap_or(name))
}

pub(crate) fn same_file(a: &Path, b: &Path) -> bool {
    a == b || matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}
