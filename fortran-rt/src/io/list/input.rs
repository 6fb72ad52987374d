//! What can stand in an input list.

use std::cell::Cell;

use super::output::tuples;
use super::{ItemType, Style, array, item, text};
use crate::error::Result;
use crate::number::{Kind, Parts, Scalar};

/// Where the scalars of an input list come from. Each arrives with its value, and may keep it.
pub(crate) trait Source {
    fn number(&mut self, ty: ItemType, parts: &mut Parts) -> Result<()>;

    fn text(&mut self, text: &mut [u8]) -> Result<()>;

    /// Takes new values for the variable format expressions.
    fn format_values(&mut self, _values: Vec<i64>) {}
}

/// An item of an input list: a place for a scalar, text or a slice, or a tuple of items.
pub trait Input {
    #[doc(hidden)]
    fn get_from(&mut self, list: &mut InputList<'_>) -> Result<()>;
}

/// The input list of the statement being executed.
pub struct InputList<'a> {
    pub(super) source: &'a mut dyn Source,
    pub(super) style: Style,
    /// How many elements of an array the source can have any use for.
    pub(super) wanted: usize,
}

impl InputList<'_> {
    /// Transfers `items`.
    #[inline]
    pub fn get(&mut self, mut items: impl Input) -> Result<()> {
        items.get_from(self)
    }

    pub(crate) fn receive(items: &mut dyn Input, source: &mut dyn Source) -> Result<()> {
        Self::receive_leading(items, source, usize::MAX)
    }

    pub(super) fn receive_leading(
        items: &mut dyn Input,
        source: &mut dyn Source,
        wanted: usize,
    ) -> Result<()> {
        let style = Style::Plain;
        items.get_from(&mut InputList {
            source,
            style,
            wanted,
        })
    }

    fn number(&mut self, kind: Kind, parts: &mut Parts) -> Result<()> {
        let style = self.style;
        self.source.number(ItemType { kind, style }, parts)
    }

    /// What an item that holds `value` is to hold next.
    pub(super) fn scalar<T: Scalar>(&mut self, value: T) -> Result<T> {
        let mut parts = value.to_parts();
        self.number(T::KIND, &mut parts)?;
        Ok(T::from_parts(parts))
    }
}

impl<T: Scalar> Input for &mut T {
    fn get_from(&mut self, list: &mut InputList<'_>) -> Result<()> {
        **self = list.scalar(**self)?;
        Ok(())
    }
}

impl<T: Scalar> Input for &mut [T] {
    fn get_from(&mut self, list: &mut InputList<'_>) -> Result<()> {
        for element in self.iter_mut().take(list.wanted) {
            *element = list.scalar(*element)?;
        }
        Ok(())
    }
}

impl Input for &mut [u8] {
    fn get_from(&mut self, list: &mut InputList<'_>) -> Result<()> {
        list.source.text(self)
    }
}

macro_rules! inputs_as {
    ($([$($generics:tt)*] $type:ty: |$this:ident| $item:expr;)*) => {$(
        impl<$($generics)*> Input for $type {
            fn get_from(&mut self, list: &mut InputList<'_>) -> Result<()> {
                let $this = self;
                list.get($item)
            }
        }
    )*};
}

inputs_as! {
    [] &mut Vec<u8>: |this| &mut this[..];
    [const N: usize] &mut [u8; N]: |this| &mut this[..];
    [] &[Cell<u8>]: |this| text(this);
    [const N: usize] &[Cell<u8>; N]: |this| &this[..];
    [T: Scalar] &Cell<T>: |this| item::<T, Cell<T>>(this);
    [T: Scalar] &[Cell<T>]: |this| array::<T, Cell<T>>(this);
    [T: Scalar, const N: usize] &mut [T; N]: |this| &mut this[..];
}

impl Input for () {
    fn get_from(&mut self, _: &mut InputList<'_>) -> Result<()> {
        Ok(())
    }
}

tuples!(Input, get_from, InputList; A a, B b, C c, D d, E e, F f, G g, H h, I i, J j, K k, L l);

/// An item that runs any code to [`get`](InputList::get) other items, such as an implied DO.
pub fn inputs(body: impl FnMut(&mut InputList<'_>) -> Result<()>) -> impl Input {
    Inputs(body)
}

struct Inputs<F>(F);

impl<F: FnMut(&mut InputList<'_>) -> Result<()>> Input for Inputs<F> {
    fn get_from(&mut self, list: &mut InputList<'_>) -> Result<()> {
        (self.0)(list)
    }
}
