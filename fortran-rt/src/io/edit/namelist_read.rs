//! NAMELIST input.
//!
//! A member is copied when the input first names it and stored back at the end, so that many
//! assignments to single elements cost no more than one to the whole array.

use std::ops::Range;

use super::scanner::{Constant, Scanner, is_blank};
use super::{Buffers, Ending, Medium, Records, namelist_write};
use crate::error::Result;
use crate::io::list::{Entry, Input, Items};
use crate::io::{Condition, Namelist};
use crate::number::Kind;

pub(crate) fn read(medium: Medium<'_>, group: Namelist<dyn Input + '_>) -> Result<()> {
    let mut reader = Reader {
        scanner: Scanner {
            medium,
            position: 0,
            namelist: true,
        },
        copies: vec![None; group.members.len()],
        group,
    };
    let result = reader.find_group().and_then(|()| reader.assignments());
    for (member, copy) in reader.group.members.iter_mut().zip(&reader.copies) {
        if let Some(copy) = copy {
            copy.store(&mut *member.items)?;
        }
    }
    result
}

struct Reader<'m, 'g> {
    scanner: Scanner<'m>,
    group: Namelist<dyn Input + 'g>,
    copies: Vec<Option<Items>>,
}

/// The elements that a name and its subscripts give values to, in order.
struct Target {
    member: usize,
    elements: Box<dyn Iterator<Item = usize>>,
    substring: Option<Range<usize>>,
}

/// `first:last:step` with any part absent, or a single subscript.
type Subscript = Vec<Option<i64>>;

/// The name at the start of `text`. A `$` belongs to it only if more of it follows.
fn name_in(text: &[u8]) -> &[u8] {
    if !text.first().is_some_and(u8::is_ascii_alphabetic) {
        return &[];
    }
    let belongs = |c: &&u8| c.is_ascii_alphanumeric() || matches!(c, b'_' | b'$');
    let name = &text[..text.iter().take_while(belongs).count()];
    name.strip_suffix(b"$").unwrap_or(name)
}

impl Reader<'_, '_> {
    fn find_group(&mut self) -> Result<()> {
        let lists = &self.scanner.medium.context.rules.lists;
        loop {
            self.scanner.next_record()?;
            let record = self.scanner.rest();
            let uncommented = record.iter().take_while(|&&c| c != b'!').count();
            let is_header = |&start: &usize| {
                matches!(record[start], b'$' | b'&')
                    && name_in(&record[start + 1..])
                        .eq_ignore_ascii_case(self.group.name.as_bytes())
            };
            if let Some(start) = (0..uncommented).find(is_header) {
                self.scanner.position += start + 1 + self.group.name.len();
                return Ok(());
            }
            match record.trim_ascii() {
                b"" => {}
                b"?" => self.answer(false)?,
                b"=?" => self.answer(true)?,
                _ if lists.namelist_searches => {}
                other => return Err(self.scanner.syntax_error(other, "does not start the group")),
            }
        }
    }

    /// Shows the person at the terminal the group's names, or its values too.
    fn answer(&mut self, with_values: bool) -> Result<()> {
        let mut members = Vec::new();
        for index in 0..self.group.members.len() {
            members.push((self.group.members[index].name, self.copy(index)?.clone()));
        }
        let Medium {
            records,
            attributes,
            context,
            ..
        } = &mut self.scanner.medium;
        if !with_values {
            records.reply(format!(" ${}", self.group.name).as_bytes())?;
            for (name, _) in members {
                records.reply(format!(" {name}").as_bytes())?;
            }
            return records.reply(b" $END");
        }
        let mut medium = Medium {
            records: &mut Replies(&mut **records),
            buffers: &mut Buffers::default(),
            attributes: *attributes,
            context: *context,
        };
        namelist_write::write_values(&mut medium, self.group.name, &members)
    }

    fn assignments(&mut self) -> Result<()> {
        loop {
            match (self.scanner.peek()?, self.scanner.rest()) {
                (character, _) if self.scanner.is_terminator(character) => return Ok(()),
                (b',', _) => self.scanner.position += 1,
                (b'?', _) | (b'=', [_, b'?', ..]) => {
                    let with_values = self.scanner.eat(b'=')?;
                    self.scanner.position += 1;
                    self.answer(with_values)?;
                }
                _ => self.assignment()?,
            }
        }
    }

    fn assignment(&mut self) -> Result<()> {
        let mut target = self.target()?;
        let mut counter = None;
        if self.scanner.medium.context.rules.lists.namelist_counts && self.scanner.eat(b'/')? {
            self.scanner.peek()?;
            counter = Some(std::mem::replace(&mut target, self.target()?));
        }
        if !self.scanner.eat(b'=')? {
            return Err(self
                .scanner
                .syntax_error(self.scanner.rest(), "stands where = should"));
        }
        let count = self.values(&mut target)?;
        if let Some(mut counter) = counter
            && let Some(element) = counter.elements.next()
            && let Entry::Number(ty, parts) = &mut self.copy(counter.member)?.entries[element]
            && let Kind::Integer(format) = ty.kind
        {
            parts[0] = format.bits_of(count);
        }
        Ok(())
    }

    fn copy(&mut self, member: usize) -> Result<&mut Items> {
        Ok(match &mut self.copies[member] {
            Some(copy) => copy,
            absent => absent.insert(Items::load(&mut *self.group.members[member].items)?),
        })
    }

    fn member(&self, name: &[u8]) -> Option<usize> {
        let names = || {
            self.group
                .members
                .iter()
                .map(|member| member.name.as_bytes())
        };
        let exact = names().position(|known| known == name);
        exact.or_else(|| names().position(|known| known.eq_ignore_ascii_case(name)))
    }

    fn target(&mut self) -> Result<Target> {
        let name = name_in(self.scanner.rest()).to_vec();
        if name.is_empty() {
            return Err(self
                .scanner
                .syntax_error(self.scanner.rest(), "is not a name"));
        }
        let Some(member) = self.member(&name) else {
            let complaint = format!("is not in group {}", self.group.name);
            return Err(Condition::NamelistName.quoting(&name, &complaint));
        };
        self.scanner.position += name.len();
        let invalid =
            || Condition::NamelistName.quoting(&name, "has subscripts that do not fit it");
        let count = self.copy(member)?.entries.len();
        let mut elements: Box<dyn Iterator<Item = usize>> = Box::new(0..count);
        if !self.group.members[member].bounds.is_empty() && self.scanner.eat(b'(')? {
            let subscripts = self.subscripts()?;
            let bounds = &self.group.members[member].bounds;
            elements = select(&subscripts, bounds, count).ok_or_else(invalid)?;
        }
        let mut substring = None;
        if self.scanner.eat(b'(')? {
            let subscripts = self.subscripts()?;
            let Some(Entry::Text(text)) = self.copy(member)?.entries.first() else {
                return Err(invalid());
            };
            substring = Some(characters(&subscripts, text.len()).ok_or_else(invalid)?);
        }
        Ok(Target {
            member,
            elements,
            substring,
        })
    }

    /// Scans up to and past a closing parenthesis.
    fn subscripts(&mut self) -> Result<Vec<Subscript>> {
        let rest = self.scanner.rest();
        let length = rest.iter().position(|&c| c == b')');
        let bound = |text: &str| match text.trim() {
            "" => Some(None),
            text => text.parse::<i32>().ok().map(|value| Some(value.into())),
        };
        let text = length.and_then(|length| str::from_utf8(&rest[..length]).ok());
        let subscripts = text.and_then(|text| {
            let subscripts = text.split(',');
            subscripts
                .map(|text| text.split(':').map(bound).collect())
                .collect()
        });
        let subscripts =
            subscripts.ok_or_else(|| self.scanner.syntax_error(rest, "are not subscripts"))?;
        self.scanner.position += length.unwrap_or(0) + 1;
        Ok(subscripts)
    }

    /// Whether the next assignment starts here, rather than a value such as `T`.
    fn at_name(&self) -> bool {
        let rest = self.scanner.rest();
        let name = name_in(rest);
        let is_truth = name.eq_ignore_ascii_case(b"T") || name.eq_ignore_ascii_case(b"F");
        match rest[name.len()..].trim_ascii_start() {
            _ if name.is_empty() => false,
            [b'=' | b'(', ..] => true,
            [] | [b'/', ..] => !is_truth && self.member(name).is_some(),
            _ => false,
        }
    }

    /// Assigns the values up to the next name, and tells how many there were.
    fn values(&mut self, target: &mut Target) -> Result<i64> {
        let for_text = matches!(
            self.copy(target.member)?.entries.first(),
            Some(Entry::Text(_))
        );
        let (mut total, mut after_value) = (0, false);
        loop {
            let character = self.scanner.peek()?;
            let is_query = matches!(self.scanner.rest(), [b'?', ..] | [b'=', b'?', ..]);
            if self.scanner.is_terminator(character) || is_query || self.at_name() {
                return Ok(total);
            }
            let (constant, count) = self.scanner.repeated(for_text)?;
            if character == b',' {
                self.scanner.position += 1;
                if std::mem::take(&mut after_value) {
                    continue;
                }
            } else {
                after_value = true;
            }
            if constant == Constant::Word {
                self.read_blanks_as_zeros();
            }
            for _ in 0..count {
                if !self.assign(target, constant)? {
                    break;
                }
                total += 1;
            }
        }
    }

    /// System/360 FORTRAN IV Language, "NAMELIST Input Data": `N=12 ,` stores 120.
    fn read_blanks_as_zeros(&mut self) {
        let rest = self.scanner.rest();
        let blanks = rest.iter().take_while(|&&c| is_blank(c)).count();
        if self.scanner.medium.context.rules.lists.namelist_blank_zero
            && rest.get(blanks) == Some(&b',')
        {
            let field = &mut self.scanner.medium.buffers.field;
            field.resize(field.len() + blanks, b'0');
        }
    }

    /// Assigns one constant, and tells whether there was an element left to take it.
    fn assign(&mut self, target: &mut Target, constant: Constant) -> Result<bool> {
        let context = self.scanner.medium.context;
        let Some(copy) = &mut self.copies[target.member] else {
            return Ok(false);
        };
        let mut done = 0;
        loop {
            match target.elements.next().map(|index| &mut copy.entries[index]) {
                Some(Entry::Text(text)) => {
                    let range = target.substring.clone().unwrap_or(0..text.len());
                    self.scanner.assign_text(constant, &mut text[range])?;
                }
                // Text runs on through as many elements as it takes.
                Some(Entry::Number(ty, parts))
                    if constant == Constant::Text && context.rules.lists.text_in_numbers =>
                {
                    let text = &self.scanner.medium.buffers.field;
                    *parts = ty.holding(context.machine, &text[done..]);
                    done += ty.size(context.machine);
                    if done < text.len() {
                        continue;
                    }
                }
                Some(Entry::Number(ty, parts)) => {
                    self.scanner.assign_number(constant, *ty, parts)?
                }
                _ if constant == Constant::Null || done > 0 => return Ok(false),
                _ => {
                    let name = self.group.members[target.member].name;
                    let text = &self.scanner.medium.buffers.field;
                    let complaint = format!("is one too many for {name}");
                    return Err(Condition::NamelistValues.quoting(text, &complaint));
                }
            }
            return Ok(true);
        }
    }
}

/// The offsets of a section, or of an element and all that follow it, among `count` elements.
fn select(
    subscripts: &[Subscript],
    bounds: &[(i64, i64)],
    count: usize,
) -> Option<Box<dyn Iterator<Item = usize>>> {
    if subscripts.len() != bounds.len() {
        return None;
    }
    let (mut offsets, mut stride) = (vec![0], 1_usize);
    for (subscript, &(lower, upper)) in subscripts.iter().zip(bounds) {
        let (first, last, step) = match subscript[..] {
            [only] => (only?, only?, 1),
            [first, last] => (first.unwrap_or(lower), last.unwrap_or(upper), 1),
            [first, last, step] => (first.unwrap_or(lower), last.unwrap_or(upper), step?),
            _ => return None,
        };
        if step == 0
            || ![first, last]
                .iter()
                .all(|end| (lower..=upper).contains(end))
        {
            return None;
        }
        let places = (0..(last - first + step) / step).map(|trip| first + trip * step - lower);
        let shifted = |place| {
            offsets
                .iter()
                .map(move |offset| offset + place as usize * stride)
        };
        offsets = places.flat_map(shifted).collect();
        stride = stride.checked_mul((upper - lower + 1) as usize)?;
    }
    if offsets.iter().any(|&offset| offset >= count) {
        return None;
    }
    match subscripts.iter().all(|subscript| subscript.len() == 1) {
        true => Some(Box::new(offsets[0]..count)),
        false => Some(Box::new(offsets.into_iter())),
    }
}

/// The offsets of a substring of `length` characters.
fn characters(subscripts: &[Subscript], length: usize) -> Option<Range<usize>> {
    let [range] = subscripts else { return None };
    let [first, last] = range[..] else {
        return None;
    };
    let (first, last) = (first.unwrap_or(1), last.unwrap_or(length as i64));
    (1 <= first && first <= last && last <= length as i64)
        .then(|| first as usize - 1..last as usize)
}

/// Output that goes to whoever is typing the input.
struct Replies<'a>(&'a mut dyn Records);

impl Records for Replies<'_> {
    fn read(&mut self, record: &mut Vec<u8>) -> Result<()> {
        self.0.read(record)
    }

    fn write(&mut self, record: &mut Vec<u8>, _: Ending) -> Result<()> {
        self.0.reply(record)
    }
}
