// The page as a whole: its verdict, its filters and its keys.

import { showResult } from "./detail.js";
import { byId, counted, duration, make, mark } from "./dom.js";
import { List } from "./list.js";
import { STATUSES, holds, isMinor, results, run } from "./results.js";
import { drawTimeline, startTimeline } from "./timeline.js";

const byFile = (one, other) => (one.document ?? -1) - (other.document ?? -1) || (one.line ?? 0) - (other.line ?? 0);
const ORDERS = {
  failures: (one, other) => one.rank - other.rank || byFile(one, other),
  files: byFile,
  time: (one, other) => other.time - one.time,
};
const HOOKS = "hooks";

const groupOf = (result) => (isMinor(result) ? HOOKS : result.status);
const groups = Map.groupBy(results, groupOf);
const pressed = new Set();
const list = new List((result) => {
  showResult(result);
  drawTimeline(result);
});

function refresh() {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const tag = byId("tag").value;
  const isInGroup = (result) => (pressed.size > 0 ? pressed.has(groupOf(result)) : !isMinor(result));
  const rows = results.filter((result) => isInGroup(result) && (!tag || result.tags?.includes(tag)) && (words.length === 0 || holds(result, words)));
  const all = results.length - (pressed.has(HOOKS) ? 0 : (groups.get(HOOKS)?.length ?? 0));
  byId("count").textContent = rows.length === all ? counted(all, "result") : `${rows.length.toLocaleString("en")} of ${counted(all, "result")}`;
  list.show(rows.toSorted(ORDERS[byId("order").value]));
}

function showVerdict() {
  const scenarios = results.filter((result) => result.kind === "scenario");
  const verdict = run.dryRun ? `Dry run ${run.verdict}` : run.verdict[0].toUpperCase() + run.verdict.slice(1);
  document.title = `${verdict} · Stepwell report`;
  byId("verdict").dataset.status = run.verdict;
  byId("verdict").append(mark(run.verdict), ` ${verdict}`);
  const facts = [
    `${counted(scenarios.length, "scenario")} in ${duration(run.time)}`,
    run.notStarted > 0 && `${run.notStarted} not started`,
    run.shard && `shard ${run.shard}`,
    run.seed && `seed ${run.seed}`,
    run.remark,
    new Date(run.started).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }),
    `Stepwell ${run.version}`,
  ];
  byId("facts").textContent = facts.filter(Boolean).join(" · ");
}

function showFilters() {
  for (const group of [...STATUSES, HOOKS].filter((name) => groups.has(name))) {
    const { length } = groups.get(group);
    const click = ({ currentTarget }) => {
      if (!pressed.delete(group)) pressed.add(group);
      currentTarget.setAttribute("aria-pressed", pressed.has(group));
      refresh();
    };
    const status = group === HOOKS ? "skipped" : group;
    const label = group === HOOKS || group === "warning" ? counted(length, group.replace(/s$/, "")) : `${length.toLocaleString("en")} ${group}`;
    byId("filters").append(make("button", { type: "button", "data-status": status, "aria-pressed": false, click }, label));
    if (group !== HOOKS && group !== "warning") byId("shares").append(make("span", { "data-status": status, style: `flex: ${length}` }));
  }
  const tags = [...new Set(results.flatMap((result) => result.tags ?? []))].toSorted();
  for (const tag of tags) byId("tag").append(make("option", { value: tag }, tag));
  byId("tag").hidden = tags.length === 0;
}

function showTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  byId("theme").textContent = isDark ? "Light" : "Dark";
  drawTimeline(list.chosen);
}

function press(event) {
  const isTyping = event.target.matches("input, select");
  if (event.key === "/" && !isTyping) byId("search").focus();
  else if (event.key === "Escape" && !isTyping) list.element.focus();
  else if (event.target === byId("search") && (event.key === "ArrowDown" || event.key === "Enter")) list.element.focus();
  else return;
  event.preventDefault();
}

byId("fallback").hidden = true;
byId("report").hidden = false;
showVerdict();
showFilters();
startTimeline((result) => list.choose(result));
const darkness = matchMedia("(prefers-color-scheme: dark)");
showTheme(darkness.matches);
refresh();
list.element.focus({ preventScroll: true, focusVisible: false });

darkness.addEventListener("change", () => showTheme(darkness.matches));
byId("theme").addEventListener("click", () => showTheme(document.documentElement.dataset.theme !== "dark"));
for (const id of ["search", "tag", "order"]) byId(id).addEventListener("input", refresh);
addEventListener("keydown", press);
addEventListener("resize", () => drawTimeline(list.chosen));
