"""Serves only connections that have signed in with NTLM, and says to whom. Accounts are in NTLM_USER_FILE."""

import base64
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import spnego
from spnego.exceptions import SpnegoError


class Guarded(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    context: spnego.ContextProxy | None = None

    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers.get("content-length", 0)))
        challenge = b""
        if token := self.headers.get("authorization", "").removeprefix("NTLM "):
            self.context = self.context or spnego.server(protocol="ntlm", options=spnego.NegotiateOptions.use_ntlm)
            try:
                challenge = self.context.step(base64.b64decode(token)) or b""
            except SpnegoError:
                self.context = None
        if self.context and self.context.complete:
            self.send_response_only(200)
            body = f"{self.context.client_principal} sent ".encode() + body
        else:
            self.send_response_only(401)
            self.send_header("WWW-Authenticate", f"NTLM {base64.b64encode(challenge).decode()}".strip())
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


server = ThreadingHTTPServer(("127.0.0.1", 0), Guarded)
threading.Thread(target=server.serve_forever, daemon=True).start()
print(server.server_port, flush=True)
sys.stdin.read()
