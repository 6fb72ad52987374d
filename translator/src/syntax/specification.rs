//! Specification statements other than type statements.

use super::ast::{
    CommonGroup, EquivalenceSet, Expr, ExternalName, ImplicitRule, Name, NamelistGroup,
    RecordGroup, StatementKind, StorageName,
};
use super::parser::{Parse, Parser};
use crate::dialect::syntax_rules::Extension;

impl Parser<'_> {
    pub fn common(&mut self) -> Parse<StatementKind> {
        let groups = self.groups(|parser| {
            let named = !parser.eat("//") && parser.sees("/");
            let block = if named {
                Some(parser.slashed_name()?)
            } else {
                None
            };
            Ok(CommonGroup {
                block,
                members: parser.members(Self::entity)?,
            })
        })?;
        Ok(StatementKind::Common(groups))
    }

    pub fn equivalence(&mut self) -> Parse<StatementKind> {
        let sets = self.groups(|parser| {
            let start = parser.at;
            let members = parser.parenthesized(|parser| parser.separated(Self::reference))?;
            Ok(EquivalenceSet {
                members,
                span: parser.since(start),
            })
        })?;
        Ok(StatementKind::Equivalence(sets))
    }

    pub fn implicit(&mut self) -> Parse<StatementKind> {
        // The second is how f77 on Unix said it.
        if self.eat("NONE") || self.eat("UNDEFINED(A-Z)") {
            return Ok(StatementKind::ImplicitNone);
        }
        let rules = self.separated(|parser| {
            let start = parser.at;
            let ty = parser.type_spec(true)?;
            let ranges = parser.parenthesized(|parser| parser.separated(Self::letter_range))?;
            Ok(ImplicitRule {
                ty,
                letters: ranges.concat(),
                span: parser.since(start),
            })
        })?;
        Ok(StatementKind::Implicit(rules))
    }

    /// `A` or `A-H`. Where `$` is a letter, it comes after Z.
    fn letter_range(&mut self) -> Parse<Vec<u8>> {
        let start = self.at;
        let first = self.letter()?;
        let last = if self.eat("-") { self.letter()? } else { first };
        let alphabet = if first.is_ascii_lowercase() {
            b'a'..=b'z'
        } else {
            b'A'..=b'Z'
        };
        let alphabet: Vec<u8> = alphabet.chain([b'$']).collect();
        let position = |letter| alphabet.iter().position(|&other| other == letter);
        match (position(first), position(last)) {
            (Some(first), Some(last)) if first <= last => Ok(alphabet[first..=last].to_vec()),
            _ => self.fail(
                self.since(start),
                "these letters are not in alphabetical order",
            ),
        }
    }

    fn letter(&mut self) -> Parse<u8> {
        let letter = self.peek();
        if !letter.is_ascii_alphabetic() && letter != b'$' {
            return self.expected("a letter");
        }
        self.at += 1;
        Ok(self.in_name_case(letter))
    }

    pub fn parameter(&mut self) -> Parse<StatementKind> {
        let typed_by_value = !self.eat("(");
        let definitions = self.separated(Self::constant_definition)?;
        if !typed_by_value {
            self.expect(")")?;
        }
        Ok(StatementKind::Parameter {
            definitions,
            typed_by_value,
        })
    }

    fn constant_definition(&mut self) -> Parse<(Name, Expr)> {
        let name = self.declared_name()?;
        self.scope.constants.insert(name.text.clone());
        self.expect("=")?;
        Ok((name, self.expr()?))
    }

    pub fn external(&mut self) -> Parse<StatementKind> {
        let names = self.after_colons().separated(|parser| {
            let start = parser.at;
            let starred = parser.eat("*");
            let name = parser.declared_name()?;
            let descriptors = parser.eat("(DESCRIPTORS)");
            if starred {
                parser.require(Extension::StarredExternal, start)?;
            }
            if descriptors {
                parser.require(Extension::DescriptorsInExternal, start)?;
            }
            Ok(ExternalName {
                name,
                starred,
                descriptors,
            })
        })?;
        Ok(StatementKind::External(names))
    }

    /// Skips the `::` that may follow a keyword.
    pub fn after_colons(&mut self) -> &mut Self {
        self.eat("::");
        self
    }

    pub fn names(&mut self) -> Parse<Vec<Name>> {
        self.separated(Self::name)
    }

    /// The list of SAVE or VOLATILE.
    pub fn storage_names(&mut self) -> Parse<Vec<StorageName>> {
        self.after_colons()
            .separated(|parser| match parser.sees("/") {
                true => parser.slashed_name().map(StorageName::Common),
                false => parser.name().map(StorageName::Variable),
            })
    }

    pub fn namelist(&mut self) -> Parse<StatementKind> {
        let groups = self.groups(|parser| {
            let name = parser.slashed_name()?;
            Ok(NamelistGroup {
                name,
                members: parser.members(Self::name)?,
            })
        })?;
        Ok(StatementKind::Namelist(groups))
    }

    pub fn structure(&mut self) -> Parse<StatementKind> {
        let name = if self.sees("/") {
            Some(self.slashed_name()?)
        } else {
            None
        };
        let fields = match name.is_some() && self.at_end() {
            true => Vec::new(),
            false => self.separated(Self::entity)?,
        };
        Ok(StatementKind::Structure { name, fields })
    }

    pub fn record(&mut self) -> Parse<StatementKind> {
        let groups = self.groups(|parser| {
            let structure = parser.slashed_name()?;
            Ok(RecordGroup {
                structure,
                records: parser.members(Self::entity)?,
            })
        })?;
        Ok(StatementKind::Record(groups))
    }

    fn slashed_name(&mut self) -> Parse<Name> {
        self.between("/", "/", Self::name)
    }
}
