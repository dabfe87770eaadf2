// Shows one result: why it failed, then its steps with all that they logged and attached.

import { byId, copyButton, counted, duration, fold, make, mark, pane, shellWord } from "./dom.js";
import { parseExchange, showExchange } from "./exchange.js";
import { attemptsOf, base64Of, placeOf } from "./results.js";

const ESCAPE = String.fromCodePoint(27);
const PICTURE = /^image\/(png|jpeg|gif|webp|svg\+xml)\b/;
const TEXT = /^text\/|json|xml|yaml/;
const LONGEST_TEXT = 500_000;

const hasFailed = (status) => status !== "passed" && status !== "skipped";

/** The console's colours. Foreign text holds no escape, since the run spelt those out. */
function painted(text) {
  const [first, ...runs] = text.split(`${ESCAPE}[`);
  let styles = [];
  const spans = runs.map((part) => {
    const end = part.indexOf("m");
    styles = part.startsWith("0m") ? [] : [...styles, `ansi-${part.slice(0, end)}`];
    return end + 1 < part.length && make("span", { class: styles.join(" ") }, part.slice(end + 1));
  });
  return [first, ...spans];
}

function showProblem({ warns, text, expected, actual }) {
  const end = text.indexOf("\n");
  const headline = make("span", {}, painted(text.slice(0, end))).textContent;
  const rest = text.slice(end + 1).trimEnd();
  const values = () => [make("div", { class: "sides" }, expected && pane("Expected", expected), actual && pane("Actual", actual))];
  return make(
    "section",
    { class: "problem", "data-status": warns ? "warning" : "failed" },
    make("h3", {}, headline.replace(/^error: /, "")),
    rest && make("pre", {}, painted(rest)),
    (expected || actual) && fold({ class: "box" }, make("summary", {}, "The whole values"), false, values),
  );
}

function showFile([number, name, type], isOpen) {
  const content = () => {
    const base64 = base64Of(number);
    const save = make("a", { download: name, href: `data:application/octet-stream;base64,${base64}` }, "Download");
    const picture = PICTURE.exec(type);
    if (picture) return [make("img", { src: `data:${picture[0]};base64,${base64}`, alt: name }), save];
    if (!TEXT.test(type)) return [save];
    const bytes = atob(base64);
    const text = new TextDecoder().decode(Uint8Array.from(bytes.slice(0, LONGEST_TEXT), (byte) => byte.codePointAt(0)));
    return [make("pre", { class: "pane" }, text, bytes.length > LONGEST_TEXT && "\n…"), save];
  };
  const summary = make("summary", {}, make("span", {}, name), make("span", { class: "time" }, type));
  return fold({ class: "box file" }, summary, isOpen || PICTURE.test(type), content);
}

const showTable = (rows) => make("table", {}, rows.map((row) => make("tr", {}, row.map((cell) => make("td", {}, cell)))));

/** The steps up to the last failure, or all if none failed, each after those within it. */
function stepsUntilFailure(steps) {
  const flat = (step) => [...(step.steps ?? []).flatMap(flat), step];
  return steps.slice(0, steps.findLastIndex((step) => hasFailed(step.status)) + 1 || undefined).flatMap(flat);
}

const leadsTo = (step, wanted) => step === wanted || (step.steps ?? []).some((inner) => leadsTo(inner, wanted));

/** `culprit` sent the last request, or the last before the failure, and is open like the failed steps. */
function showStep(step, culprit) {
  const { keyword, text, status, time, error, doc, table, log = [], files = [], steps } = step;
  const line = [
    mark(status),
    make("span", { class: "words" }, make("b", {}, keyword), text, error && make("small", {}, status === "passed" && "tolerated: ", error)),
    status !== "skipped" && make("span", { class: "time" }, duration(time)),
  ];
  const showEntry = (entry, index) => {
    const exchange = parseExchange(entry);
    return exchange ? showExchange(exchange, index === log.length - 1) : make("pre", { class: "text" }, entry);
  };
  const body = () => {
    const argument = [doc && make("pre", { class: "text" }, doc), table && showTable(table)];
    const attached = files.map((file) => showFile(file, hasFailed(status)));
    return [make("div", { class: "step-body" }, argument, steps && showSteps(steps, culprit), log.map(showEntry), attached)];
  };
  const shown =
    doc || table || steps || log.length + files.length > 0
      ? fold({}, make("summary", { class: "step-line" }, line), hasFailed(status) || leadsTo(step, culprit), body)
      : make("div", { class: "step-line" }, line);
  return make("li", { "data-status": status }, shown);
}

function showSteps(steps, culprit) {
  return make("ol", { class: "steps" }, steps.map((step) => showStep(step, culprit)));
}

function showAttempt({ problems = [], example, steps }) {
  const culprit = stepsUntilFailure(steps).findLast((step) => step.log?.some(parseExchange));
  const row = example && showTable([0, 1].map((side) => example.map((field) => field[side])));
  return make("div", { class: "attempt" }, problems.map(showProblem), row, showSteps(steps, culprit));
}

/** Buttons that choose among the attempts, and the one that is chosen: at first, the last that failed. */
function showAttempts(attempts) {
  if (attempts.length === 1) return [showAttempt(attempts[0])];
  const shown = make("div", {});
  const choose = (chosen) => {
    buttons.forEach((button, index) => button.setAttribute("aria-pressed", index === chosen));
    shown.replaceChildren(showAttempt(attempts[chosen]));
  };
  const buttons = attempts.map(({ status }, index) =>
    make("button", { type: "button", "data-status": status, click: () => choose(index) }, `Attempt ${index + 1}: ${status}`),
  );
  choose(attempts.findLastIndex(({ status }) => hasFailed(status)));
  return [make("div", { class: "attempts", role: "group", "aria-label": "Attempts" }, buttons), shown];
}

export function showResult(result) {
  const detail = byId("detail");
  detail.scrollTop = 0;
  if (!result) return detail.replaceChildren(make("p", { class: "faint" }, "Nothing to show."));
  const { name, status, feature, kind, spans, tags = [] } = result;
  const about = make(
    "p",
    { class: "about", "data-status": status },
    make("b", {}, status),
    spans.length > 1 && make("span", {}, counted(spans.length, "attempt")),
    spans.length > 0 && make("span", {}, duration(result.time)),
    feature && [make("span", {}, feature.name), make("code", {}, placeOf(result))],
    tags.map((tag) => make("span", { class: "tag" }, tag)),
    kind === "scenario" && copyButton("Copy command", `stepwell run ${shellWord(placeOf(result))}`),
  );
  detail.replaceChildren(make("h2", { "data-status": status }, mark(status), name), about, ...showAttempts(attemptsOf(result)));
}
