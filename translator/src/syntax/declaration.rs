//! Types, type statements, and the declarators that other specification statements share.

use super::ast::{
    Attribute, BaseType, Bounds, DataValue, Declaration, Entity, Initial, Length, Name,
    StatementKind, TypeSpec,
};
use super::parser::{Parse, Parser, is_name_character};
use crate::dialect::syntax_rules::Extension;

const TYPES: [(&str, BaseType); 8] = [
    ("INTEGER", BaseType::Integer),
    ("REAL", BaseType::Real),
    ("DOUBLEPRECISION", BaseType::DoublePrecision),
    ("DOUBLECOMPLEX", BaseType::DoubleComplex),
    ("COMPLEX", BaseType::Complex),
    ("LOGICAL", BaseType::Logical),
    ("CHARACTER", BaseType::Character),
    ("BYTE", BaseType::Byte),
];

const ATTRIBUTES: [(&str, Attribute); 4] = [
    ("PARAMETER", Attribute::Parameter),
    ("SAVE", Attribute::Save),
    ("EXTERNAL", Attribute::External),
    ("INTRINSIC", Attribute::Intrinsic),
];

impl Parser<'_> {
    pub fn sees_type(&self) -> bool {
        TYPES.iter().any(|(keyword, _)| self.sees(keyword))
    }

    /// A type and its length. In IMPLICIT, the last parenthesis holds letters and not a kind.
    pub fn type_spec(&mut self, in_implicit: bool) -> Parse<TypeSpec> {
        let start = self.at;
        let Some(&(_, base)) = TYPES.iter().find(|(keyword, _)| self.eat(keyword)) else {
            return self.expected("a type");
        };
        let is_selector = self.sees("(")
            && (!in_implicit
                || self
                    .after_group(self.at)
                    .is_some_and(|end| self.byte(end) == b'('));
        let length = match is_selector {
            true => Some(self.parenthesized(|parser| parser.selector(base))?),
            false => self.length()?,
        };
        Ok(TypeSpec {
            base,
            length,
            span: self.since(start),
        })
    }

    fn selector(&mut self, base: BaseType) -> Parse<Length> {
        if base == BaseType::Character {
            self.eat("LEN=");
            return self.length_value();
        }
        self.eat("KIND=");
        self.expr().map(Length::Kind)
    }

    /// `*n`, `*(expression)` or `*(*)`, if one is here.
    pub fn length(&mut self) -> Parse<Option<Length>> {
        if !self.eat("*") {
            return Ok(None);
        }
        Ok(Some(if self.sees("(") {
            self.parenthesized(Self::length_value)?
        } else if self.sees_named_constant() {
            // Multics FORTRAN, section 6: `character b*len`.
            let name = self.name()?;
            Length::Given(name.into())
        } else {
            Length::Given(self.unsigned_integer()?)
        }))
    }

    fn sees_named_constant(&self) -> bool {
        let name = self.text[self.at..self.after_name(self.at)].iter();
        let name: String = name
            .map(|&byte| char::from(self.in_name_case(byte)))
            .collect();
        self.scope.constants.contains(&name)
    }

    fn length_value(&mut self) -> Parse<Length> {
        if self.eat("*") {
            Ok(Length::Assumed)
        } else {
            self.expr().map(Length::Given)
        }
    }

    /// A statement that starts with a type: a declaration, or a function's header.
    pub fn type_statement(&mut self) -> Parse<StatementKind> {
        let ty = self.type_spec(false)?;
        if self.sees_function_header() {
            self.expect("FUNCTION")?;
            return self.function(Some(ty));
        }
        let colons = self.find_outside(self.at, b":").is_some();
        let (attributes, bounds) = if colons {
            self.attributes()?
        } else {
            Default::default()
        };
        if ty.length.is_some() {
            self.eat(",");
        }
        let is_parameter = attributes.contains(&Attribute::Parameter);
        let entities = self.separated(|parser| {
            let mut entity = parser.typed_entity(colons)?;
            if entity.bounds.is_empty() {
                entity.bounds.clone_from(&bounds);
            }
            if is_parameter {
                parser.define_constant(&entity)?;
            }
            Ok(entity)
        })?;
        Ok(StatementKind::Declaration(Declaration {
            ty,
            attributes,
            entities,
        }))
    }

    fn define_constant(&mut self, entity: &Entity) -> Parse<()> {
        match entity.initial {
            _ if !entity.bounds.is_empty() => self.fortran_90("an array that is a PARAMETER", 0),
            Some(Initial::Expr(_)) => {
                self.scope.constants.insert(entity.name.text.clone());
                Ok(())
            }
            _ => self.expected("`=` and the value of the PARAMETER"),
        }
    }

    /// What stands between a type and `::`, and the bounds if DIMENSION is among it.
    fn attributes(&mut self) -> Parse<(Vec<Attribute>, Vec<Bounds>)> {
        let (mut attributes, mut bounds) = (Vec::new(), Vec::new());
        while self.eat(",") {
            let start = self.at;
            let word = self.take_while(is_name_character);
            match ATTRIBUTES.iter().find(|(keyword, _)| *keyword == word) {
                Some(&(_, attribute)) => attributes.push(attribute),
                None if word == "DIMENSION" => bounds = self.bounds()?,
                None if word.is_empty() => return self.expected("an attribute"),
                None => return self.fortran_90(&format!("the attribute {word}"), start),
            }
        }
        self.expect("::")?;
        Ok((attributes, bounds))
    }

    fn typed_entity(&mut self, colons: bool) -> Parse<Entity> {
        let name = self.declared_name()?;
        let length = self.length()?;
        let bounds = self.optional_bounds()?;
        let length = if length.is_none() {
            self.length()?
        } else {
            length
        };
        let initial = if self.sees("/") {
            Some(Initial::Values(self.data_values()?))
        } else if colons && self.eat("=") {
            Some(self.initializer()?)
        } else {
            None
        };
        Ok(Entity {
            name,
            bounds,
            length,
            initial,
        })
    }

    fn initializer(&mut self) -> Parse<Initial> {
        let close = if self.eat("(/") {
            "/)"
        } else if self.eat("[") {
            "]"
        } else {
            return self.expr().map(Initial::Expr);
        };
        let values = self.separated(|parser| {
            if parser.sees("(") && parser.find_outside(parser.at + 1, b"=").is_some() {
                return parser.fortran_90("an implied DO in an array constructor", parser.at);
            }
            Ok(DataValue {
                repeat: None,
                value: parser.expr()?,
            })
        })?;
        self.expect(close)?;
        Ok(Initial::Values(values))
    }

    /// A name, and its bounds if it has any.
    pub fn entity(&mut self) -> Parse<Entity> {
        let name = self.declared_name()?;
        let bounds = self.optional_bounds()?;
        Ok(Entity {
            name,
            bounds,
            length: None,
            initial: None,
        })
    }

    pub fn array(&mut self) -> Parse<Entity> {
        let entity = self.entity()?;
        if entity.bounds.is_empty() {
            self.expected("`(` and the bounds of the array")
        } else {
            Ok(entity)
        }
    }

    pub fn declared_name(&mut self) -> Parse<Name> {
        let start = self.at;
        if self.eat("%FILL") {
            self.require(Extension::Records, start)?;
            return Ok(Name {
                text: "%FILL".into(),
                span: self.since(start),
            });
        }
        let name = self.name()?;
        self.scope.modules.note_declared(&name);
        Ok(name)
    }

    fn optional_bounds(&mut self) -> Parse<Vec<Bounds>> {
        if self.sees("(") {
            self.bounds()
        } else {
            Ok(Vec::new())
        }
    }

    fn bounds(&mut self) -> Parse<Vec<Bounds>> {
        self.parenthesized(|parser| parser.separated(Self::dimension))
    }

    fn dimension(&mut self) -> Parse<Bounds> {
        let start = self.at;
        let bound = |parser: &mut Self| match parser.peek() {
            b':' | b',' | b')' if parser.sees(":") || parser.at > start => {
                parser.fortran_90("an array of assumed or deferred shape", start)
            }
            _ if parser.eat("*") => Ok(None),
            _ => parser.expr().map(Some),
        };
        let first = bound(self)?;
        Ok(match first.is_some() && self.eat(":") {
            true => Bounds {
                lower: first,
                upper: bound(self)?,
            },
            false => Bounds {
                lower: None,
                upper: first,
            },
        })
    }
}
