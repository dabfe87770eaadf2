"""Reports the run of portal.rs through ReportPortal's own client. Takes the server's URL and the failure's text."""

import sys
from contextlib import contextmanager
from datetime import datetime, timezone

from reportportal_client import RPClient

url, error = sys.argv[1:]
client = RPClient(url, "shop", api_key="key-of-the-portal", http_timeout=60)


def now():
    return datetime.now(timezone.utc)


@contextmanager
def item(name, parent, status, kind="STEP", retry_of=None, **fields):
    retry = {"retry": retry_of is not None, "retry_of": retry_of}
    own = client.start_test_item(name, now(), kind, parent_item_id=parent, **retry, **fields)
    yield own
    client.finish_test_item(own, now(), status, **retry)


def step(name, parent, status="PASSED"):
    return item(name, parent, status, has_stats=False)


path, shop = "features/test.feature", {"value": "shop"}
client.start_launch("nightly", now(), attributes=[{"key": "branch", "value": "main"}, {"value": "smoke"}])
with item("Drinks", None, None, "SUITE", description="What we pour.", code_ref=path, attributes=[shop]) as suite:
    row = {"test_case_id": f"{path}/Pouring tea[tea]", "parameters": [{"key": "drink", "value": "tea"}]}
    with item("Pouring tea", suite, "PASSED", code_ref=f"{path}:10", attributes=[shop], **row) as scenario:
        with step("Given I pour tea", scenario) as macro, step('Given the cup is "tea"', macro):
            pass
        with step('When I attach "menu.txt" as "menu"', scenario) as attaching:
            client.log(now(), "menu", "INFO", {"name": "1-menu", "data": b"tea", "mime": "text/plain"}, attaching)

    attempt = None
    paying = {"test_case_id": f"{path}/Paying", "attributes": [shop, {"key": "area", "value": "till"}]}
    for _ in range(2):
        with item("Paying", suite, "FAILED", retry_of=attempt, code_ref=f"{path}:13", **paying) as attempt:
            with step("Then the till should be defined", attempt, "FAILED"):
                pass
            with step("And I pour milk", attempt, "SKIPPED"):
                pass
            client.log(now(), error, "ERROR", item_id=attempt)
client.finish_launch(now())
