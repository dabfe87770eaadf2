// Draws when each job ran what, one lane for each job.

import { byId, counted, duration } from "./dom.js";
import { results, run } from "./results.js";

const LANE = 12;
const MAX_HEIGHT = 96;
const TONES = { passed: "--good", failed: "--bad", skipped: "--faint" };

const bars = results
  .filter((result) => result.kind === "scenario")
  .flatMap((result) =>
    result.spans.map(([start, length], attempt) => ({ result, start, length, status: attempt + 1 < result.spans.length ? "failed" : result.status })),
  );
const hooks = results.filter((result) => result.kind === "hook");
const lanes = bars.reduce((most, bar) => Math.max(most, bar.result.job + 1), 1);
const total = bars.reduce((latest, bar) => Math.max(latest, bar.start + bar.length), run.time) || 1;
const canvas = byId("timeline").querySelector("canvas");

/** Failures are drawn last, so that no neighbour covers them. */
export function drawTimeline(chosen) {
  const height = Math.min(lanes * LANE, MAX_HEIGHT);
  canvas.style.height = `${height}px`;
  const { clientWidth: width } = canvas;
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  const lane = height / lanes;
  const draw = (tone, opacity, isWanted) => {
    // A canvas cannot resolve the page's colours by itself.
    canvas.style.color = `var(${tone})`;
    [context.fillStyle, context.globalAlpha] = [getComputedStyle(canvas).color, opacity];
    context.beginPath();
    for (const { result, start, length } of bars.filter(isWanted)) {
      const across = (length / total) * width;
      context.rect((start / total) * width, result.job * lane + lane / 8, across > 3 ? across - 1 : Math.max(across, 1), lane * 0.75);
    }
    context.fill();
  };
  // Hooks of a feature or of the run belong to no lane.
  canvas.style.color = "var(--line)";
  context.fillStyle = getComputedStyle(canvas).color;
  for (const [start, length] of hooks.flatMap(({ spans }) => spans)) context.fillRect((start / total) * width, 0, (length / total) * width, height);
  draw("--good", 0.5, (bar) => bar.status === "passed");
  draw("--faint", 0.5, (bar) => bar.status === "skipped");
  draw("--doubt", 0.9, (bar) => !TONES[bar.status]);
  draw("--bad", 0.9, (bar) => bar.status === "failed");
  context.strokeStyle = getComputedStyle(document.body).color;
  for (const { result, start, length } of bars.filter((bar) => bar.result === chosen)) {
    context.strokeRect((start / total) * width - 0.5, result.job * lane + 0.5, Math.max((length / total) * width, 2), Math.max(lane - 1, 1));
  }
}

function resultAt({ offsetX, offsetY }) {
  const [time, slack] = [offsetX, 2].map((pixels) => (pixels / canvas.clientWidth) * total);
  const job = Math.floor((offsetY / canvas.clientHeight) * lanes);
  const near = bars.filter(({ result, start, length }) => result.job === job && time >= start - slack && time <= start + length + slack);
  const hook = hooks.find(({ spans: [[start, length]] }) => time >= start && time <= start + length);
  return near.toSorted((one, other) => one.result.rank - other.result.rank)[0]?.result ?? hook;
}

export function startTimeline(choose) {
  const title = `Timeline of ${counted(lanes, "job")}${hooks.length > 0 ? ", with hooks in grey" : ""}`;
  const hint = (result) => (byId("timeline-hint").textContent = result ? `${result.name} (${duration(result.time)})` : title);
  byId("timeline").hidden = bars.length === 0;
  byId("timeline-end").textContent = duration(total);
  canvas.setAttribute("aria-label", title);
  canvas.addEventListener("mousemove", (event) => hint(resultAt(event)));
  canvas.addEventListener("mouseleave", () => hint());
  canvas.addEventListener("click", (event) => resultAt(event) && choose(resultAt(event)));
  hint();
}
