//! Format control: the walk through a specification that a list drives (FORTRAN 77, 13.3).

use super::descriptor::{Count, DEEPEST, Field, Item, Literal, Modes, Specification, WIDEST};
use crate::error::Result;
use crate::io::Condition;

/// How many items may pass between two list items, so that nested counts cannot hang a run.
const MOST_IDLE_ITEMS: u32 = 1 << 24;

/// What a transfer must do next.
pub(crate) enum Step<'a> {
    Edit(Field),
    Literal(&'a Literal),
    /// `nX`, which some libraries take for blanks.
    Skip(usize),
    Right(usize),
    Left(usize),
    /// To this offset in the record.
    Tab(usize),
    NextRecord,
    Dollar,
    Done,
}

pub(crate) struct Control<'a> {
    specification: &'a Specification,
    pub modes: Modes,
    /// The values of the variable format expressions.
    pub values: Vec<i64>,
    next: usize,
    /// How many more times the item at `next` applies, or 0 if it has not begun.
    left: u32,
    /// For each open group, its first item and its remaining trips.
    groups: [(u32, u32); DEEPEST],
    depth: usize,
    edited_since_reversion: bool,
    idle: u32,
}

impl<'a> Control<'a> {
    pub fn new(specification: &'a Specification, blank_zero: bool) -> Self {
        Self {
            specification,
            modes: Modes {
                blank_zero,
                ..Modes::default()
            },
            values: Vec::new(),
            next: 0,
            left: 0,
            groups: [(0, 0); DEEPEST],
            depth: 0,
            edited_since_reversion: false,
            idle: 0,
        }
    }

    /// Takes the next step if it is to edit an item by a constant descriptor, as most are.
    #[inline(always)]
    pub fn next_field(&mut self) -> Option<Field> {
        let &Item::Data(repeat, field) = self.specification.items.get(self.next)? else {
            return None;
        };
        self.left = if self.left == 0 { repeat } else { self.left } - 1;
        self.next += usize::from(self.left == 0);
        (self.idle, self.edited_since_reversion) = (0, true);
        Some(field)
    }

    /// The next step. It is `Edit` only if the list has an item, and `Done` only if it has none.
    #[inline]
    pub fn advance(&mut self, has_item: bool) -> Result<Step<'a>> {
        loop {
            let Some(&item) = self.specification.items.get(self.next) else {
                return self.revert(has_item);
            };
            self.idle += 1;
            if self.idle > MOST_IDLE_ITEMS {
                return Err(Condition::FormatExhausted
                    .because("over the limit of 16777216 descriptors between two items"));
            }
            let step = match item {
                Item::Data(..) | Item::Variable { .. } | Item::Colon if !has_item => {
                    Some(Step::Done)
                }
                Item::Data(..) => self.next_field().map(Step::Edit),
                Item::Variable {
                    code,
                    repeat,
                    sizes: [width, digits, exponent],
                } => {
                    if !self.repeat(repeat)? {
                        continue;
                    }
                    (self.idle, self.edited_since_reversion) = (0, true);
                    Some(Step::Edit(Field {
                        code,
                        width: self.size(width)?,
                        digits: self.size(digits)?,
                        exponent: self.size(exponent)?,
                    }))
                }
                Item::Slash(repeat) => self.repeat(repeat)?.then_some(Step::NextRecord),
                _ => {
                    self.next += 1;
                    self.apply(item)?
                }
            };
            if let Some(step) = step {
                return Ok(step);
            }
        }
    }

    fn revert(&mut self, has_item: bool) -> Result<Step<'a>> {
        if !has_item {
            return Ok(Step::Done);
        }
        if !std::mem::take(&mut self.edited_since_reversion) {
            return Err(Condition::FormatExhausted.because("no descriptor is left for an item"));
        }
        self.next = self.specification.reversion;
        Ok(Step::NextRecord)
    }

    /// Counts one use of a repeated item, and tells whether there is one.
    #[inline]
    fn repeat(&mut self, count: Count) -> Result<bool> {
        if self.left == 0 {
            self.left = self.trips(count)?;
        }
        let applies = self.left > 0;
        self.left = self.left.saturating_sub(1);
        self.next += usize::from(self.left == 0);
        Ok(applies)
    }

    fn apply(&mut self, item: Item) -> Result<Option<Step<'a>>> {
        let distance = |count| self.size(count).map(|size| size.unwrap_or(1));
        match item {
            Item::Literal(index) => {
                return Ok(Some(Step::Literal(&self.specification.literals[index])));
            }
            Item::Skip(count) => return Ok(Some(Step::Skip(distance(count)?))),
            Item::Right(count) => return Ok(Some(Step::Right(distance(count)?))),
            Item::Left(count) => return Ok(Some(Step::Left(distance(count)?))),
            Item::Tab(count) => return Ok(Some(Step::Tab(distance(count)?.saturating_sub(1)))),
            Item::Dollar => return Ok(Some(Step::Dollar)),
            Item::Open { repeat, close } => match self.trips(repeat)? {
                0 => self.next = close + 1,
                trips => {
                    self.groups[self.depth] = (self.next as u32, trips);
                    self.depth += 1;
                }
            },
            Item::Close => {
                let (first, trips) = &mut self.groups[self.depth - 1];
                *trips -= 1;
                match trips {
                    0 => self.depth -= 1,
                    _ => self.next = *first as usize,
                }
            }
            Item::Scale(count) => {
                self.modes.scale = self.value(count, -WIDEST, WIDEST)?.unwrap_or(0) as i32;
            }
            Item::Plus(plus) => self.modes.plus = plus,
            Item::BlankZero(zero) => self.modes.blank_zero = zero,
            Item::Colon | Item::Data(..) | Item::Variable { .. } | Item::Slash(_) => {}
        }
        Ok(None)
    }

    #[inline]
    fn trips(&self, count: Count) -> Result<u32> {
        Ok(self.value(count, 0, i32::MAX.into())?.unwrap_or(1) as u32)
    }

    #[inline]
    fn size(&self, count: Count) -> Result<Option<usize>> {
        Ok(self.value(count, 0, WIDEST)?.map(|size| size as usize))
    }

    #[inline]
    fn value(&self, count: Count, least: i64, most: i64) -> Result<Option<i64>> {
        match count {
            Count::Absent => Ok(None),
            Count::Fixed(value) => Ok(Some(value.into())),
            Count::Variable(index) => self.variable(index, least, most).map(Some),
        }
    }

    #[cold]
    fn variable(&self, index: u32, least: i64, most: i64) -> Result<i64> {
        match self.values.get(index as usize) {
            Some(&value) if (least..=most).contains(&value) => Ok(value),
            Some(value) => Err(Condition::FormatValue
                .because(format!("{value} is not between {least} and {most}"))),
            None => Err(Condition::FormatSyntax
                .because("a variable format expression is allowed only in a FORMAT statement")),
        }
    }
}
