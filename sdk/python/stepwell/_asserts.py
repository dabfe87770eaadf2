"""Compiles the author's `assert` statements so that a failed comparison reports both of its sides."""

import ast
import linecache
import os
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType, ModuleType

from ._failure import AssertionFailure, mismatch

_FAILED, _LEFT, _RIGHT = "@failed", "@left", "@right"


def install(beside: str) -> None:
    """Applies to the module of this name, and to all others in or under its folder."""
    spec = PathFinder.find_spec(beside)
    if spec and spec.origin:
        sys.meta_path.insert(sys.meta_path.index(PathFinder), _Finder(os.path.dirname(spec.origin) + os.sep))


class _Finder:
    def __init__(self, folder: str) -> None:
        self.folder = folder

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path, target)
        if not (spec and isinstance(spec.loader, SourceFileLoader) and spec.loader.path.startswith(self.folder)):
            return None
        spec.loader = _Loader(name, spec.loader.path, self.folder)
        return spec


class _Loader(SourceFileLoader):
    def __init__(self, name: str, path: str, folder: str) -> None:
        super().__init__(name, path)
        self.shown = path.removeprefix(folder)

    def get_code(self, fullname: str) -> CodeType:
        source = self.get_source(fullname) or ""
        # The files are gone when a step runs, so its traceback needs the lines in memory.
        linecache.cache[self.shown] = (len(source), None, source.splitlines(keepends=True), self.shown)
        tree = ast.fix_missing_locations(_Rewriter(self.shown).visit(ast.parse(source, self.shown)))
        code: CodeType = compile(tree, self.shown, "exec", dont_inherit=True)
        return code

    def exec_module(self, module: ModuleType) -> None:
        setattr(module, _FAILED, _failed)
        super().exec_module(module)


class _Rewriter(ast.NodeTransformer):
    """Turns `assert a == b, m` into `if not ((left := a) == (right := b)): raise failed(..., m, left, right)`."""

    def __init__(self, file: str) -> None:
        self.file = file

    def visit_Assert(self, node: ast.Assert) -> ast.stmt:
        test = node.test
        if isinstance(test, ast.Tuple) and test.elts:
            raise SyntaxError("this assertion cannot fail; remove its parentheses", (self.file, node.lineno, 1, None))
        place = f"at {self.file}:{node.lineno}"
        details: list[ast.expr] = [ast.Constant(ast.unparse(test)), ast.Constant(place), node.msg or ast.Constant(None)]
        if isinstance(test, ast.Compare) and len(test.ops) == 1:
            details.append(ast.Constant(isinstance(test.ops[0], ast.Eq)))
            details += [ast.Name(_LEFT, ast.Load()), ast.Name(_RIGHT, ast.Load())]
            test.left = ast.NamedExpr(ast.Name(_LEFT, ast.Store()), test.left)
            test.comparators = [ast.NamedExpr(ast.Name(_RIGHT, ast.Store()), test.comparators[0])]
        fail = ast.Raise(ast.Call(ast.Name(_FAILED, ast.Load()), details, []))
        return ast.copy_location(ast.If(ast.UnaryOp(ast.Not(), test), [fail], []), node)


def _failed(test: str, place: str, message: object, is_equality: bool = False, *sides: object) -> AssertionFailure:
    first, *more = ("" if message is None else str(message)).splitlines() or [f"`{test}` does not hold"]
    if is_equality:
        failure = mismatch(first, *sides)
    else:
        names = ("left", "right")
        failure = AssertionFailure(first, notes=(f"{n}: {side!r}" for n, side in zip(names, sides, strict=False)))
    failure.notes += [*more, place]
    return failure
