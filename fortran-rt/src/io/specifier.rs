//! The unit and format specifiers of data transfer statements.

use super::file::Relation;
use super::list::{FormatValues, Input, Items, Output};
use super::unit::DIAGNOSTIC_UNIT;
use crate::number::Integer;

/// The unit `*`: standard input or output, under whatever number the dialect gives it.
#[derive(Clone, Copy, Debug)]
pub struct Terminal;

/// A unit, and perhaps a record of its file. Any integer converts to one, as does [`Terminal`].
#[derive(Clone, Debug)]
pub struct Unit {
    pub(super) number: Number,
    pub(super) selection: Selection,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Number {
    Given(i64),
    Star,
    Reserved(i32),
}

#[derive(Clone, Debug)]
pub(crate) enum Selection {
    Next,
    Record(i64),
    Keyed(Box<Keyed>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Keyed {
    pub number: Option<i64>,
    pub value: Option<(Relation, Items)>,
}

impl<I: Integer> From<I> for Unit {
    #[inline]
    fn from(number: I) -> Self {
        Self::next_of(Number::Given(number.to_i64()))
    }
}

impl From<Terminal> for Unit {
    #[inline]
    fn from(_: Terminal) -> Self {
        Self::next_of(Number::Star)
    }
}

macro_rules! relations {
    ($($(#[$doc:meta])* $name:ident: $relation:ident,)*) => {$(
        $(#[$doc])*
        pub fn $name(self, value: impl Output) -> Self {
            self.with_key(|key| key.value = Some((Relation::$relation, Items::of(value))))
        }
    )*};
}

impl Unit {
    /// Standard error, in every dialect.
    pub const DIAGNOSTICS: Self = Self::next_of(Number::Reserved(DIAGNOSTIC_UNIT));

    const fn next_of(number: Number) -> Self {
        let selection = Selection::Next;
        Self { number, selection }
    }

    /// A record of a direct-access file: `REC=` or `u'r`.
    pub fn record(unit: impl Integer, record: impl Integer) -> Self {
        Self {
            number: Number::Given(unit.to_i64()),
            selection: Selection::Record(record.to_i64()),
        }
    }

    /// An indexed file, whose record the methods below choose.
    pub fn keyed(unit: impl Integer) -> Self {
        Self::from(unit).with_key(|_| {})
    }

    fn with_key(mut self, set: impl FnOnce(&mut Keyed)) -> Self {
        let mut key = match self.selection {
            Selection::Keyed(key) => key,
            _ => Box::default(),
        };
        set(&mut key);
        self.selection = Selection::Keyed(key);
        self
    }

    /// `KEYID=`
    pub fn key_id(self, number: impl Integer) -> Self {
        self.with_key(|key| key.number = Some(number.to_i64()))
    }

    relations! {
        /// `KEY=` or `KEYEQ=`
        equal: Equal,
        /// `KEYGE=`
        at_least: AtLeast,
        /// `KEYGT=`
        greater: Greater,
        /// `KEYLE=`
        at_most: AtMost,
        /// `KEYLT=`
        less: Less,
        /// `KEYNXT=`
        next: Next,
        /// `KEYNXTNE=`
        next_unequal: NextUnequal,
    }
}

/// The format `*`: list-directed editing.
#[derive(Clone, Copy, Debug)]
pub struct List;

/// No format: items are transferred as the machine stores them.
#[derive(Clone, Copy, Debug)]
pub struct Unformatted;

/// How a list is edited. A string literal converts to one, as do [`List`] and [`Unformatted`].
pub struct Format<'a>(pub(super) Form<'a>);

pub(super) enum Form<'a> {
    Constant(&'static str),
    Stored(Box<dyn Output + 'a>),
    Changeable(Box<dyn Input + 'a>),
    List,
    Unformatted,
}

impl From<&'static str> for Format<'_> {
    #[inline]
    fn from(text: &'static str) -> Self {
        Self(Form::Constant(text))
    }
}

impl From<List> for Format<'_> {
    #[inline]
    fn from(_: List) -> Self {
        Self(Form::List)
    }
}

impl From<Unformatted> for Format<'_> {
    #[inline]
    fn from(_: Unformatted) -> Self {
        Self(Form::Unformatted)
    }
}

impl<'a> Format<'a> {
    /// A format made at run time, in text or in numbers that hold text.
    pub fn stored(text: impl Output + 'a) -> Self {
        Self(Form::Stored(Box::new(text)))
    }

    /// A format whose `nH` fields a READ replaces.
    pub fn changeable(text: impl Input + 'a) -> Self {
        Self(Form::Changeable(Box::new(text)))
    }

    /// A list item that sets the variable format expressions `<1>`, `<2>` and so on to `integers`.
    pub fn values(integers: impl Output) -> impl Output + Input {
        FormatValues(integers)
    }
}
