//! References to variables, array elements and substrings.

use super::context::{Context, Lowered};
use super::convert::{intrinsic, text_literal};
use super::symbols::{Linkage, Role};
use crate::ir::{BinaryOp, Expr, ExprKind, Home, Intrinsic, Place, Run, Substring, Type, Value};
use crate::syntax::ast::{self, Suffix};

impl Context<'_> {
    /// The variable, element, substring or whole array that an expression is, if it is one.
    pub fn as_place(&mut self, expr: &ast::Expr) -> Lowered<Option<(Place, Type)>> {
        let ast::ExprKind::Reference(reference) = &expr.kind else {
            return Ok(None);
        };
        let name = &reference.name.text;
        let is_variable = match (self.symbols.role(name), &reference.suffixes[..]) {
            (_, [Suffix::Arguments(_)]) => self.symbols.is_array(name),
            (Role::Variable(_), _) => true,
            (Role::Undecided, _) => {
                !self.is_external(name) && self.symbols.linkage(name) != Linkage::Intrinsic
            }
            _ => false,
        };
        if !is_variable {
            return Ok(None);
        }
        let (place, ty) = self.at(expr.span, |cx| cx.place(reference, false))?;
        if self.is_whole_array(&place) && self.symbols.padded.contains_key(&place.var) {
            return self.fail(format!(
                "`{name}` is equivalenced and padded to whole words, so only its elements can be used"
            ));
        }
        Ok(Some((place, ty)))
    }

    /// As `as_place`, for something that is stored into.
    pub fn target(&mut self, expr: &ast::Expr) -> Lowered<(Place, Type)> {
        let Some((place, ty)) = self.as_place(expr)? else {
            return self.at(expr.span, |cx| cx.fail("expected a variable"));
        };
        self.note_store(&place);
        Ok((place, ty))
    }

    pub fn is_whole_array(&self, place: &Place) -> bool {
        place.subscripts.is_empty() && self.routine.variable(place.var).is_array()
    }

    pub(super) fn scalar_place(&mut self, reference: &ast::Reference) -> Lowered<(Place, Type)> {
        let (mut place, ty) = self.place(reference, false)?;
        if self.is_whole_array(&place) {
            if !self.rules.completes_subscripts {
                return Err(self
                    .error(format!(
                        "the array `{}` needs subscripts",
                        reference.name.text
                    ))
                    .help("operations on whole arrays are Fortran 90"));
            }
            self.complete_subscripts(&mut place);
        }
        Ok((place, ty))
    }

    /// A place in DATA or EQUIVALENCE, where one subscript can count through any array.
    pub(super) fn storage_place(&mut self, reference: &ast::Reference) -> Lowered<(Place, Type)> {
        self.place(reference, true)
    }

    fn place(&mut self, reference: &ast::Reference, is_storage: bool) -> Lowered<(Place, Type)> {
        let mut place = Place::whole(self.variable(&reference.name)?);
        let (mut name, mut suffixes) = (&reference.name.text, &reference.suffixes[..]);
        while let Some(at) = suffixes
            .iter()
            .position(|it| matches!(it, Suffix::Field(_)))
            && let (own, [Suffix::Field(field), rest @ ..]) = suffixes.split_at(at)
        {
            if is_storage {
                return self.fail("a field of a record cannot be in DATA or EQUIVALENCE");
            }
            let (record, _) = self.part(place, name, own, false)?;
            place = self.field(record, field)?;
            (name, suffixes) = (&field.text, rest);
        }
        self.part(place, name, suffixes, is_storage)
    }

    /// A variable or a field, with its own subscripts and substring.
    fn part(
        &mut self,
        mut place: Place,
        name: &str,
        suffixes: &[Suffix],
        is_storage: bool,
    ) -> Lowered<(Place, Type)> {
        let (arguments, part) = match suffixes {
            [] => (None, None),
            [Suffix::Arguments(arguments)] => (Some(arguments), None),
            [Suffix::Substring(part)] => (None, Some(part)),
            [Suffix::Arguments(arguments), Suffix::Substring(part)] => {
                (Some(arguments), Some(part))
            }
            _ => return self.fail(format!("`{name}` has no such part")),
        };
        let variable = self.routine.variable(place.var);
        let (mut ty, rank) = (variable.ty, variable.dimensions.len());
        if let Some(arguments) = arguments {
            if rank == 0 && self.symbols.is_array(name) && place.record.is_none() {
                return self.fail(format!("the bounds of `{name}` depend on itself"));
            } else if rank == 0 {
                return self.fail(format!("`{name}` is not an array"));
            }
            for argument in arguments {
                let ast::Argument::Expr(subscript) = argument else {
                    return self.at(argument.span(), |cx| cx.fail("expected a subscript"));
                };
                place.subscripts.push(self.integer(subscript)?);
            }
            match arguments.len() {
                given if given == rank || given == 1 && is_storage => {}
                given if given < rank && self.rules.completes_subscripts => {
                    self.complete_subscripts(&mut place);
                }
                given => {
                    let plural = if rank == 1 { "" } else { "s" };
                    return self.fail(format!(
                        "`{name}` takes {rank} subscript{plural}, not {given}"
                    ));
                }
            }
            if self.unit.options.check_subscripts && !is_storage {
                self.check_subscripts(&mut place);
            }
        }
        if let Some(part) = part {
            if self.is_whole_array(&place) && !is_storage {
                return self.fail("array sections are Fortran 90");
            } else if !ty.is_character() {
                return self.fail(format!(
                    "`{name}` is not CHARACTER, so it has no substrings"
                ));
            }
            let part = self.substring(part)?;
            ty = self.substring_type(&part, ty);
            place.substring = Some(Box::new(part));
        } else if let Some(&length) = self.symbols.padded.get(&place.var) {
            ty = Type::Character(Some(length));
            place.substring = Some(Box::new(Substring {
                first: None,
                last: Some(self.integer_literal(length.into())),
            }));
        }
        Ok((place, ty))
    }

    /// Has each subscript checked against its own dimension, if the bounds of that are constant.
    fn check_subscripts(&self, place: &mut Place) {
        let variable = self.routine.variable(place.var);
        for (subscript, dimension) in place.subscripts.iter_mut().zip(&variable.dimensions) {
            let upper = dimension.upper.as_ref();
            let upper = upper.and_then(|upper| self.integer_value(upper));
            let Some((lower, upper)) = self.integer_value(&dimension.lower).zip(upper) else {
                continue;
            };
            let stands_for_star = variable.is_dummy() && (lower, upper) == (1, 1);
            let value = self.integer_value(subscript);
            if stands_for_star || value.is_some_and(|value| (lower..=upper).contains(&value)) {
                continue;
            }
            let [lower, upper] = [lower, upper].map(|bound| self.integer_literal(bound));
            let operands = vec![subscript.clone(), lower, upper];
            *subscript = intrinsic(Intrinsic::Function("in_bounds"), operands, subscript.ty);
        }
    }

    fn complete_subscripts(&mut self, place: &mut Place) {
        self.warn("subscripts are missing, and are taken as 1");
        let rank = self.routine.variable(place.var).dimensions.len();
        place.subscripts.resize(rank, self.integer_literal(1));
    }

    fn substring(&mut self, part: &ast::Substring) -> Lowered<Substring> {
        self.require_strings("a substring")?;
        let mut position = |at: &Option<ast::Expr>| at.as_ref().map(|at| self.integer(at));
        Ok(Substring {
            first: position(&part.first).transpose()?,
            last: position(&part.last).transpose()?,
        })
    }

    fn substring_type(&self, part: &Substring, whole: Type) -> Type {
        let constant = |at: &Option<Expr>, absent| match at {
            Some(at) => self.integer_value(at),
            None => absent,
        };
        let first = constant(&part.first, Some(1));
        let last = constant(&part.last, whole.size().map(|length| length as i64));
        let length = match (first.zip(last), &part.first, &part.last) {
            (Some((first, last)), ..) => Some(last - first + 1),
            (None, Some(first), Some(last)) if !first.has_call() => match &last.kind {
                _ if first == last => Some(1),
                ExprKind::Binary(BinaryOp::Add, base, more) if **base == *first => {
                    self.integer_value(more).map(|more| more + 1)
                }
                _ => None,
            },
            _ => None,
        };
        Type::Character(length.and_then(|length| self.character_length(length).ok()))
    }

    /// A part of a constant, which is put in a variable if the positions vary.
    pub(super) fn constant_substring(
        &mut self,
        name: &str,
        text: &[u8],
        part: &ast::Substring,
    ) -> Lowered<Expr> {
        let part = self.substring(part)?;
        let whole = Type::Character(Some(text.len() as u32));
        let position = |at: &Option<Expr>, absent| {
            at.as_ref()
                .map_or(Some(absent), |at| self.integer_value(at))
        };
        if let Some(first) = position(&part.first, 1)
            && let Some(last) = position(&part.last, text.len() as i64)
        {
            return match text.get((first - 1) as usize..last as usize) {
                _ if first > last => Ok(text_literal(Vec::new())),
                Some(piece) => Ok(text_literal(piece.to_vec())),
                None => self.fail("this substring is outside its constant"),
            };
        }
        let var = match self.symbols.constant_texts.get(text) {
            Some(var) => *var,
            None => {
                let home = Home::Local { saved: true };
                let var = self.add_variable(&format!("{name}_TEXT"), whole, home);
                self.routine.variables[var.index()].initial = vec![Run {
                    first: 0,
                    count: 1,
                    value: Value::Text(text.to_vec()),
                }];
                self.symbols.constant_texts.insert(text.to_vec(), var);
                var
            }
        };
        let ty = self.substring_type(&part, whole);
        let mut place = Place::whole(var);
        place.substring = Some(Box::new(part));
        Ok(Expr::new(ExprKind::Place(place), ty))
    }
}
