//! What the IBM and OS/3 dialects do that a corpus case cannot see: standard error, the exit
//! status, and the look of the Rust.

use std::fs;

use tests::scratch::Scratch;

#[test]
fn the_ibm_library_dumps_debugs_and_sums_up() {
    let source = "      COMMON X(2), K(3)
      DATA N /4/
      DO 1 I = 1, 3
    1 K(I) = 10*I
      X(2) = 1.0
      CALL PDUMP(K(3), K(2), 4, X(2), K(1), 0)
    2 X(3) = 0.0
      DO 3 I = 1, 10
    3 X(2) = X(2)/X(1)
      DEBUG SUBCHK(X)
      AT 2
      DISPLAY N
      END
";
    let scratch = Scratch::with(&[("a.f", source)]);
    let run = scratch
        .ferrotran("run a.f --debug --dialect ibm360 --target ibm360")
        .exits(16)
        .prints("&DEBUG")
        .prints("SUBSCRIPT OUT OF RANGE IN MAIN: X")
        .says("K+4: 20 30\n")
        .says("X+4: 41100000 0000000A\n")
        .says("a.f:9")
        .says("error 209, count 10");
    assert_eq!(run.stderr.matches("warning: IHC209I").count(), 5);
}

#[test]
fn errdef_ends_an_os3_run() {
    let source = "      DO 1 I = 1, 20
      X = SQRT(FLOAT(-I))
    1 PRINT 2, I
    2 FORMAT (I2)
      END
";
    let scratch = Scratch::with(&[("a.f", source)]);
    let mut command = tests::ferrotran();
    command.env("FERROTRAN_ERRDEF", "FARG=(3,1)");
    command.args("run a.f --debug --dialect os3 --target os3".split(' '));
    let run = scratch.run(&mut command).exits(2);
    assert_eq!(run.stdout, " 1\n 2\n");
    assert_eq!(run.stderr.matches("warning: invalid argument").count(), 1);
}

#[test]
fn one_trip_and_value_result_show_only_where_they_matter() {
    let source = "      SUBROUTINE A(M, N, K)
      IF (N) 2, 2, 3
    2 RETURN
    3 DO 1 I = 1, N
      DO 1 J = I, N
      DO 1 L = 1, M
    1 K = K + I*J*L
      END
";
    let scratch = Scratch::with(&[("a.f", source)]);
    scratch
        .ferrotran("translate a.f --dialect ibm360 -o out")
        .exits(0);
    let rust = fs::read_to_string(scratch.path("out/src/a.rs")).unwrap();
    for plain in ["upto(1, n)", "upto(i, n)", "upto(1, m.max(1))", "*k += "] {
        assert!(rust.contains(plain), "no {plain} in {rust}");
    }
}

#[test]
fn native_warns_of_character_codes() {
    let source = "      DATA IBLANK /Z40404040/
      READ (5,1) K
    1 FORMAT (A1)
      IF (K .EQ. -1052753856 .OR. K .LT. IBLANK) WRITE (6,2) X
    2 FORMAT (1X, Z8)
      END
";
    let scratch = Scratch::with(&[("a.f", source)]);
    scratch
        .ferrotran("translate a.f --dialect ibm360 -o out")
        .says("a bit pattern holds character codes")
        .says("1052753856 holds character codes")
        .says("the text in `K` is used in an ordering")
        .says("Z edits the bits of `X`")
        .says("--target ibm360");
}
