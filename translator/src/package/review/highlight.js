// Splits a line into [class, text] pieces. Colour is only a help to the eye, so these are rough.
"use strict";

function language(patterns, flags) {
  const kinds = Object.keys(patterns);
  const any = new RegExp(kinds.map((kind) => `(${patterns[kind].source})`).join("|"), flags);
  return (line) => {
    const pieces = [];
    let done = 0;
    for (const match of line.matchAll(any)) {
      const kind = kinds[match.slice(1).findIndex((group) => group !== undefined)];
      pieces.push(["", line.slice(done, match.index)], [kind, match[0]]);
      done = match.index + match[0].length;
    }
    return [...pieces, ["", line.slice(done)]];
  };
}

const words = (list) => new RegExp(`\\b(?:${list.trim().split(/\s+/).join("|")})\\b`);

const highlightFortran = language({
  comment: /^(?:\*|C(?!ALL\b|OMMON\b|ONTINUE\b|HARACTER\b|OMPLEX\b|LOSE\b)).*|!.*/,
  label: /^ {0,4}\d{1,5}(?=\s)/,
  string: /'[^']*'?|"[^"]*"/,
  keyword: words(`accept assign backspace block call character close common complex continue cycle
    data decode dimension do double else elseif encode end enddo endfile endif entry equivalence
    exit external format function go goto if implicit include inquire integer intrinsic logical
    namelist none open parameter pause precision print program read real return rewind save stop
    subroutine then to while write`),
  number: /\b\d+(?:\.(?![a-z]{2})\d*)?(?:[deq][+-]?\d+)?/,
}, "gi");

const highlightRust = language({
  comment: /\/\/.*/,
  string: /b?"(?:\\.|[^"\\])*"?|b?'(?:\\.|[^'\\])'/,
  label: /'\w+/,
  keyword: words(`as break const continue dyn else enum false fn for if impl in let loop match mod
    move mut pub return self static struct true type use where while`),
  number: /\b\d[\w]*(?:\.\d\w*)?(?:(?<=e)-\d+)?/,
}, "g");
