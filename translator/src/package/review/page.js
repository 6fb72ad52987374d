// The index, the two panes and the links between them. Text reaches the page only as text nodes.

const byId = (id) => document.getElementById(id);
const load = (id) => JSON.parse(byId(id).textContent);
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function element(name, properties, ...children) {
  const node = Object.assign(document.createElement(name), properties);
  node.append(...children);
  return node;
}

class Pane {
  constructor(kind, highlight) {
    Object.assign(this, { kind, highlight, file: null, origins: [] });
    [this.heading, this.body] = byId(kind).children;
  }

  show(file) {
    if (file === this.file) return;
    const { path, text, origins } = file === null ? { path: "", text: "" } : load(`${this.kind}-${file}`);
    Object.assign(this, { file, origins: origins ?? [] });
    this.heading.textContent = path;
    this.body.replaceChildren();
    if (text === "") return;
    text.replace(/\n$/, "").split("\n").forEach((line, index) => {
      const pieces = this.highlight(line).map(([className, piece]) =>
        className ? element("span", { className }, piece) : piece);
      const row = element("div", { className: "line" }, ...pieces);
      row.dataset.line = index + 1;
      this.body.append(row);
    });
  }

  row(line) {
    return this.body.children[line - 1];
  }

  // Gives a class to these [first, last] ranges of lines, and takes it from the rest.
  mark(className, ranges) {
    for (const row of this.body.querySelectorAll(`.${className}`)) row.classList.remove(className);
    for (const [first, last] of ranges) {
      for (let line = first; line <= last; line++) this.row(line)?.classList.add(className);
    }
  }

  // Scrolls a line to this distance from the top of the pane.
  bring(line, offset) {
    if (this.row(line)) this.body.scrollTop = this.row(line).offsetTop - offset;
  }

  // Calls back with the line that was clicked and its distance from the top of the pane.
  onClick(action) {
    this.body.onclick = (event) => {
      const row = event.target.closest(".linked");
      if (row && getSelection().isCollapsed) action(Number(row.dataset.line), row.offsetTop - this.body.scrollTop);
    };
  }
}

const index = load("index");
const fortran = new Pane("fortran", highlightFortran);
const rust = new Pane("rust", highlightRust);
const entries = [
  ...index.routines,
  ...index.others.map(([file, name]) => ({ name, file: null, rust: [file, 1], notes: index.notes })),
];
let current = null;
let links = [];

// The Rust of a statement runs until the next one, a comment, or the end of its block.
function findLinks() {
  const text = (line) => rust.row(line)?.textContent ?? "";
  const isComment = (line) => text(line).trimStart().startsWith("//");
  const depth = (line) => text(line).search(/\S/);
  return rust.origins.map(([start, file, first, last], at) => {
    const limit = rust.origins[at + 1]?.[0] ?? Infinity;
    while (start + 1 < limit && isComment(start)) start++;
    let end = start;
    while (end + 1 < limit && depth(end + 1) >= depth(start) && !isComment(end + 1)) end++;
    return { file, fortran: [first, last], rust: [start, end] };
  });
}

function showFortran(file) {
  fortran.show(file);
  fortran.mark("linked", links.filter((link) => link.file === file).map((link) => link.fortran));
}

const within = ([first, last], line) => first <= line && line <= last;

// Marks the statement at a line of FORTRAN and all of its Rust, and returns the first line of that.
function choose(file, line) {
  showFortran(file);
  const chosen = links.filter((link) => link.file === file && within(link.fortran, line));
  fortran.mark("chosen", [[line, line], ...chosen.map((link) => link.fortran)]);
  rust.mark("chosen", chosen.map((link) => link.rust));
  return chosen[0]?.rust[0];
}

function goTo(file, line) {
  rust.bring(choose(file, line), 90);
  fortran.bring(line, 90);
}

fortran.onClick((line, offset) => rust.bring(choose(fortran.file, line), offset));
rust.onClick((line, offset) => {
  const link = links.findLast((link) => within(link.rust, line));
  choose(link.file, link.fortran[0]);
  fortran.bring(link.fortran[0], offset);
});

function showNote({ code, message, help, at }) {
  const place = at ? element("a", { onclick: () => goTo(...at) }, `line ${at[1]}`) : "";
  return element("li", { title: code ?? "" }, place, message, help ? element("small", {}, help) : "");
}

function showGraph() {
  const wanted = byId("show-graph").ariaPressed === "true" && current.blocks;
  byId("graph").hidden = !wanted;
  const drawing = wanted ? drawGraph(current.blocks, (line) => goTo(current.file, line)) : "";
  byId("graph").lastElementChild.replaceChildren(drawing);
}

function show(entry) {
  current?.link.removeAttribute("aria-current");
  current = entry;
  entry.link.ariaCurrent = "true";
  byId("title").textContent = entry.name;
  byId("summary").textContent = entry.blocks
    ? `${counted(entry.notes.length, "note")}, ${counted(entry.jumps, "labelled jump")}` : "";
  byId("show-graph").hidden = !entry.blocks;
  byId("notes").replaceChildren(...entry.notes.map(showNote));
  rust.show(entry.rust?.[0] ?? null);
  links = findLinks();
  rust.mark("linked", links.map((link) => link.rust));
  showFortran(entry.file);
  showGraph();
  if (entry.blocks) goTo(entry.file, entry.line);
}

function showNamedInAddress() {
  const entry = entries.find((entry) => entry.link.hash === location.hash) ?? entries[0];
  if (entry) show(entry);
}

for (const entry of entries) {
  const weight = element("b", { title: "How much attention it needs" }, entry.attention || "");
  entry.link = element("a", { href: `#${encodeURIComponent(entry.name)}` }, entry.name, weight);
  byId("routines").append(entry.link);
}
byId("count").textContent = `${counted(index.routines.length, "routine")}, hardest first`;
byId("search").oninput = ({ target }) => {
  for (const { name, link } of entries) link.hidden = !name.toUpperCase().includes(target.value.trim().toUpperCase());
};
byId("show-graph").onclick = ({ target }) => {
  target.ariaPressed = String(target.ariaPressed !== "true");
  showGraph();
};
addEventListener("hashchange", showNamedInAddress);
showNamedInAddress();
