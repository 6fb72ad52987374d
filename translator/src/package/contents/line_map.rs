//! The file that lets a run-time fault name its FORTRAN line. `fortran_rt::run` reads it.

use std::fmt::Write;
use std::sync::Arc;

use similar::{Algorithm, DiffOp, capture_diff_slices};

use super::File;
use crate::emit::LINE_MAP;

/// From `line` of a Rust file until the next origin, the code comes from this place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Origin {
    pub line: u32,
    /// A FORTRAN file and line, or `None` for code that was written by hand.
    pub source: Option<(Arc<str>, usize)>,
}

/// The map of files in the cache, which nobody edits.
pub fn of_cached(files: &[File]) -> File {
    render(files.iter().map(|file| (file, None)))
}

/// The map of a package, given each file as it was generated and as it stands on disk.
pub fn of_package<'a>(files: impl Iterator<Item = (&'a File, &'a str)>) -> File {
    render(files.map(|(file, text)| (file, Some(text))))
}

fn render<'a>(files: impl Iterator<Item = (&'a File, Option<&'a str>)>) -> File {
    let mut map = format!("{}\n", fortran_rt::LINE_MAP_HEADER);
    for (file, on_disk) in files.filter(|(file, _)| !file.origins.is_empty()) {
        let fingerprint = on_disk.map_or("-".to_owned(), fortran_rt::fingerprint);
        let _ = writeln!(map, "file {fingerprint} {}", file.path);
        let edited = on_disk.filter(|text| *text != file.text);
        let moved = edited.map(|text| follow_edits(file, text));
        let mut current = None;
        for origin in moved.as_ref().unwrap_or(&file.origins) {
            let mut source_line = 0;
            if let Some((name, line)) = &origin.source {
                source_line = *line;
                if current.replace(name) != Some(name) {
                    let _ = writeln!(map, "from {name}");
                }
            }
            let _ = writeln!(map, "{} {source_line}", origin.line);
        }
    }
    File::new(LINE_MAP, map)
}

/// The origins of `edited`. Words are matched, not lines, because rustfmt moves the line breaks.
fn follow_edits(file: &File, edited: &str) -> Vec<Origin> {
    let (old_lines, old_words) = words(&file.text);
    let (new_lines, new_words) = words(edited);
    let mut was_on_line = vec![None; new_words.len()];
    for op in capture_diff_slices(Algorithm::Patience, &old_words, &new_words) {
        if let DiffOp::Equal { .. } = op {
            for (old, new) in op.old_range().zip(op.new_range()) {
                was_on_line[new] = Some(old_lines[old]);
            }
        }
    }
    let source_of = |old_line: u32| {
        let after = file
            .origins
            .partition_point(|origin| origin.line <= old_line);
        file.origins[..after].last()?.source.clone()
    };
    let placed: Vec<_> = new_lines.into_iter().zip(was_on_line).collect();
    let mut origins: Vec<_> = placed
        .chunk_by(|a, b| a.0 == b.0)
        .map(|words| {
            let (line, first) = words[0];
            let untouched = words.iter().all(|word| word.1.is_some());
            let source = first.filter(|_| untouched).and_then(source_of);
            Origin { line, source }
        })
        .collect();
    origins.dedup_by(|a, b| a.source == b.source);
    origins
}

/// The line number of each name and number in a text, and the words themselves.
fn words(text: &str) -> (Vec<u32>, Vec<&str>) {
    let lines = (1..).zip(text.lines());
    lines
        .flat_map(|(number, line)| {
            let words = line.split(|c: char| !c.is_alphanumeric() && c != '_');
            words
                .filter(|word| !word.is_empty())
                .map(move |word| (number, word))
        })
        .unzip()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn origins_follow_reformatting_and_leave_out_handwritten_lines() {
        let origin = |line, source_line| Origin {
            line,
            source: Some(("a.f".into(), source_line)),
        };
        let file = File {
            origins: vec![origin(1, 10), origin(2, 11)],
            ..File::new("src/a.rs", "f(x, y);\ng(z);\n")
        };
        let edited = "f(\n    x,\n    y,\n);\nmine();\ng(z);\n";
        let map = of_package([(&file, edited)].into_iter()).text;
        let entries: Vec<_> = map.lines().skip(2).collect();
        assert_eq!(entries, ["from a.f", "1 10", "5 0", "6 11"]);
    }
}
