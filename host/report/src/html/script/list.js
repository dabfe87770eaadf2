// The list of results. Only the rows in view exist, so its length costs nothing.

import { byId, duration, make, mark } from "./dom.js";
import { placeOf } from "./results.js";

/** As in the style sheet. */
const ROW = 52;

export class List {
  element = byId("list");
  rows = [];
  chosen;

  constructor(onChoice) {
    this.onChoice = onChoice;
    this.element.addEventListener("scroll", () => this.draw());
    this.element.addEventListener("keydown", (event) => this.press(event));
    addEventListener("resize", () => this.draw());
  }

  show(rows) {
    this.rows = rows;
    this.element.firstElementChild.style.height = `${rows.length * ROW}px`;
    this.element.scrollTop = 0;
    this.choose(rows[0]);
  }

  choose(result) {
    const { element } = this;
    const top = this.rows.indexOf(result) * ROW;
    if (top >= 0) element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + ROW - element.clientHeight));
    this.chosen = result;
    element.setAttribute("aria-activedescendant", result ? `row-${result.index}` : "");
    this.draw();
    this.onChoice(result);
  }

  press(event) {
    const page = Math.floor(this.element.clientHeight / ROW);
    const moves = { ArrowDown: 1, ArrowUp: -1, j: 1, k: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity };
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Enter") byId("detail").focus();
    if (!(event.key in moves)) return;
    event.preventDefault();
    const place = this.rows.indexOf(this.chosen) + moves[event.key];
    this.choose(this.rows[Math.max(0, Math.min(place, this.rows.length - 1))]);
  }

  draw() {
    const first = Math.max(0, Math.floor(this.element.scrollTop / ROW) - 5);
    const inView = this.rows.slice(first, first + Math.ceil(this.element.clientHeight / ROW) + 10);
    this.element.firstElementChild.replaceChildren(...inView.map((result, offset) => this.row(result, first + offset)));
  }

  row(result, place) {
    const attributes = {
      id: `row-${result.index}`,
      class: "row",
      role: "option",
      style: `top: ${place * ROW}px`,
      "data-status": result.status,
      "aria-selected": result === this.chosen,
      "aria-posinset": place + 1,
      "aria-setsize": this.rows.length,
      click: () => this.choose(result),
    };
    const where = result.feature ? `${result.feature.name} · ${result.error ? "" : placeOf(result)}` : "Outside any feature ";
    return make(
      "div",
      attributes,
      mark(result.status),
      make("span", { class: "name" }, result.name),
      make("span", { class: "time" }, result.spans.length > 0 && duration(result.time)),
      make("small", {}, where, result.error && make("span", {}, result.error)),
    );
  }
}
