"""Runs a throwaway PostgreSQL or MariaDB, prints its port, and kills it when its input closes.

Arguments: the engine, the password of the user `tester`, and optionally a certificate, its key and its authority
as PEM text. MariaDB also has a user `certified`, who needs a certificate in place of a password, a user `root`
with the password of `tester`, and an empty database `scratch`.
"""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

ATTEMPTS = 3


def find(program: str) -> str:
    """Debian keeps servers off an ordinary user's PATH."""
    folders = [*map(str, sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)), "/usr/sbin"]
    found = shutil.which(program, path=os.pathsep.join([*folders, os.environ["PATH"]]))
    return found or sys.exit(f"{program} is missing; run scripts/setup")


class Home:
    """A folder, and the account that works in it: neither server runs as root."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.account: dict[str, Any] = {}
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            self.account = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        self.hand_over(folder)

    def hand_over(self, path: Path) -> None:
        os.chown(path, self.account.get("user", -1), self.account.get("group", -1))

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.write_text(text)
        path.chmod(0o600)
        self.hand_over(path)
        return path

    def start(self, program: str, *arguments: str) -> "subprocess.Popen[bytes]":
        with (self.folder / "log").open("wb") as log:
            return subprocess.Popen(
                [find(program), *arguments],
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                **self.account,
            )

    def run(self, program: str, *arguments: str) -> None:
        if self.start(program, *arguments).wait() != 0:
            sys.exit(self.log())

    def log(self) -> str:
        return (self.folder / "log").read_text()


def postgres(home: Home, password: str, identity: list[Path]) -> list[str]:
    secret = home.write("password", password)
    home.run("initdb", "-Ddata", "-Utester", f"--pwfile={secret}", "-Ascram-sha-256", "-EUTF8", "--no-locale", "-N")
    command = ["postgres", "-Ddata", "-F", "-h127.0.0.1", "--unix_socket_directories=", "--timezone=Asia/Tokyo"]
    if identity:
        command += ["--ssl=on", f"--ssl_cert_file={identity[0]}", f"--ssl_key_file={identity[1]}"]
        command += [f"--ssl_ca_file={identity[2]}"]
    return command


def mariadb(home: Home, password: str, identity: list[Path]) -> list[str]:
    common = ["--no-defaults", f"--datadir={home.folder}/data", f"--tmpdir={home.folder}", "--innodb-log-file-size=8M"]
    home.run("mariadb-install-db", *common, "--skip-test-db")
    users = {"tester@'127.0.0.1'": f"identified by '{password}'", "certified@'127.0.0.1'": "require x509"}
    users["root@'127.0.0.1'"] = users["tester@'127.0.0.1'"]
    script = [f"create or replace user {user} {proof};\ngrant all on *.* to {user};\n" for user, proof in users.items()]
    grant = home.write("init.sql", "".join(script) + "create database if not exists scratch;\n")
    command = ["mariadbd", *common, f"--socket={home.folder}/socket", "--bind-address=127.0.0.1", "--skip-name-resolve"]
    command += [f"--init-file={grant}", "--character-set-server=utf8mb4", "--innodb-flush-log-at-trx-commit=0"]
    if identity:
        command += [f"--ssl-cert={identity[0]}", f"--ssl-key={identity[1]}", f"--ssl-ca={identity[2]}"]
    return command


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def serve(home: Home, command: list[str], ready: str, stop: signal.Signals) -> None:
    # Another test may take the port before the server does.
    for _ in range(ATTEMPTS):
        port = free_port()
        server = home.start(*command, f"--port={port}")
        try:
            while server.poll() is None and ready not in home.log():
                time.sleep(0.05)
            if server.poll() is None:
                print(port, flush=True)
                sys.stdin.read()
                return
        finally:
            server.send_signal(stop)
            server.wait()
    sys.exit(home.log())


def main() -> None:
    engine, password, *pems = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        home = Home(Path(folder))
        identity = [home.write(f"{index}.pem", pem) for index, pem in enumerate(pems)]
        if engine == "postgresql":
            serve(home, postgres(home, password, identity), "ready to accept connections", signal.SIGQUIT)
        else:
            serve(home, mariadb(home, password, identity), "ready for connections", signal.SIGKILL)


main()
