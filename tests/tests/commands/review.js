// Uses the review page as a reader would, and leaves what it saw in an output element.
(async () => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const text = (selector) => all(selector).map((node) => node.textContent).join("");
  const click = (selector, words) => all(selector).find((node) => node.textContent.includes(words)).click();
  const seen = { first: text("#title"), reasons: all("#notes li").length };

  click("button", "Flow graph");
  seen.backwardJumps = all("#graph .backward").length;

  const [search] = all("#search");
  search.value = "eas";
  search.dispatchEvent(new Event("input"));
  const opened = new Promise((resolve) => addEventListener("hashchange", resolve));
  all("#routines a:not([hidden])")[0].click();
  await opened;
  seen.found = text("#title");

  click("#rust .line", "12345");
  seen.fortranOfRust = text("#fortran .chosen");
  click("#fortran .line", "K / 2");
  click("#fortran .line", "12345");
  seen.rustOfFortran = text("#rust .chosen");
  seen.images = document.images.length;

  document.body.append(Object.assign(document.createElement("output"), { textContent: JSON.stringify(seen) }));
})();
