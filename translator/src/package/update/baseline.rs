//! The record, kept in a package, of what the last translation generated.
//!
//! It tells hand edits from generated text, and it is the common ancestor of a merge. It is one
//! file so that it changes all at once, and plain lines so that version control can merge it.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

use crate::package::contents::{Contents, File, Owner, PackageName};
use crate::package::disk::stays_inside;
use crate::package::error::{Error, Result, shown};

pub const PATH: &str = ".ferrotran/baseline";
const FORMAT: &str = "ferrotran baseline ";
const VERSION: &str = "1";

#[derive(Default)]
pub struct Baseline {
    pub name: Option<PackageName>,
    pub files: BTreeMap<String, File>,
}

impl Baseline {
    /// The baseline of a package, which is empty if nothing has been translated into it.
    pub fn read(package: &Path) -> Result<Self> {
        let path = package.join(PATH);
        match fs::read_to_string(&path) {
            Ok(text) => Self::parse(&text).map_err(|problem| {
                Error::new(format!("`{}` {problem}", shown(&path)))
                    .help("restore it from version control, or translate into a new directory")
            }),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(Self::default()),
            Err(cause) => Err(Error::cannot("read", &path)(cause)),
        }
    }

    fn parse(text: &str) -> Result<Self, String> {
        let mut lines = (1..).zip(text.lines());
        match lines.next().and_then(|(_, line)| line.strip_prefix(FORMAT)) {
            Some(VERSION) => {}
            Some(_) => return Err("was written by a newer Ferrotran".to_owned()),
            None => return Err("is not a baseline".to_owned()),
        }
        let mut name = None;
        let mut files: Vec<File> = Vec::new();
        for (number, line) in lines {
            let damaged = || format!("is damaged at line {number}");
            if let Some(content) = line.strip_prefix('|') {
                let file = files.last_mut().ok_or_else(damaged)?;
                file.text.extend([content, "\n"]);
                continue;
            }
            match line.split_once(' ').unwrap_or((line, "")) {
                ("name", text) => name = Some(PackageName::new(text).map_err(|_| damaged())?),
                ("file", path) if stays_inside(path) => files.push(File::new(path, "")),
                ("user", path) if stays_inside(path) => files.push(File {
                    owner: Owner::User,
                    ..File::new(path, "")
                }),
                ("end", "") => {
                    let files = files.into_iter().map(|file| (file.path.clone(), file));
                    let files = files.collect();
                    return Ok(Self { name, files });
                }
                _ => return Err(damaged()),
            }
        }
        Err("is cut short".to_owned())
    }
}

pub fn render(contents: &Contents) -> String {
    let mut text = format!("{FORMAT}{VERSION}\nname {}\n", contents.name.as_str());
    for file in &contents.files {
        let kind = match file.owner {
            Owner::Translator => "file ",
            Owner::User => "user ",
        };
        text.extend([kind, &file.path, "\n"]);
        text.extend(file.text.lines().flat_map(|line| ["|", line, "\n"]));
    }
    text + "end\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_baseline_survives_a_change_of_line_ends() {
        let text = "ferrotran baseline 1\r\nname a\r\nfile src/a.rs\r\n|end\r\n|\r\nend\r\n";
        assert_eq!(
            Baseline::parse(text).unwrap().files["src/a.rs"].text,
            "end\n\n"
        );
    }

    #[test]
    fn a_baseline_that_cannot_be_trusted_is_refused() {
        let problem = |text| Baseline::parse(text).err().unwrap();
        assert!(problem("ferrotran baseline 2\nend\n").contains("newer"));
        assert!(problem("ferrotran baseline 1\nfile a\n|x\n").contains("cut short"));
        assert!(problem("ferrotran baseline 1\nfile ../a\nend\n").contains("line 2"));
    }
}
