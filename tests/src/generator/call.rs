//! Dummy arguments and calls. Actual arguments are picked with no regard for each other or for
//! COMMON, so they often overlap.

use super::cards::Cards;
use super::expression::Expression;
use super::pick;
use super::routine::Routine;
use super::variable::{Dimension, Family, LIMIT, Type, Variable, with_list};

/// No call is written that could take a routine past this many executed statements.
const BUDGET: u64 = 200_000;

#[derive(Clone)]
pub(super) enum Dummy {
    Data(Variable),
    /// An adjustable dimension, and the value it must be given.
    Extent(String, usize),
    /// A function from REAL to REAL.
    Procedure(String),
}

#[derive(Clone)]
pub(super) struct Callee {
    pub name: String,
    pub result: Option<Type>,
    pub dummies: Vec<Dummy>,
    pub alternate_returns: usize,
    pub cost: u64,
}

impl Dummy {
    fn name(&self) -> &str {
        match self {
            Self::Data(Variable { name, .. }) | Self::Extent(name, _) | Self::Procedure(name) => {
                name
            }
        }
    }
}

impl Callee {
    pub fn signature(&self) -> String {
        let mut list: Vec<_> = self
            .dummies
            .iter()
            .map(|dummy| dummy.name().to_owned())
            .collect();
        list.extend(vec!["*".to_owned(); self.alternate_returns]);
        self.applied_to(&list)
    }

    fn applied_to(&self, list: &[String]) -> String {
        match self.result {
            Some(_) => format!("{}({})", self.name, list.join(", ")),
            None => with_list(&self.name, list),
        }
    }
}

/// The two functions that a program passes as arguments.
pub(super) fn leaf_functions(prefix: &str) -> String {
    let mut cards = Cards::default();
    for (number, value) in ["0.5 * X + 1", "X / (1 + X * X)"].into_iter().enumerate() {
        cards.push(format!("FUNCTION {prefix}F{number}(X)"));
        cards.push(format!("{prefix}F{number} = {value}"));
        cards.push("END");
    }
    cards.into_text()
}

impl Routine<'_> {
    pub fn dummies(&mut self) -> Vec<Dummy> {
        let mut dummies = Vec::new();
        let mut family = Family::Only(Type::Integer);
        for _ in 0..self.rng.usize(..6) {
            // Only dummies of one family can be aliased, so a family tends to repeat.
            if self.rng.bool() {
                family = Family::choose(&mut self.rng, self.features);
            }
            let ty = family.member(&mut self.rng);
            let elements = pick(&mut self.rng, &[1, 1, 1, 2, 3, 4, 6]);
            let elements = if ty == Type::Character { 1 } else { elements };
            let writable = self.rng.u8(..3) > 0;
            let variable = Variable {
                writable,
                shared: true,
                dummy: true,
                ..self.invent(ty, family, elements)
            };
            let declarator = self.dummy_declarator(&variable, &mut dummies);
            let length = pick(&mut self.rng, &["(*)", "(*)", "4"]);
            self.declare(&variable, &declarator, length);
            dummies.push(Dummy::Data(variable));
        }
        if self.rng.u8(..5) == 0 {
            self.declarations.push("EXTERNAL FN".to_owned());
            self.pure_functions.push("FN".to_owned());
            dummies.push(Dummy::Procedure("FN".to_owned()));
        }
        dummies
    }

    fn dummy_declarator(&mut self, variable: &Variable, dummies: &mut Vec<Dummy>) -> String {
        if variable.shape.iter().any(|dimension| dimension.lower != 1) {
            return variable.declarator();
        }
        let last = variable.shape.len().saturating_sub(1);
        variable.followed_by(variable.shape.iter().enumerate().map(
            |(axis, &Dimension { extent, .. })| match self.rng.u8(..4) {
                0 if axis == last => "1".to_owned(),
                1 if axis == last => "*".to_owned(),
                2 => {
                    let name = format!("N{}", self.serial());
                    dummies.push(Dummy::Extent(name.clone(), extent));
                    name
                }
                _ => extent.to_string(),
            },
        ))
    }

    /// Writes an ENTRY with some of the dummies of `main` in another order, and forgets the rest.
    pub fn entry(&mut self, main: &Callee) -> Callee {
        let mut entry = Callee {
            name: format!("{}E", main.name),
            ..main.clone()
        };
        entry
            .dummies
            .retain(|dummy| matches!(dummy, Dummy::Extent(..)) || self.rng.u8(..3) > 0);
        self.rng.shuffle(&mut entry.dummies);
        let kept = |name: &str| entry.dummies.iter().any(|dummy| dummy.name() == name);
        self.variables
            .retain(|variable| !variable.dummy || kept(&variable.name));
        self.pure_functions
            .retain(|name| name != "FN" || kept(name));
        if let Some(ty) = entry.result {
            self.declarations
                .push(format!("{} {}", ty.keyword(), entry.name));
        }
        self.body.push(format!("ENTRY {}", entry.signature()));
        entry
    }

    pub fn call_if_affordable(&mut self) {
        match self.rng.choice(self.callees) {
            Some(callee) if self.cost + self.repetitions() * callee.cost < BUDGET => {
                self.cost += self.repetitions() * callee.cost;
                self.call(callee);
            }
            _ => self.assign(),
        }
    }

    pub fn call(&mut self, callee: &Callee) {
        let mut actuals: Vec<_> = callee
            .dummies
            .iter()
            .map(|dummy| self.actual(dummy))
            .collect();
        if let Some(ty) = callee.result {
            self.declare_once(format!("{} {}", ty.keyword(), callee.name));
            // A subscript on the left could be evaluated before or after the function changes it.
            let target = self.variable(|v| v.ty == ty && v.writable && v.shape.is_empty());
            let target = target.unwrap_or_else(|| self.local(ty, Family::Only(ty), 1));
            let value = Expression::primary(callee.applied_to(&actuals), LIMIT).stored_in(&target);
            return self.body.push(format!("{} = {value}", target.name));
        }
        let labels: Vec<_> = (0..callee.alternate_returns)
            .map(|_| self.label())
            .collect();
        actuals.extend(labels.iter().map(|label| format!("*{label}")));
        self.body
            .push(format!("CALL {}", callee.applied_to(&actuals)));
        for label in labels {
            self.body.push(format!("WRITE (6,*) {label}"));
            self.body.labelled(label, "CONTINUE");
        }
    }

    fn actual(&mut self, dummy: &Dummy) -> String {
        match dummy {
            Dummy::Extent(_, extent) => extent.to_string(),
            Dummy::Procedure(name) if self.pure_functions.contains(name) => name.clone(),
            Dummy::Procedure(_) => {
                let name = format!("{}F{}", self.prefix, self.rng.u8(..2));
                self.declare_once(format!("EXTERNAL {name}"));
                name
            }
            Dummy::Data(dummy) => self.actual_data(dummy),
        }
    }

    fn actual_data(&mut self, dummy: &Variable) -> String {
        let scalar = dummy.shape.is_empty();
        let takes_value = scalar && !dummy.writable && dummy.family == Family::Only(dummy.ty);
        if takes_value && dummy.ty != Type::Character && self.rng.bool() {
            return self.expression(dummy.ty, 1).into_argument(dummy.ty);
        }
        let actual = self.variable(|v| v.can_hold(dummy) && (v.writable || !dummy.writable));
        let actual = actual.unwrap_or_else(|| {
            let elements = dummy.elements() + pick(&mut self.rng, &[0, 2, 4]);
            self.local(dummy.family.widest(), dummy.family, elements)
        });
        if scalar {
            self.reference(&actual)
        } else if self.rng.bool() {
            actual.name
        } else {
            actual.start_for(&mut self.rng, dummy)
        }
    }

    pub fn declare_once(&mut self, declaration: String) {
        if !self.declarations.contains(&declaration) {
            self.declarations.push(declaration);
        }
    }
}
