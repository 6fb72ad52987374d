//! WRITE statements and their formats, which make a program's state visible.

use super::pick;
use super::routine::Routine;
use super::variable::{Family, Type, Variable};

impl Routine<'_> {
    /// Prints every element with enough digits to tell any two values apart.
    pub fn print_exactly(&mut self, variable: &Variable) {
        let descriptors = match variable.ty {
            Type::Integer => "6I12",
            Type::Real | Type::Complex => "4E17.9",
            Type::Double => "3D26.17",
            Type::Logical => "20L2",
            Type::Character => "4(A, 1H|)",
        };
        let name = &variable.name;
        self.body
            .push(format!("WRITE (6,'(A/({descriptors}))') '{name}', {name}"));
    }

    pub fn output(&mut self) {
        match self.rng.u8(..8) {
            0 => self.through_internal_file(),
            1 | 2 => {
                let items: Vec<_> = (0..self.rng.usize(1..4)).map(|_| self.item().1).collect();
                self.body.push(format!("PRINT *, {}", items.join(", ")));
            }
            3 => self.implied_do(),
            _ => {
                let (mut descriptors, mut items) = (Vec::new(), Vec::new());
                for _ in 0..self.rng.usize(1..4) {
                    let (ty, item) = self.item();
                    descriptors.push(self.control_descriptor());
                    descriptors.push(self.data_descriptor(ty));
                    items.push(item);
                }
                self.write(&descriptors.join(", "), &items.join(", "));
            }
        }
    }

    fn item(&mut self) -> (Type, String) {
        let ty = Type::choose(&mut self.rng, self.features);
        let depth = self.rng.u32(..2);
        (ty, self.expression(ty, depth).text)
    }

    /// More elements than descriptors, so that the format reverts.
    fn implied_do(&mut self) {
        let Some(array) = self.variable(|v| v.shape.len() == 1 && v.ty != Type::Complex) else {
            return self.assign();
        };
        let first = array.shape[0].lower;
        let last = first + array.elements() as i32 - 1;
        let descriptors = format!("2(I3, {}, :, 1H;)", self.data_descriptor(array.ty));
        self.write(
            &descriptors,
            &format!("(J, {}(J), J = {first}, {last})", array.name),
        );
    }

    fn write(&mut self, descriptors: &str, items: &str) {
        if self.rng.u8(..3) == 0 {
            let quoted = descriptors.replace('\'', "''");
            return self.body.push(format!("WRITE (6,'({quoted})') {items}"));
        }
        let label = self.label();
        self.appendix
            .labelled(label, format!("FORMAT ({descriptors})"));
        if self.rng.u8(..6) == 0 {
            self.body.push(format!("ASSIGN {label} TO KFMT"));
            self.body.push(format!("WRITE (6,KFMT) {items}"));
        } else {
            self.body.push(format!("WRITE (6,{label}) {items}"));
        }
    }

    /// Writes a number to a character variable and reads it back.
    fn through_internal_file(&mut self) {
        let (ty, format) = pick(
            &mut self.rng,
            &[
                (Type::Integer, "I8"),
                (Type::Real, "F12.3"),
                (Type::Double, "D20.9"),
            ],
        );
        let Some(target) = self.variable(|v| v.writable && v.family == Family::Only(ty)) else {
            return self.assign();
        };
        self.declare_once("CHARACTER*24 LINE".to_owned());
        let value = self.expression(ty, 2).stored_in(&target);
        self.body.push(format!("WRITE (LINE,'({format})') {value}"));
        let format = if self.rng.bool() {
            "*".to_owned()
        } else {
            format!("'({format})'")
        };
        let target = self.reference(&target);
        self.body.push(format!("READ (LINE,{format}) {target}"));
    }

    fn control_descriptor(&mut self) -> String {
        match self.rng.u8(..8) {
            0 => pick(&mut self.rng, &["5H A,B)", "3H'=(", "' IT''S '", "' ='"]).to_owned(),
            1 => pick(&mut self.rng, &["SP", "SS", "S", "/"]).to_owned(),
            2 => format!(
                "{}{}",
                pick(&mut self.rng, &["T", "TL", "TR"]),
                self.rng.u8(1..20)
            ),
            _ => format!("{}X", self.rng.u8(1..4)),
        }
    }

    /// Some fields are too narrow, and fill with asterisks.
    fn data_descriptor(&mut self, ty: Type) -> String {
        let rng = &mut self.rng;
        match ty {
            Type::Integer if rng.u8(..4) == 0 => format!("I{}.{}", rng.u8(4..9), rng.u8(..5)),
            Type::Integer => format!("I{}", rng.u8(2..12)),
            Type::Logical => format!("L{}", rng.u8(1..4)),
            Type::Character if rng.bool() => format!("A{}", rng.u8(1..12)),
            Type::Character => "A".to_owned(),
            Type::Complex => format!("2({})", self.data_descriptor(Type::Real)),
            Type::Real | Type::Double => {
                let digits = rng.u8(2..12);
                let width = digits + rng.u8(5..10);
                let scale = pick(rng, &["0P", "0P", "0P", "1P", "2P", "-1P"]);
                let letter = pick(rng, &["F", "F", "E", "E", "D", "G"]);
                let exponent = if letter == "E" && rng.u8(..4) == 0 {
                    "E3"
                } else {
                    ""
                };
                format!("{scale}{letter}{width}.{digits}{exponent}")
            }
        }
    }
}
