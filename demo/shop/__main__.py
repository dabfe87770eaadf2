"""Starts the shop on the loopback interface."""

import argparse
import contextlib
import sqlite3
import sys
from pathlib import Path

from .api import Api
from .server import ShopServer
from .store import Store


def main() -> None:
    parser = argparse.ArgumentParser(prog="shop", description=__doc__)
    parser.add_argument("--port", type=int, default=8080, help="0 picks a free one (default: %(default)s)")
    parser.add_argument("--database", type=Path, default="shop.db", help="the SQLite file (default: %(default)s)")
    options = parser.parse_args()
    try:
        server = ShopServer(options.port, Api(Store(options.database)))
    except sqlite3.Error as error:
        sys.exit(f"error: cannot open {options.database}: {error}")
    except (OSError, OverflowError) as error:
        sys.exit(f"error: cannot listen on port {options.port}: {error}")
    print(f"The shop is ready at http://127.0.0.1:{server.server_port}", flush=True)
    with server, contextlib.suppress(KeyboardInterrupt):
        server.serve_forever()


main()
