//! From the text of a format to its items.
//!
//! Blanks mean nothing outside text, and commas are needed only where digits would run together,
//! since every old compiler let some of them be left out.

use super::descriptor::{
    Code, Count, DEEPEST, Field, Item, Literal, Specification, Syntax, WIDEST,
};

/// Why some text is not a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Malformed {
    /// The offset of the byte at fault, or the length of the text if it ends too soon.
    pub offset: usize,
    /// What is wrong.
    pub message: &'static str,
}

type Parsed<T> = Result<T, Malformed>;

/// Parses up to the closing parenthesis, and ignores what follows.
pub(crate) fn parse(text: &[u8], syntax: Syntax) -> Parsed<Specification> {
    let mut parser = Parser {
        text,
        syntax,
        offset: 0,
        groups: Vec::new(),
        result: Specification::default(),
    };
    if !parser.eat(b'(') {
        return parser.fail("a format must begin with a left parenthesis");
    }
    loop {
        while parser.eat(b',') {}
        if !parser.eat(b')') {
            parser.item()?;
        } else if !parser.close_group() {
            parser.result.source = text[..parser.offset].to_vec();
            return Ok(parser.result);
        }
    }
}

/// The values of `counts`, unless one is variable.
fn fixed(counts: [Count; 4]) -> Option<[Option<usize>; 4]> {
    let is_variable = |count| matches!(count, Count::Variable(_));
    (!counts.into_iter().any(is_variable)).then(|| {
        counts.map(|count| match count {
            Count::Fixed(value) => Some(value as usize),
            _ => None,
        })
    })
}

struct Parser<'a> {
    text: &'a [u8],
    syntax: Syntax,
    offset: usize,
    /// The items that opened the groups not yet closed.
    groups: Vec<usize>,
    result: Specification,
}

impl Parser<'_> {
    fn fail<T>(&self, message: &'static str) -> Parsed<T> {
        let offset = self.offset;
        Err(Malformed { offset, message })
    }

    fn peek(&mut self) -> Option<u8> {
        while let Some(b' ' | b'\t' | b'\0') = self.text.get(self.offset) {
            self.offset += 1;
        }
        self.text.get(self.offset).map(u8::to_ascii_uppercase)
    }

    fn eat(&mut self, wanted: u8) -> bool {
        let found = self.peek() == Some(wanted);
        self.offset += usize::from(found);
        found
    }

    fn number(&mut self) -> Parsed<Option<i32>> {
        let mut number = None;
        while let Some(digit @ b'0'..=b'9') = self.peek() {
            let longer = i64::from(number.unwrap_or(0)) * 10 + i64::from(digit - b'0');
            let Ok(longer) = i32::try_from(longer) else {
                return self.fail("this number is over the limit of 2147483647");
            };
            number = Some(longer);
            self.offset += 1;
        }
        Ok(number)
    }

    fn count(&mut self) -> Parsed<Count> {
        if !self.eat(b'<') {
            return Ok(self.number()?.map_or(Count::Absent, Count::Fixed));
        }
        match self.number()? {
            Some(index @ 1..) if self.eat(b'>') => Ok(Count::Variable(index as u32 - 1)),
            _ => self.fail("a variable format expression is allowed only in a FORMAT statement"),
        }
    }

    fn limited(&self, count: Count) -> Parsed<Count> {
        match count {
            Count::Fixed(n) if i64::from(n).abs() > WIDEST => {
                self.fail("this number is over the limit of 1000000 for widths and positions")
            }
            _ => Ok(count),
        }
    }

    fn size(&mut self) -> Parsed<Count> {
        let count = self.count()?;
        self.limited(count)
    }

    fn required_size(&mut self, message: &'static str) -> Parsed<Count> {
        match self.size()? {
            Count::Absent => self.fail(message),
            count => Ok(count),
        }
    }

    fn close_group(&mut self) -> bool {
        let Some(open) = self.groups.pop() else {
            return false;
        };
        let here = self.result.items.len();
        if let Item::Open { close, .. } = &mut self.result.items[open] {
            *close = here;
        }
        self.result.items.push(Item::Close);
        self.result.reversion = open;
        true
    }

    fn item(&mut self) -> Parsed<()> {
        self.peek();
        let start = self.offset;
        let negative = self.eat(b'-');
        let signed = negative || self.eat(b'+');
        let count = self.count()?;
        let Some(letter) = self.peek() else {
            return self.fail("the format has no closing parenthesis");
        };
        if signed && letter != b'P' {
            return self.fail("only a scale factor may have a sign");
        }
        if count == Count::Fixed(0) && !matches!(letter, b'P' | b'X') {
            return self.fail("a count must not be zero");
        }
        self.offset += 1;
        let item = match (letter, count) {
            (b'P', Count::Absent) => return self.fail("P needs a scale factor before it"),
            (b'P', Count::Fixed(n)) if negative => Item::Scale(self.limited(Count::Fixed(-n))?),
            (b'P', Count::Variable(_)) if negative => {
                return self.fail("the sign belongs inside the variable format expression");
            }
            (b'P', _) => Item::Scale(self.limited(count)?),
            (b'X', _) => Item::Skip(self.limited(count)?),
            (b'/', _) => Item::Slash(count),
            (b'H', Count::Fixed(length)) => self.hollerith(start, length as usize)?,
            (b'H', _) => return self.fail("H needs a count before it"),
            (b'(', repeat) => self.open_group(repeat)?,
            _ => match self.code(letter) {
                Some(code) => self.data(code, count)?,
                None if count == Count::Absent => return self.control(letter, start),
                None => {
                    self.offset -= 1;
                    return self.fail("expected a descriptor that can be repeated");
                }
            },
        };
        self.result.items.push(item);
        Ok(())
    }

    fn open_group(&mut self, repeat: Count) -> Parsed<Item> {
        if self.groups.len() == DEEPEST {
            return self.fail("groups are nested beyond the limit of 32");
        }
        self.groups.push(self.result.items.len());
        Ok(Item::Open { repeat, close: 0 })
    }

    fn code(&mut self, letter: u8) -> Option<Code> {
        Some(match letter {
            b'I' => Code::I,
            b'B' if !matches!(self.peek(), Some(b'N' | b'Z')) => Code::B,
            b'O' => Code::O,
            b'Z' => Code::Z,
            b'F' => Code::F,
            b'E' if self.eat(b'S') => Code::Es,
            b'E' if self.eat(b'N') => Code::En,
            b'E' => Code::E,
            b'D' => Code::D,
            b'G' => Code::G,
            b'L' => Code::L,
            b'A' => Code::A,
            b'R' if self.syntax == Syntax::Multics => Code::R,
            b'Q' => Code::Q,
            _ => return None,
        })
    }

    fn data(&mut self, code: Code, repeat: Count) -> Parsed<Item> {
        use Code::{A, D, E, En, Es, G, L, Q, R};
        let mut sizes = [Count::Absent; 3];
        if code == A && self.syntax == Syntax::Multics && self.eat(b'*') {
            sizes[0] = Count::Fixed(4);
        } else if code != Q {
            sizes[0] = self.size()?;
        }
        if sizes[0] == Count::Fixed(0) && matches!(code, A | R | L | E | Es | En | D) {
            return self.fail("this width must not be zero");
        }
        if sizes[0] != Count::Absent && !matches!(code, A | R | L) && self.eat(b'.') {
            sizes[1] = self.required_size("expected a number of digits after the point")?;
            if matches!(code, E | Es | En | D | G) {
                sizes[2] = self.exponent_size()?;
            }
        }
        if let Some([repeat, width, digits, exponent]) =
            fixed([repeat, sizes[0], sizes[1], sizes[2]])
        {
            let field = Field {
                code,
                width,
                digits,
                exponent,
            };
            return Ok(Item::Data(repeat.unwrap_or(1) as u32, field));
        }
        Ok(Item::Variable {
            code,
            repeat,
            sizes,
        })
    }

    /// The `Ee` of `Ew.dEe`, unless the E begins a descriptor whose comma was left out.
    fn exponent_size(&mut self) -> Parsed<Count> {
        let start = self.offset;
        if self.eat(b'E') {
            let size = self.size()?;
            if size != Count::Absent && self.peek() != Some(b'.') {
                return Ok(size);
            }
        }
        self.offset = start;
        Ok(Count::Absent)
    }

    fn control(&mut self, letter: u8, start: usize) -> Parsed<()> {
        const POSITION: &str = "T, TL and TR need a number after them";
        let multics = self.syntax == Syntax::Multics;
        let item = match letter {
            b'\'' | b'"' => self.quoted(start, letter)?,
            b'T' if self.eat(b'L') => Item::Left(self.required_size(POSITION)?),
            b'T' if self.eat(b'R') => Item::Right(self.required_size(POSITION)?),
            b'T' => Item::Tab(self.required_size(POSITION)?),
            b'S' if self.eat(b'P') => Item::Plus(true),
            b'S' if self.eat(b'S') => Item::Plus(false),
            b'S' => {
                self.result.starts_with_s |= self.result.items.is_empty();
                Item::Plus(false)
            }
            b'B' if self.eat(b'Z') => Item::BlankZero(true),
            b'B' if self.eat(b'N') => Item::BlankZero(false),
            b':' => Item::Colon,
            b'$' | b'\\' => {
                self.result.has_dollar = true;
                Item::Dollar
            }
            b'V' | b'*' if multics => {
                self.result.list_directed = true;
                return Ok(());
            }
            b'^' if multics && self.eat(b'L') => {
                self.result.drops_line_numbers = true;
                return Ok(());
            }
            _ => {
                self.offset = start;
                return self.fail("this is not an edit descriptor");
            }
        };
        self.result.items.push(item);
        Ok(())
    }

    fn hollerith(&mut self, start: usize, length: usize) -> Parsed<Item> {
        let Some(text) = self.text[self.offset..].get(..length) else {
            self.offset = self.text.len();
            return self.fail("the Hollerith text runs past the end of the format");
        };
        self.offset += length;
        Ok(self.literal(text.to_vec(), start, true))
    }

    fn quoted(&mut self, start: usize, quote: u8) -> Parsed<Item> {
        let mut text = Vec::new();
        while let Some(&character) = self.text.get(self.offset) {
            self.offset += 1;
            if character == quote {
                if self.text.get(self.offset) != Some(&quote) {
                    return Ok(self.literal(text, start, false));
                }
                self.offset += 1;
            }
            text.push(character);
        }
        self.fail("the quoted text is not closed")
    }

    fn literal(&mut self, text: Vec<u8>, start: usize, counted: bool) -> Item {
        self.result.literals.push(Literal {
            text,
            source: start..self.offset,
            counted,
        });
        Item::Literal(self.result.literals.len() - 1)
    }
}
