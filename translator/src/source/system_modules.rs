//! The VMS definition modules that `INCLUDE '($SSDEF)'` and its like ask for.

const TABLE: &str = include_str!("system_modules.txt");

/// The FORTRAN text of a module, if it is supplied.
pub(super) fn text(module: &str) -> Option<String> {
    let mut text = String::new();
    for (prefix, symbols) in groups(module) {
        for symbol in symbols.split_whitespace() {
            // Without parentheses, a name is an integer whatever its first letter.
            text.extend(["      PARAMETER ", prefix, symbol, "\n"]);
        }
    }
    (!text.is_empty()).then_some(text)
}

/// What every symbol of a supplied module starts with, such as `SS$`.
pub fn facility(module: &str) -> Option<&'static str> {
    let (prefix, _) = groups(module).next()?;
    prefix.split_inclusive('$').next()
}

fn groups(module: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = TABLE
        .lines()
        .skip_while(move |&line| line != module)
        .skip(1);
    lines.map_while(|line| line.strip_prefix("  ")?.split_once(' '))
}
