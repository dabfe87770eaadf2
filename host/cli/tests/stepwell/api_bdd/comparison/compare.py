"""Runs each feature and folder here against a loopback server, and compares verdicts and requests with api-bdd-test's.

compare.py check STEPWELL         fails unless Stepwell does what recorded.json says, and the opposite in differs-*
compare.py record NODE_MODULES    writes recorded.json anew, given a folder that holds api-bdd-test 0.5.1, mocha 5,
                                  chai 4, chai-subset 1, supertest 3 and loopback-supertest 0.1
compare.py serve                  prints the server's port, and serves until its input closes
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import shop

HERE = Path(__file__).parent
RECORD = HERE / "recorded.json"
CASES = sorted(path for path in HERE.iterdir() if path.suffix == ".feature" or any(path.glob("*.feature")))
FEATURE_HOOKS = "(hooks of the feature)"
# Each step is a test, in a suite for its scenario. A hook of the feature is in the suite above.
REPORTER = """
module.exports = function (runner) {
  const verdicts = {};
  const name = (test) => (test.parent.parent.root ? "%s" : test.parent.title);
  runner.on("pass", (test) => (verdicts[name(test)] ??= "passed"));
  runner.on("fail", (test, error) => {
    verdicts[name(test)] = "failed";
    console.error(`${name(test)}: ${error.message}`);
  });
  runner.on("end", () => require("fs").writeFileSync("verdicts.json", JSON.stringify(verdicts)));
};
"""

Verdicts = dict[str, str]


def observe(run: Callable[[Path], Verdicts]) -> dict[str, dict[str, Any]]:
    server = shop.start()
    outcomes = {}
    for case in CASES:
        shop.reset()
        with tempfile.TemporaryDirectory() as folder:
            project, features = Path(folder), Path(folder, "test/features")
            features.mkdir(parents=True)
            for file in [HERE / "note.txt", *(case.iterdir() if case.is_dir() else [case])]:
                shutil.copy(file, features)
            address = f"http://127.0.0.1:{server.server_port}"
            (project / ".api-bdd-test.yml").write_text(f"server: {address}\nroot: /api\n")
            outcomes[case.name] = {"verdicts": run(project), "requests": list(shop.received)}
    return outcomes


def record(modules: str) -> None:
    def run(project: Path) -> Verdicts:
        (project / "reporter.js").write_text(REPORTER % FEATURE_HOOKS)
        command = ["node", f"{modules}/mocha/bin/_mocha", "-t", "60000", "-R", str(project / "reporter.js")]
        environment = os.environ | {"APP_ROOT_PATH": str(project)}
        command.append(f"{modules}/api-bdd-test/index.js")
        subprocess.run(command, cwd=project, env=environment, check=False, stdout=subprocess.DEVNULL)
        verdicts: Verdicts = json.loads((project / "verdicts.json").read_text(encoding="utf-8"))
        return verdicts

    RECORD.write_text(json.dumps(observe(run), ensure_ascii=False, indent=0) + "\n", encoding="utf-8")


def check(stepwell: str) -> None:
    def run(project: Path) -> Verdicts:
        command = [stepwell, "run", "-q", "--uses", "api-bdd", "--report", "junit=all.xml"]
        subprocess.run(command, cwd=project, check=False, stdout=sys.stderr)
        verdicts = {}
        for case in ElementTree.parse(project / "all.xml").iter("testcase"):
            name = re.sub(r"( \[\[?[\w.]+\]? = .*\])? \(line \d+\)$", "", case.attrib["name"])
            name = FEATURE_HOOKS if name.endswith(" the feature)") else name
            if case.find("skipped") is None:
                verdicts[name] = "passed" if case.find("failure") is None and case.find("error") is None else "failed"
        return verdicts

    theirs, ours = json.loads(RECORD.read_text(encoding="utf-8")), observe(run)
    surprises = []
    for case in theirs | ours:
        their, our = theirs[case], ours[case]
        differs = case.startswith("differs-")
        for name in their["verdicts"] | our["verdicts"]:
            pair = their["verdicts"].get(name), our["verdicts"].get(name)
            if None in pair or (pair[0] != pair[1]) != differs:
                surprises.append((f"{case}: {name}", *pair))
        if not differs and their["requests"] != our["requests"]:
            only = [[one for one in a["requests"] if one not in b["requests"]] for a, b in [(their, our), (our, their)]]
            surprises.append((f"{case}: the requests, or their order", *only))
    for name, their, our in surprises:
        print(f"{name}\n  api-bdd-test: {their}\n  Stepwell:     {our}")
    sys.exit(bool(surprises))


def serve() -> None:
    print(shop.start().server_port, flush=True)
    sys.stdin.read()


if __name__ == "__main__":
    commands: dict[str, Callable[..., None]] = {"check": check, "record": record, "serve": serve}
    commands[sys.argv[1]](*sys.argv[2:])
