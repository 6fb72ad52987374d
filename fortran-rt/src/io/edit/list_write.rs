//! List-directed output, whose layout the standard leaves to each library.

use super::{Ending, Medium};
use crate::error::Result;
use crate::format::write::{self, Real, copy_digits, full_digits};
use crate::format::{Code, Editing, Field, Modes};
use crate::io::list::{ItemType, Output, OutputList, Sink};
use crate::io::rules::{Context, ListStyle};
use crate::number::decimal::Class;
use crate::number::{IntegerFormat, Kind, Parts, RealFormat};

pub(super) fn write(medium: Medium<'_>, items: &mut dyn Output, ending: Ending) -> Result<()> {
    let mut writer = Writer {
        style: medium.context.rules.lists.style,
        medium,
        last_was_text: None,
    };
    OutputList::send(items, &mut writer)?;
    writer.medium.write_record(ending)
}

struct Writer<'a> {
    medium: Medium<'a>,
    style: ListStyle,
    last_was_text: Option<bool>,
}

impl Writer<'_> {
    /// Writes the value in the field buffer, after whatever parts it from the one before.
    fn put(&mut self, is_text: bool) -> Result<()> {
        let separator = match (self.style, self.last_was_text.replace(is_text)) {
            (ListStyle::Multics66, None) => self.medium.attributes.printer.then_some(b' '),
            (_, None) => Some(b' '),
            (ListStyle::Gfortran | ListStyle::Ibm, Some(last)) => {
                (!last || !is_text).then_some(b' ')
            }
            (ListStyle::Multics77, Some(last)) => (!last && !is_text).then_some(b' '),
            (ListStyle::Os3, _) => Some(b','),
            (ListStyle::Vax | ListStyle::Multics66, _) => None,
        };
        self.medium.buffers.record.extend(separator);
        self.medium.append_wrapped(is_text)
    }
}

impl Sink for Writer<'_> {
    fn number(&mut self, ty: ItemType, parts: Parts) -> Result<()> {
        let field = &mut self.medium.buffers.field;
        field.clear();
        spell(field, self.medium.context, ty, parts)?;
        self.put(false)
    }

    fn text(&mut self, text: &[u8]) -> Result<()> {
        let field = &mut self.medium.buffers.field;
        field.clear();
        let delimiter = self.medium.attributes.delimiter.unwrap_or(0);
        quote(field, text, delimiter);
        self.put(delimiter == 0)
    }
}

impl Medium<'_> {
    /// Appends the field buffer to the record, going on to new records if the library wraps.
    pub(super) fn append_wrapped(&mut self, may_split: bool) -> Result<()> {
        let usual = match self.context.rules.lists.style {
            ListStyle::Ibm => Some(132),
            ListStyle::Os3 => Some(120),
            ListStyle::Vax => Some(80),
            ListStyle::Gfortran | ListStyle::Multics66 | ListStyle::Multics77 => None,
        };
        let mut done = 0;
        if let Some(usual) = usual {
            let width = self.attributes.length.unwrap_or(usual).max(2);
            while self.buffers.record.len() + self.buffers.field.len() - done > width {
                let super::Buffers { record, field, .. } = self.buffers;
                if may_split && field.len() - done >= width {
                    let room = width.saturating_sub(record.len());
                    record.extend_from_slice(&field[done..done + room]);
                    done += room;
                } else if record.len() <= 1 {
                    break;
                }
                if record.len() > width && record.last() == Some(&b' ') {
                    record.pop();
                }
                self.write_record(Ending::Closed)?;
                self.buffers.record.push(b' ');
            }
        }
        let buffers = &mut *self.buffers;
        buffers.record.extend_from_slice(&buffers.field[done..]);
        self.check_length(self.buffers.record.len())
    }
}

/// Appends `text` between two `delimiter`s, or bare if that is 0.
pub(super) fn quote(out: &mut Vec<u8>, text: &[u8], delimiter: u8) {
    if delimiter == 0 {
        return out.extend_from_slice(text);
    }
    out.push(delimiter);
    for &character in text {
        out.extend((character == delimiter).then_some(delimiter));
        out.push(character);
    }
    out.push(delimiter);
}

/// Removes the blanks from `out[start..]`.
pub(super) fn squeeze(out: &mut Vec<u8>, start: usize) {
    let mut index = 0;
    out.retain(|&character| {
        index += 1;
        index <= start || character != b' '
    });
}

/// Appends a value in its library's own field.
pub(super) fn spell(out: &mut Vec<u8>, context: Context, ty: ItemType, parts: Parts) -> Result<()> {
    let style = context.rules.lists.style;
    // What is written must read back, which a blank inside a number would prevent.
    let editing = &Editing {
        exponent_plus: b'+',
        bare_zero: false,
        ..context.rules.editing
    };
    let modes = Modes {
        scale: 1,
        ..Modes::default()
    };
    let part = |format, bits| Real {
        format,
        bits,
        modes,
        editing,
    };
    match ty.kind {
        Kind::Integer(format) if !ty.is_logical() => {
            let width = integer_width(style, format);
            write::integer(out, format.value(parts[0]), width, 1, false);
        }
        Kind::Real(format) => real(out, style, part(format, parts[0]), false)?,
        Kind::Complex(format) => complex(out, style, parts.map(|bits| part(format, bits)))?,
        _ => {
            let wide = matches!(style, ListStyle::Vax | ListStyle::Multics66);
            write::logical(out, ty.is_true(context, parts), 1 + usize::from(wide));
        }
    }
    Ok(())
}

fn integer_width(style: ListStyle, format: IntegerFormat) -> usize {
    let longest = format.max_value().ilog10() as usize + 2;
    match style {
        ListStyle::Gfortran => longest,
        ListStyle::Ibm => longest.max(11),
        ListStyle::Vax => longest + 1,
        ListStyle::Multics66 => longest.max(16),
        ListStyle::Os3 | ListStyle::Multics77 => 0,
    }
}

/// The width and exponent digits of gfortran's field.
fn gfortran_field(format: RealFormat) -> (usize, usize) {
    match format.size() {
        4 => (16, 2),
        8 => (25, 3),
        _ => (45, 4),
    }
}

fn real(out: &mut Vec<u8>, style: ListStyle, real: Real<'_>, is_part: bool) -> Result<()> {
    let single = real.format.size() == 4;
    let general = |width, digits, exponent| Field::new(Code::G, width, digits, Some(exponent));
    let long_exponent = || !(-98..=99).contains(&real.significant(17).exponent);
    match style {
        _ if is_part && real.significant(1).class != Class::Finite => {
            real.write(out, Field::new(Code::F, 0, 0, None))
        }
        ListStyle::Gfortran => {
            let ((width, exponent), digits) =
                (gfortran_field(real.format), full_digits(real.format));
            let extra = usize::from(is_part);
            real.general(
                out,
                general(width + extra, digits, exponent),
                digits - 1 + extra,
            )
        }
        ListStyle::Ibm | ListStyle::Os3 => {
            let digits = match style {
                ListStyle::Ibm => {
                    if single {
                        8
                    } else {
                        16
                    }
                }
                _ => {
                    if single {
                        9
                    } else {
                        18
                    }
                }
            };
            let (start, exponent) = (out.len(), 2 + usize::from(long_exponent()));
            real.general(
                out,
                general(digits + 5 + exponent, digits, exponent),
                digits - 1,
            )?;
            if style == ListStyle::Os3 {
                squeeze(out, start);
            }
            Ok(())
        }
        ListStyle::Vax => real.write(
            out,
            match real.format.size() {
                4 => general(15, 7, 2),
                8 if real.format == RealFormat::VaxG || long_exponent() => general(24, 15, 3),
                8 => general(24, 16, 2),
                _ => general(43, 33, 4),
            },
        ),
        ListStyle::Multics66 => {
            // The field is too narrow for a zero before the point.
            let (code, digits) = if single { (Code::E, 8) } else { (Code::D, 18) };
            let negative = usize::from(real.significant(1).negative);
            write::fill(out, b' ', 3 - negative);
            let modes = Modes::default();
            Real { modes, ..real }.write(out, Field::new(code, digits + 5 + negative, digits, None))
        }
        ListStyle::Multics77 => shortened(out, real, if single { 8 } else { 18 }),
    }
}

/// Rounds to `digits` and drops trailing zeros, keeping a digit on each side of the point.
fn shortened(out: &mut Vec<u8>, real: Real<'_>, digits: usize) -> Result<()> {
    let decimal = real.significant(digits);
    if decimal.class != Class::Finite {
        return real.write(out, Field::new(Code::F, 0, 0, None));
    }
    let plain = (-3..=digits as i32).contains(&decimal.exponent);
    let point = if plain { decimal.exponent } else { 1 };
    out.extend((decimal.negative && !decimal.is_zero()).then_some(b'-'));
    copy_digits(
        out,
        &decimal,
        if point > 0 { 0 } else { -1 },
        point.max(1) as usize,
    );
    out.push(b'.');
    let places = (decimal.digits().len() as i32 - point).max(1);
    copy_digits(out, &decimal, point, places as usize);
    if !plain {
        out.push(b'E');
        write::integer(out, (decimal.exponent - 1).into(), 0, 2, true);
    }
    Ok(())
}

fn complex(out: &mut Vec<u8>, style: ListStyle, [re, im]: [Real<'_>; 2]) -> Result<()> {
    let spaced = style == ListStyle::Multics66;
    out.extend((spaced || style == ListStyle::Vax).then_some(b' '));
    let start = out.len();
    out.push(b'(');
    real(out, style, re, true)?;
    out.extend(b", ");
    real(out, style, im, true)?;
    out.push(b')');
    if !spaced {
        squeeze(out, start);
    }
    if style == ListStyle::Gfortran {
        let blanks = (2 * gfortran_field(re.format).0 + 3).saturating_sub(out.len() - start);
        write::fill(out, b' ', blanks);
        out[start..].rotate_right(blanks);
    }
    Ok(())
}
