"""Serves the page and the API over HTTP."""

import json
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qsl, unquote, urlsplit

from .api import Api, Request

PAGE = Path(__file__).with_name("index.html")


class ShopServer(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self, port: int, api: Api) -> None:
        super().__init__(("127.0.0.1", port), Handler)
        self.api = api


class Handler(BaseHTTPRequestHandler):
    server: ShopServer
    protocol_version = "HTTP/1.1"
    # Headers and body are two writes, and the second would wait 40 ms for an acknowledgement.
    disable_nagle_algorithm = True

    def _answer(self) -> None:
        url = urlsplit(self.path)
        length = self.headers.get("Content-Length", "0")
        if not length.isdecimal() or "Transfer-Encoding" in self.headers:
            self.send_error(HTTPStatus.LENGTH_REQUIRED)
            return
        body = self.rfile.read(int(length))
        if (self.command, url.path) == ("GET", "/"):
            self._send(HTTPStatus.OK, {"Content-Type": "text/html; charset=utf-8"}, PAGE.read_bytes())
            return
        query, authorization = dict(parse_qsl(url.query)), self.headers.get("Authorization", "")
        reply = self.server.api.answer(Request(self.command, unquote(url.path), query, authorization, body))
        headers = {"Content-Type": "application/json"} | reply.headers
        self._send(reply.status, headers, json.dumps(reply.content).encode())

    do_GET = do_POST = do_DELETE = _answer

    def _send(self, status: HTTPStatus, headers: dict[str, str], body: bytes) -> None:
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """Stays quiet, so that requests do not drown the test run's own output."""
