//! One program unit as it is being written, and the order of its parts.

use fastrand::Rng;

use super::call::Callee;
use super::cards::{Cards, Label};
use super::jump::Scope;
use super::loops::ActiveLoop;
use super::storage::CommonBlock;
use super::variable::{Family, Type, Variable};
use super::{Features, pick};

/// The backward jumps that one call of a routine may take.
const FUEL: u64 = 8;

pub(super) struct Routine<'a> {
    pub rng: Rng,
    pub features: Features,
    /// Starts every global name.
    pub prefix: &'a str,
    pub callees: &'a [Callee],
    pub variables: Vec<Variable>,
    /// Names of functions from REAL to REAL that have no side effects.
    pub pure_functions: Vec<String>,
    pub declarations: Vec<String>,
    pub data: Vec<String>,
    /// Statement functions, then the assignments made on entry.
    pub prologue: Vec<String>,
    pub body: Cards,
    /// What follows the last RETURN: formats, and stretches reached by jumps.
    pub appendix: Cards,
    pub scopes: Vec<Scope>,
    pub loops: Vec<ActiveLoop>,
    /// The entry of the stretch that is used as a local subroutine, and its return labels.
    pub local_subroutine: Option<(Label, Vec<Label>)>,
    pub result: Option<Variable>,
    pub alternate_returns: usize,
    /// An upper bound on the statements that one call executes.
    pub cost: u64,
    serial: u32,
}

impl<'a> Routine<'a> {
    pub fn new(rng: Rng, features: Features, prefix: &'a str, callees: &'a [Callee]) -> Self {
        Self {
            rng,
            features,
            prefix,
            callees,
            variables: Vec::new(),
            pure_functions: Vec::new(),
            declarations: Vec::new(),
            data: Vec::new(),
            prologue: Vec::new(),
            body: Cards::default(),
            appendix: Cards::default(),
            scopes: Vec::new(),
            loops: Vec::new(),
            local_subroutine: None,
            result: None,
            alternate_returns: 0,
            cost: 0,
            serial: 0,
        }
    }

    /// A number not yet used in this unit.
    pub fn serial(&mut self) -> u32 {
        self.serial += 1;
        self.serial
    }

    pub fn label(&mut self) -> Label {
        self.serial() * 10
    }

    pub fn variable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let suitable: Vec<_> = self.variables.iter().filter(|v| suits(v)).collect();
        self.rng.choice(suitable).cloned()
    }

    /// An upper bound on how often the statement being written runs in one call.
    pub fn repetitions(&self) -> u64 {
        let passes = if self.features.jumps { FUEL + 1 } else { 1 };
        passes
            * self
                .loops
                .iter()
                .map(|active| active.trips)
                .product::<u64>()
    }

    /// The subroutine that stands for the main program. It calls every routine and prints all it has.
    pub fn top(mut self, blocks: &[CommonBlock]) -> String {
        for block in blocks {
            self.common(block);
        }
        self.begin();
        self.part();
        for callee in self.callees.iter().chain(self.callees) {
            self.call(callee);
        }
        self.part();
        for variable in self.variables.clone() {
            self.print_exactly(&variable);
        }
        self.body.push(pick(&mut self.rng, &["RETURN", "STOP"]));
        let heading = format!("SUBROUTINE {}", self.prefix);
        self.finish(&heading)
    }

    /// A subroutine or function, and the ways to call it.
    pub fn subprogram(mut self, name: &str, blocks: &[CommonBlock]) -> (String, Vec<Callee>) {
        let result = pick(
            &mut self.rng,
            &[None, None, None, Some(Type::Integer), Some(Type::Double)],
        );
        self.result =
            result.map(|ty| Variable::new(&mut self.rng, name.to_owned(), ty, Family::Only(ty), 1));
        if result.is_none() && self.features.jumps {
            self.alternate_returns = pick(&mut self.rng, &[0, 0, 1, 2]);
        }
        let mut entries = vec![Callee {
            name: name.to_owned(),
            result,
            dummies: self.dummies(),
            alternate_returns: self.alternate_returns,
            cost: 0,
        }];
        for block in blocks {
            if self.rng.bool() {
                self.common(block);
            }
        }
        self.begin();
        self.part();
        if self.features.entries && self.rng.bool() {
            if self.rng.bool() {
                self.leave();
            }
            let entry = self.entry(&entries[0]);
            entries.push(entry);
            self.part();
        }
        for _ in 0..2 {
            if let Some(variable) = self.variable(|v| !v.dummy) {
                self.print_exactly(&variable);
            }
        }
        self.leave();

        for entry in &mut entries {
            entry.cost = self.cost;
        }
        let kind = result.map_or("SUBROUTINE".to_owned(), |ty| {
            format!("{} FUNCTION", ty.keyword())
        });
        (
            self.finish(&format!("{kind} {}", entries[0].signature())),
            entries,
        )
    }

    fn begin(&mut self) {
        self.locals();
        if self.rng.bool() {
            self.statement_function();
        }
    }

    /// A run of statements that no jump enters or leaves.
    fn part(&mut self) {
        if self.features.jumps {
            self.body.push(format!("NFUEL = {FUEL}"));
        }
        let length = self.rng.usize(3..10);
        self.block(length);
        self.write_local_subroutine();
    }

    pub fn finish(self, heading: &str) -> String {
        let mut head = Cards::default();
        head.push(heading);
        for statement in [self.declarations, self.data, self.prologue].concat() {
            head.push(statement);
        }
        let mut appendix = self.appendix;
        appendix.push("END");
        [head, self.body, appendix].map(Cards::into_text).concat()
    }
}
