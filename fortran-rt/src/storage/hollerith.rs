//! Text held in numbers.

use super::text::Text;
use crate::machine::Machine;
use crate::number::Scalar;

/// The number of type `T` that holds a Hollerith constant, cut or padded with blanks to fit.
///
/// The constant is a string or a byte string. It is stored in the character code and byte order
/// of the machine whose prelude is imported.
///
/// ```
/// use fortran_rt::prelude::*;
///
/// const YES: i32 = hollerith!(i32, "YES");
/// assert_eq!(YES.to_le_bytes(), *b"YES ");
/// ```
#[macro_export]
macro_rules! hollerith {
    ($type:ty, $text:expr $(,)?) => {
        const {
            $crate::number::FromParts::<$type>::make(
                <PreludeMachine as $crate::machine::Architecture>::MACHINE.text_parts(
                    <$type as $crate::number::Scalar>::KIND,
                    $crate::storage::Literal($text).bytes(),
                ),
            )
        }
    };
}

/// Gives the bytes of either kind of string literal in a constant expression.
#[doc(hidden)]
pub struct Literal<T>(pub T);

impl Literal<&'static str> {
    pub const fn bytes(self) -> &'static [u8] {
        self.0.as_bytes()
    }
}

impl<const N: usize> Literal<&'static [u8; N]> {
    pub const fn bytes(self) -> &'static [u8] {
        self.0
    }
}

/// As many numbers as it takes to hold `text` on `machine`, and at least one.
pub(crate) fn words<T: Scalar>(machine: Machine, text: impl Text) -> Vec<T> {
    let word = |text: &[u8]| T::from_parts(machine.text_parts(T::KIND, text));
    match text.to_text() {
        text if text.is_empty() => vec![word(&text)],
        text => text.chunks(T::KIND.size()).map(word).collect(),
    }
}

/// The characters that a number holds on `machine`.
pub(crate) fn characters_in<T: Scalar>(machine: Machine, value: T) -> Vec<u8> {
    let mut text = vec![0; T::KIND.size()];
    machine.store(T::KIND, value.to_parts(), |offset, code| {
        text[offset] = machine.character_of(code as u8);
    });
    text
}
