//! Uses of records: references to fields, assignment, and unformatted transfer (VAX 2.2.5, 3.4).

use super::context::{Context, Lowered};
use super::io;
use crate::diagnostic::Diagnostic;
use crate::ir::{
    Dimension, Expr, ExprKind, Field, Home, ImpliedDo, Item, Place, Range, Record, Selection,
    StatementKind, Step, Type, VarId,
};
use crate::syntax::ast;

impl Context<'_> {
    /// The field of a record that a name selects.
    pub(super) fn field(&mut self, outer: Place, name: &ast::Name) -> Lowered<Place> {
        let variable = self.routine.variable(outer.var);
        let error = |message: String| Err(Diagnostic::error(name.span, message));
        let Type::Record(record) = variable.ty else {
            return error(format!(
                "`{}` is not a record, so it has no field `{}`",
                variable.name, name.text
            ));
        };
        if self.is_whole_array(&outer) {
            return error(format!("the array `{}` needs subscripts", variable.name));
        }
        match record.fields.iter().position(|it| it.name == name.text) {
            Some(index) => Ok(self.select(outer, record, index)),
            None => error(format!(
                "STRUCTURE /{}/ has no field `{}`",
                record.name, name.text
            )),
        }
    }

    fn select(&mut self, outer: Place, record: Record, field: usize) -> Place {
        let known = self.structures.fields.get(&(outer.var, field)).copied();
        let var = known.unwrap_or_else(|| {
            let declared = record.field(field);
            let name = format!(
                "{}.{}",
                self.routine.variable(outer.var).name,
                declared.name
            );
            // Fields that no statement can name may share a name.
            let name = if declared.name.starts_with('%') {
                format!("{name}{field}")
            } else {
                name
            };
            self.field_like(&name, declared, Home::Field)
        });
        self.structures.fields.insert((outer.var, field), var);
        let mut selection = outer.record.unwrap_or_else(|| {
            Box::new(Selection {
                var: outer.var,
                steps: Vec::new(),
            })
        });
        selection.steps.push(Step {
            subscripts: outer.subscripts,
            field,
        });
        Place {
            record: Some(selection),
            ..Place::whole(var)
        }
    }

    /// A variable with the type and the bounds of a field.
    pub(super) fn field_like(&mut self, name: &str, field: &Field, home: Home) -> VarId {
        let dimension = |(lower, upper): &(i64, i64)| Dimension {
            lower: self.integer_literal(*lower),
            upper: Some(self.integer_literal(*upper)),
        };
        let dimensions = field.bounds.iter().map(dimension).collect();
        let var = self.scalar(name, Type::Void, home);
        let variable = &mut self.routine.variables[var.index()];
        (variable.ty, variable.dimensions) = (field.ty, dimensions);
        self.symbols.truths.extend(field.holds_truth.then_some(var));
        var
    }

    pub(super) fn assign_record(
        &mut self,
        place: Place,
        record: Record,
        value: &ast::Expr,
    ) -> Lowered<()> {
        match self.as_place(value)? {
            Some((source, ty @ Type::Record(given)))
                if given.size == record.size && !self.is_whole_array(&source) =>
            {
                let value = Expr::new(ExprKind::Place(source), ty);
                self.emit(StatementKind::Assign(place, value));
                Ok(())
            }
            _ => Err(Diagnostic::error(
                value.span,
                format!("expected a record of STRUCTURE /{}/", record.name),
            )),
        }
    }

    /// An unformatted list with the fields of each record in its place. Nothing lies between
    /// the items of such a list, so it transfers the packed layout.
    pub(super) fn spread_records(&mut self, items: Vec<Item>) -> Lowered<Vec<Item>> {
        let mut spread = Vec::new();
        for item in items {
            match item {
                Item::Loop(mut implied) => {
                    implied.items = self.spread_records(implied.items)?;
                    spread.push(Item::Loop(implied));
                }
                Item::Place(place) => match self.routine.variable(place.var).ty {
                    Type::Record(record) => spread.extend(self.record_items(place, record)?),
                    _ => spread.push(Item::Place(place)),
                },
                item => spread.push(item),
            }
        }
        Ok(spread)
    }

    fn record_items(&mut self, mut place: Place, record: Record) -> Lowered<Vec<Item>> {
        if place.indices().any(Expr::has_call) {
            return Err(self
                .error("the subscripts of a whole record in a list cannot call a function")
                .help("assign the subscript to a variable first"));
        }
        let ty = self.integer_type();
        let mut loops = Vec::new();
        if self.is_whole_array(&place) {
            for dimension in self.routine.variable(place.var).dimensions.clone() {
                let counter = self.temporary("ELEMENT", ty);
                place.subscripts.push(Expr::variable(counter, ty));
                loops.push((counter, dimension));
            }
        }
        let mut items = Vec::new();
        for index in (0..record.fields.len()).filter(|at| record.field(*at).union.is_none()) {
            let field = self.select(place.clone(), record, index);
            items.push(io::item(self, field)?);
        }
        let repeat = |items, (counter, dimension): (VarId, Dimension)| {
            let range = Range {
                last: dimension.upper.unwrap_or_else(|| dimension.lower.clone()),
                first: dimension.lower,
                step: None,
            };
            vec![Item::Loop(Box::new(ImpliedDo {
                variable: Place::whole(counter),
                ty,
                range,
                items,
                escapes: true,
            }))]
        };
        Ok(loops.into_iter().fold(self.spread_records(items)?, repeat))
    }
}
