"""Runs the benchmarks and prints a table."""

import argparse
import functools
import tempfile
from collections.abc import Callable
from pathlib import Path

import server
import suites
from measure import Entrant, compare
from suites import USER_CHECKS, Work

# What is measured, how many timed runs each tool gets, and what writes the suites into a folder.
Case = tuple[str, int, Callable[[Path], list[Entrant]]]


def cases(binary: str, url: str) -> dict[str, Case]:
    one, many = Work(url, "user", USER_CHECKS), Work(url, "user", USER_CHECKS, files=200, each=25)
    places = range(0, server.ORDERS, server.ORDERS // 20)
    large = Work(url, "orders", [(f".orders[{place}].customer", f"customer {place}") for place in places])
    big = Work(url, "user", USER_CHECKS, files=1_000, each=25)
    slow = Work(url, "slow", USER_CHECKS, files=80, each=25, jobs=100)

    def with_hurl(work: Work, folder: Path) -> list[Entrant]:
        return [suites.stepwell(binary, folder, work), suites.hurl(folder, work)]

    def with_all(folder: Path) -> list[Entrant]:
        ours, theirs = suites.in_karate(binary, folder / "karate", large)
        ours.name = "Stepwell, karate dialect"
        return [*with_hurl(large, folder), ours, theirs]

    def growth(what: str, size: int) -> Case:
        def entrants(folder: Path) -> list[Entrant]:
            return [suites.grown(binary, folder / str(count), url, what, count) for count in (size, size * 10)]

        return f"Ten times the {what}", 3, entrants

    return {
        "one": ("One scenario", 101, functools.partial(with_hurl, one)),
        "many": ("5,000 scenarios", 7, functools.partial(with_hurl, many)),
        "karate-one": ("One scenario, Karate's language", 5, lambda folder: suites.in_karate(binary, folder, one)),
        "karate-many": ("5,000, Karate's language", 3, lambda folder: suites.in_karate(binary, folder, many)),
        "large": ("20 checks on 10 MB", 3, with_all),
        "slow": ("2,000 answers of 50 ms, 100 jobs", 5, lambda folder: [suites.stepwell(binary, folder, slow)]),
        "first": ("The first of 25,000 scenarios", 7, lambda folder: [suites.first_of(binary, folder, big)]),
        "rows": growth("rows", 10_000),
        "files": growth("files", 1_000),
        "macros": growth("macros", 1_000),
        "steps": growth("steps", 5_000),
        "browser": ("50 browser scenarios", 3, lambda folder: suites.in_browser(binary, folder, url, 50)),
    }


def main() -> None:
    names = list(cases("", ""))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("case", nargs="*", help=f"any of: {', '.join(names)}")
    arguments = parser.parse_args()
    if unknown := set(arguments.case) - set(names):
        parser.error(f"there is no case {', '.join(sorted(unknown))}; choose from {', '.join(names)}")

    with tempfile.TemporaryDirectory() as scratch, server.serve(Path(scratch, "nginx")) as nginx:
        known = cases(str(arguments.binary.resolve()), nginx.url)
        print("| Work | Tool | Median | Times the first | Peak memory |\n|---|---|--:|--:|--:|", flush=True)
        for name in arguments.case or names:
            title, rounds, prepare = known[name]
            entrants = prepare(Path(scratch, name))
            results = compare(entrants, nginx, rounds)
            for entrant, result in zip(entrants, results, strict=True):
                time = f"{result.seconds:.2f} s" if result.seconds >= 1 else f"{result.seconds * 1000:.1f} ms"
                ratio = result.seconds / results[0].seconds
                print(f"| {title} | {entrant.name} | {time} | {ratio:.2f} | {result.megabytes:.0f} MB |", flush=True)
                title = ""


if __name__ == "__main__":
    main()
