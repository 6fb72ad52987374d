//! Declarations: locals and how they get their first values, COMMON blocks and EQUIVALENCE.

use fastrand::Rng;

use super::routine::Routine;
use super::variable::{Family, SHORTEST, Type, Variable};
use super::{Features, pick};

/// The length of characters in COMMON, which is the same in every layout.
const COMMON_LENGTH: usize = 6;

pub(super) struct CommonBlock {
    name: String,
    /// Starts the names of its members.
    tag: char,
    /// Runs of storage, each with its length in words, which is even to keep doubles aligned.
    regions: Vec<(Family, usize)>,
    /// The members that most routines declare.
    usual: Vec<Variable>,
}

impl CommonBlock {
    pub fn choose(rng: &mut Rng, features: Features, prefix: &str, number: u8) -> Self {
        let mut regions: Vec<_> = (0..rng.usize(1..4))
            .map(|_| (Family::choose(rng, features), 2 * rng.usize(1..6)))
            .collect();
        let is_text = |family: Family| family == Family::Only(Type::Character);
        let text = is_text(regions[0].0);
        regions.retain(|&(family, _)| is_text(family) == text);
        let tag = char::from(b'A' + number);
        let mut block = Self {
            name: format!("{prefix}B{tag}"),
            tag,
            regions,
            usual: Vec::new(),
        };
        block.usual = block.layout(rng);
        block
    }

    /// One way to divide the block into members.
    fn layout(&self, rng: &mut Rng) -> Vec<Variable> {
        let mut members = Vec::new();
        for &(family, mut words) in &self.regions {
            while words > 0 {
                let ty = if words % 2 == 0 {
                    family.member(rng)
                } else {
                    family.narrowest()
                };
                let most = words / ty.words();
                let some = rng.usize(1..=most);
                let elements = pick(rng, &[1, some, most]);
                let name = format!("{}{}{}", ty.initial(), self.tag, members.len());
                let member = Variable::new(rng, name, ty, family, elements);
                words -= member.words();
                members.push(Variable {
                    shared: true,
                    ..member
                });
            }
        }
        members
    }
}

impl Routine<'_> {
    /// A variable with a new name, not yet declared.
    pub fn invent(&mut self, ty: Type, family: Family, elements: usize) -> Variable {
        let name = format!("{}{}", ty.initial(), self.serial());
        Variable::new(&mut self.rng, name, ty, family, elements)
    }

    /// Declares `variable` as `declarator`. `length` is for characters.
    pub fn declare(&mut self, variable: &Variable, declarator: &str, length: &str) {
        let keyword = variable.ty.keyword();
        match variable.ty {
            Type::Character => self
                .declarations
                .push(format!("{keyword}*{length} {declarator}")),
            Type::Integer | Type::Real if self.rng.bool() => {
                if !variable.shape.is_empty() {
                    self.declarations.push(format!("DIMENSION {declarator}"));
                }
            }
            _ => self.declarations.push(format!("{keyword} {declarator}")),
        }
        self.variables.push(variable.clone());
    }

    /// A new local. It is set on entry, or else keeps its value from one call to the next.
    pub fn local(&mut self, ty: Type, family: Family, elements: usize) -> Variable {
        let variable = self.invent(ty, family, elements);
        let length = self.rng.usize(SHORTEST..12).to_string();
        self.declare(&variable, &variable.declarator(), &length);
        match self.rng.u8(..6) {
            // Zero bytes would show in the output, so characters always get a value.
            0 if ty != Type::Character => {}
            1 if ty != Type::Character => self.declarations.push(format!("SAVE {}", variable.name)),
            2..=4 if elements == 1 && ty != Type::Character => {
                let value = self.initial_value(&variable);
                self.prologue.push(format!("{} = {value}", variable.name));
            }
            _ => self.initialise(&variable),
        }
        variable
    }

    pub fn locals(&mut self) {
        for ty in [Type::Integer, Type::Real] {
            self.local(ty, Family::Only(ty), 1);
        }
        for _ in 0..self.rng.usize(2..7) {
            let family = Family::choose(&mut self.rng, self.features);
            let ty = family.member(&mut self.rng);
            let elements = pick(&mut self.rng, &[1, 1, 1, 1, 3, 5, 6, 8, 12]);
            self.local(ty, family, elements);
        }
        if self.features.equivalence {
            for _ in 0..self.rng.usize(..4) {
                self.equivalence();
            }
        }
    }

    /// Lays a new variable over part of a local or a COMMON member.
    fn equivalence(&mut self) {
        let Some(host) = self.variable(|v| !v.dummy && v.ty != Type::Character) else {
            return;
        };
        let ty = host.family.member(&mut self.rng);
        let elements = self.rng.usize(1..=(host.words() / ty.words()).max(1));
        let view = Variable {
            shared: true,
            ..self.invent(ty, host.family, elements)
        };
        if host.can_hold(&view) {
            self.declare(&view, &view.declarator(), "");
            let start = host.start_for(&mut self.rng, &view);
            self.declarations
                .push(format!("EQUIVALENCE ({start}, {})", view.element(0)));
        }
    }

    pub fn common(&mut self, block: &CommonBlock) {
        let members = if self.features.differing_layouts && self.rng.bool() {
            block.layout(&mut self.rng)
        } else {
            block.usual.clone()
        };
        for member in &members {
            self.declare(member, &member.declarator(), &COMMON_LENGTH.to_string());
        }
        let names: Vec<_> = members.into_iter().map(|member| member.name).collect();
        self.declarations
            .push(format!("COMMON /{}/ {}", block.name, names.join(", ")));
    }

    pub fn block_data(mut self, blocks: &[CommonBlock]) -> String {
        for block in blocks {
            self.common(block);
        }
        for member in self.variables.clone() {
            if member.ty == Type::Character || self.rng.u8(..4) > 0 {
                self.initialise(&member);
            }
        }
        let heading = format!("BLOCK DATA {}BD", self.prefix);
        self.finish(&heading)
    }

    fn initialise(&mut self, variable: &Variable) {
        let mut values = Vec::new();
        let mut left = variable.elements();
        while left > 0 {
            let repeat = self.rng.usize(1..=left.min(3));
            let value = self.initial_value(variable);
            values.push(if repeat == 1 {
                value
            } else {
                format!("{repeat}*{value}")
            });
            left -= repeat;
        }
        self.data
            .push(format!("DATA {} /{}/", variable.name, values.join(", ")));
    }

    fn initial_value(&mut self, variable: &Variable) -> String {
        let signed = matches!(variable.ty, Type::Integer | Type::Real | Type::Double);
        let sign = if signed && !variable.punned() && self.rng.u8(..4) == 0 {
            "-"
        } else {
            ""
        };
        format!("{sign}{}", self.constant(variable.ty).text)
    }
}
