// Reads the data that the run wrote into the page.

const dataOf = (kind) => [...document.querySelectorAll(`script.${kind}`)];

export const run = JSON.parse(dataOf("run")[0].text);
const files = dataOf("file");
const features = new Map(dataOf("document").map(({ text }) => JSON.parse(text)).map((one) => [one.id, one]));

/** From worst to best. */
export const STATUSES = ["failed", "ambiguous", "undefined", "pending", "flaky", "warning", "skipped", "passed"];

export const results = dataOf("result").map((element, index) => {
  const { text } = element;
  const result = JSON.parse(text.slice(0, text.indexOf("\n")));
  const time = result.spans.reduce((sum, [, length]) => sum + length, 0);
  return Object.assign(result, { index, element, time, feature: features.get(result.document), rank: STATUSES.indexOf(result.status) });
});

/** A hook that went well is not worth a row, unless it is asked for. */
export const isMinor = (result) => result.kind === "hook" && result.rank > STATUSES.indexOf("warning");

export const placeOf = ({ feature, line }) => (feature && line ? `${feature.uri}:${line}` : (feature?.uri ?? ""));

export const attemptsOf = ({ element: { text } }) => JSON.parse(text.slice(text.indexOf("\n") + 1));

export const base64Of = (number) => files[number].text;

const textsOf = (step) => [step.text, step.doc, step.table, step.log, step.steps?.map(textsOf)];

export function holds(result, words) {
  if (result.searched === undefined) {
    const within = attemptsOf(result).map((attempt) => [attempt.problems?.map(({ text }) => text), attempt.steps.map(textsOf)]);
    const texts = [result.name, result.tags, result.feature?.name, placeOf(result), within];
    result.searched = texts.flat(Infinity).join("\n").toLowerCase();
  }
  return words.every((word) => result.searched.includes(word));
}
