//! Every kind of GO TO. Targets are chosen freely, so loops overlap and many are irreducible.

use super::cards::Label;
use super::pick;
use super::routine::Routine;
use super::variable::{Dimension, Type};

/// The labels of a block that is being written.
pub(super) struct Scope {
    /// One for each statement, and one for the end.
    pub labels: Vec<Label>,
    /// Which statement is being written.
    pub position: usize,
}

pub(super) fn label_list(labels: &[Label]) -> String {
    labels
        .iter()
        .map(Label::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

impl Routine<'_> {
    /// Labels that the next statement may jump to. If any lies behind, this first writes the test
    /// that skips the statement once the fuel is spent.
    fn targets(&mut self, count: usize) -> Vec<Label> {
        let innermost = self.scopes.len() - 1;
        let mut backward = false;
        let mut targets = Vec::new();
        for _ in 0..count {
            let outer = self.rng.usize(..=innermost);
            let scope = &self.scopes[pick(&mut self.rng, &[innermost, outer])];
            let position = if self.rng.u8(..4) == 0 {
                backward = true;
                self.rng.usize(..=scope.position)
            } else {
                // Long jumps would leave most statements unexecuted.
                self.rng
                    .usize(scope.position + 1..scope.labels.len().min(scope.position + 4))
            };
            targets.push(scope.labels[position]);
        }
        if backward {
            let scope = &self.scopes[innermost];
            self.spend_fuel(scope.labels[scope.position + 1]);
        }
        targets
    }

    fn spend_fuel(&mut self, when_spent: Label) {
        self.body.push("NFUEL = NFUEL - 1");
        self.body
            .push(format!("IF (NFUEL .LT. 0) GO TO {when_spent}"));
    }

    /// A value that picks one of `count` labels or, now and then, none.
    pub fn selector(&mut self, count: usize) -> String {
        self.within(Dimension {
            lower: 0,
            extent: count + 2,
        })
    }

    pub fn jump(&mut self) {
        let statement = match self.rng.u8(..12) {
            0 => format!("GO TO {}", self.targets(1)[0]),
            1 | 2 => {
                let ty = pick(&mut self.rng, &[Type::Integer, Type::Real, Type::Double]);
                format!(
                    "IF ({}) {}",
                    self.expression(ty, 2).text,
                    label_list(&self.targets(3))
                )
            }
            3 | 4 => {
                let count = self.rng.usize(1..5);
                format!(
                    "GO TO ({}), {}",
                    label_list(&self.targets(count)),
                    self.selector(count)
                )
            }
            5 => self.assigned_go_to(),
            6 => return self.loop_with_two_entries(),
            7 | 8 if self.scopes.len() == 1 => return self.call_local_subroutine(),
            _ => format!("IF ({}) GO TO {}", self.condition(), self.targets(1)[0]),
        };
        self.body.push(statement);
    }

    fn assigned_go_to(&mut self) -> String {
        let targets = self.targets(2);
        let variable = format!("KGO{}", self.serial());
        let condition = self.condition();
        self.body
            .push(format!("ASSIGN {} TO {variable}", targets[0]));
        self.body.push(format!(
            "IF ({condition}) ASSIGN {} TO {variable}",
            targets[1]
        ));
        if self.rng.bool() {
            format!("GO TO {variable}")
        } else {
            format!("GO TO {variable}, ({})", label_list(&targets))
        }
    }

    fn loop_with_two_entries(&mut self) {
        let [first, second, after] = [(); 3].map(|()| self.label());
        let condition = self.condition();
        self.body.push(format!("IF ({condition}) GO TO {second}"));
        for label in [first, second] {
            self.body.label(label);
            self.assign();
        }
        self.spend_fuel(after);
        let condition = self.condition();
        self.body.push(format!("IF ({condition}) GO TO {first}"));
        self.body.labelled(after, "CONTINUE");
    }

    fn call_local_subroutine(&mut self) {
        let (fresh, back) = (self.label(), self.label());
        let (entry, returns) = self.local_subroutine.get_or_insert((fresh, Vec::new()));
        returns.push(back);
        self.body.push(format!("ASSIGN {back} TO KBACK"));
        self.body.push(format!("GO TO {entry}"));
        self.body.labelled(back, "CONTINUE");
    }

    pub fn write_local_subroutine(&mut self) {
        if let Some((entry, returns)) = self.local_subroutine.take() {
            self.write_stretch(entry, &format!("GO TO KBACK, ({})", label_list(&returns)));
        }
    }

    /// Assignments at the end of the routine, reached at `entry` and left by `exit`.
    pub fn write_stretch(&mut self, entry: Label, exit: &str) {
        let statements: Vec<_> = (0..self.rng.usize(1..4))
            .map(|_| self.assignment())
            .collect();
        self.appendix.label(entry);
        for statement in statements {
            self.appendix.push(statement);
        }
        self.appendix.push(exit);
    }
}
