//! Input and output lists.

use syn::{Expr as Code, Stmt};

use super::borrows::Disturbance;
use super::place::Target;
use super::runtime::Statement;
use super::rust::{self, Operators};
use super::scope::Scope;
use crate::analysis::Form;
use crate::ir::{self, BinaryOp, Expr, ExprKind, ImpliedDo, Item, Operand, Place, VarId};

/// The runtime takes tuples of up to this many items.
const LONGEST_TUPLE: usize = 12;

/// Where the items of a list that is written as statements go.
#[derive(Clone, Copy)]
struct List<'n> {
    name: &'n str,
    input: bool,
    /// Whether each step gives a `Result`.
    fallible: bool,
}

fn tuple(mut items: Vec<Code>) -> Code {
    while items.len() > LONGEST_TUPLE {
        items = items
            .chunks(LONGEST_TUPLE)
            .map(|chunk| rust::one_or_tuple(chunk.to_vec()))
            .collect();
    }
    rust::one_or_tuple(items)
}

impl<'p> Scope<'p> {
    fn disturbance(&self, items: &[Item]) -> Disturbance<'_, 'p> {
        let mut disturbance = Disturbance::new(self);
        items
            .iter()
            .for_each(|item| item.walk(false, &mut disturbance));
        disturbance
    }

    /// Whether an output list is evaluated ahead of its statement, as it calls something that
    /// may need what the statement borrows.
    pub fn is_collected_first(&self, operand: &Operand) -> bool {
        matches!(operand, Operand::Outputs(items) if self.disturbance(items).found)
    }

    pub fn output_list(&mut self, items: &[Item], statement: &Statement) -> Code {
        if !self.disturbance(items).found {
            return self.items_in_place(items, false);
        }
        let calls = self.disturbance(items);
        let is_flat = items
            .iter()
            .all(|item| matches!(item, Item::Value(_) | Item::Place(_)));
        if is_flat
            && !calls.io
            && !calls.state
            && statement.stored.is_empty()
            && (!calls.changes || matches!(items, [Item::Value(_)]))
        {
            return self.item_tuple(items, false);
        }
        // Evaluating one call first changes nothing if only constants stand before it.
        let variable = items.iter().position(|item| {
            !matches!(
                item,
                Item::Value(Expr {
                    kind: ExprKind::Value(_),
                    ..
                })
            )
        });
        if let Some(first) = variable
            && let Item::Value(value) = &items[first]
            && !self.disturbance(&items[first + 1..]).found
            && !self.stores_loop_variable(items)
            && !self.lists_any(&items[first + 1..], &statement.stored)
        {
            let mut items = items.to_vec();
            items[first] = Item::Value(self.evaluate_first(value, "value"));
            return self.items_in_place(&items, false);
        }
        let name = self.temporary_name("items");
        let empty = self.prelude_call("Items::new", []);
        self.before.push(rust::bind(&name, true, None, Some(empty)));
        let steps = self.steps(
            items,
            List {
                name: &name,
                input: false,
                fallible: false,
            },
        );
        self.before.extend(steps);
        rust::path(&name).borrowed(false)
    }

    /// Whether an input list calls something that takes the state, and so the statement's `Io`.
    pub fn needs_state_meanwhile(&self, operand: &Operand) -> bool {
        matches!(operand, Operand::Inputs(items) if self.disturbance(items).state)
    }

    pub fn input_list(&mut self, items: &[Item], statement: &Statement) -> Code {
        if statement.on_io && self.disturbance(items).io {
            self.refuse(
                "a function in this input list does I/O itself",
                "call the function in a statement of its own, before the READ",
            );
        }
        self.items_in_place(items, true)
    }

    fn lists_any(&self, items: &[Item], variables: &[VarId]) -> bool {
        let mut found = false;
        let mut note = |place: &Place, _| {
            found |= variables
                .iter()
                .any(|var| self.same_object(*var, place.var))
        };
        items
            .iter()
            .for_each(|item| item.walk(false, &mut ir::places(&mut note)));
        found
    }

    fn stores_loop_variable(&self, items: &[Item]) -> bool {
        items.iter().any(|item| match item {
            Item::Loop(implied) => implied.escapes || self.stores_loop_variable(&implied.items),
            Item::Wrapped(_, inner) => self.stores_loop_variable(inner),
            _ => false,
        })
    }

    /// A tuple if the items can all be evaluated at once, else a closure that takes them in turn.
    fn items_in_place(&mut self, items: &[Item], input: bool) -> Code {
        if self.are_independent(items, input) {
            return self.item_tuple(items, input);
        }
        let name = self.temporary_name("list");
        let mut steps = self.steps(
            items,
            List {
                name: &name,
                input,
                fallible: true,
            },
        );
        let last = steps.pop_if(|last| matches!(last, Stmt::Expr(Code::Try(_), _)));
        steps.push(match last {
            Some(Stmt::Expr(result, _)) => rust::ok(result).tail(),
            _ => rust::ok(rust::tuple([])).tail(),
        });
        self.prelude_call(
            if input { "inputs" } else { "outputs" },
            [rust::closure([name.as_str()], rust::block_expr(steps))],
        )
    }

    fn are_independent(&self, items: &[Item], input: bool) -> bool {
        if !items.iter().all(|item| self.is_expression(item, input))
            || (items.len() > 1 && self.disturbance(items).found)
        {
            return false;
        }
        let mut mentions: Vec<(&Place, bool)> = Vec::new();
        for item in items.iter().filter(|_| input) {
            item.walk(
                input,
                &mut ir::places(|place, access| mentions.push((place, access.may_write()))),
            );
        }
        let may_alias = |one: VarId, other: VarId| {
            self.same_object(one, other)
                || (self.form(one) != Form::Plain && self.form(other) != Form::Plain)
        };
        mentions.iter().enumerate().all(|(index, (place, stored))| {
            mentions[..index].iter().all(|(before, earlier_stored)| {
                let (earlier, var) = (&before.var, &place.var);
                match (*earlier_stored, *stored) {
                    _ if self.are_lent_apart(before, place) => true,
                    (true, true) => {
                        !self.same_object(*earlier, *var) || self.form(*var) != Form::Plain
                    }
                    (true, false) => !may_alias(*earlier, *var),
                    (false, true) => {
                        !self.same_object(*earlier, *var) || self.form(*var) != Form::Plain
                    }
                    (false, false) => true,
                }
            })
        })
    }

    /// Whether an item can be written without a `for`.
    fn is_expression(&self, item: &Item, input: bool) -> bool {
        match item {
            Item::Loop(implied) if self.as_run(implied).is_some() => true,
            Item::Loop(implied) => {
                let calls = self.disturbance(std::slice::from_ref(item));
                let is_flat = |item: &Item| matches!(item, Item::Place(_) | Item::Value(_));
                let has_text = |item: &Item| match item {
                    Item::Place(place) => {
                        self.routine.variable(place.var).ty.is_character()
                            && self.form(place.var) != Form::Plain
                    }
                    Item::Value(value) => {
                        value.ty.is_character() && !matches!(value.kind, ExprKind::Value(_))
                    }
                    _ => false,
                };
                !input
                    && !implied.escapes
                    && !calls.found
                    && !calls.fallible
                    && implied
                        .items
                        .iter()
                        .all(|item| is_flat(item) && !has_text(item))
            }
            Item::Wrapped(_, inner) => self.are_independent(inner, input),
            _ => true,
        }
    }

    /// The first and the last element, if an implied DO lists consecutive elements of one array.
    fn as_run(&self, implied: &ImpliedDo) -> Option<(Place, Place)> {
        let [Item::Place(place)] = implied.items.as_slice() else {
            return None;
        };
        let (var, range) = (implied.variable.var, &implied.range);
        let (first, others) = place.subscripts.split_first()?;
        let constant = |end| self.routine.constant_integer(end);
        let limits = constant(&range.first).zip(constant(&range.last));
        let fits = !implied.escapes
            && limits.is_none_or(|(first, last)| first <= last)
            && place.record.is_none()
            && range
                .step
                .as_ref()
                .is_none_or(|step| step.as_integer() == Some(1))
            && first.as_variable() == Some(var)
            && others
                .iter()
                .all(|other| !other.has_call() && !self.mentions(other, var))
            && !range.first.has_call()
            && !range.last.has_call()
            && !self.routine.variable(place.var).ty.is_character()
            && self.form(place.var) != Form::Raw;
        let at = |end: &Expr| {
            Place::element(
                place.var,
                [end.clone()]
                    .into_iter()
                    .chain(others.iter().cloned())
                    .collect(),
            )
        };
        fits.then(|| (at(&range.first), at(&range.last)))
    }

    fn item_tuple(&mut self, items: &[Item], input: bool) -> Code {
        tuple(items.iter().map(|item| self.item(item, input)).collect())
    }

    fn item(&mut self, item: &Item, input: bool) -> Code {
        match item {
            Item::Value(Expr {
                kind: ExprKind::Place(place),
                ty,
            }) if ty.is_character() => self.text_item(place, input),
            Item::Value(value) if value.ty.is_character() => {
                self.text(value, false).reborrowed(false)
            }
            Item::Value(value) => self.generic(value),
            Item::Place(place) | Item::Tail(place) => {
                let place = &self.settled_place(
                    place,
                    if input {
                        std::slice::from_ref(&place.var)
                    } else {
                        &[]
                    },
                );
                let variable = self.routine.variable(place.var);
                let whole = variable.is_array() && place.subscripts.is_empty();
                let tail = matches!(item, Item::Tail(_));
                match variable.ty.is_character() {
                    _ if variable.ty.is_record() => {
                        self.refuse(
                            "a whole record can be transferred only without a format",
                            "name its fields one by one",
                        );
                        rust::tuple([])
                    }
                    true if whole || (tail && variable.is_array()) => {
                        self.texts_item(place, tail, input)
                    }
                    true => self.text_item(place, input),
                    false if tail => {
                        let elements = self.tail(place, input, true);
                        self.array_item(place.var, elements, input)
                    }
                    false if whole => {
                        let elements = match place.record {
                            Some(_) => self.field_elements(place, input),
                            None => self.declared_elements(place.var, input),
                        };
                        self.array_item(place.var, elements, input)
                    }
                    false => self.scalar_item(place, input),
                }
            }
            Item::Wrapped(name, inner) => {
                let inner = self.item_tuple(inner, input);
                self.prelude_call(name, [inner])
            }
            Item::Loop(implied) => match self.as_run(implied) {
                Some((first, last)) => {
                    let elements = self.run(&first, &last, input);
                    self.array_item(first.var, elements, input)
                }
                None => {
                    let (values, name) = self.implied_values(implied);
                    let items = self.enclosed(|scope| scope.item_tuple(&implied.items, false));
                    self.prelude_call("each", [values, rust::closure([name.as_str()], items)])
                }
            },
        }
    }

    /// The values of an implied DO whose variable is its own, and the name that takes them.
    fn implied_values(&mut self, implied: &ImpliedDo) -> (Code, String) {
        let var = implied.variable.var;
        let mut used = false;
        implied.items.iter().for_each(|item| {
            item.walk(false, &mut ir::places(|place, _| used |= place.var == var))
        });
        let (values, is_typed) = self.loop_values(used.then_some(var), &implied.range);
        self.inferred.extend((!is_typed).then_some(var));
        (
            values,
            if used {
                self.name(var).to_owned()
            } else {
                "_".to_owned()
            },
        )
    }

    fn scalar_item(&mut self, place: &Place, input: bool) -> Code {
        match self.form(place.var) {
            _ if !input => self.read(place),
            Form::Plain => self.element(place, true).reborrowed(true),
            Form::Cell => self.element(place, false).argument(false),
            _ => self.wrapped_item("item", place.var, |scope| scope.element(place, false)),
        }
    }

    fn wrapped_item(
        &mut self,
        function: &str,
        var: VarId,
        target: impl FnOnce(&mut Self) -> Target,
    ) -> Code {
        let (reference, ty) = (
            target(self).argument(false),
            self.imports.scalar_type(self.routine.variable(var).ty),
        );
        self.prelude_call(&format!("{function}::<{ty}, _>"), [reference])
    }

    fn array_item(&mut self, var: VarId, elements: Target, input: bool) -> Code {
        match self.form(var) {
            Form::Plain => elements.reborrowed(input),
            Form::Cell => elements.reborrowed(false),
            _ => self.wrapped_item("array", var, |_| elements),
        }
    }

    fn text_item(&mut self, place: &Place, input: bool) -> Code {
        let form = self.form(place.var);
        let mut text = self.text_place(place, input);
        let is_vector = self.routine.result == Some(place.var) && place.substring.is_none();
        if is_vector && form == Form::Plain {
            text = Target::Place(text.receiver().index(rust::range(None, None)));
        }
        match form {
            Form::Plain => text.reborrowed(input),
            Form::Cell => text.reborrowed(false),
            _ => self.prelude_call("text", [text.argument(false)]),
        }
    }

    fn texts_item(&mut self, place: &Place, tail: bool, input: bool) -> Code {
        let mutable = input && self.form(place.var) == Form::Plain;
        let bytes = match tail {
            true => self.text_tail(place, mutable).argument(mutable),
            false => {
                let count = self.element_count(place.var);
                self.text_holder(place, mutable)
                    .receiver()
                    .method(if mutable { "leading_mut" } else { "leading" }, [count])
            }
        };
        let length = self.element_length(place.var);
        self.prelude_call(if mutable { "texts_mut" } else { "texts" }, [bytes, length])
    }

    /// Statements that take the items in turn, as many at a time as are independent.
    fn steps(&mut self, mut items: &[Item], list: List) -> Vec<Stmt> {
        let mut statements = Vec::new();
        while let Some(first) = items.first() {
            let mut count = 1;
            statements.extend(self.statements(|scope| match first {
                Item::Loop(implied) if !scope.are_independent(&items[..1], list.input) => {
                    scope.implied_loop(implied, list)
                }
                Item::Wrapped(name, inner) if !scope.is_expression(first, list.input) => {
                    let inner = scope.items_in_place(inner, list.input);
                    vec![list.step(scope.prelude_call(name, [inner]))]
                }
                _ => {
                    while count < items.len().min(LONGEST_TUPLE)
                        && scope.are_independent(&items[..=count], list.input)
                    {
                        count += 1;
                    }
                    vec![list.step(scope.item_tuple(&items[..count], list.input))]
                }
            }));
            items = &items[count..];
        }
        statements
    }

    fn implied_loop(&mut self, implied: &ImpliedDo, list: List) -> Vec<Stmt> {
        if !implied.escapes {
            let (values, name) = self.implied_values(implied);
            return vec![
                rust::for_loop(None, &name, values, self.steps(&implied.items, list)).tail(),
            ];
        }
        let (range, ty) = (&implied.range, implied.ty);
        let mut steady = |value: &Expr, wanted| match value.kind {
            ExprKind::Value(_) | ExprKind::Constant(_) => value.clone(),
            _ => self.evaluate_first(value, wanted),
        };
        let first = steady(&range.first, "first");
        let step = range
            .step
            .as_ref()
            .map_or_else(|| one(ty), |step| steady(step, "step"));
        let arguments = [
            self.generic(&first),
            self.expr(&range.last),
            self.expr(&step),
        ];
        let (trips, name) = (
            self.prelude_call("trips", arguments),
            self.temporary_name("count"),
        );
        let start = self.expr(&first);
        let start = self.write(&implied.variable, start);
        let mut body = self.steps(&implied.items, list);
        let next = Expr::binary(
            BinaryOp::Add,
            Expr::new(ExprKind::Place(implied.variable.clone()), ty),
            step,
        );
        body.push(self.assignment(&implied.variable, &next).statement());
        let counter = rust::half_open(rust::integer(0), rust::path(&name));
        vec![
            rust::bind(&name, false, None, Some(trips)),
            start.statement(),
            rust::for_loop(None, "_", counter, body).tail(),
        ]
    }
}

impl List<'_> {
    fn step(self, items: Code) -> Stmt {
        rust::path(self.name)
            .method(if self.input { "get" } else { "put" }, [items])
            .tried(self.fallible)
            .statement()
    }
}

fn one(ty: ir::Type) -> Expr {
    let value = match ty {
        ir::Type::Real(format) => {
            let bits = fortran_rt::number::decimal::from_digits(format, false, b"1", 0).0;
            ir::Value::Real(ir::Real {
                bits,
                spelling: Some("1.0".into()),
            })
        }
        _ => ir::Value::Integer(1),
    };
    Expr::new(ExprKind::Value(value), ty)
}
