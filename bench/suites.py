"""Writes the same work in each tool's language."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path

import peers
from measure import Entrant

# A JSON path without its `$`, and the value that it must have.
Checks = list[tuple[str, object]]
USER_CHECKS: Checks = [(".id", 7), (".name", "tester"), (".tags[1]", "b")]


@dataclass
class Work:
    """In each scenario, one GET with a check of its status and of its JSON."""

    url: str
    path: str
    checks: Checks
    files: int = 1
    each: int = 1
    jobs: int = 1


def write(folder: Path, files: dict[str, str]) -> Path:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def features(work: Work, steps: str) -> dict[str, str]:
    scenarios = "".join(f"\nScenario: Number {number}\n{steps}" for number in range(work.each))
    return {f"features/{file:05}.feature": f"Feature: File {file}\n{scenarios}" for file in range(work.files)}


def http_steps(work: Work) -> str:
    checks = (f'And the JSON response at "${path}" should be {json.dumps(value)}\n' for path, value in work.checks)
    request = f'When I send a GET request to "{work.url}/{work.path}"\n'
    return f"{request}Then the response status should be 200\n{''.join(checks)}"


def stepwell(binary: str, folder: Path, work: Work) -> Entrant:
    write(folder, features(work, http_steps(work)))
    return Entrant("Stepwell", folder, [binary, "run", "--jobs", str(work.jobs)], work.files * work.each)


def first_of(binary: str, folder: Path, work: Work) -> Entrant:
    """Every file is read, and one scenario runs: the wait for the first step of a large suite."""
    files = features(work, http_steps(work))
    first = min(files)
    write(folder, files | {first: files[first].replace("Scenario:", "@first\nScenario:", 1)})
    return Entrant(f"Stepwell, {work.files:,} files", folder, [binary, "run", "--tags", "@first"], 1)


def hurl(folder: Path, work: Work) -> Entrant:
    checks = "".join(f'jsonpath "${path}" == {json.dumps(value)}\n' for path, value in work.checks)
    entries = f"GET {work.url}/{work.path}\nHTTP 200\n[Asserts]\n{checks}\n" * work.each
    write(folder, {f"tests/{file:05}.hurl": entries for file in range(work.files)})
    command = [peers.hurl(), "--test", "--jobs", str(work.jobs), "tests"]
    return Entrant(f"Hurl {peers.HURL}", folder, command, work.files * work.each)


def in_karate(binary: str, folder: Path, work: Work) -> list[Entrant]:
    """Stepwell, then Karate. Both write JUnit XML and no other report, and Karate logs only warnings."""
    checks = "".join(f"And match response{path} == {json.dumps(value)}\n" for path, value in work.checks)
    steps = f"Given url baseUrl\nAnd path '{work.path}'\nWhen method get\nThen status 200\n{checks}"
    config = f"function fn() {{ return {{ env: karate.env || 'dev', baseUrl: '{work.url}' }}; }}"
    logging = '<configuration><root level="warn"/></configuration>'
    write(folder, features(work, steps) | {"karate-config.js": config, "logback-test.xml": logging})
    jobs = str(work.jobs)
    commands = {"Stepwell": [binary, "run", "--uses", "karate", "--jobs", jobs, "--report", "junit=target/junit.xml"]}
    commands[f"Karate {peers.KARATE}"] = [*peers.karate(), "--threads", jobs, "--format", "junit:xml,~html"]
    return [Entrant(name, folder, [*line, "features"], work.files * work.each) for name, line in commands.items()]


def grown(binary: str, folder: Path, url: str, what: str, size: int) -> Entrant:
    """A suite with so many rows, files, macros or steps, and three reports."""
    steps, requests = http_steps(Work(url, "user", USER_CHECKS)), size
    if what == "rows":
        rows = "".join(f"| {number} |\n" for number in range(size))
        files = {"features/a.feature": f"Feature: F\nScenario Outline: Row <n>\n{steps}Examples:\n| n |\n{rows}"}
    elif what == "files":
        files = features(Work(url, "user", USER_CHECKS, files=size), steps)
    elif what == "macros":
        macros = "".join(f"@StepDef\nScenario: I fetch user {number} as <role>\n{steps}" for number in range(size))
        calls = "".join(f"Scenario: S{number}\nWhen I fetch user {number} as a guest\n" for number in range(size))
        files = {"features/a.meta": f"Feature: M\n{macros}", "features/a.feature": f"Feature: F\n{calls}"}
    else:
        requests = size // steps.count("\n")
        files = {"features/a.feature": f"Feature: F\nScenario: S\n{steps * requests}"}
    reports = [f"--report={kind}=out/{kind}" for kind in ("junit", "messages", "html")]
    return Entrant(f"Stepwell, {size:,} {what}", write(folder, files), [binary, "run", *reports], requests)


def in_browser(binary: str, folder: Path, url: str, count: int) -> list[Entrant]:
    """Each scenario opens a page, types, clicks and checks a text, with no state from the one before."""
    chromium = shutil.which("chromium")
    locators = "".join(f'Given the {name} can be located by id "{name}"\n' for name in ("tea", "add", "basket"))
    steps = f"""{locators}When I navigate to "{url}/menu.html"
And I type "sencha" in the tea\nAnd I click the add\nThen the basket should be "sencha added"\n"""
    tests = f"""const {{ test, expect }} = require("@playwright/test");
test.use({{ launchOptions: {{ executablePath: {json.dumps(chromium)} }} }});
for (let number = 0; number < {count}; number++) test(`Number ${{number}}`, async ({{ page }}) => {{
  await page.goto("{url}/menu.html");
  await page.locator("#tea").fill("sencha");
  await page.locator("#add").click();
  await expect(page.locator("#basket")).toHaveText("sencha added");
}});"""
    write(folder, features(Work(url, "", [], each=count), steps) | {"menu.spec.js": tests})
    (folder / "node_modules").symlink_to(peers.playwright() / "node_modules")
    # Chromium needs a home.
    home = ["env", f"HOME={folder}"]
    playwright = [*home, "node_modules/.bin/playwright", "test", "--workers=1", "--reporter=dot"]
    return [
        Entrant("Stepwell", folder, [*home, binary, "run", f"-Dweb.binary={chromium}"], count),
        Entrant(f"Playwright Test {peers.PLAYWRIGHT}", folder, playwright, count),
    ]
