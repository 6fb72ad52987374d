//! Finding the FORTRAN statement behind a line of generated Rust.
//!
//! The translator writes the map. After its header, `file FINGERPRINT PATH` starts a Rust file,
//! `from NAME` names a FORTRAN file, and `RUST FORTRAN` pairs two line numbers, until the next pair.
//! FORTRAN line 0 is handwritten code, and fingerprint `-` is a file that nobody can have edited.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// The first line of a map, with the version of its format.
pub const LINE_MAP_HEADER: &str = "ferrotran lines 1";

/// FNV-1a of a file's lines, by which an edit since the map was written is noticed.
pub fn fingerprint(text: &str) -> String {
    let bytes = text.bytes().filter(|&byte| byte != b'\r');
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    format!("{hash:016x}")
}

#[derive(Debug, PartialEq)]
struct Origin<'a> {
    fingerprint: &'a str,
    file: &'a str,
    line: u32,
}

/// Where a line of Rust is, for a message: in the FORTRAN too, as far as that can be trusted.
pub(super) fn describe(map: &str, rust_file: &str, rust_line: u32) -> String {
    describe_given(map, rust_file, rust_line, source_text(rust_file).as_deref())
}

fn describe_given(map: &str, rust_file: &str, rust_line: u32, source: Option<&str>) -> String {
    let rust = format!("{rust_file}:{rust_line}");
    let Some(origin) = look_up(map, &rust_file.replace('\\', "/"), rust_line) else {
        return rust;
    };
    let fortran = format!("{}:{}", origin.file, origin.line);
    match source {
        _ if origin.fingerprint == "-" => fortran,
        Some(text) if fingerprint(text) == origin.fingerprint => format!("{fortran} ({rust})"),
        Some(_) => format!(
            "{rust} (edited since it was translated from {})",
            origin.file
        ),
        None => format!("{rust} ({fortran}, unless the Rust has been edited)"),
    }
}

fn look_up<'a>(map: &'a str, rust_file: &str, rust_line: u32) -> Option<Origin<'a>> {
    let mut lines = map.lines();
    if lines.next() != Some(LINE_MAP_HEADER) {
        return None;
    }
    let fingerprint = lines.find_map(|line| {
        let (fingerprint, path) = line.strip_prefix("file ")?.split_once(' ')?;
        // In a larger workspace, rustc's paths start above the package.
        let above = rust_file.strip_suffix(path)?;
        let whole = above.is_empty() || above.ends_with('/') && !above.contains("fortran-rt");
        whole.then_some(fingerprint)
    })?;
    let (mut file, mut found) = ("", None);
    for entry in lines.take_while(|line| !line.starts_with("file ")) {
        match entry.split_once(' ')? {
            ("from", name) => file = name,
            (start, _) if start.parse::<u32>().ok()? > rust_line => break,
            (_, line) => found = Some((file, line.parse().ok()?)),
        }
    }
    let (file, line) = found.filter(|&(_, line)| line > 0)?;
    Some(Origin {
        fingerprint,
        file,
        line,
    })
}

/// The Rust file as it is now, if the program runs under cargo or from inside its package.
fn source_text(rust_file: &str) -> Option<String> {
    let executable = env::current_exe().unwrap_or_default();
    let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let is_package = |directory: &&Path| directory.join(".ferrotran").is_dir();
    let packages = executable
        .ancestors()
        .chain(package.as_deref())
        .filter(is_package);
    let mut paths = packages.map(|package| package.join(rust_file));
    paths.find_map(|path| fs::read_to_string(path).ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn map(fingerprint: &str) -> String {
        format!(
            "{LINE_MAP_HEADER}\nfile - src/a.rs\nfrom a.f\n1 1\n\
             file {fingerprint} src/b.rs\nfrom MY B.F\n5 20\nfrom b.inc\n8 2\n9 0\n"
        )
    }

    #[test]
    fn a_line_belongs_to_the_statement_that_starts_at_or_before_it() {
        let places = [4, 5, 7, 8, 9].map(|line| describe_given(&map("-"), "src/b.rs", line, None));
        assert_eq!(
            places,
            [
                "src/b.rs:4",
                "MY B.F:20",
                "MY B.F:20",
                "b.inc:2",
                "src/b.rs:9"
            ]
        );
    }

    #[test]
    fn no_fortran_line_is_claimed_for_an_edited_file() {
        let place = |source| describe_given(&map(&fingerprint("x\n")), "src/b.rs", 5, source);
        assert_eq!(place(Some("x\r\n")), "MY B.F:20 (src/b.rs:5)");
        assert_eq!(
            place(Some("y\n")),
            "src/b.rs:5 (edited since it was translated from MY B.F)"
        );
        assert_eq!(
            place(None),
            "src/b.rs:5 (MY B.F:20, unless the Rust has been edited)"
        );
    }

    #[test]
    fn other_formats_and_other_crates_are_not_looked_up() {
        assert_eq!(
            look_up(&map("-").replace("lines 1", "lines 2"), "src/b.rs", 5),
            None
        );
        assert_eq!(look_up(&map("-"), "fortran-rt/src/b.rs", 5), None);
    }
}
