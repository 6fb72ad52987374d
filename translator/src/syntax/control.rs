//! Assignment, calls, and the statements that steer control.

use super::ast::{CaseValue, DebugOptions, DoControl, Expr, Label, Name, Statement, StatementKind};
use super::parser::{Parse, Parser};
use crate::dialect::syntax_rules::Extension;

impl Parser<'_> {
    pub fn assignment(&mut self) -> Parse<StatementKind> {
        let target = self.reference()?;
        if self.sees("=>") {
            return self.fortran_90("pointer assignment", self.at);
        }
        self.expect("=")?;
        Ok(StatementKind::Assignment {
            target,
            value: self.expr()?,
        })
    }

    pub fn assign(&mut self) -> Parse<StatementKind> {
        let label = self.label()?;
        self.expect("TO")?;
        Ok(StatementKind::Assign {
            label,
            variable: self.name()?,
        })
    }

    pub fn go_to(&mut self) -> Parse<StatementKind> {
        if self.sees("(") {
            let labels = self.labels()?;
            self.eat(",");
            Ok(StatementKind::ComputedGoTo {
                labels,
                selector: self.expr()?,
            })
        } else if self.sees_name() {
            let variable = self.name()?;
            let listed = self.eat(",") || !self.at_end();
            let labels = if listed { self.labels()? } else { Vec::new() };
            Ok(StatementKind::AssignedGoTo { variable, labels })
        } else {
            self.label().map(StatementKind::GoTo)
        }
    }

    fn labels(&mut self) -> Parse<Vec<Label>> {
        self.parenthesized(|parser| parser.separated(Self::label))
    }

    pub fn if_statement(&mut self) -> Parse<StatementKind> {
        let condition = self.parenthesized(Self::expr)?;
        if self.rest() == b"THEN" {
            self.expect("THEN")?;
            return Ok(StatementKind::IfThen(condition));
        } else if matches!(self.peek(), b'0'..=b'9' | b',') {
            return self.arithmetic_if(condition);
        } else if self.at_end() {
            return self.expected("THEN or a statement");
        }
        let start = self.at;
        self.scope.executing = true;
        let kind = self.nested(Self::statement)?;
        let span = self.since(start);
        if !kind.is_action() {
            return self.fail(span, "a logical IF cannot control this kind of statement");
        }
        let then = Box::new(Statement {
            label: None,
            kind,
            span,
            comments: Vec::new(),
        });
        Ok(StatementKind::LogicalIf { condition, then })
    }

    fn arithmetic_if(&mut self, value: Expr) -> Parse<StatementKind> {
        let start = self.at;
        let mut labels = [None; 3];
        for (index, label) in labels.iter_mut().enumerate() {
            if (index == 0 || self.eat(",")) && self.peek().is_ascii_digit() {
                *label = Some(self.label()?);
            }
        }
        self.expect_end()?;
        if labels.contains(&None) {
            self.require(Extension::OmittedBranch, start)?;
        }
        Ok(StatementKind::ArithmeticIf { value, labels })
    }

    pub fn else_if(&mut self) -> Parse<StatementKind> {
        let condition = self.parenthesized(Self::expr)?;
        self.expect("THEN")?;
        self.closing(StatementKind::ElseIf(condition))
    }

    /// The rest of a statement that may end with the name of its construct.
    pub fn closing(&mut self, kind: StatementKind) -> Parse<StatementKind> {
        let start = self.at;
        if self.sees_name() {
            let name = self.name()?;
            // Anything else, as in `ELSE RETURN`, is left to be reported.
            if !self.scope.constructs.contains(&name.text) {
                self.at = start;
            }
        }
        Ok(kind)
    }

    pub fn do_statement(&mut self, name: Option<Name>) -> Parse<StatementKind> {
        let terminal = if self.peek().is_ascii_digit() {
            Some(self.label()?)
        } else {
            None
        };
        self.eat(",");
        let control = if self.at_end() {
            DoControl::Forever
        } else if self.sees("WHILE(") {
            self.expect("WHILE")?;
            DoControl::While(self.parenthesized(Self::expr)?)
        } else if self.sees("CONCURRENT(") {
            return self.fortran_90("DO CONCURRENT", 0);
        } else {
            DoControl::Range(Box::new(self.do_range()?))
        };
        Ok(StatementKind::Do {
            name,
            terminal,
            control,
        })
    }

    pub fn case(&mut self) -> Parse<StatementKind> {
        let values = match self.eat("DEFAULT") {
            true => Vec::new(),
            false => self.parenthesized(|parser| parser.separated(Self::case_value))?,
        };
        self.closing(StatementKind::Case(values))
    }

    fn case_value(&mut self) -> Parse<CaseValue> {
        let first = if self.sees(":") {
            None
        } else {
            Some(self.expr()?)
        };
        match (self.eat(":"), first) {
            (false, Some(value)) => Ok(CaseValue::One(value)),
            (_, Some(first)) if matches!(self.peek(), b',' | b')') => {
                Ok(CaseValue::Range(Some(first), None))
            }
            (_, first) => Ok(CaseValue::Range(first, Some(self.expr()?))),
        }
    }

    pub fn call(&mut self) -> Parse<StatementKind> {
        let name = self.name()?;
        let arguments = if self.sees("(") {
            self.arguments()?
        } else {
            Vec::new()
        };
        Ok(StatementKind::Call { name, arguments })
    }

    /// IBM System/360 FORTRAN IV, appendix E.
    pub fn debug(&mut self) -> Parse<StatementKind> {
        let mut options = DebugOptions::default();
        let names = |parser: &mut Self| match parser.sees("(") {
            true => parser.parenthesized(Self::names).map(Some),
            false => Ok(Some(Vec::new())),
        };
        while !self.at_end() {
            if self.eat("UNIT") {
                options.unit = Some(self.parenthesized(Self::expr)?);
            } else if self.eat("SUBCHK") {
                options.subchk = names(self)?;
            } else if self.eat("INIT") {
                options.init = names(self)?;
            } else if self.eat("SUBTRACE") {
                options.subtrace = true;
            } else if self.eat("TRACE") {
                options.trace = true;
            } else {
                return self.expected("UNIT, SUBCHK, INIT, TRACE or SUBTRACE");
            }
            self.eat(",");
        }
        Ok(StatementKind::Debug(options))
    }
}
