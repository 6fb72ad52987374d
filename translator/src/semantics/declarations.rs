//! Specification statements, which are all read before any other.

use super::context::{Context, Lowered};
use super::convert::{Term, text_literal};
use super::symbols::{Linkage, Role, STORAGE_LIMIT};
use super::types::{integer_format, type_name};
use crate::diagnostic::Diagnostic;
use crate::ir::{Constant, ConstantId, Passing, RoutineKind, Type, Value};
use crate::syntax::ast::{self, Attribute, BaseType, Initial, Length, StatementKind, StorageName};

impl<'a> Context<'a> {
    pub(super) fn declare_all(&mut self) {
        let unit = self.unit;
        self.choose_storage_class();
        for header in self.headers() {
            self.declare_header(header);
        }
        for statement in &unit.statements {
            self.attempt(statement.span, |cx| {
                let kind = &statement.kind;
                cx.declare_structural(kind)
                    .unwrap_or_else(|| cx.declare(kind))
            });
        }
        // The header's type comes last: its length may be a PARAMETER, and it wins (IBM).
        for header in self.headers() {
            if let Some(spec) = &header.ty
                && let Some(ty) = self.attempt(spec.span, |cx| cx.specified_type(spec, None))
            {
                self.symbols.entry(&header.name).ty = Some(ty);
            }
        }
        let arrays = self.symbols.all.iter().filter(|it| !it.bounds.is_empty());
        for name in arrays.map(|array| array.name.clone()).collect::<Vec<_>>() {
            self.attempt(name.span, |cx| cx.variable(&name));
        }
        self.lay_out_storage();
    }

    /// Decides which locals are saved without a SAVE statement that names them.
    ///
    /// SAVE and AUTOMATIC each cancel the `static` option, and AUTOMATIC saves all that it does
    /// not name (Multics FORTRAN, sections 1 and 6).
    fn choose_storage_class(&mut self) {
        let kinds = || self.unit.statements.iter().map(|statement| &statement.kind);
        let has_save = kinds().any(|kind| matches!(kind, StatementKind::Save(_)));
        let has_automatic = kinds().any(|kind| matches!(kind, StatementKind::Automatic(_)));
        self.symbols.saves_all = self.unit.options.automatic == Some(false) && !has_save
            || self.rules.files_are_segments && has_automatic;
    }

    fn declare_header(&mut self, header: &'a ast::Header) {
        let is_function = self.routine.kind == RoutineKind::Function;
        if is_function {
            self.symbols.entry(&header.name).is_result = true;
        }
        let mut listed = std::collections::HashSet::new();
        for dummy in &header.dummies {
            let (name, passing) = match dummy {
                ast::Dummy::Name(name) => (name, self.rules.scalar_passing),
                ast::Dummy::ByLocation(name) => (name, Passing::Reference),
                ast::Dummy::AlternateReturn(span) => {
                    if is_function {
                        let message = "only a subroutine has alternate returns";
                        self.report(Diagnostic::error(*span, message));
                    }
                    continue;
                }
            };
            let names_routine = is_function && self.headers().any(|it| it.name.text == name.text);
            if !listed.insert(&name.text) || names_routine {
                let message = format!("`{}` is named twice in the header", name.text);
                self.report(Diagnostic::error(name.span, message));
            }
            let symbol = self.symbols.entry(name);
            if symbol.passing != Some(Passing::Reference) {
                symbol.passing = Some(passing);
            }
        }
    }

    fn declare(&mut self, kind: &'a StatementKind) -> Lowered<()> {
        match kind {
            StatementKind::Declaration(declaration) => {
                for entity in &declaration.entities {
                    self.attempt(entity.name.span, |cx| cx.declare_typed(declaration, entity));
                }
            }
            StatementKind::Dimension(entities) => self.declare_entities(entities),
            StatementKind::Automatic(entities) => {
                for entity in entities {
                    self.symbols.entry(&entity.name).is_automatic = true;
                }
                self.declare_entities(entities);
            }
            StatementKind::Common(groups) => {
                for group in groups {
                    self.declare_entities(&group.members);
                }
            }
            StatementKind::Equivalence(sets) => {
                for member in sets.iter().flat_map(|set| &set.members) {
                    self.symbols.entry(&member.name);
                }
            }
            StatementKind::Implicit(rules) => self.declare_implicit(rules)?,
            StatementKind::ImplicitNone => self.symbols.implicit_none = true,
            StatementKind::Parameter {
                definitions,
                typed_by_value,
            } => {
                for (name, value) in definitions {
                    self.define_constant(name, value, *typed_by_value);
                }
            }
            StatementKind::External(names) => {
                for external in names {
                    self.symbols.entry(&external.name).linkage = match external.starred {
                        true => Linkage::Users,
                        false => Linkage::External,
                    };
                }
            }
            StatementKind::Intrinsic(names) => {
                for name in names {
                    self.symbols.entry(name).linkage = Linkage::Intrinsic;
                }
            }
            StatementKind::Save(names) => {
                self.symbols.saves_all |= names.is_empty();
                for name in names {
                    if let StorageName::Variable(name) = name {
                        self.symbols.entry(name).is_saved = true;
                    }
                }
            }
            StatementKind::Namelist(groups) => {
                for group in groups {
                    self.symbols.entry(&group.name).role = Role::Namelist;
                    let members = self.symbols.namelists.entry(&group.name.text).or_default();
                    members.extend(&group.members);
                }
            }

            _ => {}
        }
        Ok(())
    }

    fn declare_entities(&mut self, entities: &'a [ast::Entity]) {
        for entity in entities {
            self.attempt(entity.name.span, |cx| cx.declare_bounds(entity));
        }
    }

    pub(super) fn declare_bounds(&mut self, entity: &'a ast::Entity) -> Lowered<()> {
        let name = &entity.name.text;
        let symbol = self.symbols.entry(&entity.name);
        if entity.bounds.is_empty() {
            Ok(())
        } else if !symbol.bounds.is_empty() {
            self.fail(format!("`{name}` is given bounds twice"))
        } else if symbol.role != Role::Undecided {
            self.fail(format!("`{name}` is used before it is given bounds"))
        } else {
            symbol.bounds = &entity.bounds;
            Ok(())
        }
    }

    fn declare_typed(
        &mut self,
        declaration: &'a ast::Declaration,
        entity: &'a ast::Entity,
    ) -> Lowered<()> {
        let name = &entity.name;
        self.declare_bounds(entity)?;
        let specified = self.specified_type(&declaration.ty, entity.length.as_ref());
        let stand_in = match declaration.ty.base {
            BaseType::Character => Type::Character(Some(1)),
            _ => self.real_type(),
        };
        let ty = self.recover(specified).unwrap_or(stand_in);
        let earlier = match self.symbols.role(&name.text) {
            Role::Constant(id) => Some(self.routine.constants[id.0 as usize].definition.ty),
            Role::Variable(var) => Some(self.routine.variable(var).ty),
            _ => self.declared_type(&name.text),
        };
        let symbol = self.symbols.entry(name);
        if let Some(earlier) = earlier.filter(|earlier| *earlier != ty) {
            let first = symbol.typed_at.unwrap_or(symbol.name.span);
            let message = format!("`{}` is already {}", name.text, type_name(earlier));
            return Err(self.error(message).related(first, "it got that type here"));
        }
        symbol.ty = Some(ty);
        symbol.typed_at = Some(name.span);
        for attribute in &declaration.attributes {
            let symbol = self.symbols.entry(name);
            match (attribute, &entity.initial) {
                (Attribute::Save, _) => symbol.is_saved = true,
                (Attribute::External, _) => symbol.linkage = Linkage::External,
                (Attribute::Intrinsic, _) => symbol.linkage = Linkage::Intrinsic,
                (Attribute::Parameter, Some(Initial::Expr(value))) => {
                    self.define_constant(name, value, false);
                }
                (Attribute::Parameter, _) => return self.fail("a constant needs one value"),
            }
        }
        Ok(())
    }

    fn declare_implicit(&mut self, rules: &[ast::ImplicitRule]) -> Lowered<()> {
        if self.rules.implicit_looks_forward {
            // The first IMPLICIT still types the names in the header (OS/3 6.4.2).
            let is_first = self.symbols.implicit.is_empty();
            for index in 0..self.symbols.all.len() {
                let ty = self.implicit_type(&self.symbols.all[index].name.text);
                let symbol = &mut self.symbols.all[index];
                if !(is_first && (symbol.is_result || symbol.passing.is_some())) {
                    symbol.ty.get_or_insert(ty);
                }
            }
        }
        for rule in rules {
            let ty = self.at(rule.span, |cx| cx.specified_type(&rule.ty, None))?;
            for &letter in &rule.letters {
                let earlier = self.symbols.implicit.insert(letter, ty);
                if earlier.is_some_and(|it| it != ty) && !self.rules.implicit_looks_forward {
                    let message = format!("`{}` is given two implicit types", letter as char);
                    self.report(Diagnostic::error(rule.span, message));
                }
            }
        }
        Ok(())
    }

    /// The type that a specification gives, where a name's own length wins.
    pub(super) fn specified_type(
        &mut self,
        spec: &ast::TypeSpec,
        own: Option<&Length>,
    ) -> Lowered<Type> {
        let size = match own.or(spec.length.as_ref()) {
            None => None,
            Some(Length::Assumed) if spec.base == BaseType::Character => {
                self.require_strings("`*(*)`")?;
                return Ok(Type::Character(None));
            }
            Some(Length::Assumed) => return self.fail("only CHARACTER can have the length `*`"),
            Some(Length::Kind(_)) if spec.base == BaseType::Character => None,
            Some(Length::Kind(kind)) if spec.base == BaseType::Complex => {
                Some(self.constant_integer(kind)?.saturating_mul(2))
            }
            Some(Length::Given(size) | Length::Kind(size)) => Some(self.constant_integer(size)?),
        };
        if spec.base == BaseType::Character {
            let length = size.unwrap_or(self.rules.default_length.into());
            return Ok(Type::Character(Some(self.character_length(length)?)));
        }
        let size = match (size, spec.base) {
            (Some(5..), BaseType::Real) if self.rules.ignores_lengths => Some(8),
            _ if self.rules.ignores_lengths => None,
            _ => size.map(|size| size.max(0) as u64),
        };
        let word = size.unwrap_or(self.rules.default_size);
        Ok(match (spec.base, size) {
            (BaseType::Byte, _) => self.sized_integer(1),
            (BaseType::Integer, None | Some(1 | 2 | 4 | 8)) => self.sized_integer(word),
            (BaseType::Logical, None | Some(1 | 2 | 4 | 8)) => {
                Type::Logical(self.sized_integer(word).size().unwrap_or(word) as u8)
            }
            (BaseType::Real, None) => self.real_type(),
            (BaseType::Real, Some(size @ (4 | 8 | 16))) => Type::Real(self.real_format(size)?),
            (BaseType::DoublePrecision, None | Some(8)) => self.double_type(),
            (BaseType::Complex, None) => Type::Complex(self.machine.single),
            (BaseType::Complex, Some(size @ (8 | 16 | 32))) => {
                Type::Complex(self.real_format(size / 2)?)
            }
            (BaseType::DoubleComplex, None | Some(16)) => Type::Complex(self.double_format()),
            _ => return self.fail(format!("this type cannot have the length {word}")),
        })
    }

    pub(super) fn character_length(&self, length: i64) -> Lowered<u32> {
        match length.max(0) as u64 {
            length if length <= STORAGE_LIMIT / 128 => Ok(length as u32),
            _ => self.fail("this character value is too long: the limit is 16 MiB"),
        }
    }

    /// Refuses a feature of FORTRAN 77's strings where an option must allow it.
    pub(super) fn require_strings(&self, feature: &str) -> Lowered<()> {
        match self.rules.strings_need_option {
            Some(option) => Err(self
                .error(format!("{feature} needs the `{option}` option"))
                .help(format!("translate with `--option {option}`"))),
            None => Ok(()),
        }
    }

    pub(super) fn constant_integer(&mut self, expr: &ast::Expr) -> Lowered<i64> {
        let lowered = self.integer(expr)?;
        let error = || Diagnostic::error(expr.span, "expected an integer constant");
        self.integer_value(&lowered).ok_or_else(error)
    }

    fn define_constant(&mut self, name: &ast::Name, value: &ast::Expr, typed_by_value: bool) {
        let symbol = self.symbols.entry(name);
        let is_free = symbol.role == Role::Undecided
            && symbol.bounds.is_empty()
            && symbol.passing.is_none()
            && !symbol.is_result;
        if !is_free {
            let message = format!(
                "`{}` already has a meaning, so it cannot be a constant",
                name.text
            );
            return self.report(Diagnostic::error(name.span, message));
        }
        let constant = self.attempt(value.span, |cx| cx.constant(name, value, typed_by_value));
        // A stand-in keeps the error from being repeated at each use.
        let constant = constant.unwrap_or_else(|| Constant {
            name: name.text.clone(),
            definition: self.integer_literal(1),
            value: Value::Integer(1),
            comments: Vec::new(),
        });
        let id = ConstantId(self.routine.constants.len() as u32);
        self.routine.constants.push(constant);
        self.symbols.entry(name).role = Role::Constant(id);
    }

    fn constant(
        &mut self,
        name: &ast::Name,
        value: &ast::Expr,
        typed_by_value: bool,
    ) -> Lowered<Constant> {
        let term = self.term(value)?;
        let ty = match &term {
            _ if !typed_by_value || self.declared_type(&name.text).is_some() => {
                self.at(name.span, |cx| cx.type_of(&name.text))
            }
            Term::Typed(expr) if expr.ty.is_character() => Type::Character(None),
            Term::Hollerith(text) if text.len() > self.machine.integer.size() => {
                Type::Character(None)
            }
            _ => term.own_type().unwrap_or(self.integer_type()),
        };
        self.note_bits_in_real(&term, ty);
        let mut definition = self.coerce(term, ty)?;
        let value = match (self.evaluate(&definition), ty) {
            (Some(Value::Text(mut text)), Type::Character(Some(length)))
                if text.len() != length as usize =>
            {
                text.resize(length as usize, b' ');
                definition = text_literal(text.clone());
                Value::Text(text)
            }
            (Some(Value::Bits(bits)), _) => integer_format(ty)
                .map_or(Value::Bits(bits), |format| {
                    Value::Integer(format.value(bits))
                }),
            (Some(value), _) => value,
            (None, _) => {
                return self.fail(format!(
                    "the value of `{}` is not constant, or is out of range",
                    name.text
                ));
            }
        };
        Ok(Constant {
            name: name.text.clone(),
            definition,
            value,
            comments: Vec::new(),
        })
    }
}
