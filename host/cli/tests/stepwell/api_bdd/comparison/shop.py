"""A small API in the manner of LoopBack, which notes every request that it gets."""

import json
import threading
from email import message_from_bytes
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit

TOKEN = "token-of-the-clerk"

received: list[str] = []
resources: dict[str, dict[str, Any]] = {}


def reset() -> None:
    received.clear()
    resources.clear()


def start() -> ThreadingHTTPServer:
    server = ThreadingHTTPServer(("127.0.0.1", 0), Shop)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return server


def decoded(content_type: str, body: bytes) -> Any:
    if content_type.startswith("multipart/"):
        parts = message_from_bytes(f"Content-Type: {content_type}\n\n".encode() + body).walk()
        named = [(part, part.get_param("name", header="content-disposition")) for part in parts]
        return [[name, part.get_filename(), part.get_content_type(), part.get_payload()] for part, name in named[1:]]
    if content_type.endswith("urlencoded"):
        return parse_qsl(body.decode())
    return json.loads(body) if body and content_type.endswith("json") else body.decode()


def rest(method: str, names: list[str], query: dict[str, str], body: Any) -> tuple[int, Any]:
    items = resources.setdefault(names[0], {})
    wanted = json.loads(query.get("filter", "{}"))
    match method, names[1:]:
        case "POST", [] if str(body.get("id")) in items:
            return 409, {"error": "taken"}
        case "POST", []:
            item = {"id": len(items) + 1} | body
            return 201, items.setdefault(str(item["id"]), item)
        case "GET", []:
            return 200, [item for item in items.values() if wanted.get("where", {}).items() <= item.items()]
        case "DELETE", []:
            items.clear()
            return 204, None
        case "GET" | "HEAD", [key] if key in items:
            return 200, {name: value for name, value in items[key].items() if name in wanted.get("fields", [name])}
        case "PUT" | "PATCH", [key] if key in items:
            items[key] |= body
            return 200, items[key]
        case "DELETE", [key] if key in items:
            del items[key]
            return 204, None
    return 404, {"error": "unknown"}


class Shop(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def answer(self) -> None:
        url, content_type = urlsplit(self.path), self.headers.get("content-type", "")
        body = decoded(content_type, self.rfile.read(int(self.headers.get("content-length", 0))))
        query = dict(parse_qsl(url.query))
        kept = [
            name for name in map(str.lower, self.headers) if name in ("authorization", "cookie") or name[:2] == "x-"
        ]
        headers = {name: self.headers[name] for name in sorted(kept)}
        accept = self.headers.get("accept", "*/*")
        request = {"method": self.command, "path": unquote(url.path), "query": query, "headers": headers}
        request |= {"type": content_type.split(";")[0], "accept": accept.replace("*/*", ""), "body": body}
        request = {name: value for name, value in request.items() if value not in ("", {})}
        received.append(json.dumps(request, ensure_ascii=False).replace('"', "'"))

        is_known = headers.get("authorization") == TOKEN
        match [unquote(name) for name in url.path.split("/")[2:]]:
            case [] | ["echo", *_]:
                self.reply(200, request, ("X-Served-By", "the shop"), ("Set-Cookie", "visit=1"))
            case ["status", code, *_]:
                self.reply(int(code), None, ("Location", "/api/echo"))
            case ["page"]:
                self.reply(200, b"<p>tea</p>", ("Content-Type", "text/html; charset=utf-8"))
            case ["hang-up"]:
                self.close_connection = True
            case ["Users", "login"] if body == {"username": "clerk", "password": "tea-for-two"}:
                self.reply(200, {"id": TOKEN, "userId": 7})
            case ["Users", "logout"] if is_known:
                self.reply(204, None)
            case ["Users", _]:
                self.reply(401, {"error": "who?"})
            case ["till", *_] if not is_known:
                self.reply(401, {"error": "who?"})
            case names:
                self.reply(*rest(self.command, names, query, body))

    def reply(self, status: int, body: Any, *headers: tuple[str, str]) -> None:
        self.send_response_only(status)
        if isinstance(body, dict | list):
            body, headers = json.dumps(body).encode(), (*headers, ("Content-Type", "application/json"))
        for header in (*headers, ("Content-Length", str(len(body or b"")))):
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(body if body and self.command != "HEAD" else b"")

    do_DELETE = do_GET = do_HEAD = do_PATCH = do_POST = do_PUT = answer
