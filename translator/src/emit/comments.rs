//! Turns FORTRAN comments into Rust ones. Whatever they hold stays text.

/// Replaces what rustc refuses in a comment, or what would hide text from a reviewer.
fn harmless(line: &str) -> String {
    let mut text = String::with_capacity(line.len());
    for character in line.trim_end().chars() {
        match character {
            '\t' => text.extend(std::iter::repeat_n(' ', 8 - text.len() % 8)),
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}' => {
                text.extend(character.escape_unicode());
            }
            _ if character.is_control() => text.extend(character.escape_unicode()),
            _ => text.push(character),
        }
    }
    text
}

/// The lines without their common indentation, and without empty lines at either end.
fn tidied<'l>(lines: impl IntoIterator<Item = &'l str>) -> Vec<String> {
    let mut lines: Vec<String> = lines
        .into_iter()
        .map(harmless)
        .skip_while(String::is_empty)
        .collect();
    lines.truncate(
        lines
            .iter()
            .rposition(|line| !line.is_empty())
            .map_or(0, |last| last + 1),
    );
    let indentation = |line: &String| line.len() - line.trim_start_matches(' ').len();
    let common = lines
        .iter()
        .filter(|line| !line.is_empty())
        .map(indentation)
        .min()
        .unwrap_or(0);
    for line in lines.iter_mut().filter(|line| !line.is_empty()) {
        line.drain(..common);
    }
    lines
}

fn marked(marker: &str, line: &str) -> String {
    if line.is_empty() {
        marker.to_owned()
    } else {
        format!("{marker} {line}")
    }
}

/// `//` lines.
pub fn plain<'l>(lines: impl IntoIterator<Item = &'l str>) -> Vec<String> {
    tidied(lines)
        .iter()
        .map(|line| marked("//", line))
        .collect()
}

/// `///` lines. Anything that Markdown would change, or rustdoc would run, goes in a text block.
pub fn documentation(lines: &[String]) -> Vec<String> {
    let mut lines = tidied(lines.iter().map(String::as_str));
    if !lines.iter().all(|line| is_prose(line)) {
        let ticks = lines
            .iter()
            .flat_map(|line| line.split(|c| c != '`'))
            .map(str::len)
            .max();
        let fence = "`".repeat(3.max(ticks.unwrap_or(0) + 1));
        lines.insert(0, format!("{fence}text"));
        lines.push(fence);
    }
    lines.iter().map(|line| marked("///", line)).collect()
}

fn is_prose(line: &str) -> bool {
    let starts_a_list = line
        .trim_start_matches(|c: char| c.is_ascii_digit())
        .starts_with(['.', ')']);
    line.chars()
        .next()
        .is_none_or(|first| first.is_alphanumeric() || first == '(')
        && !starts_a_list
        && !line.contains("://")
        && !line.contains("   ")
        && !line.contains(['*', '_', '`', '[', ']', '<', '>', '\\', '&', '|', '~', '#'])
}
