//! The names of the intrinsic functions, and the libraries that have them.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::dialect::semantic_rules::Library;
use crate::ir::BinaryOp::{self, And, Or, Xor};
use crate::ir::Intrinsic::{self, Function, Method};

use Class::{Any, Complex, Double, DoubleComplex, Integer, Long, Quadruple, Real, Short};
use Operation as Op;

/// What a family of intrinsic functions computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::semantics) enum Operation {
    /// Of one real, or also of one complex if the flag is set, with a result of that type.
    Math(Intrinsic, bool),
    /// Of two reals.
    Math2(Intrinsic),
    /// AINT or ANINT.
    Whole(&'static str),
    /// Of two integers or two reals.
    Pair(Intrinsic),
    Absolute,
    Remainder,
    /// The greatest or least argument, converted to a class.
    Extreme(&'static str, Class),
    Convert(Class),
    /// As `Convert`, but a complex argument gives a complex result of that precision.
    Resize(Class),
    /// A real as it is rounded by a method, as an integer.
    Bound(&'static str),
    Nearest(Class),
    /// REAL where it keeps the precision of a complex argument.
    RealPart,
    ImaginaryPart,
    Conjugate,
    /// CMPLX. `Any` keeps the precision of the arguments.
    MakeComplex(Class),
    DoubleProduct,
    IsNan,
    Length,
    /// Of this many character arguments, giving an integer.
    Measure(&'static str, usize),
    Character,
    Lexical(&'static str),
    Bitwise(BinaryOp),
    Complement,
    /// Of an integer and this many bit counts.
    Bits(&'static str, usize),
    TestBit,
    ZeroExtend(Class),
    /// A property of the argument's type.
    Model(Property),
    SizeOf,
    Location,
    Workers,
    /// Of two or more words, giving a typeless word.
    Typeless(BinaryOp),
    /// The bits of a word, or their complement.
    Word {
        complement: bool,
    },
    Field,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::semantics) enum Property {
    Epsilon,
    Huge,
    Tiny,
}

/// The type of the argument of a specific name, or of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::semantics) enum Class {
    Any,
    Integer,
    Short,
    Long,
    Real,
    Double,
    Quadruple,
    Complex,
    DoubleComplex,
}

/// What a name means in one library.
#[derive(Clone, Copy, Debug)]
pub(in crate::semantics) struct Builtin {
    pub operation: Operation,
    pub argument: Class,
    /// Whether FORTRAN 77 has the name, so that only EXTERNAL can take it away.
    pub is_standard: bool,
}

/// The intrinsic function of this name, in upper case.
pub(in crate::semantics) fn builtin(name: &str, library: Library) -> Option<Builtin> {
    static BY_NAME: LazyLock<HashMap<&str, Vec<(u8, Builtin)>>> = LazyLock::new(|| {
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        for &(operation, names) in FAMILIES {
            for &(name, argument, libraries) in names {
                let builtin = Builtin {
                    operation,
                    argument,
                    is_standard: libraries & STANDARD != 0,
                };
                by_name.entry(name).or_default().push((libraries, builtin));
            }
        }
        by_name
    });
    let wanted = match library {
        Library::Unix => UNIX,
        Library::Ibm => IBM,
        Library::Univac => OS3,
        Library::Dec => DEC,
        Library::Honeywell => MULTICS,
    };
    let meanings = BY_NAME.get(name)?;
    let meaning = meanings.iter().find(|meaning| meaning.0 & wanted != 0)?;
    Some(meaning.1)
}

const UNIX: u8 = 1;
const IBM: u8 = 2;
const OS3: u8 = 4;
const DEC: u8 = 8;
const MULTICS: u8 = 16;
const STANDARD: u8 = 32;
const F77: u8 = STANDARD | UNIX | DEC | MULTICS;
const ALL: u8 = F77 | IBM | OS3;
/// The usual extensions of compilers after FORTRAN 77.
const LATER: u8 = UNIX | DEC;
/// The extensions of the System/360 libraries that Unix compilers took over.
const S360: u8 = UNIX | IBM | OS3;
/// The libraries with COMPLEX*16.
const WIDE: u8 = S360 | DEC;

type Family = (Operation, &'static [(&'static str, Class, u8)]);

#[rustfmt::skip]
const FAMILIES: &[Family] = &[
    (Op::Math(Method("sqrt"), true), &[("SQRT", Any, ALL), ("DSQRT", Double, ALL), ("QSQRT", Quadruple, DEC),
        ("CSQRT", Complex, ALL), ("CDSQRT", DoubleComplex, WIDE), ("ZSQRT", DoubleComplex, UNIX)]),
    (Op::Math(Method("exp"), true), &[("EXP", Any, ALL), ("DEXP", Double, ALL), ("QEXP", Quadruple, DEC),
        ("CEXP", Complex, ALL), ("CDEXP", DoubleComplex, WIDE), ("ZEXP", DoubleComplex, UNIX)]),
    (Op::Math(Method("ln"), true), &[("LOG", Any, F77 | OS3), ("ALOG", Any, ALL), ("DLOG", Double, ALL), ("QLOG", Quadruple, DEC),
        ("CLOG", Complex, ALL), ("CDLOG", DoubleComplex, WIDE), ("ZLOG", DoubleComplex, UNIX)]),
    (Op::Math(Method("log10"), false), &[("LOG10", Any, F77 | OS3), ("ALOG10", Any, ALL), ("DLOG10", Double, ALL), ("QLOG10", Quadruple, DEC)]),
    (Op::Math(Method("sin"), true), &[("SIN", Any, ALL), ("DSIN", Double, ALL), ("QSIN", Quadruple, DEC),
        ("CSIN", Complex, ALL), ("CDSIN", DoubleComplex, WIDE), ("ZSIN", DoubleComplex, UNIX)]),
    (Op::Math(Method("cos"), true), &[("COS", Any, ALL), ("DCOS", Double, ALL), ("QCOS", Quadruple, DEC),
        ("CCOS", Complex, ALL), ("CDCOS", DoubleComplex, WIDE), ("ZCOS", DoubleComplex, UNIX)]),
    (Op::Math(Method("tan"), true), &[("TAN", Any, ALL), ("DTAN", Double, ALL), ("QTAN", Quadruple, DEC)]),
    (Op::Math(Function("cotan"), false), &[("COTAN", Any, S360), ("DCOTAN", Double, S360), ("COT", Any, OS3), ("DCOT", Double, OS3)]),
    (Op::Math(Method("asin"), false), &[("ASIN", Any, F77 | OS3), ("DASIN", Double, F77 | OS3), ("QASIN", Quadruple, DEC),
        ("ARSIN", Any, IBM | OS3), ("DARSIN", Double, IBM | OS3)]),
    (Op::Math(Method("acos"), false), &[("ACOS", Any, F77 | OS3), ("DACOS", Double, F77 | OS3), ("QACOS", Quadruple, DEC),
        ("ARCOS", Any, IBM | OS3), ("DARCOS", Double, IBM | OS3)]),
    (Op::Math(Method("atan"), false), &[("ATAN", Any, ALL), ("DATAN", Double, ALL), ("QATAN", Quadruple, DEC)]),
    (Op::Math2(Method("atan2")), &[("ATAN2", Any, ALL), ("DATAN2", Double, ALL), ("QATAN2", Quadruple, DEC)]),
    (Op::Math(Method("sinh"), true), &[("SINH", Any, ALL), ("DSINH", Double, ALL), ("QSINH", Quadruple, DEC),
        ("CSINH", Complex, OS3), ("CDSINH", DoubleComplex, OS3)]),
    (Op::Math(Method("cosh"), true), &[("COSH", Any, ALL), ("DCOSH", Double, ALL), ("QCOSH", Quadruple, DEC),
        ("CCOSH", Complex, OS3), ("CDCOSH", DoubleComplex, OS3)]),
    (Op::Math(Method("tanh"), true), &[("TANH", Any, ALL), ("DTANH", Double, ALL), ("QTANH", Quadruple, DEC)]),
    (Op::Math(Function("asinh"), false), &[("ASINH", Any, UNIX), ("DASINH", Double, UNIX)]),
    (Op::Math(Function("acosh"), false), &[("ACOSH", Any, UNIX), ("DACOSH", Double, UNIX)]),
    (Op::Math(Function("atanh"), false), &[("ATANH", Any, UNIX), ("DATANH", Double, UNIX)]),
    (Op::Math(Function("erf"), false), &[("ERF", Any, S360), ("DERF", Double, S360)]),
    (Op::Math(Function("erfc"), false), &[("ERFC", Any, S360), ("DERFC", Double, S360)]),
    (Op::Math(Function("gamma"), false), &[("GAMMA", Any, S360), ("DGAMMA", Double, S360)]),
    (Op::Math(Function("log_gamma"), false), &[("ALGAMA", Any, S360), ("DLGAMA", Double, S360), ("LGAMMA", Any, UNIX | OS3), ("LOG_GAMMA", Any, UNIX)]),
    (Op::Math(Function("exp10"), false), &[("EXP10", Any, OS3), ("DEXP10", Double, OS3)]),
    (Op::Math(Method("cbrt"), false), &[("CBRT", Any, OS3), ("DCBRT", Double, OS3)]),
    (Op::Math2(Method("hypot")), &[("HYPOT", Any, UNIX)]),
    (Op::Math(Function("sind"), false), &[("SIND", Any, LATER), ("DSIND", Double, LATER), ("QSIND", Quadruple, DEC)]),
    (Op::Math(Function("cosd"), false), &[("COSD", Any, LATER), ("DCOSD", Double, LATER), ("QCOSD", Quadruple, DEC)]),
    (Op::Math(Function("tand"), false), &[("TAND", Any, LATER), ("DTAND", Double, LATER), ("QTAND", Quadruple, DEC)]),
    (Op::Math(Function("asind"), false), &[("ASIND", Any, LATER), ("DASIND", Double, LATER), ("QASIND", Quadruple, DEC)]),
    (Op::Math(Function("acosd"), false), &[("ACOSD", Any, LATER), ("DACOSD", Double, LATER), ("QACOSD", Quadruple, DEC)]),
    (Op::Math(Function("atand"), false), &[("ATAND", Any, LATER), ("DATAND", Double, LATER), ("QATAND", Quadruple, DEC)]),
    (Op::Math2(Function("atan2d")), &[("ATAN2D", Any, LATER), ("DATAN2D", Double, LATER), ("QATAN2D", Quadruple, DEC)]),

    (Op::Whole("trunc"), &[("AINT", Any, ALL), ("DINT", Double, F77 | OS3), ("QINT", Quadruple, DEC)]),
    (Op::Whole("round"), &[("ANINT", Any, F77), ("DNINT", Double, F77), ("QNINT", Quadruple, DEC)]),
    (Op::Absolute, &[("ABS", Any, ALL), ("IABS", Integer, ALL), ("DABS", Double, ALL), ("QABS", Quadruple, DEC), ("CABS", Complex, ALL),
        ("CDABS", DoubleComplex, WIDE), ("ZABS", DoubleComplex, UNIX), ("JABS", Short, OS3), ("IIABS", Short, DEC), ("JIABS", Long, DEC)]),
    (Op::Remainder, &[("MOD", Any, ALL), ("AMOD", Real, ALL), ("DMOD", Double, ALL), ("QMOD", Quadruple, DEC),
        ("JMOD", Short, OS3), ("IMOD", Short, DEC), ("JMOD", Long, DEC)]),
    (Op::Pair(Function("modulo")), &[("MODULO", Any, UNIX)]),
    (Op::Pair(Function("sign")), &[("SIGN", Any, ALL), ("ISIGN", Integer, ALL), ("DSIGN", Double, ALL), ("QSIGN", Quadruple, DEC),
        ("JSIGN", Short, OS3), ("IISIGN", Short, DEC), ("JISIGN", Long, DEC)]),
    (Op::Pair(Function("dim")), &[("DIM", Any, ALL), ("IDIM", Integer, ALL), ("DDIM", Double, F77 | OS3), ("QDIM", Quadruple, DEC),
        ("JDIM", Short, OS3), ("IIDIM", Short, DEC), ("JIDIM", Long, DEC)]),
    (Op::Extreme("max", Any), &[("MAX", Any, F77 | OS3), ("MAX0", Any, ALL), ("AMAX1", Real, ALL), ("DMAX1", Double, ALL), ("QMAX1", Quadruple, DEC),
        ("JMAX0", Short, OS3), ("IMAX0", Short, DEC), ("JMAX0", Long, DEC)]),
    (Op::Extreme("min", Any), &[("MIN", Any, F77 | OS3), ("MIN0", Any, ALL), ("AMIN1", Real, ALL), ("DMIN1", Double, ALL), ("QMIN1", Quadruple, DEC),
        ("JMIN0", Short, OS3), ("IMIN0", Short, DEC), ("JMIN0", Long, DEC)]),
    (Op::Extreme("max", Real), &[("AMAX0", Any, ALL), ("AIMAX0", Short, DEC), ("AJMAX0", Long, DEC)]),
    (Op::Extreme("min", Real), &[("AMIN0", Any, ALL), ("AIMIN0", Short, DEC), ("AJMIN0", Long, DEC)]),
    (Op::Extreme("max", Integer), &[("MAX1", Real, ALL)]),
    (Op::Extreme("min", Integer), &[("MIN1", Real, ALL)]),
    (Op::Extreme("max", Short), &[("IMAX1", Real, DEC)]),
    (Op::Extreme("min", Short), &[("IMIN1", Real, DEC)]),
    (Op::Extreme("max", Long), &[("JMAX1", Real, DEC)]),
    (Op::Extreme("min", Long), &[("JMIN1", Real, DEC)]),

    (Op::Convert(Integer), &[("INT", Any, ALL), ("IFIX", Any, ALL), ("IDINT", Any, ALL), ("IQINT", Any, DEC)]),
    (Op::Convert(Short), &[("HFIX", Any, IBM | OS3), ("IINT", Any, DEC), ("IIFIX", Any, DEC), ("IIDINT", Any, DEC), ("IIQINT", Any, DEC),
        ("INT2", Any, UNIX), ("SHORT", Any, UNIX)]),
    (Op::Convert(Long), &[("JINT", Any, DEC), ("JIFIX", Any, DEC), ("JIDINT", Any, DEC), ("JIQINT", Any, DEC), ("LONG", Any, UNIX)]),
    (Op::RealPart, &[("REAL", Any, STANDARD | UNIX | OS3), ("REALPART", Any, UNIX)]),
    (Op::Convert(Real), &[("REAL", Any, ALL & !(UNIX | OS3)), ("FLOAT", Any, ALL), ("SNGL", Any, ALL & !OS3), ("HFLOAT", Any, OS3),
        ("FLOATI", Any, DEC), ("FLOATJ", Any, DEC), ("SNGLQ", Any, DEC)]),
    (Op::Convert(Double), &[("DBLE", Any, ALL & !OS3), ("DFLOAT", Any, WIDE), ("DREAL", Any, LATER | OS3), ("DHFLOT", Any, OS3),
        ("DFLOTI", Any, DEC), ("DFLOTJ", Any, DEC), ("DBLEQ", Any, DEC)]),
    (Op::Convert(Quadruple), &[("QEXT", Any, DEC), ("QEXTD", Any, DEC), ("QFLOAT", Any, DEC)]),
    (Op::Resize(Real), &[("SNGL", Any, STANDARD | OS3), ("CSNGL", Any, OS3)]),
    (Op::Resize(Double), &[("DBLE", Any, STANDARD | OS3), ("CDBLE", Any, OS3)]),
    (Op::Nearest(Integer), &[("NINT", Any, F77), ("IDNINT", Double, F77), ("IQNINT", Quadruple, DEC)]),
    (Op::Nearest(Short), &[("ININT", Any, DEC), ("IIDNNT", Double, DEC), ("IIQNNT", Quadruple, DEC)]),
    (Op::Nearest(Long), &[("JNINT", Any, DEC), ("JIDNNT", Double, DEC), ("JIQNNT", Quadruple, DEC)]),
    (Op::Bound("floor"), &[("FLOOR", Any, UNIX)]),
    (Op::Bound("ceil"), &[("CEILING", Any, UNIX)]),
    (Op::ImaginaryPart, &[("AIMAG", Complex, ALL), ("IMAG", Complex, LATER | OS3), ("IMAGPART", Complex, UNIX), ("DIMAG", DoubleComplex, LATER | OS3)]),
    (Op::Conjugate, &[("CONJG", Complex, ALL), ("DCONJG", DoubleComplex, WIDE)]),
    (Op::MakeComplex(Complex), &[("CMPLX", Any, ALL & !OS3)]),
    (Op::MakeComplex(Any), &[("CMPLX", Any, STANDARD | OS3), ("COMPLEX", Any, UNIX)]),
    (Op::MakeComplex(DoubleComplex), &[("DCMPLX", Any, WIDE)]),
    (Op::DoubleProduct, &[("DPROD", Real, F77)]),
    (Op::IsNan, &[("ISNAN", Any, UNIX)]),

    (Op::Length, &[("LEN", Any, F77)]),
    (Op::Measure("len_trim", 1), &[("LEN_TRIM", Any, UNIX), ("LNBLNK", Any, UNIX)]),
    (Op::Measure("index", 2), &[("INDEX", Any, F77)]),
    (Op::Measure("ichar", 1), &[("ICHAR", Any, F77), ("IACHAR", Any, UNIX)]),
    (Op::Character, &[("CHAR", Any, F77), ("ACHAR", Any, UNIX)]),
    (Op::Lexical("lge"), &[("LGE", Any, F77)]),
    (Op::Lexical("lgt"), &[("LGT", Any, F77)]),
    (Op::Lexical("lle"), &[("LLE", Any, F77)]),
    (Op::Lexical("llt"), &[("LLT", Any, F77)]),

    (Op::Bitwise(And), &[("IAND", Any, LATER), ("AND", Any, UNIX), ("IIAND", Short, DEC), ("JIAND", Long, DEC)]),
    (Op::Bitwise(Or), &[("IOR", Any, LATER), ("OR", Any, UNIX), ("IIOR", Short, DEC), ("JIOR", Long, DEC)]),
    (Op::Bitwise(Xor), &[("IEOR", Any, LATER), ("XOR", Any, UNIX), ("IIEOR", Short, DEC), ("JIEOR", Long, DEC)]),
    (Op::Complement, &[("NOT", Any, LATER), ("INOT", Short, DEC), ("JNOT", Long, DEC)]),
    (Op::Bits("ishft", 1), &[("ISHFT", Any, LATER), ("IISHFT", Short, DEC), ("JISHFT", Long, DEC)]),
    (Op::Bits("ishftc", 2), &[("ISHFTC", Any, LATER), ("IISHFTC", Short, DEC), ("JISHFTC", Long, DEC)]),
    (Op::Bits("ibits", 2), &[("IBITS", Any, LATER), ("IIBITS", Short, DEC), ("JIBITS", Long, DEC)]),
    (Op::Bits("ibset", 1), &[("IBSET", Any, LATER), ("IIBSET", Short, DEC), ("JIBSET", Long, DEC)]),
    (Op::Bits("ibclr", 1), &[("IBCLR", Any, LATER), ("IIBCLR", Short, DEC), ("JIBCLR", Long, DEC)]),
    (Op::Bits("shiftl", 1), &[("LSHIFT", Any, UNIX), ("SHIFTL", Any, UNIX), ("ILS", Any, MULTICS)]),
    (Op::Bits("shifta", 1), &[("RSHIFT", Any, UNIX), ("SHIFTA", Any, UNIX), ("IRS", Any, MULTICS)]),
    (Op::Bits("shiftr", 1), &[("SHIFTR", Any, UNIX), ("IRL", Any, MULTICS)]),
    (Op::Bits("ishftc", 1), &[("ILR", Any, MULTICS)]),
    (Op::TestBit, &[("BTEST", Any, LATER), ("BITEST", Short, DEC), ("BJTEST", Long, DEC)]),
    (Op::ZeroExtend(Integer), &[("ZEXT", Any, DEC)]),
    (Op::ZeroExtend(Short), &[("IZEXT", Any, DEC)]),
    (Op::ZeroExtend(Long), &[("JZEXT", Any, DEC)]),
    (Op::Typeless(And), &[("AND", Any, MULTICS)]),
    (Op::Typeless(Or), &[("OR", Any, MULTICS)]),
    (Op::Typeless(Xor), &[("XOR", Any, MULTICS)]),
    (Op::Word { complement: true }, &[("COMPL", Any, MULTICS)]),
    (Op::Word { complement: false }, &[("BOOL", Any, MULTICS)]),
    (Op::Field, &[("FLD", Any, MULTICS)]),

    (Op::Model(Property::Epsilon), &[("EPSILON", Any, UNIX)]),
    (Op::Model(Property::Huge), &[("HUGE", Any, UNIX)]),
    (Op::Model(Property::Tiny), &[("TINY", Any, UNIX)]),
    (Op::SizeOf, &[("SIZEOF", Any, LATER)]),
    (Op::Location, &[("LOC", Any, LATER)]),
    (Op::Workers, &[("NWORKERS", Any, DEC)]),
];
