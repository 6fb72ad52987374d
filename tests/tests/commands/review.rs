use tests::scratch::Scratch;

const SOURCE: &str = "C     </script><img src=x> <!-- STAYS TEXT
      FUNCTION EASY(X)
      EASY = X + 12345.0
      END
      SUBROUTINE HARD(K)
      EQUIVALENCE (I, R)
      R = 1.0
      K = I
   10 K = K / 2
      IF (K .GT. 9) GO TO 10
      END
";

fn reviewed() -> Scratch {
    let scratch = Scratch::with(&[("two.f", SOURCE)]);
    scratch.ferrotran("review two.f -o page.html").exits(0);
    scratch
}

#[test]
fn the_page_holds_both_languages_as_text() {
    let page = reviewed().read("page.html");
    assert!(page.contains("EASY = X + 12345.0") && page.contains("pub fn easy("));
    assert!(page.contains("STAYS TEXT") && !page.contains("<img"));
}

#[test]
fn it_replaces_only_a_review_page() {
    let scratch = reviewed();
    scratch.ferrotran("review two.f -o page.html").exits(0);
    scratch.ferrotran("review two.f -o two.f").exits(2);
    assert_eq!(scratch.read("two.f"), SOURCE);
}

#[cfg(feature = "ci")]
#[test]
fn a_reader_can_use_it_in_a_browser() {
    let scratch = reviewed();
    let reader = include_str!("review.js");
    scratch.write(
        "page.html",
        &format!("{}<script>{reader}</script>", scratch.read("page.html")),
    );
    let mut chromium = std::process::Command::new("chromium");
    // Chromium's sandbox does not start for root, which is who CI runs as.
    chromium.args([
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
    ]);
    chromium.args([
        "--user-data-dir=profile",
        "--virtual-time-budget=5000",
        "--dump-dom",
    ]);
    let document = scratch
        .run(chromium.arg(scratch.path("page.html")))
        .exits(0)
        .stdout;
    let seen = document
        .split("<output>")
        .nth(1)
        .and_then(|rest| rest.split("</output>").next());
    let seen: serde_json::Value = seen.expect("the reader finishes").parse().unwrap();
    assert_eq!(seen["first"], "HARD");
    assert!(seen["reasons"].as_u64().unwrap() > 0);
    assert!(seen["backwardJumps"].as_u64().unwrap() > 0);
    assert!(
        seen["rustOfFortran"]
            .as_str()
            .unwrap()
            .contains("x + 12345.0")
    );
    assert_eq!(seen["fortranOfRust"], "      EASY = X + 12345.0");
    assert_eq!(seen["images"], 0);
    assert_eq!(seen["found"], "EASY");
}
