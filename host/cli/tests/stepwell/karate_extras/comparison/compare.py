"""Runs the features in this folder against a loopback server, and compares verdicts and requests with Karate's.

compare.py check STEPWELL      fails unless Stepwell does what karate.json says, apart from scenarios tagged @differs
compare.py record CLASSPATH    writes karate.json anew, given the jars of io.karatelabs:karate-core:1.5.2
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

HERE = Path(__file__).parent
RECORD = HERE / "karate.json"
FEATURES = sorted(path.name for path in HERE.glob("*.feature"))
# Each client has its own.
IGNORED_HEADERS = {"accept", "accept-encoding", "connection", "content-length", "host", "user-agent"}

Outcomes = dict[str, dict[str, Any]]
received: dict[str, list[dict[str, Any]]] = {}


class Echo(BaseHTTPRequestHandler):
    """Describes the request, unless its parameters `status`, `header`, `type` and `body` ask for something else."""

    protocol_version = "HTTP/1.1"

    def answer(self) -> None:
        names = sorted({name.lower() for name in self.headers} - IGNORED_HEADERS)
        headers = {name: " | ".join(self.headers.get_all(name, [])) for name in names}
        body = self.rfile.read(int(self.headers.get("content-length", 0))).decode()
        if boundary := re.search(r"boundary=([^;]+)", headers.get("content-type", "")):
            headers["content-type"] = headers["content-type"].replace(boundary[1], "BOUNDARY")
            body = re.sub(r"(?i)content-length: \d+\r\n", "", body.replace(boundary[1], "BOUNDARY"))
            body = re.sub(r"(?m)^Content-\w+:", lambda name: name[0].lower(), body)
        url = urlsplit(self.path)
        request = {"method": self.command, "target": self.path, "headers": headers, "body": body}
        received.setdefault(url.path.split("/")[1], []).append(request)

        asked = {name: values[0] for name, values in parse_qs(url.query, keep_blank_values=True).items()}
        content = asked.get("body", json.dumps(request)).encode()
        self.send_response_only(int(asked.get("status", 200)))
        if "header" in asked:
            self.send_header(*asked["header"].split(": "))
        self.send_header("Content-Type", asked.get("type", "application/json"))
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    do_DELETE = do_GET = do_PATCH = do_POST = do_PUT = answer


def observe(command: list[str]) -> Outcomes:
    """`BASE` in the command stands for the server. The command must leave JUnit reports under `target`."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), Echo)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    command = [word.replace("=BASE", f"=http://127.0.0.1:{server.server_port}") for word in command]
    outcomes: Outcomes = {}
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(HERE, folder, dirs_exist_ok=True)
        subprocess.run([*command, *FEATURES], cwd=folder, check=False, stdout=sys.stderr)
        for report in sorted(Path(folder, "target").rglob("*.xml")):
            for case in ElementTree.parse(report).iter("testcase"):
                name = re.sub(r"^\[[\d.:]+\] ", "", case.attrib["name"])
                outcomes[name] = {"passed": case.find("failure") is None and case.find("error") is None}
                if requests := received.pop(name.replace(" ", "-"), None):
                    outcomes[name]["requests"] = requests
    return outcomes | {f"/{path}": {"requests": requests} for path, requests in received.items()}


def record(classpath: str) -> None:
    outcomes = observe(["java", "-Dbase=BASE", "-cp", classpath, "com.intuit.karate.Main", "-f", "junit:xml,~html"])
    lines = (f"{json.dumps(name)}: {json.dumps(outcome, ensure_ascii=False)}" for name, outcome in outcomes.items())
    RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def check(stepwell: str) -> None:
    theirs: Outcomes = json.loads(RECORD.read_text(encoding="utf-8"))
    ours = observe([stepwell, "run", "-q", "--uses", "karate", "-Dbase=BASE", "--report", "junit=target/all.xml"])
    texts = "".join((HERE / name).read_text(encoding="utf-8") for name in FEATURES)
    intended = set(re.findall(r"@differs\s+Scenario: (.*)", texts))
    surprises = [name for name in theirs | ours if (theirs.get(name) != ours.get(name)) != (name in intended)]
    for name in surprises:
        print(f"{name}\n  Karate:   {theirs.get(name)}\n  Stepwell: {ours.get(name)}")
    sys.exit(bool(surprises))


if __name__ == "__main__":
    {"check": check, "record": record}[sys.argv[1]](sys.argv[2])
