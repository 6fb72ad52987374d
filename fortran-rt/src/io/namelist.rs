//! NAMELIST groups.

use super::list::{Input, Output};
use crate::number::Integer;

/// A NAMELIST group, built for the one statement that reads or writes it.
///
/// ```
/// use fortran_rt::prelude::*;
///
/// let mut io = Io::default().with_input(&b" &RUN N=3, W(2)=1.5 /"[..]);
/// let (mut n, mut w) = (0, [0.0_f32; 2]);
/// let group = Namelist::input("RUN").scalar("N", &mut n).array("W", &[(1, 2)], &mut w);
/// io.read_namelist(5, group)?;
/// assert_eq!((n, w), (3, [0.0, 1.5]));
/// # Ok::<(), Error>(())
/// ```
pub struct Namelist<I: ?Sized> {
    pub(super) name: &'static str,
    pub(super) members: Vec<Member<I>>,
}

pub(super) struct Member<I: ?Sized> {
    pub name: &'static str,
    /// The lower and upper bound of each dimension.
    pub bounds: Vec<(i64, i64)>,
    pub items: Box<I>,
}

impl<I: ?Sized> Namelist<I> {
    fn with<N: Integer>(mut self, name: &'static str, bounds: &[(N, N)], items: Box<I>) -> Self {
        let bounds = bounds
            .iter()
            .map(|(lower, upper)| (lower.to_i64(), upper.to_i64()))
            .collect();
        self.members.push(Member {
            name,
            bounds,
            items,
        });
        self
    }
}

macro_rules! groups {
    ($($(#[$doc:meta])* $constructor:ident: $items:ident,)*) => {$(
        impl<'a> Namelist<dyn $items + 'a> {
            $(#[$doc])*
            pub fn $constructor(name: &'static str) -> Self {
                let members = Vec::new();
                Self { name, members }
            }

            /// Adds a variable.
            pub fn scalar(self, name: &'static str, item: impl $items + 'a) -> Self {
                self.with::<i32>(name, &[], Box::new(item))
            }

            /// Adds an array, with the lower and upper bound of each dimension.
            pub fn array<N: Integer>(
                self,
                name: &'static str,
                bounds: &[(N, N)],
                items: impl $items + 'a,
            ) -> Self {
                self.with(name, bounds, Box::new(items))
            }
        }
    )*};
}

groups! {
    /// An empty group to be written.
    output: Output,
    /// An empty group to be read.
    input: Input,
}
