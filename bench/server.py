"""The nginx that every tool talks to, on a free loopback port."""

import contextlib
import json
import socket
import subprocess
import time
import urllib.request
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ORDERS = 68_000

CONFIGURATION = """
load_module /usr/lib/nginx/modules/ngx_http_echo_module.so;
daemon off;
master_process off;
pid nginx.pid;
error_log stderr;
events {{ worker_connections 1024; }}
http {{
    access_log off;
    keepalive_requests 1000000;
    default_type application/json;
    types {{ text/html html; }}
    client_body_temp_path spool; proxy_temp_path spool; fastcgi_temp_path spool;
    uwsgi_temp_path spool; scgi_temp_path spool;
    server {{
        listen 127.0.0.1:{port} backlog=1024;
        root .;
        location = /user {{ return 200 '{user}'; }}
        location = /slow {{ echo_sleep 0.05; echo '{user}'; }}
        location = /count {{ stub_status; }}
    }}
}}
"""

PAGE = """<!doctype html><title>Menu</title><link rel="icon" href="data:,">
<input id="tea"><button id="add" onclick="basket.textContent = tea.value + ' added'">Add</button><p id="basket"></p>"""


@dataclass
class Server:
    url: str
    counted: int = 0

    def requests(self) -> int:
        """How many it has answered, apart from these questions."""
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(f"{self.url}/count") as status:
            self.counted += 1
            return int(status.read().splitlines()[2].split()[2]) - self.counted


def order(number: int) -> dict[str, object]:
    lines = [{"item": "tea", "count": number % 7}, {"item": "scone", "count": 2}]
    return {"id": number, "customer": f"customer {number}", "paid": number % 2 == 0, "total": 12.5, "lines": lines}


@contextlib.contextmanager
def serve(folder: Path) -> Iterator[Server]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    user = json.dumps({"id": 7, "name": "tester", "tags": ["a", "b"]})
    folder.mkdir()
    (folder / "nginx.conf").write_text(CONFIGURATION.format(port=port, user=user))
    (folder / "orders").write_text(json.dumps({"orders": [order(number) for number in range(ORDERS)]}))
    (folder / "menu.html").write_text(PAGE)
    with subprocess.Popen(["/usr/sbin/nginx", "-e", "stderr", "-p", str(folder), "-c", "nginx.conf"]) as nginx:
        try:
            while not accepts(port):
                if nginx.poll() is not None:
                    raise SystemExit("error: nginx did not start")
                time.sleep(0.05)
            yield Server(f"http://127.0.0.1:{port}")
        finally:
            nginx.terminate()


def accepts(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0
