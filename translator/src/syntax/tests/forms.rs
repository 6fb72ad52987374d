//! A file means the same however it has been stored.

use fortran_rt::machine::Machine;

use super::*;
use crate::dialect::Dialect::{F77, Ibm360, Vax};

const CLEAN: &str = "\
C     A SMALL PROGRAM
      DATA K /4HAB C/
      X = 1.5 + F(2)

      WRITE (6, 10) X,
     1 K
   10 FORMAT (3H X=, F5.1, ' IT''S', A4)
      END
";

/// Columns 72 and 73 fall on either side of the 2, if characters are counted and not bytes.
const ACCENTED: &str = "\
C     CAFÉ
      CALL S('ÉTÉ', 3HNÉE,                                            1)2
   10 FORMAT (2HÉÉ, I2)
      END
";

#[track_caller]
fn same_as_clean(source: impl AsRef<[u8]>) {
    assert_eq!(
        parse(F77, source).clean().meaning(),
        parse(F77, CLEAN).meaning()
    );
}

fn each_line(change: impl Fn(usize, &str) -> String) -> String {
    CLEAN
        .lines()
        .enumerate()
        .map(|(number, line)| change(number + 1, line))
        .collect()
}

fn ebcdic(text: &str) -> Vec<u8> {
    text.bytes()
        .map(|byte| Machine::Ibm360.code_of(byte))
        .collect()
}

#[test]
fn line_ends() {
    for end in ["\r\n", "\r", "\r\r\n", "\u{85}"] {
        same_as_clean(CLEAN.replace('\n', end));
    }
    same_as_clean(CLEAN.replacen('\n', "\r", 2));
    same_as_clean(CLEAN.trim_end());
}

#[test]
fn a_stray_return_ends_no_line() {
    same_as_clean(CLEAN.replace("SMALL PROGRAM", "SMALL\rPROGRAM"));
}

#[test]
fn byte_order_marks_and_utf16() {
    same_as_clean(format!("\u{feff}{CLEAN}"));
    for text in [format!("\u{feff}{CLEAN}"), CLEAN.replace('\n', "\r\n")] {
        same_as_clean(
            text.encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect::<Vec<_>>(),
        );
        same_as_clean(
            text.encode_utf16()
                .flat_map(u16::to_be_bytes)
                .collect::<Vec<_>>(),
        );
    }
}

#[test]
fn columns_and_hollerith_counts_are_in_characters() {
    let utf8 = parse(F77, ACCENTED);
    assert_eq!(utf8.errors(), 0);
    assert_eq!(utf8.comments(), ["     CAFÉ"]);
    let kinds: Vec<_> = utf8.statements().map(|statement| &statement.kind).collect();
    let [
        StatementKind::Call { arguments, .. },
        StatementKind::Format(format),
        _,
    ] = kinds[..]
    else {
        panic!("{kinds:?}");
    };
    assert_eq!(argument_shapes(arguments), "'ÉTÉ',H'NÉE',1");
    assert_eq!(format.text, "(4HÉÉ, I2)");
    let latin1: Vec<u8> = ACCENTED.chars().map(|c| c as u8).collect();
    assert_eq!(parse(F77, latin1).meaning(), utf8.meaning());
}

#[test]
fn ebcdic_with_either_line_end() {
    for end in [0x15, 0x25] {
        let lines = CLEAN
            .lines()
            .flat_map(|line| [ebcdic(line), vec![end]].concat());
        same_as_clean(lines.collect::<Vec<_>>());
    }
}

#[test]
fn records_with_no_line_ends() {
    let records = each_line(|_, line| format!("{line:80}"));
    same_as_clean(&records);
    same_as_clean(ebcdic(&records));
    same_as_clean(records.trim_end());
    same_as_clean(records + "\r\n\x1a");
    same_as_clean(each_line(|_, line| format!("{line:\0<80}")));
}

#[test]
fn a_deck_from_an_026_is_recognized() {
    let punch = |c| {
        "()='+"
            .find(c)
            .map_or(c, |index| char::from(b"%<#@&"[index]))
    };
    same_as_clean(CLEAN.chars().map(punch).collect::<String>());
    let parsed = parse(Ibm360, program("CALL S%X,$10<\n10 STOP")).clean();
    assert_eq!(
        parsed.meaning(),
        parse(Ibm360, program("CALL S(X,&10)\n10 STOP")).meaning()
    );
}

#[test]
fn a_deck_from_both_keypunches_needs_an_option() {
    let mixed = CLEAN.replace("= 1.5 + F(2)", "# 1.5 & F%2<");
    parse(F77, &mixed).says("--option bcd");
    let bcd = SourceOptions {
        compiler_options: vec!["bcd".into()],
        ..options(F77)
    };
    assert_eq!(
        parse_with(&bcd, mixed).clean().meaning(),
        parse(F77, CLEAN).meaning()
    );
}

#[test]
fn ctrl_z_ends_a_file() {
    same_as_clean([CLEAN.as_bytes(), b"\x1aLEFT = OVER\xff\n      END\n"].concat());
    same_as_clean(format!("{}\x1a\x1a", CLEAN.trim_end()));
    parse(F77, format!("{CLEAN}\x1a{}", CLEAN.repeat(20))).says("Ctrl-Z");
    assert_eq!(assigned(F77, "C = 'A\x1aB'"), "'A\x1aB'");
}

#[test]
fn nuls_and_form_feeds() {
    same_as_clean(format!("\0\0{CLEAN}{}", "\0".repeat(5000)));
    same_as_clean(each_line(|_, line| format!("\0{line}\0\0\n")));
    same_as_clean(each_line(|_, line| format!("\x0c\n\x0c{line}\n")));
}

#[test]
fn sequence_numbers_even_on_blank_cards() {
    same_as_clean(each_line(|number, line| {
        format!("{line:72}DECK{number:04}\n")
    }));
    same_as_clean(each_line(|number, line| {
        format!("{line:72}SSP {number:3}\n")
    }));
    same_as_clean(each_line(|_, line| format!("{line:72}MAIN\n")));
    same_as_clean(CLEAN.replace("\n\n", &format!("\n{:72}00000040\n", "")));
}

#[test]
fn tabs_anywhere() {
    let tabbed = CLEAN
        .replace("\n      ", "\n\t")
        .replace("     1 K", "\t1\tK");
    same_as_clean(tabbed.replace("   10 ", "10\t").replace(" + ", "\t+\t"));
    same_as_clean(CLEAN.replace(
        "      X = 1.5 + F(2)",
        "\tX = 1.5 + F(2)\t\t\t\t\t\t\t00000030",
    ));
}

#[test]
fn deeply_indented_code_is_no_sequence_number() {
    let parsed = parse(F77, format!("{}GOTO 100\n\tEND\n", "\t".repeat(9))).clean();
    assert_eq!(parsed.meaning(), parse(F77, program("GO TO 100")).meaning());
}

#[test]
fn a_vax_counts_the_first_tab_as_one_column() {
    let source = format!("\tK = 1{:>66}\n\tEND\n", "+ 2");
    assert!(parse(Vax, &source).clean().meaning().contains("Add"));
    parse(F77, &source).says("--extend-source");
}

#[test]
fn short_lines_are_padded_except_on_the_vax() {
    let source = "      C = 'A\n     1B'\n      END\n";
    let padded = format!("      C = 'A{}\n     1B'\n      END\n", " ".repeat(60));
    assert_eq!(parse(F77, source).meaning(), parse(Vax, padded).meaning());
    assert_eq!(
        parse(Vax, source).meaning(),
        parse(F77, program("C = 'AB'")).meaning()
    );
    assert_eq!(assigned(Vax, "K = 2HA"), "H'A '");
}

#[test]
fn job_control_around_a_deck() {
    same_as_clean(format!(
        "//RUN JOB 1\n// EXEC FORTGCLG\n//FORT.SYSIN DD *\n{CLEAN}/*\n//\n"
    ));
    same_as_clean(format!(
        "// JOB RUN\n// EXEC FOR4\n/$\n{CLEAN}/*\n/&\n// FIN\n"
    ));
    same_as_clean(format!("$JOB  WATFIV\n{CLEAN}$ENTRY\n$STOP\n"));
    parse(F77, CLEAN.replace("\n\n", "\n/*\n")).says("inside a program unit");
}

#[test]
fn data_cards_after_a_deck() {
    let cards = [
        "/*\n//GO.SYSIN DD *\nCHICAGO\n      X = 1\n/*\n",
        "$ENTRY\n1 2 3\n",
        "1234567890\nCHICAGO\n",
        "    5\n  1.5  2.5\nEND\n",
        "     TITLE\n",
    ];
    for cards in cards {
        let parsed = parse(F77, format!("{CLEAN}{cards}"));
        assert_eq!(parsed.says("standard input").errors(), 0);
        assert_eq!(parsed.meaning(), parse(F77, CLEAN).meaning());
    }
    parse(F77, format!("{CLEAN}      SUBROUTINE CUT\n      X = 1\n")).says("no END");
}

#[test]
fn code_past_column_72() {
    for tail in ["+ Y", "23456789"] {
        let source = format!("      X = {:>62}{tail}\n      END\n", 1);
        assert_eq!(parse(F77, &source).says("--extend-source").errors(), 0);
        let extended = SourceOptions {
            extend_source: true,
            ..options(F77)
        };
        let wanted = parse(F77, program(&format!("X = 1{tail}")));
        assert_eq!(
            parse_with(&extended, &source).clean().meaning(),
            wanted.meaning()
        );
    }
}

#[test]
fn any_file_name() {
    for name in ["MY PROG.FOR;3", "no extension", "é\"$(x)\n.f"] {
        let parsed = parse_among(&Memory::default().with(name, CLEAN), name, &options(F77)).clean();
        assert_eq!(parsed.map.file(parsed.units[0].file).path, Path::new(name));
    }
}

#[test]
fn no_comment_is_lost() {
    let source = "C 1\n      SUBROUTINE S ! 2\n* 3\n      X = 1 + ! 4\nc 5\n     & 2\n   ! 6\n      END\nC 7\n";
    let parsed = parse(F77, source).clean();
    assert_eq!(
        parsed.comments(),
        [" 1", " 2", " 3", " 4", " 5", " 6", " 7"]
    );
    let counts: Vec<_> = parsed
        .statements()
        .map(|statement| statement.comments.len())
        .collect();
    assert_eq!(counts, [2, 3, 1]);
}

#[test]
fn comments_hold_no_hidden_characters() {
    let parsed = parse(F77, "C A\u{202e}B\x1b[0mC\u{2028}D\n      END\n").clean();
    assert_eq!(parsed.comments(), [" A B [0mC D"]);
}

#[test]
fn a_binary_file_is_refused() {
    let bytes: Vec<u8> = (0..4096u32).map(|n| (n % 23 + 1) as u8).collect();
    parse(F77, bytes).says("not a text file");
}
