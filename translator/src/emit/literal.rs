//! The Rust spelling of scalar types and of constants.

use fortran_rt::number::decimal;
use proc_macro2::Literal;
use quote::quote;
use syn::Expr;

use super::context::Imports;
use super::rust::{self, Operators};
use crate::ir::{IntegerFormat, Real, RealFormat, Type, Value};

/// A real format's type, and the macro for its literals if it is not one of Rust's own.
fn real_spelling(format: RealFormat) -> (&'static str, Option<&'static str>) {
    match format {
        RealFormat::Ieee32 => ("f32", None),
        RealFormat::Ieee64 => ("f64", None),
        RealFormat::Ieee128 => ("Quad", Some("quad")),
        RealFormat::VaxG => ("RealG", Some("rg")),
        _ => match format.size() {
            4 => ("Real4", Some("r4")),
            8 => ("Real8", Some("r8")),
            _ => ("Real16", Some("r16")),
        },
    }
}

/// Whether it is a number type of Rust's own, which `as` converts.
pub fn is_primitive(ty: Type) -> bool {
    match ty {
        Type::Integer(format) => format.bits().is_power_of_two(),
        Type::Real(format) => real_spelling(format).1.is_none(),
        _ => false,
    }
}

/// Whether a literal of this type leaves the type to inference.
pub fn is_inferred(ty: Type) -> bool {
    match ty {
        Type::Complex(format) => is_primitive(Type::Real(format)),
        _ => is_primitive(ty),
    }
}

/// Whether inference arrives at this type when nothing says otherwise.
pub fn is_fallback(ty: Type) -> bool {
    matches!(
        ty,
        Type::Integer(IntegerFormat::Bits32) | Type::Real(RealFormat::Ieee64)
    )
}

/// `&str` if the bytes are UTF-8, else a byte string.
pub fn text(bytes: &[u8]) -> Expr {
    match std::str::from_utf8(bytes) {
        Ok(text) => rust::string(text),
        Err(_) => rust::literal(Literal::byte_string(bytes)),
    }
}

/// Something that coerces to `&[u8]`.
pub fn bytes(bytes: &[u8]) -> Expr {
    match std::str::from_utf8(bytes) {
        Ok(text) if !text.is_ascii() => rust::string(text).method("as_bytes", []),
        _ => rust::literal(Literal::byte_string(bytes)),
    }
}

pub fn without_trailing_blanks(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes
        .iter()
        .rposition(|byte| *byte != b' ')
        .map_or(bytes.len().min(1), |last| last + 1)]
}

impl Imports {
    /// The type of a scalar, or of the elements of text.
    pub fn scalar_type(&mut self, ty: Type) -> String {
        self.prelude |=
            !is_primitive(ty) && matches!(ty, Type::Integer(_) | Type::Real(_) | Type::Complex(_));
        match ty {
            Type::Integer(format) if is_primitive(ty) => format!("i{}", format.bits()),
            Type::Integer(format) => format!("Int{}", format.bits()),
            Type::Real(format) => {
                self.features
                    .extend((format == RealFormat::Ieee128).then_some("quad"));
                real_spelling(format).0.to_owned()
            }
            Type::Complex(format) => format!("Complex<{}>", self.scalar_type(Type::Real(format))),
            Type::Logical(_) => "bool".to_owned(),
            Type::Character(_) => "u8".to_owned(),
            Type::Record(record) => {
                let structs = self.structs.clone();
                self.state_type(structs.ty(record))
            }
            Type::Void => "()".to_owned(),
        }
    }

    /// A constant expression. With `suffixed` it names its type even if that is one of Rust's own.
    pub fn value(&mut self, value: &Value, ty: Type, suffixed: bool) -> Expr {
        let name = self.scalar_type(ty);
        match (value, ty) {
            (Value::Integer(value), _) if !is_primitive(ty) => {
                rust::call_macro("int", [rust::integer(*value)])
            }
            (Value::Integer(value), _) if suffixed => rust::number(&format!("{value}_{name}")),
            (Value::Integer(value), _) => rust::integer(*value),
            (Value::Real(real), Type::Real(format)) => self.real(real, format, suffixed),
            (Value::Complex(parts), Type::Complex(format)) => rust::call(
                "Complex::new",
                [
                    self.real(&parts.0, format, suffixed),
                    self.real(&parts.1, format, false),
                ],
            ),
            (Value::Record, _) => rust::call(&format!("{name}::default"), []),
            (Value::Logical(value), _) => rust::boolean(*value),
            (Value::Bits(bits), Type::Logical(_)) => rust::boolean(*bits != 0),
            (Value::Bits(bits), Type::Integer(format)) => {
                self.integer_bits(*bits, format, suffixed)
            }
            (Value::Bits(bits), Type::Real(format)) => real_bits(*bits, format),
            (Value::Bits(bits), Type::Complex(format)) => {
                let width = 8 * format.size().min(8);
                rust::call(
                    "Complex::new",
                    [
                        real_bits(bits >> width, format),
                        real_bits(bits & ((1 << width) - 1), format),
                    ],
                )
            }
            (Value::Text(bytes) | Value::Hollerith(bytes), Type::Character(_)) => text(bytes),
            (Value::Hollerith(bytes) | Value::Text(bytes), _) => {
                self.prelude = true;
                let (name, text): (syn::Type, _) =
                    (rust::parse(&name), text(without_trailing_blanks(bytes)));
                rust::invoke("hollerith", quote!(#name, #text))
            }
            (Value::Real(_) | Value::Complex(_) | Value::Bits(_), _) => {
                unreachable!("a constant has the type of its expression")
            }
        }
    }

    /// All zero bits, as storage starts.
    pub fn zero(&mut self, ty: Type, suffixed: bool) -> Expr {
        let real = Real {
            bits: 0,
            spelling: Some("0.0".into()),
        };
        match ty {
            Type::Real(_) if is_primitive(ty) => self.value(&Value::Real(real), ty, suffixed),
            Type::Real(format) => self.real(&real, format, false),
            Type::Complex(_) => self.value(
                &Value::Complex(Box::new((real.clone(), real))),
                ty,
                suffixed,
            ),
            Type::Logical(_) => rust::boolean(false),
            Type::Character(_) => rust::number(if suffixed { "0_u8" } else { "0" }),
            Type::Integer(_) => self.value(&Value::Integer(0), ty, suffixed),
            Type::Record(_) => self.value(&Value::Record, ty, false),
            Type::Void => rust::tuple([]),
        }
    }

    fn real(&mut self, real: &Real, format: RealFormat, suffixed: bool) -> Expr {
        let name = self.scalar_type(Type::Real(format));
        let spelling = match &real.spelling {
            Some(spelling) if !has_idle_digits(spelling, format) => spelling.to_string(),
            _ => {
                let spelling = decimal::shortest(format, real.bits).to_string();
                if decimal::parse(format, spelling.as_bytes()).map(|parsed| parsed.0)
                    != Some(real.bits)
                    || !spelling.contains('.')
                {
                    return real_bits(real.bits, format);
                }
                spelling
            }
        };
        match real_spelling(format).1 {
            Some(name) => rust::call_macro(name, [rust::number(&spelling)]),
            None if suffixed => rust::number(&format!("{spelling}_{name}")),
            None => rust::number(&spelling),
        }
    }

    fn integer_bits(&mut self, bits: u128, format: IntegerFormat, suffixed: bool) -> Expr {
        let ty = Type::Integer(format);
        let name = self.scalar_type(ty);
        let bits = bits & ((1 << format.bits()) - 1);
        match format.value(bits) {
            _ if !is_primitive(ty) => rust::call(
                &format!("{name}::from_bits"),
                [rust::number(&format!("{bits:#o}"))],
            ),
            ..0 => rust::number(&format!("{bits:#X}_u{}", format.bits())).cast(&name),
            _ if suffixed => rust::number(&format!("{bits:#X}_{name}")),
            _ => rust::number(&format!("{bits:#X}")),
        }
    }
}

/// Whether a literal of one of Rust's own types has more digits than the type is sure to keep.
fn has_idle_digits(spelling: &str, format: RealFormat) -> bool {
    let mantissa = spelling.split(['e', 'E']).next().unwrap_or(spelling);
    let digits = mantissa
        .bytes()
        .filter(u8::is_ascii_digit)
        .skip_while(|digit| *digit == b'0')
        .count() as u32;
    match format {
        RealFormat::Ieee32 => digits > f32::DIGITS,
        RealFormat::Ieee64 => digits > f64::DIGITS,
        _ => false,
    }
}

fn real_bits(bits: u128, format: RealFormat) -> Expr {
    rust::call(
        &format!("{}::from_bits", real_spelling(format).0),
        [rust::number(&format!("{bits:#X}"))],
    )
}

/// Whether a method is one that Rust's own number types have, and so needs no import.
pub fn is_std_method(ty: Type, name: &str) -> bool {
    const OF_REALS: &[&str] = &[
        "abs", "sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "atan2",
        "sinh", "cosh", "tanh", "cbrt", "hypot", "trunc", "round", "floor", "ceil", "max", "min",
        "is_nan", "clamp", "powf",
    ];
    is_primitive(ty) && (ty.is_integer() || OF_REALS.contains(&name))
}
