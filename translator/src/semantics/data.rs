//! Initial values, from DATA and from type statements. A repeated value stays one run.

use std::collections::{BTreeMap, HashMap};

use super::context::{Context, Lowered};
use super::convert::Term;
use super::fold::Bindings;
use crate::diagnostic::Span;
use crate::dialect::semantic_rules::Spill;
use crate::ir::{Expr, Home, Place, Range, Run, Type, Value, VarId};
use crate::syntax::ast::{self, Attribute, Initial, StatementKind};

/// The most trips that the implied DOs of one DATA set may make.
const TRIP_LIMIT: u64 = 10_000_000;

/// What a set of values is for.
enum Object {
    Place(Place, Span),
    Loop(VarId, Box<Range>, Vec<Object>),
}

/// The state of one set of values as its objects take them.
struct Supply<'r> {
    /// Each value with its repeat count, the next one last.
    values: Vec<(u64, Term)>,
    ran_out: bool,
    trips: u64,
    runs: &'r mut HashMap<VarId, Runs>,
}

/// The initial values of a variable, by their first positions.
#[derive(Default)]
struct Runs(BTreeMap<u64, (u64, Value)>);

impl Runs {
    /// A later value replaces an earlier one.
    fn set(&mut self, first: u64, count: u64, value: Value) {
        self.split(first);
        self.split(first + count);
        while let Some((&covered, _)) = self.0.range(first..first + count).next() {
            self.0.remove(&covered);
        }
        match self.0.range_mut(..first).next_back() {
            Some((start, run)) if start + run.0 == first && run.1 == value => run.0 += count,
            _ => drop(self.0.insert(first, (count, value))),
        }
    }

    fn split(&mut self, at: u64) {
        if let Some((start, run)) = self.0.range_mut(..at).next_back()
            && start + run.0 > at
        {
            let tail = (start + run.0 - at, run.1.clone());
            run.0 = at - start;
            self.0.insert(at, tail);
        }
    }

    fn get(&self, at: u64) -> Option<&Value> {
        let (start, run) = self.0.range(..=at).next_back()?;
        (at < start + run.0).then_some(&run.1)
    }

    fn into_runs(self) -> Vec<Run> {
        let mut runs: Vec<Run> = Vec::new();
        for (first, (count, value)) in self.0 {
            match runs.last_mut() {
                Some(last) if last.first + last.count == first && last.value == value => {
                    last.count += count;
                }
                _ => runs.push(Run {
                    first,
                    count,
                    value,
                }),
            }
        }
        runs
    }
}

impl Context<'_> {
    pub(super) fn initialise_all(&mut self) {
        let mut runs = HashMap::new();
        for statement in &self.unit.statements {
            match &statement.kind {
                StatementKind::Data(sets) => {
                    for set in sets {
                        self.attempt(set.span, |cx| {
                            let objects = cx.objects(&set.objects)?;
                            let values = cx.data_values(&set.values)?;
                            cx.initialise(&objects, values, &mut runs)
                        });
                    }
                }
                StatementKind::Declaration(declaration)
                    if !declaration.attributes.contains(&Attribute::Parameter)
                        && !self.structures.statements.contains(&statement.span) =>
                {
                    let has_values = |entity: &ast::Entity| entity.initial.is_some();
                    for entities in declaration.entities.split_inclusive(has_values) {
                        self.attempt(statement.span, |cx| {
                            cx.initialise_entities(entities, &mut runs)
                        });
                    }
                }
                _ => {}
            }
        }
        for (var, runs) in runs {
            self.routine.variables[var.index()].initial = runs.into_runs();
        }
    }

    /// The initial values of a field, for which `var` stands in.
    pub(super) fn field_values(&mut self, entity: &ast::Entity, var: VarId) -> Lowered<Vec<Run>> {
        let mut runs = HashMap::new();
        self.symbols.shadows.push((entity.name.text.clone(), var));
        let filled = self.initialise_entities(std::slice::from_ref(entity), &mut runs);
        self.symbols.shadows.pop();
        filled.map(|()| runs.remove(&var).unwrap_or_default().into_runs())
    }

    /// Names of a type statement, of which only the last can have values.
    fn initialise_entities(
        &mut self,
        entities: &[ast::Entity],
        runs: &mut HashMap<VarId, Runs>,
    ) -> Lowered<()> {
        let Some(initial) = entities.last().and_then(|last| last.initial.as_ref()) else {
            return Ok(());
        };
        let skipped = match self.rules.values_cover_names {
            true => 0,
            false => entities.len() - 1,
        };
        let (mut objects, mut count) = (Vec::new(), 0);
        for entity in &entities[skipped..] {
            let var = self.variable(&entity.name)?;
            count = self.routine.element_count(var).unwrap_or(1);
            objects.push(self.object(Place::whole(var), entity.name.span)?);
        }
        let values = match initial {
            Initial::Values(values) => self.data_values(values)?,
            Initial::Expr(value) => vec![(count, self.term(value)?)],
        };
        self.initialise(&objects, values, runs)
    }

    fn objects(&mut self, items: &[ast::ListItem]) -> Lowered<Vec<Object>> {
        let object = |item: &ast::ListItem| match item {
            ast::ListItem::Expr(expr) => self.at(expr.span, |cx| {
                let ast::ExprKind::Reference(reference) = &expr.kind else {
                    return cx.fail("expected a variable");
                };
                let (place, _) = cx.storage_place(reference)?;
                cx.object(place, expr.span)
            }),
            ast::ListItem::ImpliedDo(implied) => {
                let range = &implied.range;
                let step = range.step.as_ref();
                let bounds = Range {
                    first: self.integer(&range.first)?,
                    last: self.integer(&range.last)?,
                    step: step.map(|step| self.integer(step)).transpose()?,
                };
                let name = &range.variable.text;
                let var = self.scalar(name, self.integer_type(), Home::Automatic);
                self.symbols.shadows.push((name.clone(), var));
                let objects = self.objects(&implied.items);
                self.symbols.shadows.pop();
                Ok(Object::Loop(var, Box::new(bounds), objects?))
            }
        };
        items.iter().map(object).collect()
    }

    fn object(&self, place: Place, span: Span) -> Lowered<Object> {
        let variable = self.routine.variable(place.var);
        match variable.home {
            Home::Dummy(_) | Home::Automatic => self.fail(format!(
                "`{}` cannot have an initial value: it is a dummy argument or a result",
                variable.name
            )),
            _ => Ok(Object::Place(place, span)),
        }
    }

    fn data_values(&mut self, values: &[ast::DataValue]) -> Lowered<Vec<(u64, Term)>> {
        let mut terms = Vec::new();
        for value in values {
            let repeat = value.repeat.as_ref();
            let count = repeat.map_or(Ok(1), |repeat| self.constant_integer(repeat))?;
            let term = self.term(&value.value)?;
            match count {
                ..0 => return self.fail("a repeat count cannot be negative"),
                0 => {}
                _ => terms.push((count as u64, term)),
            }
        }
        terms.reverse();
        Ok(terms)
    }

    fn initialise(
        &mut self,
        objects: &[Object],
        values: Vec<(u64, Term)>,
        runs: &mut HashMap<VarId, Runs>,
    ) -> Lowered<()> {
        let mut supply = Supply {
            values,
            ran_out: false,
            trips: 0,
            runs,
        };
        self.fill(objects, &mut Vec::new(), &mut supply)?;
        if supply.ran_out {
            self.warn("there are fewer values than variables, so the rest start as zero");
        } else if supply.values.iter().any(|(count, _)| *count > 0) {
            self.warn("there are more values than variables, so the rest are dropped");
        }
        Ok(())
    }

    fn fill(
        &mut self,
        objects: &[Object],
        bindings: &mut Vec<(VarId, i64)>,
        supply: &mut Supply,
    ) -> Lowered<()> {
        for (index, object) in objects.iter().enumerate() {
            match object {
                Object::Place(place, span) => {
                    let is_last = bindings.is_empty() && index + 1 == objects.len();
                    self.at(*span, |cx| cx.fill_place(place, is_last, bindings, supply))?;
                }
                Object::Loop(var, range, inner) => {
                    let (first, last) = (&range.first, &range.last);
                    let first = self.data_integer(Some(first), 1, bindings)?;
                    let last = self.data_integer(Some(last), 1, bindings)?;
                    let step = self.data_integer(range.step.as_ref(), 1, bindings)?;
                    if step == 0 {
                        return self.fail("the step of an implied DO cannot be zero");
                    }
                    let trips = (last - first + step) / step;
                    supply.trips += trips.max(0) as u64;
                    if supply.trips > TRIP_LIMIT {
                        return self.fail("this implied DO is over the limit of 10 million trips");
                    }
                    for trip in 0..trips {
                        if supply.ran_out {
                            break;
                        }
                        bindings.push((*var, first + trip * step));
                        self.fill(inner, bindings, supply)?;
                        bindings.pop();
                    }
                }
            }
        }
        Ok(())
    }

    fn data_integer(&self, expr: Option<&Expr>, absent: i64, bindings: &Bindings) -> Lowered<i64> {
        let value = expr.map_or(Some(absent), |expr| self.integer_value_with(expr, bindings));
        value.ok_or_else(|| self.error("expected an integer constant"))
    }

    fn fill_place(
        &mut self,
        place: &Place,
        is_last: bool,
        bindings: &Bindings,
        supply: &mut Supply,
    ) -> Lowered<()> {
        let (var, is_whole) = (place.var, place.subscripts.is_empty());
        let variable = self.routine.variable(var);
        let (ty, total) = (variable.ty, self.routine.element_count(var).unwrap_or(0));
        let position = u64::try_from(self.element_position(place, bindings)?);
        let Some(mut at) = position.ok().filter(|at| is_whole || *at < total) else {
            return self.fail(format!("this element is outside `{}`", variable.name));
        };
        let end = if is_whole { total } else { at + 1 };
        let size = ty.size().unwrap_or(1) as usize;
        let mut spilled_to = 0;
        while at < end {
            let is_last_value = matches!(supply.values[..], [(1, _)]);
            let Some((left, term)) = supply.values.last_mut() else {
                supply.ran_out |= spilled_to == 0;
                break;
            };
            let runs = supply.runs.entry(var).or_default();
            let may_spill = !ty.is_character()
                && total - at > 1
                && match self.rules.spill {
                    Spill::Cut => false,
                    Spill::WhenLast => is_whole && is_last_value,
                    Spill::RunsOn | Spill::Overlaid => is_whole || is_last,
                };
            let long_text = term.as_text().filter(|text| may_spill && text.len() > size);
            let used = if let Some(text) = long_text {
                for (position, piece) in (at..total).zip(text.chunks(size)) {
                    let value = self.initial_value(Term::Hollerith(piece.to_vec()), var)?;
                    runs.set(position, 1, value);
                    spilled_to = position + 1;
                }
                let is_overlaid = self.rules.spill == Spill::Overlaid;
                at = if is_overlaid { at + 1 } else { spilled_to };
                1
            } else {
                let count = (*left).min(end - at);
                let value = match self.initial_value(term.clone(), var)? {
                    Value::Text(text) => self.initial_text(text, place, runs.get(at), bindings)?,
                    value => value,
                };
                runs.set(at, count, value);
                at += count;
                count
            };
            *left -= used;
            if *left == 0 {
                supply.values.pop();
            }
        }
        Ok(())
    }

    /// A character element with `text` in the part that `place` names.
    fn initial_text(
        &self,
        mut text: Vec<u8>,
        place: &Place,
        earlier: Option<&Value>,
        bindings: &Bindings,
    ) -> Lowered<Value> {
        let length = self.routine.variable(place.var).ty.size().unwrap_or(0) as i64;
        let (first, last) = match &place.substring {
            Some(part) => (part.first.as_ref(), part.last.as_ref()),
            None => (None, None),
        };
        let first = self.data_integer(first, 1, bindings)?;
        let last = self.data_integer(last, length, bindings)?;
        if first < 1 || last > length || first > last + 1 {
            return self.fail("this substring is outside its variable");
        }
        let mut whole = match earlier {
            Some(Value::Text(whole)) => whole.clone(),
            _ => vec![b' '; length as usize],
        };
        text.resize((last + 1 - first) as usize, b' ');
        whole[first as usize - 1..last as usize].copy_from_slice(&text);
        Ok(Value::Text(whole))
    }

    fn initial_value(&mut self, term: Term, var: VarId) -> Lowered<Value> {
        let ty = self.routine.variable(var).ty;
        self.note_bits_in_real(&term, ty);
        let code = match &term {
            Term::Bits(bits) => Some(*bits as u8),
            Term::Typed(expr) => self.integer_value(expr).map(|code| code as u8),
            _ => None,
        };
        let converted = match (ty, code) {
            (Type::Character(Some(1)), Some(code)) => {
                return Ok(Value::Text(vec![self.machine.machine.character_of(code)]));
            }
            (Type::Logical(_), _) if code.is_some() || term.as_text().is_some() => {
                self.widen_logical(&Expr::variable(var, ty));
                return Ok(Value::Logical(false));
            }
            _ => self.coerce(term, ty)?,
        };
        let value = self.evaluate(&converted);
        value
            .ok_or_else(|| self.error("an initial value must be a constant that fits its variable"))
    }
}
