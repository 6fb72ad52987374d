//! Makes flow graphs as the front end would, from random FORTRAN with jumps to anywhere.

use crate::diagnostic::Span;
use crate::ir::*;
use crate::structure::Binding;
use crate::structure::variables::{integer, zero};

const INTEGER: Type = Type::Integer(IntegerFormat::Bits32);
const REAL: Type = Type::Real(RealFormat::Ieee64);

const NAMES: [&str; 9] = ["I", "J", "K", "L", "M", "X", "N", "OWN", "COMMON"];
pub const BINDINGS: [Binding; 9] = {
    use Binding::{Argument, Exclusive, Local, Shared};
    [
        Local, Local, Local, Local, Local, Local, Argument, Exclusive, Shared,
    ]
};
/// Holds return addresses, as ASSIGN does.
const LINK: VarId = VarId(4);
const X: VarId = VarId(5);
pub const ARGUMENT: VarId = VarId(6);
pub const COMMON: VarId = VarId(8);

pub struct Numbers(pub u64);

impl Numbers {
    /// The next of a linear congruential sequence, scaled to `0..bound`.
    pub fn below(&mut self, bound: u32) -> u32 {
        self.0 = (self.0.wrapping_mul(6364136223846793005)).wrapping_add(1442695040888963407);
        (((self.0 >> 32) * u64::from(bound)) >> 32) as u32
    }
}

pub struct Generator {
    numbers: Numbers,
    blocks: Vec<Block>,
    loops: Vec<DoLoop>,
    serial: u32,
}

fn read(var: VarId) -> Expr {
    Expr::variable(var, if var == X { REAL } else { INTEGER })
}

fn call(name: &str, arguments: Vec<Argument>, result: Type) -> Expr {
    let call = Call {
        callee: Procedure::Named(name.into()),
        arguments,
        result,
        alternate_returns: 0,
        span: Span::default(),
    };
    Expr::new(ExprKind::Call(Box::new(call)), result)
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self {
            numbers: Numbers(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)),
            blocks: Vec::new(),
            loops: Vec::new(),
            serial: 0,
        }
    }

    pub fn routine(mut self) -> Routine {
        let length = 2 + [6, 16, 40][self.below(3) as usize];
        let length = 2 + self.below(length);
        let wildness = 1 + self.below(8);
        self.stretch(length, length, wildness);
        self.push(Vec::new(), Exit::Return(None));
        self.finish()
    }

    /// Alternates a test that may jump to `target(line)` with a line that leaves a trace.
    pub fn ladder(mut self, length: u32, target: impl Fn(u32) -> BlockId) -> Routine {
        for line in 0..length {
            let next = BlockId(line + 1);
            let input = call("input", Vec::new(), INTEGER);
            let exit = match line % 2 {
                0 => Exit::Branch {
                    condition: Expr::compare(Relation::Equal, input, zero(INTEGER)),
                    then: target(line),
                    otherwise: next,
                },
                _ => Exit::Goto(next),
            };
            let visit = self.visit();
            self.push(vec![visit], exit);
        }
        self.push(Vec::new(), Exit::Return(None));
        self.finish()
    }

    fn finish(mut self) -> Routine {
        let variable = |(number, name): (u32, &str)| Variable {
            name: name.into(),
            ty: read(VarId(number)).ty,
            dimensions: Vec::new(),
            home: Home::Automatic,
            initial: Vec::new(),
            comments: Vec::new(),
            span: Span::default(),
        };
        Routine {
            name: "F".into(),
            unit: "F".into(),
            kind: RoutineKind::Subroutine,
            visibility: Visibility::Global,
            span: Span::default(),
            description: Vec::new(),
            variables: (0..).zip(NAMES).map(variable).collect(),
            constants: Vec::new(),
            formats: Vec::new(),
            dummies: Vec::new(),
            result: (self.below(2) == 0).then(|| VarId(self.below(4))),
            alternate_returns: 0,
            loops: self.loops,
            blocks: self.blocks,
        }
    }

    fn below(&mut self, bound: u32) -> u32 {
        self.numbers.below(bound)
    }

    fn span(&mut self) -> Span {
        self.serial += 1;
        Span {
            start: self.serial,
            ..Span::default()
        }
    }

    fn here(&self) -> u32 {
        self.blocks.len() as u32
    }

    fn push(&mut self, kinds: Vec<StatementKind>, exit: Exit) {
        let statements = kinds.into_iter().map(|kind| Statement {
            kind,
            span: self.span(),
        });
        let block = Block {
            statements: statements.collect(),
            label: (self.below(3) > 0).then(|| 10 * self.here()),
            exit,
            exit_span: self.span(),
        };
        self.blocks.push(block);
    }

    /// Adds blocks up to `end`, in a routine whose last block is `last`.
    fn stretch(&mut self, end: u32, last: u32, wildness: u32) {
        while self.here() < end {
            let (here, count) = (self.here(), self.below(4));
            let mut statements: Vec<_> = (0..count).flat_map(|_| self.statement()).collect();
            if end - here >= 3 && self.below(4) == 0 {
                let done = here + 3 + self.below((end - here - 2).min(8));
                let (id, head) = (self.do_loop(), BlockId(here + 1));
                statements.push(StatementKind::StartLoop(id));
                self.push(statements, Exit::Goto(head));
                let (body, after) = (BlockId(here + 2), BlockId(done));
                self.push(
                    Vec::new(),
                    Exit::Loop {
                        id,
                        body,
                        done: after,
                    },
                );
                self.stretch(done - 1, last, wildness);
                let statements = self.statement();
                self.push(statements, Exit::Goto(head));
            } else {
                let exit = self.exit(last, wildness);
                self.push(statements, exit);
            }
        }
        if end == last {
            self.avoid_heads();
        }
    }

    /// Only a loop's start and its terminal statement go to its head; others go to the start.
    fn avoid_heads(&mut self) {
        let is_head: Vec<bool> = (self.blocks.iter())
            .map(|block| matches!(block.exit, Exit::Loop { .. }))
            .collect();
        let avoid = |target: &mut BlockId| {
            target.0 -= u32::from(is_head.get(target.index()) == Some(&true));
        };
        for block in &mut self.blocks {
            match &mut block.exit {
                Exit::Branch { then, .. } => avoid(then),
                Exit::Sign {
                    negative,
                    zero,
                    positive,
                    ..
                } => [negative, zero, positive].into_iter().for_each(avoid),
                Exit::Switch { cases, .. } => cases.iter_mut().for_each(|case| avoid(&mut case.1)),
                _ => {}
            }
        }
    }

    fn do_loop(&mut self) -> LoopId {
        let var = VarId([0, 0, 1, 1, 2, 3, 7, 8][self.below(8) as usize]);
        let step = match self.below(8) {
            0 => Some(integer(-1, INTEGER)),
            1 => Some(integer(2, INTEGER)),
            2 => Some(self.operand()),
            _ => None,
        };
        let range = Range {
            first: self.operand(),
            last: Expr::binary(BinaryOp::Add, self.operand(), integer(1, INTEGER)),
            step,
        };
        self.loops.push(DoLoop {
            variable: Place::whole(var),
            ty: INTEGER,
            range,
            store: None,
            label: None,
        });
        LoopId(self.loops.len() as u32 - 1)
    }

    fn target(&mut self, last: u32, wildness: u32) -> BlockId {
        BlockId(match self.below(12) {
            choice if choice < wildness / 2 => self.below(last + 1),
            11 => last,
            _ => (self.here() + 1 + self.below(4)).min(last),
        })
    }

    fn exit(&mut self, last: u32, wildness: u32) -> Exit {
        let next = BlockId(self.here() + 1);
        let [first, second, third] = [(); 3].map(|()| self.target(last, wildness));
        match self.below(20) {
            0..=2 => Exit::Goto(next),
            // Constant conditions are folded, so this is a GO TO that `avoid_heads` can see.
            3..=5 => Exit::Branch {
                condition: Expr::new(ExprKind::Value(Value::Logical(true)), Type::Logical(4)),
                then: first,
                otherwise: next,
            },
            6 if self.below(2) == 0 => Exit::Return(None),
            7..=9 => Exit::Sign {
                value: match self.below(3) {
                    0 => read(X),
                    _ => Expr::binary(BinaryOp::Subtract, self.operand(), self.operand()),
                },
                negative: first,
                zero: [first, second, next][self.below(3) as usize],
                positive: third,
            },
            10..=11 => Exit::Switch {
                selector: [read(LINK), self.operand()][self.below(2) as usize].clone(),
                kind: SwitchKind::Computed,
                cases: vec![(0, first), (1, second), (2, third)],
                default: next,
            },
            _ => Exit::Branch {
                condition: self.condition(),
                then: first,
                otherwise: next,
            },
        }
    }

    fn condition(&mut self) -> Expr {
        use Relation::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        let relations = [Less, LessOrEqual, Equal, NotEqual, GreaterOrEqual, Greater];
        let relation = relations[self.below(6) as usize];
        match self.below(12) {
            0 => Expr::binary(BinaryOp::And, self.condition(), self.condition()),
            1 => Expr::binary(BinaryOp::Or, self.condition(), self.condition()),
            2 => Expr::new(ExprKind::Not(Box::new(self.condition())), Type::Logical(4)),
            3 | 4 => Expr::compare(relation, read(X), zero(REAL)),
            5 => Expr::compare(relation, self.lend(), self.operand()),
            6 | 7 => Expr::compare(
                Relation::Equal,
                read(ARGUMENT),
                integer(self.below(4).into(), INTEGER),
            ),
            _ => Expr::compare(relation, self.operand(), self.operand()),
        }
    }

    fn operand(&mut self) -> Expr {
        match self.below(12) {
            0..=2 => call("input", Vec::new(), INTEGER),
            3..=5 => integer(self.below(3).into(), INTEGER),
            6 => read(ARGUMENT),
            _ => read(self.variable()),
        }
    }

    fn variable(&mut self) -> VarId {
        VarId([0, 1, 2, 2, 2, 3, 3, 3, 7, 8][self.below(10) as usize])
    }

    fn lend(&mut self) -> Expr {
        let (name, intent) = [
            ("set", Intent::Out),
            ("maybe_set", Intent::MaybeOut),
            ("update", Intent::InOut),
        ][self.below(3) as usize];
        let place = Place::whole(VarId(1 + self.below(3)));
        call(name, vec![Argument::Place(place, intent)], INTEGER)
    }

    fn visit(&mut self) -> StatementKind {
        let mark = integer(self.span().start.into(), INTEGER);
        let arguments = [mark, self.operand()].map(Argument::Value);
        StatementKind::Eval(call("visit", arguments.into(), Type::Void))
    }

    fn statement(&mut self) -> Vec<StatementKind> {
        let assign = |var, value| StatementKind::Assign(Place::whole(var), value);
        let [a, b, c] = [(); 3].map(|()| self.variable());
        vec![match self.below(16) {
            0..=2 => StatementKind::Comment(self.span().start.to_string()),
            3..=4 => assign(a, self.operand()),
            5..=6 => {
                let sum = Expr::binary(BinaryOp::Add, self.operand(), self.operand());
                assign(
                    a,
                    Expr::binary(BinaryOp::Remainder, sum, integer(5, INTEGER)),
                )
            }
            7 => assign(X, call("input_real", Vec::new(), REAL)),
            8 => StatementKind::Eval(self.lend()),
            9..=10 => assign(LINK, integer(self.below(3).into(), INTEGER)),
            11 if self.below(3) == 0 => {
                return vec![assign(a, read(b)), assign(b, read(c)), assign(c, read(a))];
            }
            _ => self.visit(),
        }]
    }
}
