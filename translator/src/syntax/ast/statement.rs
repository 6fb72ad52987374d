//! Statements.

use super::{
    Argument, Comment, CommonGroup, DataSet, DebugOptions, Declaration, DoRange, Entity,
    EquivalenceSet, Expr, ExternalName, FileDefinition, Format, Header, ImplicitRule, IoStatement,
    Label, Name, NamelistGroup, RecordGroup, Reference, StorageName,
};
use crate::diagnostic::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub label: Option<Label>,
    pub kind: StatementKind,
    /// The text after the label, over all its lines.
    pub span: Span,
    /// The comments since the previous statement, then those on and between its own lines.
    pub comments: Vec<Comment>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StatementKind {
    Program(Name),
    Function(Header),
    Subroutine(Header),
    BlockData(Option<Name>),
    Entry(Header),
    End,

    Declaration(Declaration),
    /// DIMENSION or VIRTUAL.
    Dimension(Vec<Entity>),
    Common(Vec<CommonGroup>),
    Equivalence(Vec<EquivalenceSet>),
    Implicit(Vec<ImplicitRule>),
    ImplicitNone,
    Parameter {
        definitions: Vec<(Name, Expr)>,
        /// The form without parentheses, where a name takes the type of its value.
        typed_by_value: bool,
    },
    External(Vec<ExternalName>),
    Intrinsic(Vec<Name>),
    /// An empty list saves everything.
    Save(Vec<StorageName>),
    Automatic(Vec<Entity>),
    Volatile(Vec<StorageName>),
    Abnormal(Vec<Name>),
    Namelist(Vec<NamelistGroup>),
    Data(Vec<DataSet>),
    Format(Format),
    /// `STRUCTURE [/name/] [fields]`. Only a nested one has fields.
    Structure {
        name: Option<Name>,
        fields: Vec<Entity>,
    },
    EndStructure,
    Union,
    EndUnion,
    Map,
    EndMap,
    Record(Vec<RecordGroup>),

    /// An assignment, or the definition of a statement function.
    Assignment {
        target: Reference,
        value: Expr,
    },
    Assign {
        label: Label,
        variable: Name,
    },
    GoTo(Label),
    ComputedGoTo {
        labels: Vec<Label>,
        selector: Expr,
    },
    /// `labels` is empty if the list was left out.
    AssignedGoTo {
        variable: Name,
        labels: Vec<Label>,
    },
    /// The labels for negative, zero and positive. One left out means the next statement.
    ArithmeticIf {
        value: Expr,
        labels: [Option<Label>; 3],
    },
    /// The inner statement is executable, has no label or comments, and is no part of a block.
    LogicalIf {
        condition: Expr,
        then: Box<Statement>,
    },
    IfThen(Expr),
    ElseIf(Expr),
    Else,
    EndIf,
    Do {
        /// The construct name, as in `OUTER: DO`.
        name: Option<Name>,
        terminal: Option<Label>,
        control: DoControl,
    },
    EndDo,
    Exit(Option<Name>),
    Cycle(Option<Name>),
    SelectCase(Expr),
    /// An empty list is CASE DEFAULT.
    Case(Vec<CaseValue>),
    EndSelect,
    Continue,
    Call {
        name: Name,
        arguments: Vec<Argument>,
    },
    Return(Option<Expr>),
    Stop(Option<Expr>),
    Pause(Option<Expr>),
    Io(IoStatement),
    DefineFile(Vec<FileDefinition>),

    /// The debug packets follow, up to END.
    Debug(DebugOptions),
    /// Opens a debug packet.
    At(Label),
    /// TRACE ON or TRACE OFF.
    Trace(bool),
    Display(Vec<Name>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum DoControl {
    Range(Box<DoRange>),
    While(Expr),
    Forever,
}

#[derive(Clone, Debug, PartialEq)]
pub enum CaseValue {
    One(Expr),
    Range(Option<Expr>, Option<Expr>),
}

impl StatementKind {
    /// Whether it opens a program unit.
    pub fn is_header(&self) -> bool {
        matches!(
            self,
            Self::Program(_) | Self::Function(_) | Self::Subroutine(_) | Self::BlockData(_)
        )
    }

    /// Whether a logical IF can control it.
    pub fn is_action(&self) -> bool {
        matches!(
            self,
            Self::Assignment { .. }
                | Self::Assign { .. }
                | Self::GoTo(_)
                | Self::ComputedGoTo { .. }
                | Self::AssignedGoTo { .. }
                | Self::ArithmeticIf { .. }
                | Self::Exit(_)
                | Self::Cycle(_)
                | Self::Continue
                | Self::Call { .. }
                | Self::Return(_)
                | Self::Stop(_)
                | Self::Pause(_)
                | Self::Io(_)
                | Self::DefineFile(_)
                | Self::Trace(_)
                | Self::Display(_)
        )
    }
}
