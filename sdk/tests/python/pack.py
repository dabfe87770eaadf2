"""A pack that uses all of the Python SDK."""

import json
import random
import re
import unittest
from decimal import Decimal
from enum import Enum
from typing import Literal

from helpers import divide
from stepwell import (
    DocString,
    Failure,
    InnerStep,
    Invocation,
    Json,
    Pack,
    Pending,
    Scope,
    Table,
    Variable,
    clock,
    expect_equal,
    files,
    http,
    log,
    query,
    settings,
    state,
    steps,
    variables,
)

pack = Pack(
    "sample",
    requests={"net": "127.0.0.1:*", "read": "out", "write": ["out"], "env": "SAMPLE_*"},
    annotations=["Loud"],
)
size = pack.setting("sample.size", "How big a cup is.", default="large")
pack.setting("sample.colour", "The colour of a cup.")
in_memory = 0


@pack.action("I note {string} as {word}", example='I note "tea" as drink')
def note(text: str, name: str) -> None:
    """Binds a name
    to a text.

    This is no part of the summary.
    """
    variables.set(name, text)


@pack.assertion("the note {word} should be {string}", example='the note drink should be "tea"')
def note_is(name: str, expected: str) -> None:
    expect_equal("the note", variables.text(name), expected)


@pack.action("I note the table as {word}", example="I note the table as stock\n| a |")
def note_table(name: str, table: Table) -> None:
    variables.set(name, ";".join(",".join(row) for row in table.rows))


@pack.action("I note the doc string as {word}", example='I note the doc string as order\n"""\na\n"""')
def note_doc_string(block: DocString, name: str) -> None:
    variables.set(name, f"{block.media_type}/{block.content}")


@pack.action(re.compile(r"I note that I am (not )?(\w+)"), example="I note that I am ready")
def note_mood(negation: str | None, mood: str) -> None:
    variables.set("mood", (negation or "") + mood)


@pack.action("I note the setting {word} as {word}", example="I note the setting sample.size as size")
def note_setting(setting: str, name: str) -> None:
    variables.set(name, settings.Setting(setting).require())


@pack.action("I report {string}", example='I report "tea"')
def report(text: str) -> None:
    log.info(f"logged {text}")
    print(f"printed {text}", end="")
    log.attach("note.txt", "text/plain", text)


@pack.action("I give up", example="I give up")
def give_up() -> None:
    raise Failure("gave up")


@pack.action("I am not written", example="I am not written")
def unwritten() -> None:
    raise Pending("some day")


@pack.action("I crash", example="I crash")
def crash() -> None:
    divide(1, 0)


@pack.action("I note the successors of {int}, {float} and {biginteger}", example="I note the successors of 1, 2 and 3")
def successors(whole, fraction: Decimal, large: int) -> None:  # type: ignore[no-untyped-def]
    variables.set("result", [whole + 1, fraction + 1, large + 1])


@pack.action(re.compile("I note the (records|pairs|cells)", re.IGNORECASE), example="I note the cells\n| a |")
def note_shape(shape: str, table: Table) -> None:
    variables.set("result", getattr(table, shape.lower())())


@pack.context("I note the JSON {} as {word}", example="I note the JSON 1 as count")
def note_json(value: Json, name: str) -> None:
    variables.set(name, value)


@pack.assertion("the JSON {word} should be {}", example="the JSON count should be 1")
def json_is(name: Variable, expected: Json) -> None:
    query.expect_json(name, expected)


@pack.assertion("{word} should hold {}", example="list should hold [1]")
def holds(name: Variable, expected: Json) -> None:
    query.expect_json(name, expected, extra_members=True, extra_items=True, any_order=True)


@pack.assertion("{word} should fit the schema {}", example="list should fit the schema {}")
def fits(name: Variable, schema: Json) -> None:
    query.expect_schema(name, schema)


@pack.action("I copy {word} to {word}", example="I copy a to b")
def copy(source: str, target: str) -> None:
    variables.set(target, variables.require(source))


@pack.action("I examine {word}", example="I examine a")
def examine(name: str) -> None:
    listed = name in variables.names()
    variables.set("result", {"set": variables.is_set(name), "listed": listed, "value": variables.get(name, "none")})


@pack.action("I fill in {word}", example="I fill in a")
def fill_in(name: str) -> None:
    variables.set("result", variables.interpolate(f"<${{{name}}}>"))


@pack.action("I forget {word}", example="I forget a")
def forget(name: str) -> None:
    variables.unset(name)


@pack.context("I keep {string} as {word} for the {word}", example='I keep "a" as b for the run')
def keep(text: str, name: str, scope: Scope) -> None:
    variables.set(name, text, scope=scope)


@pack.action("I tell secrets", example="I tell secrets")
def tell_secrets() -> None:
    variables.set("password", "first-secret", secret=True)
    variables.mask("second-secret")
    log.warning("told first-secret and second-secret")


@pack.action("I count for the {word}", example="I count for the run")
def count(scope: Scope) -> None:
    state.set("count", state.get("count", 0, scope=scope) + 1, scope=scope)
    variables.set("result", state.get("count", scope=scope))


@pack.action("I stop counting for the {word}", example="I stop counting for the run")
def stop_counting(scope: Scope) -> None:
    state.remove("count", scope=scope)


@pack.action("I count in memory", example="I count in memory")
def count_in_memory() -> None:
    global in_memory
    in_memory += 1
    variables.set("result", in_memory)


@pack.function
def next_read(name: str) -> str:
    state.set(name, state.get(name, 0) + 1)
    return f"{name} {state.get(name)}"


@pack.context(re.compile(r"(\w+) counts its reads"), example="ticket counts its reads")
@pack.context("{word} counts its {word} read", example="stamp counts its first read")
def counts_reads(name: str, which: Literal["first", "every"] = "every") -> None:
    variables.set_lazy(name, next_read, name, once=which == "first")


@pack.resolver("twice:")
def doubled(name: str) -> str | None:
    return name.removeprefix("twice:") * 2 or None


@pack.action("twice, {step}", example="twice, I count in memory")
def twice(step: InnerStep) -> None:
    for number in ("1", "2"):
        steps.forget_attempts()
        step.run({"round": number})


@pack.action("I delegate", example="I delegate")
def delegate() -> None:
    steps.run("I note the table as stock", table=Table([["a", "b"]]))
    steps.run("I note the doc string as order", doc_string=DocString("tea", "text"))


@pack.action("{} am written", example="we am written", fallback=True)
def anything(words: str) -> None:
    variables.set("result", words)


@pack.action("I note how I am written", example="I note how I am written")
def note_step(*, step: Invocation) -> None:
    variables.set("result", [step.keyword, step.text, step.annotations, step.file, step.line])


@pack.action("I try the size {string}", example='I try the size "small"')
def try_size(value: str) -> None:
    settings.set(size.name, value)
    changed = settings.with_prefix("sample.")
    settings.set(size.name, None)
    variables.set("result", [changed, size.get()])


@pack.action("I note the environment's {word}", example="I note the environment's HOME")
def note_environment(name: str) -> None:
    variables.set("result", settings.environment(name))


@pack.action("I write and read {word}", example="I write and read out/a.yml")
def write_and_read(path: str) -> None:
    existed = files.exists(path)
    files.write(path, "count: ")
    files.append(path, b"2")
    variables.set("result", [existed, files.exists(path), files.read_text(path), files.read_data(path)])
    variables.set("bytes", files.read_bytes(path))


@pack.action("I query some documents", example="I query some documents")
def query_documents() -> None:
    xml = '<a xmlns="urn:shop"><b>tea</b><b>jam</b></a>'
    numbers = query.json_path([{"n": 1}, {"n": 2}], "$[*].n")
    variables.set("result", [numbers, query.xpath(xml, "//s:b", {"s": "urn:shop"}), query.xpath(xml, "count(/*/*)")])


@pack.assertion("sleeping should use up the step's time", example="sleeping should use up the step's time")
def sleeps() -> None:
    before = clock.remaining()
    clock.sleep(0.05)
    assert 0.04 < before - clock.remaining() < before


@pack.action("I roll a large die", example="I roll a large die")
def roll() -> None:
    log.warning(f"rolled {random.random()}")


@pack.scenario_start
def started() -> None:
    variables.set("started", "yes")


@pack.scenario_end
def ended() -> None:
    if variables.is_set("farewell"):
        log.warning(variables.text("farewell"))


@pack.feature_end
def feature_ended() -> None:
    log.warning("the feature is over")


@pack.action("I send {word} to {string} with {}", example='I send GET to "http://localhost" with {}')
def send(method: str, url: str, details: str) -> None:
    answer = http.request(method, url, **json.loads(details))
    variables.set("result", {"status": answer.status, "type": answer.header("Content-Type"), "body": answer.json()})


@pack.action("I upload a file to {string}", example='I upload a file to "http://localhost"')
def upload(url: str) -> None:
    variables.set("result", http.post(url, multipart=[http.Part("note", b"tea", "note.txt", "text/plain")]).json())


@pack.action("I empty the jar of {string}", example='I empty the jar of "http://localhost"')
def empty_jar(url: str) -> None:
    before = http.cookies(url)
    http.clear_cookies()
    variables.set("result", [before, http.cookies(url)])


@pack.action("I fetch {string}", example='I fetch "http://localhost"')
def fetch(url: str) -> None:
    try:
        response = http.get(url)
        variables.set("result", f"{response.status} {response.text}")
    except http.Unanswered:
        variables.set("result", "unanswered")


@pack.assertion("the language should find {int} equal to {int}", example="the language should find 1 equal to 1")
def plain_assert(actual: int, expected: int) -> None:
    assert actual == expected


@pack.assertion("{int} should be returned as even", example="2 should be returned as even")
def returns(number: int) -> bool:
    return number % 2 == 0


@pack.assertion("the number {int} should equal the text {string}", example='the number 1 should equal the text "1"')
def mixed(number: int, text: str) -> None:
    expect_equal("the number", number, text)


class Cup(Enum):
    SMALL = "small"


@pack.action("I pour {word} into a {word} cup, {word}", example="I pour 2 into a small cup, true")
def pour(amount: int, cup: Cup, is_hot: bool) -> None:
    assert amount < 3, f"a {cup.value} cup overflows"
    unittest.TestCase().assertTrue(is_hot)


@pack.assertion(re.compile("I (never )?overlook a group"), example="I overlook a group")
def overlooks() -> None:
    log.info("overlooked")


@pack.action("I import late", example="I import late")
def import_late() -> None:
    import wave

    log.info(wave)
