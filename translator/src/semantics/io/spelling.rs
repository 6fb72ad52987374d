//! The text of a FORMAT statement, as the runtime takes it and as the Rust shows it.

use crate::syntax::ast;

/// The text as written, but with `<1>`, `<2>` ... for its variable format expressions.
pub(super) fn numbered(format: &ast::Format) -> String {
    let mut text = format.text.clone();
    for (index, (place, _)) in format.expressions.iter().enumerate().rev() {
        text.replace_range(place.clone(), &format!("<{}>", index + 1));
    }
    text
}

/// Respells a valid format with all its text between apostrophes, and with one blank after each
/// comma and no others. Counted text is hard to edit, and card images leave long runs of blanks.
pub(super) fn tidy(format: &str) -> String {
    let mut tidy: Vec<u8> = Vec::with_capacity(format.len());
    let mut rest = format.as_bytes();
    while let Some((&character, after)) = rest.split_first() {
        rest = after;
        let after_text = tidy.last() == Some(&b'\'');
        match character {
            b' ' | b'\t' => {}
            b',' => tidy.extend(b", "),
            b'\'' | b'"' => {
                let text = quoted(&mut rest, character);
                push_text(&mut tidy, &text, after_text);
            }
            b'H' | b'h' if tidy.last().is_some_and(u8::is_ascii_digit) => {
                let count = take_count(&mut tidy).min(rest.len());
                let needs_comma = !matches!(tidy.last(), Some(b'(' | b' ' | b'/' | b':'));
                push_text(&mut tidy, &rest[..count], needs_comma);
                rest = &rest[count..];
            }
            _ if after_text && character.is_ascii_alphanumeric() => {
                tidy.extend([b',', b' ', character]);
            }
            _ => tidy.push(character),
        }
    }
    String::from_utf8_lossy(&tidy).into_owned()
}

/// The letters of a valid format's edit descriptors, in upper case.
pub(super) fn letters(format: &str) -> String {
    let tidy = tidy(format).to_ascii_uppercase();
    let outside_text = tidy.split('\'').step_by(2).flat_map(str::chars);
    outside_text.filter(char::is_ascii_alphabetic).collect()
}

/// Takes the text up to the closing `quote` from `rest`.
fn quoted(rest: &mut &[u8], quote: u8) -> Vec<u8> {
    let mut text = Vec::new();
    while let Some(&character) = rest.split_off_first() {
        if character == quote {
            if rest.first() != Some(&quote) {
                break;
            }
            rest.split_off_first();
        }
        text.push(character);
    }
    text
}

/// Removes the number that `text` ends with.
fn take_count(text: &mut Vec<u8>) -> usize {
    let digits = text.iter().rev().take_while(|c| c.is_ascii_digit()).count();
    text.drain(text.len() - digits..).fold(0, |count, digit| {
        usize::saturating_mul(count, 10).saturating_add(usize::from(digit - b'0'))
    })
}

fn push_text(format: &mut Vec<u8>, text: &[u8], needs_comma: bool) {
    if needs_comma {
        format.extend(b", ");
    }
    format.push(b'\'');
    for &character in text {
        format.push(character);
        if character == b'\'' {
            format.push(character);
        }
    }
    format.push(b'\'');
}

#[cfg(test)]
mod tests {
    use super::tidy;

    #[test]
    fn counted_text_is_quoted() {
        assert_eq!(tidy("(4HIT'S,  I 4 / 1H )"), "('IT''S', I4/' ')");
        assert_eq!(tidy("(1X2HAB1 H,5X)"), "(1X, 'AB', ',', 5X)");
    }

    #[test]
    fn quoted_text_keeps_its_characters() {
        assert_eq!(tidy("('3H, ''' \"a\"\"'\")"), "('3H, ''', 'a\"''')");
    }
}
