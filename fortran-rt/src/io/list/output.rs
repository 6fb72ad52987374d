//! What can stand in an output list.

use std::cell::Cell;

use super::{ItemType, Style, array, text};
use crate::error::Result;
use crate::number::{Kind, Parts, Scalar};

/// Where the scalars of an output list go.
pub(crate) trait Sink {
    fn number(&mut self, ty: ItemType, parts: Parts) -> Result<()>;

    fn text(&mut self, text: &[u8]) -> Result<()>;

    /// Takes new values for the variable format expressions.
    fn format_values(&mut self, _values: Vec<i64>) {}
}

/// An item of an output list: a scalar, text, a slice, an implied DO, or a tuple of items.
pub trait Output {
    #[doc(hidden)]
    fn put_into(&mut self, list: &mut OutputList<'_>) -> Result<()>;
}

/// The output list of the statement being executed.
pub struct OutputList<'a> {
    pub(super) sink: &'a mut dyn Sink,
    pub(super) style: Style,
    /// How many elements of an array the sink can have any use for.
    pub(super) wanted: usize,
}

impl OutputList<'_> {
    /// Transfers `items`.
    #[inline]
    pub fn put(&mut self, mut items: impl Output) -> Result<()> {
        items.put_into(self)
    }

    pub(crate) fn send(items: &mut dyn Output, sink: &mut dyn Sink) -> Result<()> {
        Self::send_leading(items, sink, usize::MAX)
    }

    pub(super) fn send_leading(
        items: &mut dyn Output,
        sink: &mut dyn Sink,
        wanted: usize,
    ) -> Result<()> {
        let style = Style::Plain;
        items.put_into(&mut OutputList {
            sink,
            style,
            wanted,
        })
    }

    pub(super) fn number(&mut self, kind: Kind, parts: Parts) -> Result<()> {
        let style = self.style;
        self.sink.number(ItemType { kind, style }, parts)
    }
}

impl<T: Scalar> Output for T {
    fn put_into(&mut self, list: &mut OutputList<'_>) -> Result<()> {
        list.number(T::KIND, self.to_parts())
    }
}

impl Output for &[u8] {
    fn put_into(&mut self, list: &mut OutputList<'_>) -> Result<()> {
        list.sink.text(self)
    }
}

macro_rules! outputs_as {
    ($([$($generics:tt)*] $type:ty: |$this:ident| $item:expr;)*) => {$(
        impl<$($generics)*> Output for $type {
            fn put_into(&mut self, list: &mut OutputList<'_>) -> Result<()> {
                let $this = self;
                list.put($item)
            }
        }
    )*};
}

outputs_as! {
    [] &str: |this| this.as_bytes();
    [] &mut [u8]: |this| &this[..];
    [] Vec<u8>: |this| &this[..];
    [] &Vec<u8>: |this| &this[..];
    [const N: usize] [u8; N]: |this| &this[..];
    [const N: usize] &[u8; N]: |this| &this[..];
    [] &[Cell<u8>]: |this| text(this);
    [const N: usize] &[Cell<u8>; N]: |this| &this[..];
    [T: Scalar] &[T]: |this| array::<T, T>(this);
    [T: Scalar] &[Cell<T>]: |this| array::<T, Cell<T>>(this);
    [T: Scalar, const N: usize] &[T; N]: |this| &this[..];
}

impl Output for () {
    fn put_into(&mut self, _: &mut OutputList<'_>) -> Result<()> {
        Ok(())
    }
}

/// Implements a list trait for every tuple up to the length given.
macro_rules! tuples {
    ($trait:ident, $method:ident, $list:ident;) => {};
    ($trait:ident, $method:ident, $list:ident; $first:ident $head:ident $(, $rest:ident $item:ident)*) => {
        impl<$first: $trait, $($rest: $trait),*> $trait for ($first, $($rest,)*) {
            fn $method(&mut self, list: &mut $list<'_>) -> Result<()> {
                let ($head, $($item,)*) = self;
                $head.$method(list)?;
                $($item.$method(list)?;)*
                Ok(())
            }
        }

        tuples!($trait, $method, $list; $($rest $item),*);
    };
}

pub(super) use tuples;

tuples!(Output, put_into, OutputList; A a, B b, C c, D d, E e, F f, G g, H h, I i, J j, K k, L l);

/// An implied DO in an output list: `each(upto(1, n), |i| (i, x[i]))`.
pub fn each<I: IntoIterator, O: Output>(values: I, items: impl FnMut(I::Item) -> O) -> impl Output {
    Each(values.into_iter(), items)
}

struct Each<I, F>(I, F);

impl<I: Iterator, O: Output, F: FnMut(I::Item) -> O> Output for Each<I, F> {
    fn put_into(&mut self, list: &mut OutputList<'_>) -> Result<()> {
        for value in &mut self.0 {
            (self.1)(value).put_into(list)?;
        }
        Ok(())
    }
}

/// An item that runs any code to [`put`](OutputList::put) other items.
pub fn outputs(body: impl FnMut(&mut OutputList<'_>) -> Result<()>) -> impl Output {
    Outputs(body)
}

struct Outputs<F>(F);

impl<F: FnMut(&mut OutputList<'_>) -> Result<()>> Output for Outputs<F> {
    fn put_into(&mut self, list: &mut OutputList<'_>) -> Result<()> {
        (self.0)(list)
    }
}
