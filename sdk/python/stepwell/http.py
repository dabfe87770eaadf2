"""An HTTP client, under the `net` grant. Connections outlive a scenario; cookies do not."""

import codecs
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypedDict, Unpack

from componentize_py_types import Err
from stepwell_wit.imports import http as host

from ._failure import Failure, ask, from_host
from ._values import Pairs, Source, Value, to_json, to_pairs, to_source

# Python loads a codec on first use, which for a pack has to be while it is built.
for _codec in ("ascii", "cp1252", "latin-1", "utf-16", "utf-16-be", "utf-16-le"):
    codecs.lookup(_codec)


class Unanswered(Failure):
    """The server was out of reach or did not finish answering, so a later attempt may succeed."""


@dataclass(frozen=True)
class Part:
    """One part of a multipart body."""

    name: str
    content: Source
    file_name: str | None = None
    content_type: str | None = None


class Details(TypedDict, total=False):
    """What a request can have. Of `json`, `body`, `form` and `multipart` it has one at most."""

    query: Pairs
    headers: Pairs
    cookies: Pairs
    json: Value
    body: Source
    form: Pairs
    multipart: Sequence[Part]
    options: Pairs
    """Named choices, such as `{"timeout": "5s", "follow-redirects": "false"}`."""


@dataclass(frozen=True)
class Response:
    status: int
    url: str
    """The address that answered, after redirects."""
    headers: list[tuple[str, str]]
    """With names in lower case."""
    body: bytes
    seconds: float

    def header(self, name: str) -> str | None:
        """The first value of a header, named in any letter case."""
        return next((value for key, value in self.headers if key == name.lower()), None)

    @property
    def text(self) -> str:
        """The body in the character set that it declares, or else in UTF-8."""
        declared = re.search(r'(?i)charset="?([\w-]+)', self.header("content-type") or "")
        charset = declared[1] if declared else "UTF-8"
        try:
            return self.body.decode(charset)
        except (LookupError, UnicodeDecodeError):
            raise Failure(f"cannot read the response body as {charset} text") from None

    def json(self) -> Any:
        try:
            return json.loads(self.text)
        except ValueError as error:
            raise Failure("the response body is not JSON", notes=[str(error), f"from {self.url}"]) from None


def request(method: str, url: str, **details: Unpack[Details]) -> Response:
    """Sends a request. A status of 400 or more is not a failure."""
    for name in details.keys() - Details.__optional_keys__:
        raise Failure(f'a request has no "{name}"', help=f"use {', '.join(sorted(Details.__optional_keys__))}")
    headers = to_pairs(details.get("headers", ()))
    if "json" in details and all(name.lower() != "content-type" for name, _ in headers):
        headers.append(("Content-Type", "application/json"))
    outgoing = host.Request(
        method=method,
        url=url,
        query=to_pairs(details.get("query", ())),
        headers=headers,
        cookies=to_pairs(details.get("cookies", ())),
        body=_body(details),
        options=to_pairs(details.get("options", ())),
        body_variable=None,
    )
    try:
        answer = host.send(outgoing)
    except Err as error:
        failure = from_host(error.value.failure)
        if error.value.unanswered:
            failure = Unanswered(failure.message, notes=failure.notes, help=failure.help)
        raise failure from None
    return Response(answer.status, answer.url, answer.headers, answer.body, answer.microseconds / 1e6)


def get(url: str, **details: Unpack[Details]) -> Response:
    return request("GET", url, **details)


def post(url: str, **details: Unpack[Details]) -> Response:
    return request("POST", url, **details)


def cookies(url: str) -> dict[str, str]:
    """The cookies that the scenario's jar would send to a URL."""
    return dict(ask(host.cookies, url))


def clear_cookies() -> None:
    host.clear_cookies()


def _body(details: Details) -> host.Body:
    given = [name for name in ("json", "body", "form", "multipart") if name in details]
    if len(given) > 1:
        raise Failure(f"a request has one body, but this one has {' and '.join(given)}")
    if "form" in details:
        return host.Body_Form(to_pairs(details["form"]))
    if "multipart" in details:
        parts = details["multipart"]
        return host.Body_Multipart([host.Part(p.name, p.file_name, p.content_type, _content(p.content)) for p in parts])
    if "json" in details:
        return host.Body_Content(_content(to_json(details["json"])))
    return host.Body_Content(_content(details["body"])) if "body" in details else host.Body_Empty()


def _content(source: Source) -> host.Content:
    return host.Content_Source(to_source(source))
