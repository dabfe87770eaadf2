"""Products and orders, kept in SQLite."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

Row = dict[str, Any]

SCHEMA = """
create table if not exists products (name text primary key, cents integer not null);
create table if not exists orders (
    id integer primary key autoincrement,
    customer text not null,
    item text not null references products,
    count integer not null,
    cents integer not null,
    status text not null default 'placed'
);
insert or ignore into products values ('tea', 350), ('coffee', 425), ('scone', 275);
"""


class Store:
    def __init__(self, path: Path) -> None:
        self._path = path
        with self._transaction() as database:
            database.executescript(SCHEMA)

    def products(self, search: str) -> list[Row]:
        return self._select("select * from products where instr(name, ?) order by name", search)

    def product(self, name: str) -> Row | None:
        return next(iter(self._select("select * from products where name = ?", name)), None)

    def orders(self, customer: str) -> list[Row]:
        return self._select("select * from orders where customer = ? order by id", customer)

    def order(self, customer: str, order_id: int) -> Row | None:
        return next(iter(self._select("select * from orders where customer = ? and id = ?", customer, order_id)), None)

    def place_order(self, customer: str, product: Row, count: int) -> Row:
        insert = "insert into orders (customer, item, count, cents) values (?, ?, ?, ?) returning *"
        return self._select(insert, customer, product["name"], count, product["cents"] * count)[0]

    def cancel_order(self, order_id: int) -> Row:
        return self._select("update orders set status = 'cancelled' where id = ? returning *", order_id)[0]

    def _select(self, statement: str, *parameters: object) -> list[Row]:
        with self._transaction() as database:
            return [dict(row) for row in database.execute(statement, parameters)]

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        # A connection belongs to one thread, and each client has its own.
        with closing(sqlite3.connect(self._path)) as database, database:
            database.row_factory = sqlite3.Row
            yield database
