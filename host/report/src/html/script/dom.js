// Builds elements. A string is always a text node, so nothing that a test or a server wrote can become markup.

export function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}

export const byId = (id) => document.getElementById(id);

/** A `details` element whose content is built when it is first opened. */
export function fold(attributes, summary, isOpen, content) {
  const details = make("details", attributes, summary);
  const fill = () => details.open && details.childElementCount === 1 && details.append(...content());
  details.addEventListener("toggle", fill);
  details.open = isOpen;
  fill();
  return details;
}

const SIGNS = { passed: "✓", failed: "✗", skipped: "–", flaky: "↻", warning: "!" };

export const mark = (status) => make("span", { class: "mark", role: "img", "aria-label": status }, SIGNS[status] ?? "?");

export function duration(milliseconds) {
  if (milliseconds < 1) return "<1 ms";
  if (milliseconds < 1000) return `${Math.floor(milliseconds)} ms`;
  if (milliseconds < 120_000) return `${Math.floor(milliseconds / 100) / 10} s`;
  return `${Math.floor(milliseconds / 60_000)} min ${Math.floor(milliseconds / 1000) % 60} s`;
}

export const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

export const shellWord = (word) => (/^[\w/.:=@,+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

export function copyButton(label, text) {
  const click = async ({ target }) => {
    try {
      await navigator.clipboard.writeText(text);
      target.textContent = "Copied";
      setTimeout(() => (target.textContent = label), 1500);
    } catch {
      prompt("This page may not use the clipboard. Copy it from here:", text);
    }
  };
  return make("button", { type: "button", class: "copy", title: text, click }, label);
}

/** A part of a box, with a small heading. */
export const pane = (heading, ...content) => make("div", { class: "pane" }, make("h4", {}, heading), make("pre", {}, ...content));
