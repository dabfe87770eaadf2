"""The shop's JSON API."""

import json
import re
import secrets
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Any

from .store import Row, Store

PASSWORDS = {"ada": "earl-grey", "bob": "flat-white"}
LARGEST_ORDER = 100


class ApiError(Exception):
    def __init__(self, status: HTTPStatus, message: str) -> None:
        super().__init__(message)
        self.status = status


@dataclass
class Request:
    method: str
    path: str
    query: dict[str, str]
    authorization: str
    body: bytes

    def fields(self) -> dict[str, Any]:
        try:
            fields = json.loads(self.body)
        except ValueError:
            fields = None
        if not isinstance(fields, dict):
            raise ApiError(HTTPStatus.BAD_REQUEST, "the body must be a JSON object")
        return fields


@dataclass
class Reply:
    content: object
    status: HTTPStatus = HTTPStatus.OK
    headers: dict[str, str] = field(default_factory=dict)


class Api:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._customers_by_token: dict[str, str] = {}

    def answer(self, request: Request) -> Reply:
        try:
            return self._route(request)
        except ApiError as error:
            headers = {"WWW-Authenticate": "Bearer"} if error.status == HTTPStatus.UNAUTHORIZED else {}
            return Reply({"error": str(error)}, error.status, headers)

    def _route(self, request: Request) -> Reply:
        match request.method, request.path.strip("/").split("/"):
            case "POST", ["login"]:
                return self._log_in(request.fields())
            case "GET", ["products"]:
                return Reply([priced(row) for row in self._store.products(request.query.get("search", ""))])
            case "GET", ["products", name]:
                return Reply(priced(found(self._store.product(name), "product")))
            case "GET", ["orders"]:
                return Reply([priced(row) for row in self._store.orders(self._customer(request))])
            case "POST", ["orders"]:
                return self._place_order(self._customer(request), request.fields())
            case "GET", ["orders", number]:
                return Reply(priced(self._order(request, number)))
            case "DELETE", ["orders", number]:
                return Reply(priced(self._store.cancel_order(self._order(request, number)["id"])))
        raise ApiError(HTTPStatus.NOT_FOUND, f"nothing answers {request.method} {request.path}")

    def _log_in(self, fields: dict[str, Any]) -> Reply:
        user = str(fields.get("user"))
        if (user, fields.get("password")) not in PASSWORDS.items():
            raise ApiError(HTTPStatus.UNAUTHORIZED, "wrong user or password")
        token = secrets.token_hex(16)
        self._customers_by_token[token] = user
        return Reply({"token": token})

    def _customer(self, request: Request) -> str:
        scheme, _, token = request.authorization.partition(" ")
        if scheme.lower() != "bearer" or token not in self._customers_by_token:
            raise ApiError(HTTPStatus.UNAUTHORIZED, "log in first")
        return self._customers_by_token[token]

    def _order(self, request: Request, number: str) -> Row:
        customer = self._customer(request)
        return found(self._store.order(customer, int(number)) if re.fullmatch("[0-9]{1,18}", number) else None, "order")

    def _place_order(self, customer: str, fields: dict[str, Any]) -> Reply:
        product, count = self._store.product(str(fields.get("item"))), fields.get("count")
        if product is None:
            raise ApiError(HTTPStatus.UNPROCESSABLE_ENTITY, "no such product")
        if type(count) is not int or not 1 <= count <= LARGEST_ORDER:
            raise ApiError(HTTPStatus.UNPROCESSABLE_ENTITY, f"the count must be from 1 to {LARGEST_ORDER}")
        order = self._store.place_order(customer, product, count)
        return Reply(priced(order), HTTPStatus.CREATED, {"Location": f"/orders/{order['id']}"})


def found(row: Row | None, what: str) -> Row:
    if row is None:
        raise ApiError(HTTPStatus.NOT_FOUND, f"no such {what}")
    return row


def priced(row: Row) -> Row:
    """The row as the API shows it, with a price in place of its cents."""
    return {key: value for key, value in row.items() if key != "cents"} | {"price": row["cents"] / 100}
