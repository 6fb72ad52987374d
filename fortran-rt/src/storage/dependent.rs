//! The names whose meaning depends on the machine, which each prelude defines for its own.

/// Defines them for a machine with this type of raw byte and this default integer.
macro_rules! machine_dependent {
    ($byte:ty, $integer:ty) => {
        #[doc(hidden)]
        pub type PreludeMachine = <$byte as $crate::storage::RawByte>::Machine;

        const MACHINE: $crate::machine::Machine =
            <PreludeMachine as $crate::machine::Architecture>::MACHINE;

        /// This machine's raw storage.
        pub type Storage = $crate::storage::Storage<$byte>;

        /// A place in this machine's raw storage.
        pub type Raw<'a> = $crate::storage::Raw<'a, $byte>;

        /// A variable in this machine's raw storage.
        pub type Slot<'a, T> = $crate::storage::Slot<'a, T, $byte>;

        #[inline]
        fn integer(value: usize) -> $integer {
            $crate::number::Integer::wrap(value as i64)
        }

        /// Compares in this machine's collating sequence, padding the shorter with blanks.
        #[inline]
        pub fn collate(a: impl Text, b: impl Text) -> std::cmp::Ordering {
            $crate::storage::compare(MACHINE, a.characters(), b.characters())
        }

        /// LEN: the number of characters.
        #[inline]
        pub fn length(text: impl Text) -> $integer {
            integer(text.characters().len())
        }

        /// The number of characters without trailing blanks.
        #[inline]
        pub fn len_trim(text: impl Text) -> $integer {
            integer($crate::storage::trimmed_length(text.characters()))
        }

        /// The position of the first occurrence of `part` in `whole`, counting from 1, or zero.
        #[inline]
        pub fn index(whole: impl Text, part: impl Text) -> $integer {
            integer($crate::storage::position(
                whole.characters(),
                part.characters(),
            ))
        }

        /// This machine's code for the first character. Panics if there is none.
        #[inline]
        #[track_caller]
        pub fn ichar(text: impl Text) -> $integer {
            integer(MACHINE.code_of(text.sub(1..=1)[0].get()).into())
        }

        /// CHAR: the character whose code on this machine is the low eight bits of `code`.
        #[inline]
        pub fn char_of(code: impl $crate::number::Integer) -> [u8; 1] {
            [MACHINE.character_of(code.to_i64() as u8)]
        }

        /// The integer whose bytes are the first characters of `text`.
        pub fn text_as_word(text: impl Text) -> $integer {
            words(text)[0]
        }

        /// The characters that are the bytes of an integer. Each keeps its low eight bits.
        pub fn word_as_text(word: $integer) -> Vec<u8> {
            $crate::storage::characters_in(MACHINE, word)
        }

        /// The member of a UNION that starts `offset` bytes into it. Panics if it is outside.
        #[inline]
        #[track_caller]
        pub fn unpack<T: $crate::number::Scalar>(union: &[u8], offset: i32) -> T {
            let bytes = &union[offset as usize..][..T::KIND.size()];
            T::from_parts(MACHINE.load(T::KIND, |at| bytes[at].into()))
        }

        /// Assigns the member of a UNION that starts `offset` bytes into it.
        #[inline]
        #[track_caller]
        pub fn pack<T: $crate::number::Scalar>(union: &mut [u8], offset: i32, value: T) {
            let bytes = &mut union[offset as usize..][..T::KIND.size()];
            MACHINE.store(T::KIND, value.to_parts(), |at, byte| bytes[at] = byte as u8);
        }

        /// The numbers that hold `text` on this machine, the last padded with blanks.
        pub fn words<T: $crate::number::Scalar>(text: impl Text) -> Vec<T> {
            $crate::storage::words(MACHINE, text)
        }
    };
}

pub(crate) use machine_dependent;
