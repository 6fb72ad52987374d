//! The types and the initial values of objects that own their storage.

use quote::quote;
use syn::{Expr as Code, Stmt};

use super::literal;
use super::rust::{self, Operators};
use super::scope::Scope;
use super::shape::Shape;
use crate::analysis::{Form, Initial, Object, is_written_out};
use crate::ir::{Type, Value};

/// Local arrays and text of up to this many bytes are on the stack.
const MOST_BYTES_INLINE: u64 = 1024;

/// A longer run of one value is built on the heap.
const MOST_BYTES_REPEATED: u64 = 1024;

/// Consecutive elements with one value; `None` is zero.
type Run<'o> = (u64, Option<&'o Value>);

pub fn vector_of(element: Code, count: Code) -> Code {
    rust::invoke("vec", quote!(#element; #count))
}

/// Whether storage starts with this value anyway.
fn is_zero(value: &Value) -> bool {
    match value {
        Value::Integer(0) | Value::Logical(false) | Value::Bits(0) => true,
        Value::Real(real) => real.bits == 0,
        Value::Complex(parts) => parts.0.bits == 0 && parts.1.bits == 0,
        _ => false,
    }
}

fn element_count(object: &Object) -> u64 {
    object.size / object.ty.size().unwrap_or(1).max(1)
}

/// The whole of an object's initial contents. Where DATA statements overlap, the first wins.
fn runs(object: &Object) -> Vec<Run<'_>> {
    let size = object.ty.size().unwrap_or(1).max(1);
    let (mut runs, mut next) = (Vec::new(), 0);
    for initial in &object.initial {
        let (start, end) = (initial.offset / size, initial.offset / size + initial.count);
        runs.extend((start > next).then(|| (start - next, None)));
        runs.extend((end > next).then(|| (end - start.max(next), Some(&initial.value))));
        next = next.max(end);
    }
    runs.extend((element_count(object) > next).then(|| (element_count(object) - next, None)));
    runs
}

impl Scope<'_> {
    /// One element; for text, an array of its characters.
    pub fn element_value(&mut self, ty: Type, value: Option<&Value>, suffixed: bool) -> Code {
        match (ty, value) {
            (Type::Character(length), None) => rust::repeat(
                self.imports.zero(ty, suffixed),
                rust::integer(length.unwrap_or(0)),
            ),
            (Type::Character(length), Some(Value::Text(text) | Value::Hollerith(text))) => {
                let (length, text) = (length.unwrap_or(0), literal::without_trailing_blanks(text));
                match literal::text(text) {
                    Code::Lit(syn::ExprLit {
                        lit: syn::Lit::Str(_),
                        ..
                    }) if !text.is_ascii() || text.len() < length as usize => {
                        self.prelude_call(&format!("padded::<{length}>"), [literal::text(text)])
                    }
                    _ => {
                        let padded: Vec<u8> = text
                            .iter()
                            .copied()
                            .chain(std::iter::repeat(b' '))
                            .take(length as usize)
                            .collect();
                        rust::literal(proc_macro2::Literal::byte_string(&padded)).dereferenced()
                    }
                }
            }
            (_, None) => self.imports.zero(ty, suffixed),
            (_, Some(value)) => self.imports.value(value, ty, suffixed),
        }
    }

    /// All the elements as a Rust array. With `suffixed` the first names their type.
    fn listed(&mut self, object: &Object, suffixed: bool) -> Code {
        match runs(object).as_slice() {
            [] => rust::repeat(
                self.element_value(object.ty, None, suffixed),
                rust::integer(0),
            ),
            [(count @ 2.., value)] => rust::repeat(
                self.element_value(object.ty, *value, suffixed),
                rust::integer(*count),
            ),
            runs => {
                let values = runs
                    .iter()
                    .flat_map(|(count, value)| std::iter::repeat_n(*value, *count as usize));
                let values = values.enumerate().map(|(index, value)| {
                    self.element_value(object.ty, value, suffixed && index == 0)
                });
                rust::array(values.collect::<Vec<_>>())
            }
        }
    }

    /// All the elements, or all the characters, as a `Vec`.
    fn on_heap(&mut self, object: &Object, suffixed: bool) -> Code {
        let runs = runs(object);
        let text = object.ty.is_character();
        let elements = match runs.as_slice() {
            [] | [(_, None)] if text => {
                return vector_of(
                    self.imports.zero(object.ty, suffixed),
                    rust::integer(object.size),
                );
            }
            [(count, value)] => vector_of(
                self.element_value(object.ty, *value, suffixed),
                rust::integer(*count),
            ),
            _ if is_written_out(object) && text => self.listed(object, suffixed),
            _ if is_written_out(object) => self.listed(object, suffixed).method("to_vec", []),
            _ => {
                let pairs = runs.iter().enumerate().map(|(index, (count, value))| {
                    rust::tuple([
                        rust::integer(*count),
                        self.element_value(object.ty, *value, suffixed && index == 0),
                    ])
                });
                let pairs = rust::array(pairs.collect::<Vec<_>>()).borrowed(false);
                self.prelude_call("repeated", [pairs])
            }
        };
        if text {
            elements.method("concat", [])
        } else {
            elements
        }
    }

    fn over(&mut self, object: &Object, storage: Code) -> Code {
        let length = object
            .ty
            .is_character()
            .then(|| rust::integer(object.ty.size().unwrap_or(0)));
        self.view(
            Shape::constant(&object.bounds, object.ty.is_character()),
            storage,
            length,
        )
    }

    fn view_type(&mut self, object: &Object, storage: &str) -> String {
        self.imports.prelude = true;
        Shape::constant(&object.bounds, object.ty.is_character())
            .type_over(storage, object.ty.is_character())
    }

    fn only_value(&mut self, object: &Object, suffixed: bool) -> Code {
        self.element_value(
            object.ty,
            object.initial.first().map(|initial| &initial.value),
            suffixed,
        )
    }

    fn single_type(&mut self, object: &Object) -> String {
        match object.ty {
            Type::Character(_) => format!("[u8; {}]", object.size),
            ty => self.imports.scalar_type(ty),
        }
    }

    /// The type and the value of storage that DATA sets and nothing changes.
    pub fn constant_object(&mut self, object: &Object) -> (String, Code) {
        if !object.sequence {
            return (self.single_type(object), self.only_value(object, false));
        }
        let element = self.imports.scalar_type(object.ty);
        let storage = match self.listed(object, false) {
            texts if object.ty.is_character() => {
                rust::const_block(texts.borrowed(false)).method("as_flattened", [])
            }
            numbers => numbers.borrowed(false),
        };
        (
            self.view_type(object, &format!("&[{element}]")),
            self.over(object, storage),
        )
    }

    /// The value of plain storage that a function makes afresh.
    pub fn local_object(&mut self, object: &Object) -> Code {
        if !object.sequence {
            return self.only_value(object, true);
        }
        let inline = object.size <= MOST_BYTES_INLINE
            && (object.initial.is_empty() || (is_written_out(object) && !object.ty.is_character()));
        let storage = match inline {
            true if object.ty.is_character() => {
                rust::repeat(rust::number("0_u8"), rust::integer(object.size))
            }
            true => self.listed(object, true),
            false => self.on_heap(object, true),
        };
        self.over(object, storage)
    }

    /// The type of a field, and its first value unless that is the type's default.
    pub fn field_object(&mut self, object: &Object) -> (String, Option<Code>) {
        let element = if object.form == Form::Raw {
            String::new()
        } else {
            self.imports.scalar_type(object.ty)
        };
        let is_set = object
            .initial
            .iter()
            .any(|initial| !is_zero(&initial.value));
        let extents: Option<Vec<String>> = object
            .bounds
            .iter()
            .map(|(lower, upper)| (*lower == 1).then(|| upper.max(&0).to_string()))
            .collect();
        match object.form {
            Form::Raw => {
                let mut statements = self.raw_storage("storage", object);
                let value = match statements.len() {
                    1 => self.prelude_call("Storage::new", [rust::integer(object.size)]),
                    _ => {
                        statements.push(rust::path("storage").tail());
                        rust::block_expr(statements)
                    }
                };
                ("Storage".to_owned(), Some(value))
            }
            Form::Plain if !object.sequence => {
                // Only short arrays have a default.
                (
                    self.single_type(object),
                    ((is_set || object.size > 32) && !object.ty.is_record())
                        .then(|| self.only_value(object, false)),
                )
            }
            Form::Plain => match extents
                .filter(|extents| extents.len() <= 3 && !object.ty.is_character())
            {
                Some(extents) => {
                    let name = self.prelude_path(["Array", "Array2", "Array3"][extents.len() - 1]);
                    let values = is_set.then(|| {
                        if is_written_out(object) {
                            self.listed(object, false)
                        } else {
                            self.on_heap(object, false)
                        }
                    });
                    (
                        format!("{name}<{element}, {}>", extents.join(", ")),
                        values.map(|values| rust::call(&format!("{name}::from"), [values])),
                    )
                }
                None => {
                    let storage = self.on_heap(object, false);
                    (
                        self.view_type(object, &format!("Vec<{element}>")),
                        Some(self.over(object, storage)),
                    )
                }
            },
            _ if object.is_scalar() => {
                self.imports.std.insert("rc::Rc");
                self.imports.prelude = true;
                let value = is_set.then(|| {
                    rust::call(
                        "Rc::new",
                        [rust::call("Cell::new", [self.only_value(object, false)])],
                    )
                });
                (format!("Rc<Cell<{element}>>"), value)
            }
            _ => {
                let elements = self.on_heap(object, false);
                let (ty, storage) = (
                    format!("Shared<{element}>"),
                    self.prelude_call("Shared::from", [elements]),
                );
                if object.sequence {
                    (
                        self.view_type(object, &ty),
                        Some(self.over(object, storage)),
                    )
                } else {
                    (ty, Some(storage))
                }
            }
        }
    }

    /// Declares raw storage, and stores its initial values.
    pub fn raw_storage(&mut self, name: &str, object: &Object) -> Vec<Stmt> {
        let size = match self
            .routine
            .result
            .filter(|_| object.ty == Type::Character(None))
        {
            Some(var) => self.element_length(var),
            None => rust::integer(object.size),
        };
        let storage = self.prelude_call("Storage::new", [size]);
        [rust::bind(name, false, None, Some(storage))]
            .into_iter()
            .chain(self.raw_values(name, 0, &object.initial))
            .collect()
    }

    /// Stores an object's initial values in raw storage, where it starts at `start`.
    pub fn raw_values(&mut self, name: &str, start: u64, initial: &[Initial]) -> Vec<Stmt> {
        let is_short = |initial: &Initial| initial.count <= 4 && !initial.ty.is_record();
        let continues = |one: &Initial, next: &Initial| {
            one.ty == next.ty
                && is_short(one)
                && is_short(next)
                && one.offset + one.count * one.ty.size().unwrap_or(0) == next.offset
        };
        let mut statements = Vec::new();
        for group in initial.chunk_by(continues) {
            let (first, ty) = (&group[0], group[0].ty);
            if let Type::Record(record) = ty {
                statements.extend(self.raw_records(
                    name,
                    start + first.offset,
                    record,
                    first.count,
                ));
                continue;
            }
            let values = match is_short(first) {
                true => {
                    let values = group.iter().flat_map(|initial| {
                        std::iter::repeat_n(&initial.value, initial.count as usize)
                    });
                    rust::array(
                        values
                            .map(|value| self.element_value(ty, Some(value), false))
                            .collect::<Vec<_>>(),
                    )
                }
                false => {
                    let value = self.element_value(ty, Some(&first.value), false);
                    match first.count * ty.size().unwrap_or(1) {
                        ..=MOST_BYTES_REPEATED => rust::repeat(value, rust::integer(first.count)),
                        _ => vector_of(value, rust::integer(first.count)),
                    }
                }
            };
            let raw = rust::path(name).method("at", [rust::integer(start + first.offset)]);
            let store = match ty {
                Type::Character(length) => {
                    let size = group.iter().map(|initial| initial.count).sum::<u64>()
                        * u64::from(length.unwrap_or(0));
                    self.prelude_call("sized", [raw.method("bytes", []), rust::integer(size)])
                        .method("store", [values.method("concat", [])])
                }
                _ => self.slot(raw, ty).method("fill", [values.borrowed(false)]),
            };
            statements.push(store.statement());
        }
        statements
    }
}
