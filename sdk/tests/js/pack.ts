// A pack that uses all of the JavaScript SDK.

import assert from "node:assert/strict";
import { clock, files, http, log, query, settings, state, steps, variables } from "stepwell";
import { expectEqual, Failure, Json, Pack, Pending, type Scope, Table, type Value, Variable } from "stepwell";
import { firstItem } from "./helpers.js";

const pack = new Pack("sample", {
  requests: { net: "127.0.0.1:*", read: "out", write: ["out"], env: "SAMPLE_*" },
  annotations: ["Loud"],
});
const size = pack.setting("sample.size", { summary: "How big a cup is.", default: "large" });
pack.setting("sample.colour", { summary: "The colour of a cup." });

const like = (example: string) => ({ summary: "Binds a name to a text.", example });
const withTable = (example: string) => ({ ...like(`${example}\n| a |`), table: "required" as const });
const result = (value: unknown): void => variables.set("result", value as Value);
let inMemory = 0;

pack.action("I note {string} as {word}", like('I note "tea" as drink'), (text, name) => variables.set(name, text));

pack.assertion("the note {word} should be {string}", like('the note a should be "tea"'), (name, expected) =>
  expectEqual("the note", variables.text(name), expected),
);

pack.action("I note the table as {word}", withTable("I note the table as a"), (name, step) =>
  variables.set(name, step.table.rows.map((row) => row.join(",")).join(";")),
);

pack.action(
  "I note the doc string as {word}",
  { ...like('I note the doc string as a\n"""\na\n"""'), docString: "required" },
  (name, { docString }) => variables.set(name, `${docString.mediaType}/${docString.content}`),
);

pack.action(/I note that I am (not )?(\w+)/, like("I note that I am ready"), ([negation = "", mood]) =>
  variables.set("mood", negation + mood),
);

pack.action("I note the setting {word} as {word}", like("I note the setting sample.size as a"), (setting, name) =>
  variables.set(name, new settings.Setting(setting).require()),
);

pack.action("I report {string}", like('I report "tea"'), (text) => {
  log.info(`logged ${text}`);
  console.log(`printed ${text}`);
  log.attach("note.txt", "text/plain", text);
});

pack.action("I give up", like("I give up"), () => {
  throw new Failure("gave up");
});

pack.action("I am not written", like("I am not written"), () => {
  throw new Pending("some day");
});

pack.action("I crash", like("I crash"), () => log.info(firstItem("{}")));

pack.action(
  "I note the successors of {int}, {float} and {biginteger}",
  like("I note the successors of 1, 2 and 3"),
  (whole, fraction, large) => result([whole + 1, fraction + 1, large + 1n]),
);

pack.action(/I note the (records|pairs|cells)/i, withTable("I note the cells"), ([shape], step) =>
  result(step.table[shape?.toLowerCase() as "records" | "pairs" | "cells"]()),
);

pack.context("I note the JSON {} as {word}", like("I note the JSON 1 as a"), (json, name) =>
  variables.set(name, new Json(json)),
);

pack.assertion("the JSON {word} should be {}", like("the JSON a should be 1"), (name, expected) =>
  query.expectJson(new Variable(name), new Json(expected)),
);

pack.assertion("{word} should hold {}", like("a should hold [1]"), (name, expected) =>
  query.expectJson(new Variable(name), new Json(expected), { extraMembers: true, extraItems: true, anyOrder: true }),
);

pack.assertion("{word} should fit the schema {}", like("a should fit the schema {}"), (name, schema) =>
  query.expectSchema(new Variable(name), new Json(schema)),
);

pack.action("I copy {word} to {word}", like("I copy a to b"), (source, target) =>
  variables.set(target, variables.require(source) as Value),
);

pack.action("I examine {word}", like("I examine a"), (name) => {
  const listed = variables.names().includes(name);
  result({ set: variables.isSet(name), listed, value: variables.get(name) ?? "none" });
});

pack.action("I fill in {word}", like("I fill in a"), (name) => result(variables.interpolate(`<\${${name}}>`)));

pack.action("I forget {word}", like("I forget a"), (name) => variables.unset(name));

pack.context("I keep {string} as {word} for the {word}", like('I keep "a" as b for the run'), (text, name, scope) =>
  variables.set(name, text, { scope: scope as Scope }),
);

pack.action("I tell secrets", like("I tell secrets"), () => {
  variables.set("password", "first-secret", { secret: true });
  variables.mask("second-secret");
  log.warning("told first-secret and second-secret");
});

function increase(key: string, scope?: Scope): unknown {
  state.set(key, Number(state.get(key, scope) ?? 0) + 1, scope);
  return state.get(key, scope);
}

pack.action("I count for the {word}", like("I count for the run"), (scope) =>
  result(increase("count", scope as Scope)),
);

pack.action("I stop counting for the {word}", like("I stop counting for the run"), (scope) =>
  state.remove("count", scope as Scope),
);

pack.action("I count in memory", like("I count in memory"), () => result(++inMemory));

pack.function("nextRead", async (name) => `${name} ${increase(String(name))}`);

pack.context(/(\w+) counts its (?:reads|(first) read)/, like("a counts its reads"), ([name = "", first]) =>
  variables.setLazy(name, "nextRead", name, { once: first !== undefined }),
);

pack.resolver("twice:", (name) => name.slice("twice:".length).repeat(2) || undefined);

pack.action("twice, {step}", like("twice, I count in memory"), (step) => {
  for (const round of [1, 2]) {
    steps.forgetAttempts();
    step.run({ round });
  }
});

pack.action("I delegate", like("I delegate"), () => {
  steps.run("I note the table as stock", { table: new Table([["a", "b"]]) });
  steps.run("I note the doc string as order", { docString: { content: "tea", mediaType: "text" } });
});

pack.action("{} am written", { ...like("we am written"), fallback: true }, (words) => result(words));

pack.action("I note how I am written", like("I note how I am written"), (step) =>
  result([step.keyword, step.text, step.annotations, step.file, step.line]),
);

pack.action("I try the size {string}", like('I try the size "small"'), (value) => {
  settings.set(size.name, value);
  const changed = settings.withPrefix("sample.");
  settings.set(size.name, undefined);
  result([changed, size.get()]);
});

pack.action("I note the environment's {word}", like("I note the environment's HOME"), (name) =>
  result(settings.environment(name)),
);

pack.action("I write and read {word}", like("I write and read out/a.yml"), (path) => {
  const existed = files.exists(path);
  files.write(path, "count: ");
  files.append(path, new TextEncoder().encode("2"));
  result([existed, files.exists(path), files.readText(path), files.readData(path)]);
  variables.set("bytes", files.readBytes(path));
});

pack.action("I query some documents", like("I query some documents"), () => {
  const xml = '<a xmlns="urn:shop"><b>tea</b><b>jam</b></a>';
  const numbers = query.jsonPath([{ n: 1 }, { n: 2 }], "$[*].n");
  result([numbers, query.xpath(xml, "//s:b", { s: "urn:shop" }), query.xpath(xml, "count(/*/*)")]);
});

pack.assertion("sleeping should use up the step's time", like("sleeping should use up the step's time"), async () => {
  const before = clock.remaining();
  clock.sleep(50);
  await new Promise((resolve) => setTimeout(resolve, 50));
  assert.ok(before - clock.remaining() > 90);
});

pack.action("I roll a large die", like("I roll a large die"), () => log.warning(`rolled ${Math.random()}`));

pack.scenarioStart(() => variables.set("started", "yes"));

pack.scenarioEnd(() => variables.isSet("farewell") && log.warning(variables.text("farewell")));

pack.featureEnd(() => log.warning("the feature is over"));

pack.action("I send {word} to {string} with {}", like('I send GET to "http://a" with {}'), (method, url, details) => {
  variables.set("details", new Json(details));
  const answer = http.request(method, url, variables.require("details") as http.Details);
  result({ status: answer.status, type: answer.header("Content-Type"), body: answer.json() });
});

pack.action("I upload a file to {string}", like('I upload a file to "http://a"'), (url) => {
  const part = { name: "note", content: "tea", fileName: "note.txt", contentType: "text/plain" };
  result(http.post(url, { multipart: [part] }).json());
});

pack.action("I empty the jar of {string}", like('I empty the jar of "http://a"'), (url) => {
  const before = http.cookies(url);
  http.clearCookies();
  result([before, http.cookies(url)]);
});

pack.action("I fetch {string}", like('I fetch "http://a"'), (url) => {
  try {
    const response = http.get(url);
    result(`${response.status} ${response.text()}`);
  } catch (error) {
    if (!(error instanceof http.Unanswered)) throw error;
    result("unanswered");
  }
});

pack.assertion("the language should find {int} equal to {int}", like("the language should find 1 equal to 1"), (a, b) =>
  assert.equal(a, b),
);

pack.assertion("{int} should be returned as even", like("2 should be returned as even"), (number) => number % 2 === 0);

pack.assertion(
  "the number {int} should equal the text {string}",
  like('the number 1 should equal the text "1"'),
  (number, text) => expectEqual("the number", number, text),
);

pack.assertion("later, {} should equal {}", like("later, [1] should equal [1]"), async (actual, expected) => {
  await new Promise((resolve) => setTimeout(resolve, 1));
  expectEqual("the value", JSON.parse(actual), JSON.parse(expected));
});

pack.assertion("two maps should be equal", like("two maps should be equal"), () =>
  expectEqual("the map", new Map([[1, 2]]), new Map()),
);

pack.action("I note a map", like("I note a map"), () => result(new Map([[1, 2]])));

pack.action("I wait for nothing", like("I wait for nothing"), () => new Promise(() => {}));

pack.assertion("what the host gives should equal literals", withTable(""), ({ table }) => {
  variables.set("bytes", new Uint8Array([1]));
  const given = [table.rows, table.records(), variables.get("bytes"), variables.names()];
  const expected = [[["a"], ["1"]], [{ a: "1" }], new Uint8Array([1]), ["bytes", "started"]];
  expectEqual("the value", given, expected);
  assert.deepEqual(given, expected);
});
