//! DO loops in all their forms, with shared terminal statements and extended ranges.

use std::ops::RangeInclusive;

use super::cards::Label;
use super::pick;
use super::routine::Routine;
use super::variable::{Dimension, Family, Type};

/// A loop around the statement being written.
pub(super) struct ActiveLoop {
    /// An upper bound on its iterations.
    pub trips: u64,
    /// Its integer DO variable, and the values that takes.
    pub counter: Option<(String, RangeInclusive<i32>)>,
}

impl Routine<'_> {
    pub fn do_loop(&mut self) {
        let depth = self.loops.len();
        let terminal = self.label();
        match self.rng.u8(..10) {
            0 => self.do_while(),
            1 => self.real_do(terminal),
            2 | 3 => {
                self.do_statement("DO");
                self.short_block();
                self.body.push("END DO");
            }
            4 => {
                self.do_statement(&format!("DO {terminal}"));
                self.assign();
                self.labelled_do(terminal);
            }
            5 if self.features.jumps => self.extended_range(terminal),
            _ => self.labelled_do(terminal),
        }
        let finished = self.loops.split_off(depth);
        if let (Some((counter, _)), 0) = (&finished[0].counter, self.rng.u8(..4)) {
            let keeps = self.variable(|v| v.writable && v.family == Family::Only(Type::Integer));
            let target = self.reference(&keeps.expect("every routine has an integer"));
            self.body.push(format!("{target} = {counter}"));
        }
    }

    /// Opens a loop. Its limits may be variables that the body changes, and may allow no trip.
    fn do_statement(&mut self, keyword: &str) {
        let counter = format!("I{}", self.loops.len());
        let first = pick(&mut self.rng, &[1, 1, 1, 0, 2]);
        let most = first + self.rng.i32(1..5);
        let last = if self.rng.bool() {
            most.to_string()
        } else {
            self.within(Dimension {
                lower: first - 1,
                extent: (most - first + 2) as usize,
            })
        };
        let limits = match self.rng.u8(..8) {
            0 => format!("{last}, {first}, -{}", self.rng.u8(1..3)),
            1 => format!(
                "{first}, {last}, {}",
                self.within(Dimension {
                    lower: 1,
                    extent: 3
                })
            ),
            _ => format!("{first}, {last}"),
        };
        self.body.push(format!("{keyword} {counter} = {limits}"));
        let trips = (most - first + 1) as u64;
        self.loops.push(ActiveLoop {
            trips,
            counter: Some((counter, first..=most)),
        });
    }

    fn labelled_do(&mut self, terminal: Label) {
        self.do_statement(&format!("DO {terminal}"));
        self.short_block();
        if self.rng.bool() {
            self.body.labelled(terminal, "CONTINUE");
        } else {
            self.body.label(terminal);
            self.assign();
        }
    }

    fn do_while(&mut self) {
        let count = format!("NW{}", self.loops.len());
        let condition = self.condition();
        self.body.push(format!("{count} = 0"));
        self.body
            .push(format!("DO WHILE ({count} .LT. 4 .AND. ({condition}))"));
        self.body.push(format!("{count} = {count} + 1"));
        self.loops.push(ActiveLoop {
            trips: 4,
            counter: None,
        });
        self.short_block();
        self.body.push("END DO");
    }

    /// Its steps are exact in binary, so the values do not depend on how they are computed.
    fn real_do(&mut self, terminal: Label) {
        let counter = format!("T{}", self.loops.len());
        let limits = pick(
            &mut self.rng,
            &["0.5, 1.3, 0.25", "2.0, 0.0, -0.75", "1, 3"],
        );
        self.body
            .push(format!("DO {terminal} {counter} = {limits}"));
        self.loops.push(ActiveLoop {
            trips: 4,
            counter: None,
        });
        self.short_block();
        self.body
            .labelled(terminal, format!("WRITE (6,'(F6.2)') {counter}"));
    }

    /// FORTRAN 66, 7.1.2.8.2: control leaves the loop and comes back into it.
    fn extended_range(&mut self, terminal: Label) {
        let (away, back) = (self.label(), self.label());
        self.do_statement(&format!("DO {terminal}"));
        let condition = self.condition();
        self.body.push(format!("IF ({condition}) GO TO {away}"));
        self.write_stretch(away, &format!("GO TO {back}"));
        self.assign();
        self.body.label(back);
        self.assign();
        self.body.labelled(terminal, "CONTINUE");
    }
}
