//! The system routines of each library, and the routine of `fortran-rt` that stands for each.

use crate::dialect::semantic_rules::Library::{self, Dec, Honeywell, Ibm, Univac, Unix};
use Gives::{Double, Long, Single, Status, String, Time};
use Parameter::{
    Absent, AnyInteger, Buffer, Described, HalfSeed, Heap, Ignored, Integer, Joined, Number,
    NumbersOut, Rest, Result, Seed, Stored, Text, TextOut,
};

/// One way of calling a system routine.
pub(super) struct Service {
    /// In upper case.
    pub names: &'static [&'static str],
    pub libraries: &'static [Library],
    pub action: Action,
    pub parameters: &'static [Parameter],
    /// How many arguments there must be. The others may be left out.
    pub required: usize,
    pub gives: Option<Gives>,
    pub fallible: bool,
    /// Whether it tests a flag that only the dialect's own machine sets.
    pub tests_arithmetic: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Action {
    /// A method of the runtime's `System`.
    System(&'static str),
    /// A method of the runtime's `Io`.
    Io(&'static str),
    /// A function of the prelude.
    Function(&'static str),
    /// A function of the prelude that gives the reason for ending the run.
    Halt(&'static str),
    /// Has no meaning here.
    Nothing,
    Mvbits,
    Errset,
    /// DUMP, which then stops, or PDUMP.
    Dump {
        stops: bool,
    },
    /// Ends the run with this message.
    Fault(&'static str),
}

/// What is done with an actual argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Parameter {
    /// An integer, passed as an `i32`; 0 if it is left out.
    Integer,
    /// An integer of any size.
    AnyInteger,
    /// An integer or a real.
    Number,
    /// Character; empty if it is left out.
    Text,
    /// An integer variable that is read and assigned.
    Seed,
    /// The same, of any size: only its low 16 bits count.
    HalfSeed,
    /// Numeric storage that the runtime assigns.
    NumbersOut,
    /// Character storage that the runtime assigns.
    TextOut,
    /// Storage of any type that the runtime puts characters in.
    Buffer,
    /// Storage of any type whose bytes the runtime reads.
    Stored,
    /// A variable that is assigned what the runtime gives.
    Result,
    Ignored,
    /// Must be left out: the stand-in cannot do what it would ask.
    Absent,
    /// All the remaining arguments, concatenated.
    Joined,
    /// All the remaining arguments, each with its type.
    Described,
    /// All the remaining arguments, which the action looks at itself.
    Rest,
    /// No argument, but the storage that LIB$GET_VM hands out.
    Heap,
}

/// What the runtime gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gives {
    /// An `i32`, for an INTEGER.
    Status,
    /// An `i64`, for an INTEGER.
    Long,
    /// An `f32`, for a REAL.
    Single,
    /// An `f64`, for a REAL.
    Time,
    /// An `f64`, for a DOUBLE PRECISION.
    Double,
    String,
}

const fn service(
    names: &'static [&'static str],
    libraries: &'static [Library],
    action: Action,
    parameters: &'static [Parameter],
) -> Service {
    Service {
        names,
        libraries,
        action,
        parameters,
        required: parameters.len(),
        gives: None,
        fallible: false,
        tests_arithmetic: false,
    }
}

const fn system(
    names: &'static [&'static str],
    libraries: &'static [Library],
    method: &'static str,
    parameters: &'static [Parameter],
) -> Service {
    service(names, libraries, Action::System(method), parameters)
}

/// A routine of the VMS libraries, which gives a condition value.
const fn vms(
    names: &'static [&'static str],
    method: &'static str,
    parameters: &'static [Parameter],
) -> Service {
    system(names, &[Dec], method, parameters).gives(Status)
}

impl Service {
    const fn gives(mut self, gives: Gives) -> Self {
        self.gives = Some(gives);
        self
    }

    const fn needs(mut self, required: usize) -> Self {
        self.required = required;
        self
    }

    const fn tests_arithmetic(mut self) -> Self {
        self.tests_arithmetic = true;
        self
    }

    const fn fallible(mut self) -> Self {
        self.fallible = true;
        self
    }
}

const ALL: &[Library] = &[Unix, Ibm, Univac, Dec, Honeywell];
const UNIX: &[Library] = &[Unix];
const UNIX_AND_DEC: &[Library] = &[Unix, Dec];
const MAINFRAMES: &[Library] = &[Ibm, Univac];

/// The first entry that fits a call is the one used.
#[rustfmt::skip]
pub(super) static SERVICES: &[Service] = &[
    service(&["EXIT"], ALL, Action::Halt("exit_status"), &[Integer]).needs(0),
    service(&["ABORT"], UNIX, Action::Fault("the program called ABORT"), &[]),
    service(&["FLUSH"], UNIX, Action::Io("flush"), &[AnyInteger]).fallible(),
    service(&["FLUSH"], UNIX, Action::Io("flush_all"), &[]).fallible(),
    service(&["MVBITS"], UNIX_AND_DEC, Action::Mvbits, &[AnyInteger; 5]),

    system(&["CPU_TIME", "SECOND"], UNIX, "cpu_time", &[Result]).gives(Time),
    system(&["SECOND"], UNIX, "cpu_time", &[Ignored]).needs(0).gives(Time),
    system(&["DSECND"], UNIX, "cpu_time", &[]).gives(Double),
    system(&["MCLOCK", "MCLOCK8"], UNIX, "mclock", &[]).gives(Long),
    system(&["ETIME"], UNIX, "etime", &[NumbersOut]).gives(Time).fallible(),
    system(&["ETIME"], UNIX, "etime", &[NumbersOut, Result]).gives(Time).fallible(),
    system(&["DTIME"], UNIX, "dtime", &[NumbersOut]).gives(Time).fallible(),
    system(&["DTIME"], UNIX, "dtime", &[NumbersOut, Result]).gives(Time).fallible(),
    system(&["SYSTEM_CLOCK"], UNIX, "system_clock", &[NumbersOut; 3]).needs(0).fallible(),
    system(&["SECNDS"], UNIX_AND_DEC, "secnds", &[Number]).gives(Time),
    system(&["SLEEP"], UNIX, "sleep", &[Number]).fallible(),

    system(&["TIME", "TIME8"], UNIX, "time", &[]).gives(Long),
    system(&["TIME"], UNIX_AND_DEC, "time_of_day", &[Buffer]).fallible(),
    system(&["DATE"], UNIX_AND_DEC, "date", &[Buffer]).fallible(),
    system(&["FDATE"], UNIX, "fdate", &[Result]).gives(String),
    system(&["FDATE"], UNIX, "fdate", &[]).gives(String),
    system(&["CTIME"], UNIX, "ctime", &[AnyInteger, Result]).gives(String),
    system(&["CTIME"], UNIX, "ctime", &[AnyInteger]).gives(String),
    system(&["IDATE"], UNIX, "idate", &[NumbersOut]).fallible(),
    system(&["IDATE"], UNIX_AND_DEC, "month_day_year", &[NumbersOut; 3]).fallible(),
    system(&["ITIME"], UNIX, "itime", &[NumbersOut]).fallible(),
    system(&["DATE_AND_TIME"], UNIX, "date_and_time", &[TextOut, TextOut, TextOut, NumbersOut]).needs(0).fallible(),

    system(&["IARGC", "COMMAND_ARGUMENT_COUNT"], UNIX, "iargc", &[]).gives(Status),
    system(&["GETARG"], UNIX, "getarg", &[AnyInteger, Result]).gives(String),
    system(&["GETENV"], UNIX, "getenv", &[Text, Result]).gives(String),
    system(&["GET_COMMAND_ARGUMENT"], UNIX, "get_command_argument", &[AnyInteger, TextOut, NumbersOut]).needs(1).fallible(),
    system(&["GET_ENVIRONMENT_VARIABLE"], UNIX, "get_environment_variable", &[Text, TextOut, NumbersOut]).needs(1).fallible(),
    system(&["SYSTEM"], UNIX, "command", &[Text]).gives(Status).fallible(),
    system(&["SYSTEM"], UNIX, "command", &[Text, Result]).gives(Status).fallible(),
    system(&["GETPID"], UNIX, "getpid", &[]).gives(Status),

    system(&["RAND", "RAN"], UNIX, "rand", &[Integer]).needs(0).gives(Single),
    system(&["IRAND"], UNIX, "irand", &[Integer]).needs(0).gives(Status),
    system(&["SRAND"], UNIX, "srand", &[AnyInteger]),
    system(&["RANDOM_NUMBER"], UNIX, "uniform", &[Result]).gives(Single),
    service(&["RANDOM_SEED"], UNIX, Action::Nothing, &[]),
    service(&["RAN", "MTH$RANDOM"], &[Dec], Action::Function("ran"), &[Seed]).gives(Single),
    service(&["RAN"], &[Dec], Action::Function("randu"), &[HalfSeed, HalfSeed]).gives(Single),
    service(&["RANDU"], &[Dec], Action::Function("randu"), &[HalfSeed, HalfSeed, Result]).gives(Single),
    system(&["RANDOM_$UNIFORM", "RANDOM_"], &[Honeywell], "uniform", &[Result]).gives(Single),
    system(&["RANDOM_$NORMAL"], &[Honeywell], "normal", &[Result]).gives(Single),
    system(&["RANDOM_$EXPONENTIAL"], &[Honeywell], "exponential", &[Result]).gives(Single),
    system(&["RANDOM_$SET_SEED"], &[Honeywell], "srand", &[AnyInteger]),
    system(&["RANDOM_$GET_SEED"], &[Honeywell], "seed", &[Result]).gives(Long),

    service(&["OVERFL"], MAINFRAMES, Action::Function("overfl"), &[Result]).gives(Status).tests_arithmetic(),
    service(&["DVCHK"], MAINFRAMES, Action::Function("dvchk"), &[Result]).gives(Status).tests_arithmetic(),
    system(&["SLITE"], &[Ibm, Univac, Unix], "slite", &[AnyInteger]),
    system(&["SLITET"], &[Ibm, Unix], "slitet", &[AnyInteger, Result]).gives(Status),
    system(&["SLITET"], &[Univac], "sense_light", &[AnyInteger, Result]).gives(Status),
    system(&["SSWTCH"], &[Univac], "sswtch", &[AnyInteger, Result]).gives(Status),
    system(&["ERROR"], &[Univac], "error", &[Result]).gives(Status),
    system(&["ERROR1"], &[Univac], "error1", &[]),
    service(&["ERRSET"], &[Ibm], Action::Errset, &[Integer, Integer, Integer, Ignored, Ignored, Integer]).needs(2),
    system(&["ERRSAV"], &[Ibm], "errsav", &[Integer, Buffer]).fallible(),
    system(&["ERRSTR"], &[Ibm], "errstr", &[Integer, Stored]).fallible(),
    service(&["ERRTRA"], &[Ibm], Action::Nothing, &[]),
    service(&["DUMP"], MAINFRAMES, Action::Dump { stops: true }, &[Rest]).needs(0),
    service(&["PDUMP"], MAINFRAMES, Action::Dump { stops: false }, &[Rest]).needs(0),
    service(&["LOAD"], &[Univac], Action::Nothing, &[Ignored]),
    service(&["OPSYS"], &[Univac], Action::Nothing, &[Ignored, Ignored]),
    system(&["ERRSNS"], &[Dec], "errsns", &[NumbersOut; 5]).needs(0).fallible(),

    vms(&["LIB$DATE_TIME"], "lib_date_time", &[TextOut]).fallible(),
    vms(&["LIB$DAY_OF_WEEK"], "lib_day_of_week", &[Absent, NumbersOut]).needs(0).fallible(),
    vms(&["LIB$DAY"], "lib_day", &[NumbersOut]).fallible(),
    vms(&["SYS$GETTIM"], "sys_gettim", &[Buffer]).fallible(),
    vms(&["SYS$ASCTIM"], "sys_asctim", &[NumbersOut, TextOut, Absent, Integer]).needs(0).fallible(),
    vms(&["SYS$NUMTIM"], "sys_numtim", &[NumbersOut, Absent]).needs(1).fallible(),
    service(&["SYS$EXIT"], &[Dec], Action::Halt("exit_status"), &[Integer]),
    service(&["CLOSE"], &[Dec], Action::Io("close"), &[Integer]).fallible(),
    vms(&["LIB$WAIT"], "lib_wait", &[Number]).fallible(),
    vms(&["LIB$PUT_OUTPUT"], "lib_put_output", &[Text]).fallible(),
    vms(&["LIB$GET_INPUT", "LIB$GET_COMMAND"], "lib_get_input", &[TextOut, Text, NumbersOut]).needs(1).fallible(),
    vms(&["LIB$GET_FOREIGN"], "lib_get_foreign", &[TextOut, Text, NumbersOut]).needs(1).fallible(),
    vms(&["LIB$SET_CURSOR"], "lib_set_cursor", &[Integer, Integer]).fallible(),
    vms(&["LIB$ERASE_LINE"], "lib_erase_line", &[Integer, Integer]).needs(0).fallible(),
    vms(&["LIB$ERASE_PAGE"], "lib_erase_page", &[Integer, Integer]).needs(0).fallible(),
    vms(&["LIB$GET_LUN"], "lib_get_lun", &[NumbersOut]).fallible(),
    vms(&["LIB$FREE_LUN"], "lib_free_lun", &[Integer]),
    vms(&["LIB$GET_VM"], "lib_get_vm", &[Integer, NumbersOut, Heap]).needs(2).fallible(),
    vms(&["LIB$FREE_VM"], "lib_free_vm", &[Ignored, Integer]),
    system(&["LIB$SIGNAL"], &[Dec], "lib_signal", &[AnyInteger]).fallible(),
    system(&["LIB$STOP"], &[Dec], "lib_stop", &[AnyInteger]).fallible(),
    vms(&["STR$UPCASE"], "str_upcase", &[TextOut, Text]).fallible(),
    vms(&["STR$TRIM"], "str_trim", &[TextOut, Text, NumbersOut]).needs(2).fallible(),
    vms(&["STR$COPY_DX", "STR$CONCAT"], "str_copy", &[TextOut, Joined]).fallible(),
    vms(&["STR$POSITION", "LIB$INDEX"], "str_position", &[Text, Text, Integer]).needs(2),
    vms(&["LIB$LEN"], "lib_len", &[Text]),
    vms(&["LIB$LOCC"], "lib_locc", &[Text, Text]),
    vms(&["LIB$SKPC"], "lib_skpc", &[Text, Text]),
    vms(&["LIB$MATCHC"], "lib_matchc", &[Text, Text]),
    vms(&["STR$FIND_FIRST_IN_SET"], "str_find_first_in_set", &[Text, Text]),
    vms(&["STR$FIND_FIRST_NOT_IN_SET"], "str_find_first_not_in_set", &[Text, Text]),
    vms(&["STR$LEFT"], "str_left", &[TextOut, Text, Integer]).fallible(),
    vms(&["STR$RIGHT"], "str_right", &[TextOut, Text, Integer]).fallible(),
    vms(&["STR$POS_EXTR"], "str_pos_extr", &[TextOut, Text, Integer, Integer]).fallible(),
    vms(&["STR$LEN_EXTR"], "str_len_extr", &[TextOut, Text, Integer, Integer]).fallible(),
    vms(&["STR$ELEMENT"], "str_element", &[TextOut, Integer, Text, Text]).fallible(),
    vms(&["OTS$CVT_TI_L"], "ots_cvt_ti_l", &[Text, NumbersOut]).fallible(),
    vms(&["STR$COMPARE"], "str_compare", &[Text, Text]),
    vms(&["STR$CASE_BLIND_COMPARE"], "str_case_blind_compare", &[Text, Text]),

    system(&["CLOCK_"], &[Honeywell], "clock", &[]).gives(Status),
    system(&["IOA_"], &[Honeywell], "ioa", &[Text, Described]).needs(0).fallible(),
    system(&["IOA_$NNL"], &[Honeywell], "ioa_nnl", &[Text, Described]).needs(1).fallible(),
    system(&["COM_ERR_"], &[Honeywell], "com_err", &[Number, Text, Text, Described]).needs(2).fallible(),
];
