// Gives facts about what is there in place of what some selectors looked for.
const [container, selectors] = arguments;
const root = container ?? document;
const all = (selector) => [...root.querySelectorAll(selector)];
const pairs = (text) => Array.from(text.toLowerCase(), (_, at) => text.toLowerCase().substr(at, 2));
const linkTexts = ["link texts", () => all("a").map((link) => (link.innerText ?? "").replace(/\s+/g, " ").trim())];
const listings = {
  id: ["ids", () => all("[id]").map((element) => element.getAttribute("id"))],
  name: ["names", () => all("[name]").map((element) => element.getAttribute("name"))],
  tag: ["tags", () => all("body *, :host *").map((element) => element.localName)],
  class: ["classes", () => all("[class]").flatMap((element) => [...element.classList])],
  "id, class, css, name, text, value or xpath": ["ids, names and labels", () =>
    all("[id], [name], a, button, label").flatMap((element) => [element.getAttribute("id"), element.getAttribute("name"), element.matches("a, button, label") && element.textContent.trim()])],
  "link text": linkTexts,
  "partial link text": linkTexts,
};
const counters = {
  css: (selector) => all(selector).length,
  xpath: (path) => document.evaluate(`count(${path})`, root, null, XPathResult.NUMBER_TYPE).numberValue,
};

function nearest([what, list], wanted) {
  const own = new Set(pairs(wanted));
  const score = (text) => pairs(text).filter((pair) => own.has(pair)).length / (text.length + wanted.length);
  const values = [...new Set(list())].filter(Boolean).sort((a, b) => score(b) - score(a));
  const shown = values.slice(0, 6).map((value) => JSON.stringify(value.slice(0, 60))).join(", ");
  return values.length ? `the nearest ${what} there are ${shown}` : `there are no ${what} there`;
}

function longestMatchingStart(count, wanted) {
  const cuts = [...wanted.matchAll(/[\s>+~.#:\[\/]/g)].map((cut) => cut.index).filter(Boolean).reverse();
  for (const start of cuts.map((cut) => wanted.slice(0, cut).trim())) {
    try {
      if (start !== "/" && count(start)) return `the number of matches for its start ${JSON.stringify(start)} is ${count(start)}`;
    } catch {
      // A selector that is cut inside brackets is not one.
    }
  }
}

const facts = selectors.map(([kind, wanted]) => {
  if (listings[kind]) return nearest(listings[kind], wanted);
  if (kind === "css" && /^[#.][\w-]+$/.test(wanted)) return nearest(listings[wanted[0] === "#" ? "id" : "class"], wanted.slice(1));
  return counters[kind] && longestMatchingStart(counters[kind], wanted.trim());
});
if (all("iframe, frame").length) facts.push("frames are not searched, unless one is the container");
if (container?.shadowRoot) facts.push("the container's shadow root is not searched, unless it is located as one");
if (document.URL === "about:blank") return ["the page is blank"];
return facts.filter(Boolean);
