//! What a card deck has besides FORTRAN: job control, sequence numbers and the 026 keypunch's codes.

/// How many lines are looked at to tell whether a deck is numbered.
const SAMPLE_LINES: usize = 200;

/// The control cards that start with `$`: those of WATFIV, IBSYS and DCL.
const DOLLAR_CARDS: [&str; 18] = [
    "JOB", "ENTRY", "DATA", "STOP", "END", "EOF", "EOJ", "EOD", "DECK", "EXECUTE", "IBJOB",
    "IBFTC", "IBSYS", "PASSWORD", "FORTRAN", "LINK", "RUN", "EXIT",
];

/// Whether a line is a job-control card of OS/360, OS/3, EXEC 8, WATFIV, IBSYS or VMS.
pub fn is_job_control(line: &str) -> bool {
    match line.as_bytes() {
        [b'/', b'/' | b'*' | b'$' | b'&', ..] | [b'$', b'!', ..] => true,
        [b'@', next, ..] => next.is_ascii_alphabetic(),
        [b'$', ..] => DOLLAR_CARDS
            .iter()
            .any(|card| card.eq_ignore_ascii_case(command(line))),
        _ => false,
    }
}

/// Whether what follows a job-control card, up to the next, is known not to be FORTRAN.
pub fn opens_data(card: &str) -> bool {
    card.starts_with("//GO.")
        || card.starts_with("//LKED.")
        || card.starts_with('$') && ["ENTRY", "DATA"].contains(&command(card))
}

fn command(card: &str) -> &str {
    let mut words = card[1..]
        .trim_start()
        .split(|c: char| !c.is_ascii_alphabetic());
    words.next().unwrap_or_default()
}

/// Whether columns 73 to 80 are filled on most lines, and so identify the cards on all of them.
pub fn is_numbered(text: &str) -> bool {
    let (mut lines, mut numbered) = (0, 0);
    for line in text
        .lines()
        .filter(|line| !line.is_empty())
        .take(SAMPLE_LINES)
    {
        lines += 1;
        if line.len() > 72 {
            let field: String = line.trim_end().chars().skip(72).collect();
            numbered += usize::from(is_identification(&field));
        }
    }
    numbered >= 2 && 4 * numbered >= 3 * lines
}

/// Whether text from column 73 on, without trailing blanks, could be a deck's name and card number.
pub fn is_identification(field: &str) -> bool {
    let plain = |byte: u8| byte.is_ascii_alphanumeric() || b" .-_$#".contains(&byte);
    (1..=8).contains(&field.len()) && field.bytes().all(plain)
}

/// Whether the code has no `(`, `)` or `=`, but has what an 026 punches for them.
pub fn is_from_026(text: &str) -> bool {
    let is_code =
        |line: &&str| !line.starts_with(['C', 'c', '*', '!', '#']) && !is_job_control(line);
    let mut seen = false;
    for line in text.lines().filter(is_code) {
        let mut field = line.chars().take(72).skip(6);
        if field
            .clone()
            .any(|c| matches!(c, '(' | ')' | '=' | '\'' | '"' | '!' | 'a'..='z'))
        {
            return false;
        }
        seen |= field.any(|c| matches!(c, '%' | '#'));
    }
    seen
}

/// The deck as its 026 keypunch printed it. The same holes are `% < # @ &` on an 029.
pub fn from_026(text: &str) -> String {
    let convert = |c| match c {
        '%' => '(',
        '<' | '¤' | '⌑' => ')',
        '#' => '=',
        '@' => '\'',
        '&' => '+',
        other => other,
    };
    let line = |line: &str| match is_job_control(line) {
        true => line.to_owned(),
        false => line.chars().map(convert).collect(),
    };
    text.split_inclusive('\n').map(line).collect()
}
