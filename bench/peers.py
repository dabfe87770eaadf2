"""Installs the other tools from their registries into target/tools/bench, each when it is first needed."""

import subprocess
from pathlib import Path

FOLDER = Path(__file__).resolve().parent.parent / "target/tools/bench"
HURL = "8.0.1"
PLAYWRIGHT = "1.66.1"
KARATE = "1.5.2"

POM = f"""<project><modelVersion>4.0.0</modelVersion><groupId>bench</groupId><artifactId>bench</artifactId>
<version>1</version><dependencies><dependency><groupId>io.karatelabs</groupId><artifactId>karate-core</artifactId>
<version>{KARATE}</version></dependency></dependencies></project>"""


def hurl() -> str:
    program = FOLDER / f"hurl-{HURL}/bin/hurl"
    if not program.exists():
        root = str(program.parent.parent)
        subprocess.run(["cargo", "install", "--locked", f"hurl@{HURL}", "--root", root], check=True)
    return str(program)


def playwright() -> Path:
    """The folder that holds its node_modules."""
    folder = FOLDER / f"playwright-{PLAYWRIGHT}"
    if not (folder / "node_modules/.bin/playwright").exists():
        package = f"@playwright/test@{PLAYWRIGHT}"
        subprocess.run(["npm", "install", "--prefix", str(folder), "--no-audit", "--no-fund", package], check=True)
    return folder


def karate() -> list[str]:
    """Its command, with the working folder on the classpath."""
    folder = FOLDER / f"karate-{KARATE}"
    if not (folder / "installed").exists():
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "pom.xml").write_text(POM)
        subprocess.run(["mvn", "-q", "dependency:copy-dependencies", "-DoutputDirectory=jars"], cwd=folder, check=True)
        (folder / "installed").touch()
    return ["java", "-cp", f".:{folder}/jars/*", "com.intuit.karate.Main"]
