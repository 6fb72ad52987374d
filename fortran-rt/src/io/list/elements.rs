//! Items made of any kind of element: values, cells or raw storage.

use std::marker::PhantomData;

use super::{Input, InputList, Output, OutputList};
use crate::error::Result;
use crate::number::Scalar;
use crate::storage::{Load, Store};

/// Text up to this long is copied on the stack.
const SHORT: usize = 256;

/// One scalar of type `T`, whatever holds it.
pub fn item<T: Scalar, E: Load<T>>(element: &E) -> Elements<'_, T, E> {
    array(std::slice::from_ref(element))
}

/// Scalars of type `T`, whatever holds them.
pub fn array<T: Scalar, E: Load<T>>(elements: &[E]) -> Elements<'_, T, E> {
    Elements(elements, PhantomData)
}

pub struct Elements<'a, T, E>(&'a [E], PhantomData<T>);

impl<T: Scalar, E: Load<T>> Output for Elements<'_, T, E> {
    fn put_into(&mut self, list: &mut OutputList<'_>) -> Result<()> {
        for element in self.0.iter().take(list.wanted) {
            list.put(Load::<T>::get(element))?;
        }
        Ok(())
    }
}

impl<T: Scalar, E: Store<T>> Input for Elements<'_, T, E> {
    fn get_from(&mut self, list: &mut InputList<'_>) -> Result<()> {
        for element in self.0.iter().take(list.wanted) {
            element.set(list.scalar::<T>(element.get())?);
        }
        Ok(())
    }
}

/// One character value, whatever holds its characters.
pub fn text<E: Load<u8>>(characters: &[E]) -> Characters<'_, E> {
    texts(characters, characters.len())
}

/// A character array whose elements are `length` long.
pub fn texts<E: Load<u8>>(characters: &[E], length: usize) -> Characters<'_, E> {
    Characters { characters, length }
}

/// A character array whose elements are `length` long, to be read into.
pub fn texts_mut(characters: &mut [u8], length: usize) -> impl Input {
    super::inputs(move |list| {
        let mut elements = characters.chunks_mut(length.max(1)).take(list.wanted);
        elements.try_for_each(|element| list.get(element))
    })
}

pub struct Characters<'a, E> {
    characters: &'a [E],
    length: usize,
}

impl<E: Load<u8>> Characters<'_, E> {
    /// Calls `body` with each element and a copy of it in plain bytes.
    fn for_each(
        &self,
        wanted: usize,
        mut body: impl FnMut(&[E], &mut [u8]) -> Result<()>,
    ) -> Result<()> {
        if self.length == 0 {
            return body(&[], &mut []);
        }
        let (mut short, mut long) = ([0; SHORT], Vec::new());
        for element in self.characters.chunks(self.length).take(wanted) {
            let copy = short.get_mut(..element.len()).unwrap_or_else(|| {
                long.resize(element.len(), 0);
                &mut long
            });
            for (byte, character) in copy.iter_mut().zip(element) {
                *byte = Load::get(character);
            }
            body(element, copy)?;
        }
        Ok(())
    }
}

impl<E: Load<u8>> Output for Characters<'_, E> {
    fn put_into(&mut self, list: &mut OutputList<'_>) -> Result<()> {
        self.for_each(list.wanted, |_, copy| list.sink.text(copy))
    }
}

impl<E: Store<u8>> Input for Characters<'_, E> {
    fn get_from(&mut self, list: &mut InputList<'_>) -> Result<()> {
        self.for_each(list.wanted, |element, copy| {
            list.source.text(copy)?;
            for (character, &byte) in element.iter().zip(&*copy) {
                character.set(byte);
            }
            Ok(())
        })
    }
}
