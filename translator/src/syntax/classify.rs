//! Decides what kind of statement some text is.
//!
//! An assignment is known by its shape, since its target may be spelled like any keyword. Every
//! other statement is known by the keyword that it starts with.

use super::ast::{IoVerb, StatementKind as Kind};
use super::parser::{Parse, Parser};
use crate::diagnostic::Diagnostic;
use crate::dialect::syntax_rules::Extension::{self, *};

/// What a keyword begins.
enum Rule {
    Everywhere(fn(&mut Parser) -> Parse<Kind>),
    Only(Extension, fn(&mut Parser) -> Parse<Kind>),
    Fortran90(&'static str),
}

use Rule::{Everywhere, Fortran90, Only};

/// A keyword comes before any that is a prefix of it. A final `(` is left for the rule.
#[rustfmt::skip]
const KEYWORDS: &[(&str, Rule)] = &[
    ("IF(", Everywhere(|p| p.if_statement())),
    ("CALL", Everywhere(|p| p.call())),
    ("CONTINUE", Everywhere(|_| Ok(Kind::Continue))),
    ("DO", Everywhere(|p| p.do_statement(None))),
    ("GOTO", Everywhere(|p| p.go_to())),
    ("ELSEIF(", Everywhere(|p| p.else_if())),
    ("ELSEWHERE", Fortran90("WHERE")),
    ("ELSE", Everywhere(|p| p.closing(Kind::Else))),
    ("RETURN", Everywhere(|p| p.optional(Parser::expr).map(Kind::Return))),
    ("STOP", Everywhere(|p| p.optional(Parser::expr).map(Kind::Stop))),
    ("PAUSE", Everywhere(|p| p.optional(Parser::expr).map(Kind::Pause))),
    ("ASSIGN", Everywhere(|p| p.assign())),
    ("EXIT", Everywhere(|p| p.optional(Parser::name).map(Kind::Exit))),
    ("CYCLE", Everywhere(|p| p.optional(Parser::name).map(Kind::Cycle))),
    ("SELECTCASE", Everywhere(|p| p.parenthesized(Parser::expr).map(Kind::SelectCase))),
    ("CASE", Everywhere(|p| p.case())),

    ("ENDIF", Everywhere(|p| p.closing(Kind::EndIf))),
    ("ENDDO", Everywhere(|p| p.closing(Kind::EndDo))),
    ("ENDSELECT", Everywhere(|p| p.closing(Kind::EndSelect))),
    ("ENDFILE", Everywhere(|p| p.auxiliary(IoVerb::Endfile))),
    ("ENDPROGRAM", Everywhere(|p| p.named_end())),
    ("ENDSUBROUTINE", Everywhere(|p| p.named_end())),
    ("ENDFUNCTION", Everywhere(|p| p.named_end())),
    ("ENDBLOCKDATA", Everywhere(|p| p.named_end())),
    ("ENDSTRUCTURE", Only(Records, |_| Ok(Kind::EndStructure))),
    ("ENDUNION", Only(Records, |_| Ok(Kind::EndUnion))),
    ("ENDMAP", Only(Records, |_| Ok(Kind::EndMap))),
    ("ENDMODULE", Fortran90("MODULE")),
    ("ENDINTERFACE", Fortran90("INTERFACE")),
    ("ENDTYPE", Fortran90("a derived type")),
    ("ENDWHERE", Fortran90("WHERE")),
    ("ENDFORALL", Fortran90("FORALL")),
    ("END", Everywhere(|_| Ok(Kind::End))),

    ("PROGRAM", Everywhere(|p| p.program())),
    ("SUBROUTINE", Everywhere(|p| p.header().map(Kind::Subroutine))),
    ("FUNCTION", Everywhere(|p| p.function(None))),
    ("BLOCKDATA", Everywhere(|p| p.optional(Parser::name).map(Kind::BlockData))),
    ("ENTRY", Everywhere(|p| p.header().map(Kind::Entry))),

    ("DIMENSION", Everywhere(|p| p.after_colons().separated(Parser::array).map(Kind::Dimension))),
    ("VIRTUAL", Only(Virtual, |p| p.separated(Parser::array).map(Kind::Dimension))),
    ("COMMON", Everywhere(|p| p.common())),
    ("EQUIVALENCE", Everywhere(|p| p.equivalence())),
    ("IMPLICIT", Everywhere(|p| p.implicit())),
    ("PARAMETER", Everywhere(|p| p.parameter())),
    ("EXTERNAL", Everywhere(|p| p.external())),
    ("INTRINSIC", Everywhere(|p| p.after_colons().names().map(Kind::Intrinsic))),
    ("SAVE", Everywhere(|p| Ok(Kind::Save(p.optional(Parser::storage_names)?.unwrap_or_default())))),
    ("STATIC", Everywhere(|p| p.storage_names().map(Kind::Save))),
    ("AUTOMATIC", Everywhere(|p| p.separated(Parser::entity).map(Kind::Automatic))),
    ("VOLATILE", Everywhere(|p| p.storage_names().map(Kind::Volatile))),
    ("ABNORMAL", Only(Abnormal, |p| Ok(Kind::Abnormal(p.optional(Parser::names)?.unwrap_or_default())))),
    ("NAMELIST", Everywhere(|p| p.namelist())),
    ("DATA", Everywhere(|p| p.data())),
    ("FORMAT", Everywhere(|p| p.format())),
    ("STRUCTURE", Only(Records, |p| p.structure())),
    ("UNION", Only(Records, |_| Ok(Kind::Union))),
    ("MAP", Only(Records, |_| Ok(Kind::Map))),
    ("RECORD", Only(Records, |p| p.record())),

    ("READ", Everywhere(|p| p.read())),
    ("WRITE", Everywhere(|p| p.transfer(IoVerb::Write))),
    ("PRINT", Everywhere(|p| p.transfer_without_unit(IoVerb::Print))),
    ("PUNCH", Only(Punch, |p| p.transfer_without_unit(IoVerb::Punch))),
    ("TYPE", Everywhere(|p| p.type_output())),
    ("ACCEPT", Only(TypeAndAccept, |p| p.transfer_without_unit(IoVerb::Read))),
    ("INPUT", Only(Input, |p| p.transfer_without_unit(IoVerb::Read))),
    ("ENCODE", Only(Encode, |p| p.transfer(IoVerb::Encode))),
    ("DECODE", Only(Encode, |p| p.transfer(IoVerb::Decode))),
    ("REWRITE", Only(KeyedFiles, |p| p.transfer(IoVerb::Rewrite))),
    ("OPEN(", Everywhere(|p| p.auxiliary(IoVerb::Open))),
    ("CLOSE(", Everywhere(|p| p.auxiliary(IoVerb::Close))),
    ("INQUIRE", Everywhere(|p| p.auxiliary(IoVerb::Inquire))),
    ("REWIND", Everywhere(|p| p.auxiliary(IoVerb::Rewind))),
    ("BACKSPACE", Everywhere(|p| p.auxiliary(IoVerb::Backspace))),
    ("FLUSH", Everywhere(|p| p.auxiliary(IoVerb::Flush))),
    ("DELETE", Only(KeyedFiles, |p| p.auxiliary(IoVerb::Delete))),
    ("UNLOCK", Only(KeyedFiles, |p| p.auxiliary(IoVerb::Unlock))),
    ("FIND(", Only(DefineFile, |p| p.auxiliary(IoVerb::Find))),
    ("DEFINEFILE", Only(DefineFile, |p| p.define_file())),

    ("DEBUG", Only(DebugPackets, |p| p.debug())),
    ("AT", Only(DebugPackets, |p| p.label().map(Kind::At))),
    ("DISPLAY", Only(DebugPackets, |p| p.names().map(Kind::Display))),
    ("TRACEON", Only(Trace, |_| Ok(Kind::Trace(true)))),
    ("TRACEOFF", Only(Trace, |_| Ok(Kind::Trace(false)))),

    ("DICTIONARY", Everywhere(|p| p.untranslatable("DICTIONARY needs the Common Data Dictionary of VMS; write the STRUCTURE in its place"))),
    ("POINTER(", Everywhere(|p| p.untranslatable("Cray pointers are not translated"))),
    ("LIBRARY", Everywhere(|p| p.untranslatable("LIBRARY belongs to the FAST subsystem of Multics; give the library's source as another file"))),
    ("CHAIN", Everywhere(|p| p.untranslatable("CHAIN belongs to the DFAST subsystem of Multics, and is not translated"))),
    ("OPENFILE", Only(SubsystemFiles, |p| p.subsystem_statement())),
    ("CLOSEFILE", Only(SubsystemFiles, |p| p.subsystem_statement())),
    ("MARGIN", Only(SubsystemFiles, |p| p.subsystem_statement())),

    ("MODULE", Fortran90("MODULE")),
    ("USE", Fortran90("USE")),
    ("CONTAINS", Fortran90("CONTAINS")),
    ("INTERFACE", Fortran90("INTERFACE")),
    ("RECURSIVE", Fortran90("RECURSIVE")),
    ("PURE", Fortran90("PURE")),
    ("ELEMENTAL", Fortran90("ELEMENTAL")),
    ("ALLOCATABLE", Fortran90("ALLOCATABLE")),
    ("ALLOCATE(", Fortran90("ALLOCATE")),
    ("DEALLOCATE(", Fortran90("DEALLOCATE")),
    ("NULLIFY(", Fortran90("NULLIFY")),
    ("POINTER", Fortran90("POINTER")),
    ("TARGET", Fortran90("TARGET")),
    ("OPTIONAL", Fortran90("OPTIONAL")),
    ("INTENT(", Fortran90("INTENT")),
    ("PUBLIC", Fortran90("PUBLIC")),
    ("PRIVATE", Fortran90("PRIVATE")),
    ("SEQUENCE", Fortran90("SEQUENCE")),
    ("CLASS(", Fortran90("CLASS")),
    ("PROCEDURE", Fortran90("PROCEDURE")),
    ("WHERE(", Fortran90("WHERE")),
    ("FORALL(", Fortran90("FORALL")),
    ("ASSOCIATE(", Fortran90("ASSOCIATE")),
    ("ERRORSTOP", Fortran90("ERROR STOP")),
];

impl Parser<'_> {
    /// The statement that runs from here to the end of the text.
    pub fn statement(&mut self) -> Parse<Kind> {
        let name_end = self.after_name(self.at);
        let is_named =
            name_end > self.at && self.byte(name_end) == b':' && self.byte(name_end + 1) != b':';
        let kind = if self.sees_assignment() {
            self.assignment()?
        } else if is_named {
            self.named_construct()?
        } else if self.sees_type() {
            self.type_statement()?
        } else {
            self.keyword_statement()?
        };
        self.expect_end()?;
        Ok(kind)
    }

    /// Whether the text is a reference, `=`, and no comma outside parentheses, unlike `DO10I=1,5`.
    pub fn sees_assignment(&self) -> bool {
        let mut end = self.after_name(self.at);
        if end == self.at || self.sees_old_parameter() {
            return false;
        }
        loop {
            end = match self.byte(end) {
                b'(' => match self.after_group(end) {
                    Some(end) => end,
                    None => return false,
                },
                b'.' | b'%' if self.after_name(end + 1) > end + 1 => self.after_name(end + 1),
                b'=' => break,
                _ => return false,
            };
        }
        // With any other start, a stray comma is best reported as a fault in an assignment.
        let could_be_list = self.sees("DO") || self.sees("PARAMETER");
        !could_be_list || self.find_outside(end, b",").is_none()
    }

    /// Whether this is `PARAMETER P=1` and no assignment to PARAMETERP (VAX FORTRAN, A.4).
    fn sees_old_parameter(&self) -> bool {
        self.sees("PARAMETER") && !self.scope.executing && {
            let name = self.at + "PARAMETER".len();
            self.sees_range(name)
                && (self.rules.parameter_by_position || self.source.blanks_before(name) > 0)
        }
    }

    fn named_construct(&mut self) -> Parse<Kind> {
        let start = self.at;
        let name = self.name()?;
        self.expect(":")?;
        self.scope.constructs.insert(name.text.clone());
        if self.eat("DO") {
            return self.do_statement(Some(name));
        } else if self.sees("IF(") || self.sees("SELECTCASE") {
            return self.keyword_statement();
        }
        self.unknown(start)
    }

    fn keyword_statement(&mut self) -> Parse<Kind> {
        let start = self.at;
        let Some((keyword, rule)) = KEYWORDS.iter().find(|(keyword, _)| self.sees(keyword)) else {
            return self.unknown(start);
        };
        self.at += keyword.trim_end_matches('(').len();
        match *rule {
            Everywhere(parse) => parse(self),
            Only(extension, parse) => {
                let end = self.at;
                let parsed = parse(self).and_then(|kind| self.expect_end().map(|()| kind));
                if !self.rules.has(extension) {
                    self.at = end;
                    if parsed.is_err() && !self.after_blank() && self.sees_name() {
                        return self.unknown(start);
                    }
                }
                self.require(extension, start).and(parsed)
            }
            Fortran90(what) => self.fortran_90(what, start),
        }
    }

    fn unknown(&self, start: usize) -> Parse<Kind> {
        let span = self.source.span(start..self.text.len());
        let count = |wanted| self.text.iter().filter(|&&byte| byte == wanted).count();
        match count(b'(') == count(b')') {
            true => self.fail(span, "this is not a FORTRAN statement"),
            false => self.fail(span, "the parentheses of this statement do not match"),
        }
    }

    /// TYPE is the VAX's PRINT, or Fortran 90's derived type.
    fn type_output(&mut self) -> Parse<Kind> {
        let start = self.at - "TYPE".len();
        let alone = self.after_name(self.at) == self.text.len() && !self.rules.has(TypeAndAccept);
        let declares = self.sees("(")
            && self
                .after_group(self.at)
                .is_some_and(|end| !matches!(self.byte(end), 0 | b',' | b'/'));
        if alone || declares || self.find_outside(self.at, b":").is_some() {
            return self.fortran_90("a derived type", start);
        }
        self.require(TypeAndAccept, start)?;
        self.transfer_without_unit(IoVerb::Print)
    }

    /// OPENFILE, CLOSEFILE or MARGIN, which outside their subsystem only drew a warning.
    fn subsystem_statement(&mut self) -> Parse<Kind> {
        self.at = self.text.len();
        if self.rules.has(SubsystemFiles) {
            let message = "this statement is ignored, as it was outside the DFAST subsystem";
            let warning = Diagnostic::warning(self.since(0), message);
            self.warnings.push(warning);
        }
        Ok(Kind::Continue)
    }

    fn untranslatable(&self, message: &str) -> Parse<Kind> {
        self.fail(self.since(0), message)
    }
}
