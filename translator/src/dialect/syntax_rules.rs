//! Each dialect's source form and syntax, as properties.
//!
//! Every dialect takes the statements of FORTRAN 77 and its common extensions, since none of them
//! changes the meaning of an older program. What only some dialects have is an [`Extension`].

use super::Dialect;
use super::unit_options::{self, OptionTable};

#[derive(Debug)]
pub struct SyntaxRules {
    /// What messages call the language.
    pub title: &'static str,
    /// There are no columns, unless the `card` option is set.
    pub free_form: bool,
    /// Keywords are in lower case, and case matters in names unless `fold` is set.
    pub lower_case_keywords: bool,
    /// The letter in column 1 of a line that is compiled only on request.
    pub conditional_mark: Option<u8>,
    /// `;` starts a comment. Otherwise it separates statements.
    pub semicolon_comments: bool,
    /// A short line counts as padded with blanks, which shows in a continued constant.
    pub pads_lines: bool,
    /// The tab of a tab-format line is one column, where it would otherwise reach column 7.
    /// The manual is silent, but programs written on a VAX fill lines to exactly this width.
    pub tab_is_one_column: bool,
    /// `$` is a letter, so a name can start with it.
    pub dollar_is_letter: bool,
    /// Longer names are cut to this length.
    pub significant_length: Option<usize>,
    /// `A**-B*C` is `A**(-(B*C))`, not `(A**(-B))*C` (VAX FORTRAN, 2.3.1).
    pub sign_captures_factors: bool,
    /// ENCODE and DECODE start with a count: `(count, format, buffer)`, not `(buffer, format)`.
    pub encode_has_count: bool,
    /// Among the specifications, `PARAMETERP=1` defines P even with no blank after the keyword.
    pub parameter_by_position: bool,
    /// The END of a file's last unit may be left out (OS/3 FORTRAN IV, appendix F).
    pub optional_last_end: bool,
    pub extensions: &'static [Extension],
    pub options: OptionTable,
}

/// Syntax that only some dialects have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extension {
    Abnormal,
    AmpersandLabel,
    ByLocationDummy,
    CaretPower,
    DebugPackets,
    DefineFile,
    DescriptorsInExternal,
    DollarLabel,
    EmptyFormat,
    Encode,
    HexadecimalData,
    Input,
    KeyedFiles,
    LengthAfterFunctionName,
    LogicalLetterData,
    OctalData,
    OmittedArgument,
    OmittedBranch,
    OptionsStatement,
    PercentDirectives,
    Punch,
    QuoteOctal,
    Radix50,
    RecordApostrophe,
    Records,
    StarredExternal,
    SubsystemFiles,
    Trace,
    TypeAndAccept,
    VariableFormat,
    Virtual,
    VmsIncludes,
}

use Extension::*;

const F77: SyntaxRules = SyntaxRules {
    title: "FORTRAN 77",
    free_form: false,
    lower_case_keywords: false,
    conditional_mark: Some(b'D'),
    semicolon_comments: false,
    pads_lines: true,
    tab_is_one_column: false,
    dollar_is_letter: false,
    significant_length: None,
    sign_captures_factors: false,
    encode_has_count: true,
    parameter_by_position: false,
    optional_last_end: false,
    extensions: &[],
    options: unit_options::CARDS,
};

const IBM360: SyntaxRules = SyntaxRules {
    title: "IBM System/360 FORTRAN IV",
    dollar_is_letter: true,
    extensions: &[
        AmpersandLabel,
        ByLocationDummy,
        DebugPackets,
        DefineFile,
        HexadecimalData,
        LengthAfterFunctionName,
        LogicalLetterData,
        Punch,
        RecordApostrophe,
        Trace,
    ],
    options: unit_options::IBM360,
    ..F77
};

const OS3: SyntaxRules = SyntaxRules {
    title: "OS/3 FORTRAN IV",
    conditional_mark: Some(b'X'),
    semicolon_comments: true,
    dollar_is_letter: true,
    significant_length: Some(6),
    optional_last_end: true,
    extensions: &[
        Abnormal,
        AmpersandLabel,
        ByLocationDummy,
        DefineFile,
        HexadecimalData,
        LengthAfterFunctionName,
        LogicalLetterData,
        OmittedBranch,
        Punch,
        RecordApostrophe,
        Trace,
    ],
    options: unit_options::OS3,
    ..F77
};

const VAX: SyntaxRules = SyntaxRules {
    title: "VAX FORTRAN",
    pads_lines: false,
    tab_is_one_column: true,
    parameter_by_position: true,
    sign_captures_factors: true,
    extensions: &[
        AmpersandLabel,
        DefineFile,
        Encode,
        KeyedFiles,
        LengthAfterFunctionName,
        OmittedArgument,
        OptionsStatement,
        QuoteOctal,
        Radix50,
        RecordApostrophe,
        Records,
        StarredExternal,
        TypeAndAccept,
        VariableFormat,
        Virtual,
        VmsIncludes,
    ],
    options: unit_options::VAX,
    ..F77
};

const MULTICS: SyntaxRules = SyntaxRules {
    title: "Multics FORTRAN",
    free_form: true,
    lower_case_keywords: true,
    conditional_mark: None,
    encode_has_count: false,
    parameter_by_position: true,
    extensions: &[
        CaretPower,
        DescriptorsInExternal,
        DollarLabel,
        EmptyFormat,
        Encode,
        Input,
        LengthAfterFunctionName,
        OctalData,
        OmittedBranch,
        PercentDirectives,
        Punch,
        RecordApostrophe,
        SubsystemFiles,
    ],
    options: unit_options::MULTICS,
    ..F77
};

impl Dialect {
    pub(crate) fn syntax(self) -> &'static SyntaxRules {
        match self {
            Self::F77 => &F77,
            Self::Ibm360 => &IBM360,
            Self::Os3 => &OS3,
            Self::Vax => &VAX,
            Self::Multics => &MULTICS,
        }
    }
}

impl SyntaxRules {
    pub fn has(&self, extension: Extension) -> bool {
        self.extensions.contains(&extension)
    }
}

impl Extension {
    /// What messages call it.
    pub fn description(self) -> &'static str {
        match self {
            Abnormal => "the ABNORMAL statement",
            AmpersandLabel => "a label argument written `&n`",
            ByLocationDummy => "a dummy argument between slashes",
            CaretPower => "the operator `^`",
            DebugPackets => "the DEBUG facility",
            DefineFile => "DEFINE FILE or FIND",
            DescriptorsInExternal => "`(descriptors)` in EXTERNAL",
            DollarLabel => "a label argument written `$n`",
            EmptyFormat => "leaving out the format",
            Encode => "ENCODE or DECODE",
            HexadecimalData => "a hexadecimal constant without quotes",
            Input => "the INPUT statement",
            KeyedFiles => "keyed access, REWRITE, DELETE or UNLOCK",
            LengthAfterFunctionName => "a length after a function's name",
            LogicalLetterData => "T or F as a logical constant",
            OctalData => "an octal constant without quotes",
            OmittedArgument => "an omitted argument",
            OmittedBranch => "an arithmetic IF with fewer than three labels",
            OptionsStatement => "the OPTIONS statement",
            PercentDirectives => "a `%` directive",
            Punch => "the PUNCH statement",
            QuoteOctal => "an octal constant written `\"n`",
            Radix50 => "a Radix-50 constant",
            RecordApostrophe => "a record number written `u'r`",
            Records => "a STRUCTURE, RECORD or field reference",
            StarredExternal => "`*name` in EXTERNAL",
            SubsystemFiles => "OPENFILE, CLOSEFILE or MARGIN",
            Trace => "TRACE ON or TRACE OFF",
            TypeAndAccept => "TYPE or ACCEPT",
            VariableFormat => "a variable format expression",
            Virtual => "the VIRTUAL statement",
            VmsIncludes => "INCLUDE from a text library",
        }
    }

    /// The dialects that have it.
    pub fn dialects(self) -> impl Iterator<Item = Dialect> {
        Dialect::ALL
            .into_iter()
            .filter(move |dialect| dialect.syntax().has(self))
    }
}
