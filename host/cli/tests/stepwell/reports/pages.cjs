// Opens a report from disk in Chromium, and runs the check that the argument names. html.rs makes the reports.

const assert = require("node:assert/strict");
const { execSync } = require("node:child_process");
const { createWriteStream, readFileSync } = require("node:fs");
const { resolve } = require("node:path");
const { Readable } = require("node:stream");
const { pipeline } = require("node:stream/promises");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const open = (page) => page.goto(pathToFileURL(resolve("out.html")).href);
const names = (page) => page.locator(".row .name").allTextContents();
const background = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

const checks = {
  async failing(page) {
    await open(page);
    const detail = page.locator("#detail");
    assert.equal(await page.title(), "Failed · Stepwell report");
    assert.deepEqual(await page.locator("#filters button").allTextContents(), ["1 failed", "1 flaky", "1 passed"]);
    const [first, ...rest] = await names(page);
    assert.match(first, /^Ordering <\/script><b>hi<\/b>.*\\u\{1\}$/);
    assert.deepEqual(rest, ["Pinging", "Browsing"]);

    // Without a click: the failure, the request before it within its macro, and what the process wrote.
    const shown = await detail.innerText();
    for (const part of ["test.feature:14", "POST http://127.0.0.1", "x-note: </script><b>hi</b>", '"id": 9007199254740993', "stdout: kettle on"]) {
      assert.ok(shown.includes(part), `${part} is not in:\n${shown}`);
    }
    assert.equal(await detail.locator(".steps .steps .exchange").count(), 1);
    execSync(`${await detail.locator(".curl").textContent()} --silent --noproxy '*'`);

    await detail.getByText('I attach "cup.png"').click();
    await page.waitForFunction(() => document.querySelector("#detail img")?.naturalWidth === 1);
    await detail.getByText('I attach "note.html"').click();
    await detail.locator(".file summary", { hasText: "note.html" }).click();
    await detail.locator(".file pre", { hasText: "<b>hi</b>" }).waitFor();
    assert.equal(await page.locator("img").count(), 1);
    assert.equal(await page.locator("b", { hasText: /^hi$/ }).count(), 0);

    await page.keyboard.press("Escape");
    await page.keyboard.press("ArrowDown");
    assert.match(await detail.innerText(), /Pinging[^]*Attempt 1: failed[^]*Attempt 2: passed[^]*503/);
    await detail.getByRole("button", { name: "Attempt 2" }).press("Enter");
    assert.doesNotMatch(await detail.locator(".attempt").innerText(), /503/);

    await page.keyboard.press("/");
    await page.keyboard.type("CAMOMILE");
    assert.deepEqual(await names(page), ["Browsing"]);
    await page.locator("#search").fill("");
    await page.getByRole("button", { name: "1 flaky" }).click();
    assert.deepEqual(await names(page), ["Pinging"]);
    await page.getByRole("button", { name: "1 flaky" }).click();
    await page.getByLabel("Tag").selectOption("@till");
    assert.deepEqual(await names(page), [first]);

    assert.equal(await background(page), "rgb(255, 255, 255)");
    await page.emulateMedia({ colorScheme: "dark" });
    await page.getByRole("button", { name: "Light" }).waitFor();
    assert.equal(await background(page), "rgb(20, 23, 28)");

    const unscripted = await page.context().browser().newPage({ javaScriptEnabled: false });
    await open(unscripted);
    assert.match(await unscripted.locator("#fallback").innerText(), /^Failed: 3 scenarios/);
  },

  async many(page) {
    await open(page);
    assert.equal(await page.title(), "Passed · Stepwell report");
    assert.match(await page.locator("#facts").textContent(), /^10,000 scenarios/);
    assert.equal(await page.locator("#timeline-hint").textContent(), "Timeline of 2 jobs");
    assert.ok((await page.locator("#report *").count()) < 500);
    await page.keyboard.press("End");
    assert.equal((await names(page)).at(-1), "Row 10000");
    const canvas = page.locator("canvas");
    await canvas.click({ position: { x: (await canvas.boundingBox()).width * 0.7, y: 5 } });
    assert.match(await page.locator("h2").textContent(), /Row \d+$/);
    await page.locator("#search").fill("cup-7777.");
    assert.deepEqual(await names(page), ["Row 7777"]);
  },

  async cucumber(page) {
    const { CucumberHtmlStream } = await import(pathToFileURL(require.resolve("@cucumber/html-formatter")));
    const envelopes = readFileSync("out.ndjson", "utf8").trim().split("\n").map((line) => JSON.parse(line));
    await pipeline(Readable.from(envelopes), new CucumberHtmlStream(), createWriteStream("out.html"));
    await open(page);
    await page.getByText("features/test.feature").first().waitFor();
    await page.getByText("Milk", { exact: true }).first().waitFor();
    const shown = await page.locator("body").innerText();
    for (const part of [/PASSED 2/, /FAILED 1/, /Pinging/, /the drink should be "tea"/, /--> features\/test.feature:8/]) {
      assert.match(shown, part);
    }
  },
};

async function main() {
  const executablePath = execSync("command -v chromium || command -v chromium-browser || command -v google-chrome").toString().trim();
  const browser = await chromium.launch({ executablePath, args: ["--host-resolver-rules=MAP * ~NOTFOUND"], timeout: 300_000 });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => /^(file|data):/.test(request.url()) || faults.push(request.url()));
    await checks[process.argv[2]](page).finally(() => assert.deepEqual(faults, []));
  } finally {
    await browser.close();
  }
}

void main();
