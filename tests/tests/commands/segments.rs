//! Multics locals across source files (MUL-060 to MUL-062), which no case of one file can show.
//!
//! The expected output is model-derived from section 6 of the Multics FORTRAN manual.

use tests::scratch::Scratch;

const MAIN: &str = r#" common /a/ ia /b/ ib /c/ ic
 do 10 i = 1, 2
 call twice
 call count
 call alone
 call wide
 call back
10 call own
 end
 subroutine own
 n = n + 1
 print 10, n
10 format("own", i2)
 end
"#;

const LIBRARY: &str = r#" subroutine twice
 call count
 call count
 end
 subroutine count
 save kept
 dimension pair(2)
 equivalence (pair(2), second)
 data n /10/
 n = n + 1
 kept = kept + 1
 second = second + 1
 print 10, n, kept, pair(2)
10 format("count", i3, i2, f3.0)
 end
 subroutine alone
 character*2 tag
 automatic m, k(2), tag
 data m, k, tag /5, 1, 2, "ab"/
 m = m + 1
 n = n + 1
 k(n) = k(n) + k(1)
 print 10, m, n, k, tag
 tag = "cd"
10 format("alone", 4i2, a3)
 end
 subroutine wide
 common /a/ ia /b/ ib /c/ ic
 ia = ib + ic
 call count
 end
 subroutine back
 call own
 end
"#;

#[test]
fn a_call_from_another_file_starts_automatic_locals_afresh() {
    let scratch = Scratch::with(&[("main.fortran", MAIN), ("library.fortran", LIBRARY)]);
    let run = scratch.ferrotran("run main.fortran library.fortran --dialect multics --debug -v");
    let run = run.exits(0);
    let expected = "\
count 11 1 1.\ncount 12 2 2.\ncount 11 3 1.\nalone 6 1 2 2 ab\ncount 11 4 1.\nown 1\nown 1
count 11 5 1.\ncount 12 6 2.\ncount 11 7 1.\nalone 6 2 1 3 ab\ncount 11 8 1.\nown 1\nown 2
";
    assert_eq!(run.stdout, expected);
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
}
