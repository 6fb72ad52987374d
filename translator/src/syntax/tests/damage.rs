//! Damaged source gives a tree or an error that can be shown, and never a panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::*;

const SEEDS: [&str; 4] = [
    "\
C     COMMENT                                                           DECK0010
      CHARACTER*(*) FUNCTION F(A, N)
      IMPLICIT REAL*8 (A-H, O-Z)
      REAL, PARAMETER :: P = 1.5E-3
      COMMON /B/ X(0:9), Y // Z
      DATA (X(I), I = 0, 9) /9*0.0, 4HAB C/
      INCLUDE 'test.f'
      DO 10 I = 1, N, 2 ! NOTE
      IF (A(1:I) .EQ. 'IT''S' .AND. .NOT. L) GO TO (10, 20), I
   10 WRITE (6, 20, ERR=10) (X(I), I = 1, N),
     1 (1.0, -2)
   20 FORMAT (1X3HABC, 'é', 2(I5))
      END
",
    "\
//FORT.SYSIN DD *
      REAL FUNCTION F*8(/X/, *)
      DEFINE FILE 8(1, 2, U, K)
      DATA K /Z1F/, L /T/
X     IF (X) 10,,20 ; NOTE
      READ (8'K) X
      CALL S(&10, $A)
      DEBUG UNIT(6), INIT(X)
      END
/*
 1.5 2.5
",
    "\
\tOPTIONS /CHECK=(ALL)/NOI4
\tINCLUDE '($SSDEF)/LIST'
\tSTRUCTURE /S/
\t  BYTE %FILL(2), B /\"17/
\tEND STRUCTURE
\tRECORD /S/ R
D\tTYPE 10, R.B, %LOC(R), SS$_NORMAL
10\tFORMAT (I<N+1>,
\t1 $)
\tOPEN (1, READONLY, KEY=(1:4:INTEGER))
\tDATA K /3RABC, 'FF'X/
\tEND
",
    "%global ansi77;\n%options fold;\nsubroutine s(x)\n10x = y^2; print, \"a\n& b\"\n call t($10)\nend\n",
];

const FRAGMENTS: [&str; 24] = [
    "(",
    ")",
    ",",
    "'",
    "\"",
    "=",
    "/",
    "*",
    ":",
    ".",
    ";",
    "!",
    "%",
    "<",
    "9H",
    "99999999999",
    "\n",
    "\t",
    "\r",
    "\0",
    "\x1a",
    "é",
    "\n     1",
    "                                                            ",
];

#[derive(Clone, Debug)]
enum Damage {
    Insert(Index, &'static str),
    Replace(Index, u8),
    Delete(Index, usize),
    Truncate(Index),
}

fn damage() -> impl Strategy<Value = Damage> {
    prop_oneof![
        4 => (any::<Index>(), select(&FRAGMENTS[..])).prop_map(|(at, text)| Damage::Insert(at, text)),
        2 => any::<(Index, u8)>().prop_map(|(at, byte)| Damage::Replace(at, byte)),
        4 => (any::<Index>(), 1..12usize).prop_map(|(at, length)| Damage::Delete(at, length)),
        1 => any::<Index>().prop_map(Damage::Truncate),
    ]
}

fn apply(mut bytes: Vec<u8>, damage: &Damage) -> Vec<u8> {
    let end = bytes.len();
    let (at, length, new) = match damage {
        Damage::Insert(at, text) => (at, 0, text.as_bytes()),
        Damage::Replace(at, byte) => (at, 1, std::slice::from_ref(byte)),
        Damage::Delete(at, length) => (at, *length, &[][..]),
        Damage::Truncate(at) => (at, end, &[][..]),
    };
    let at = at.index(end + 1);
    bytes.splice(at..end.min(at + length), new.iter().copied());
    bytes
}

fn check(dialect: Dialect, wide: bool, bytes: &[u8]) {
    let options = SourceOptions {
        extend_source: wide,
        d_lines: wide,
        ..options(dialect)
    };
    let parsed = parse_with(&options, bytes);
    assert_eq!(parsed.messages().is_empty(), parsed.diagnostics.is_empty());
    for unit in &parsed.units {
        assert_eq!(unit.statements.last().unwrap().kind, StatementKind::End);
        assert!(
            !unit.statements[1..]
                .iter()
                .any(|statement| statement.kind.is_header())
        );
        assert!(!unit.has_errors || parsed.errors() > 0);
    }
    let spans = parsed.statements().map(|statement| statement.span);
    for span in spans.chain(
        parsed
            .diagnostics
            .iter()
            .filter_map(|diagnostic| diagnostic.span),
    ) {
        let file = parsed.map.file(span.file);
        assert!(
            file.text
                .get(span.start as usize..span.end as usize)
                .is_some(),
            "{span:?}"
        );
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1966), failure_persistence: None, ..Config::default() })]

    #[test]
    fn damaged_programs(dialect in select(&Dialect::ALL[..]), wide: bool, damage in prop::collection::vec(damage(), 1..8)) {
        for seed in SEEDS {
            check(dialect, wide, &damage.iter().fold(seed.as_bytes().to_vec(), apply));
        }
    }

    #[test]
    fn arbitrary_bytes(dialect in select(&Dialect::ALL[..]), wide: bool, bytes: Vec<u8>) {
        check(dialect, wide, &bytes);
    }
}
