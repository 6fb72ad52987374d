//! Blocks of statements, assignments and block IF.

use super::jump::Scope;
use super::pick;
use super::routine::Routine;
use super::variable::Type;

/// How deeply blocks nest.
const DEEPEST: usize = 4;

impl Routine<'_> {
    /// `length` statements, any of which a jump from inside the block may go to.
    pub fn block(&mut self, length: usize) {
        let labels: Vec<_> = (0..=length).map(|_| self.label()).collect();
        self.scopes.push(Scope {
            labels: labels.clone(),
            position: 0,
        });
        let depth = self.scopes.len() - 1;
        for (position, &label) in labels.iter().enumerate() {
            self.scopes[depth].position = position;
            if self.features.jumps {
                self.body.label(label);
            }
            if position < length {
                self.statement();
            } else if self.features.jumps {
                self.body.push("CONTINUE");
            }
        }
        self.scopes.pop();
    }

    pub fn short_block(&mut self) {
        let length = self.rng.usize(1..4);
        self.block(length);
    }

    fn statement(&mut self) {
        self.cost += self.repetitions();
        let may_nest = self.rng.usize(..DEEPEST) >= self.scopes.len();
        match self.rng.u8(..24) {
            0..=2 if may_nest => self.block_if(),
            3..=6 if may_nest => self.do_loop(),
            7..=12 if self.features.jumps => self.jump(),
            13..=15 => self.call_if_affordable(),
            16 | 17 => self.output(),
            18 => {
                let statement = format!("IF ({}) {}", self.condition(), self.assignment());
                self.body.push(statement);
            }
            19 if self.scopes.len() > 2 && self.result.is_none() && self.rng.u8(..4) == 0 => {
                let statement = format!("IF ({}) {}", self.condition(), self.return_statement());
                self.body.push(statement);
            }
            _ => self.assign(),
        }
    }

    pub fn assign(&mut self) {
        let statement = self.assignment();
        self.body.push(statement);
    }

    pub fn assignment(&mut self) -> String {
        let target = self
            .variable(|v| v.writable)
            .expect("every routine has locals");
        if target.ty == Type::Character {
            // The two sides of a character assignment must not overlap.
            let value = self.text(|v| v.name != target.name && !(v.shared && target.shared));
            return format!("{} = {value}", self.substring(&target));
        }
        let numeric = [Type::Integer, Type::Real, Type::Double];
        let converts = numeric.contains(&target.ty) && !target.punned() && self.rng.u8(..6) == 0;
        let mut stored = target.clone();
        if converts {
            stored.ty = pick(&mut self.rng, &numeric);
        }
        let depth = self.rng.u32(1..4);
        let value = self.expression(stored.ty, depth).stored_in(&stored);
        format!("{} = {value}", self.reference(&target))
    }

    fn block_if(&mut self) {
        for arm in 0..pick(&mut self.rng, &[1, 1, 1, 2, 3]) {
            let keyword = if arm == 0 { "IF" } else { "ELSE IF" };
            let condition = self.condition();
            self.body.push(format!("{keyword} ({condition}) THEN"));
            self.short_block();
        }
        if self.rng.bool() {
            self.body.push("ELSE");
            self.short_block();
        }
        self.body.push("END IF");
    }

    /// Sets the function's value, if this is a function, and returns.
    pub fn leave(&mut self) {
        if let Some(result) = self.result.clone() {
            let value = self.expression(result.ty, 2).stored_in(&result);
            self.body.push(format!("{} = {value}", result.name));
        }
        let statement = self.return_statement();
        self.body.push(statement);
    }

    fn return_statement(&mut self) -> String {
        match self.rng.usize(..=self.alternate_returns) {
            0 => "RETURN".to_owned(),
            // A value that selects no label is an ordinary return.
            _ if self.rng.bool() => format!("RETURN {}", self.selector(self.alternate_returns)),
            number => format!("RETURN {number}"),
        }
    }
}
