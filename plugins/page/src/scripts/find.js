// Gives each match with its tag, or a text that says why the selector cannot be used.
const [container, kind, wanted, beside, preference] = arguments;
const root = container ?? document;
const all = (selector) => [...root.querySelectorAll(selector)];
const links = (fits) => all("a").filter((link) => fits((link.innerText ?? "").replace(/\s+/g, " ").trim()));
const finders = {
  id: () => all(`[id="${CSS.escape(wanted)}"]`),
  name: () => all(`[name="${CSS.escape(wanted)}"]`),
  tag: () => all(wanted === "*" ? wanted : CSS.escape(wanted)),
  css: () => all(wanted),
  class: () => all(wanted.trim().split(/\s+/).map((name) => `.${CSS.escape(name.replace(/^\./, ""))}`).join("")),
  "link text": () => links((text) => text === wanted.trim()),
  "partial link text": () => links((text) => text.includes(wanted)),
  javascript: () => wanted,
  xpath: () => {
    const found = document.evaluate(wanted.trim(), root, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    return Array.from({ length: found.snapshotLength }, (_, index) => found.snapshotItem(index));
  },
  "id, class, css, name, text, value or xpath": () => {
    const hasText = (node) => node.nodeType === 3 && node.data.replace(/[ \t\r\n]+/g, " ").replace(/^ | $/g, "") === wanted;
    const byText = () => all("*").filter((element) => [...element.childNodes].some(hasText));
    const byValue = () => all(`[value="${CSS.escape(wanted)}"]`);
    const ways = [finders.id, () => all(`.${wanted}`), finders.css, finders.name, byText, byValue, finders.xpath];
    return [...new Set(wanted ? ways.flatMap(leniently) : [])].filter((match) => match.nodeType === 1);
  },
};
function leniently(way) {
  try {
    return way();
  } catch {
    // Most texts are neither a selector nor a path.
    return [];
  }
}
let matches;
try {
  matches = finders[kind]();
} catch (error) {
  return error.message;
}
if (matches.some((match) => match?.nodeType !== 1)) return "it gives something that is not an element";
if (beside) {
  const [relation, other, pixels] = beside;
  const there = other.getBoundingClientRect();
  const gap = (box) =>
    Math.hypot(
      Math.max(0, box.left - there.right, there.left - box.right),
      Math.max(0, box.top - there.bottom, there.top - box.bottom),
    );
  const lies = {
    above: (box) => box.bottom <= there.top + 1,
    below: (box) => box.top >= there.bottom - 1,
    "to left of": (box) => box.right <= there.left + 1,
    "to right of": (box) => box.left >= there.right - 1,
    near: (box) => gap(box) <= pixels,
  }[relation];
  const distance = (box) => Math.hypot(box.left + box.right - there.left - there.right, box.top + box.bottom - there.top - there.bottom);
  matches = matches
    .filter((match) => match !== other && match.getClientRects().length)
    .map((match) => [match, match.getBoundingClientRect()])
    .filter(([, box]) => lies(box))
    .sort(([, a], [, b]) => distance(a) - distance(b))
    .map(([match]) => match);
}
if (preference !== "None") {
  const isShown = (match) => {
    const box = match.closest("select") ?? match;
    const { width, height } = box.getBoundingClientRect();
    const takesRoom = width * height > 0 || box.childElementCount > 0;
    return takesRoom && (box.checkVisibility?.({ opacityProperty: true, visibilityProperty: true }) ?? true);
  };
  const isFit = (match) => isShown(match) && !(preference === "Clickable" && match.matches(":disabled"));
  matches = [...new Set([...matches.filter(isFit), ...matches])];
}
return matches.map((match) => [match, match.localName]);
