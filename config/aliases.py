"""Keeps released import paths working after their code has moved. aliases.txt is the table."""

import sys
from collections.abc import Sequence
from functools import cache, partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any


@cache
def table() -> dict[str, str]:
    lines = Path(__file__).with_suffix(".txt").read_text().splitlines()
    return dict(line.split() for line in lines if line and not line.startswith("#"))


@cache
def _old_modules() -> set[str]:
    return {old.partition(":")[0] for old in table()}


def _look_up(old_module: str, name: str) -> Any:
    if target := table().get(f"{old_module}:{name}"):
        module, _, name = target.partition(":")
        return getattr(import_module(module), name)
    if f"{old_module}.{name}" in table():
        return import_module(f"{old_module}.{name}")
    if old_module in table() and not name.startswith("__"):
        return getattr(import_module(table()[old_module]), name)
    raise AttributeError(f"module {old_module!r} has no attribute {name!r}")


def _exported(old_module: str) -> list[str]:
    """What `from old_module import *` gives."""
    moved = [old.partition(":")[2] for old in table() if old.startswith(f"{old_module}:")]
    present = vars(import_module(table()[old_module])) if old_module in table() else {}
    return [*moved, *present.get("__all__", (name for name in present if name[0] != "_"))]


class _MovedModule(Loader):
    """A module that has no file any more."""

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__
        vars(module).update(__getattr__=partial(_look_up, name), __all__=_exported(name))
        package, _, child = name.rpartition(".")
        if callable(vars(sys.modules[package]).get(child)):
            sys.modules[package].__class__ = _PackageKeepingFunctions


class _PackageKeepingFunctions(ModuleType):
    """Importing an old module must not replace the package's function of the same name."""

    def __setattr__(self, name: str, value: Any) -> None:
        if not (isinstance(value, ModuleType) and callable(vars(self).get(name))):
            super().__setattr__(name, value)


class _ModuleWithMovedNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(_look_up, module.__name__)


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in _old_modules():
            return None
        spec = PathFinder.find_spec(name, path)
        # A folder with no source file is what an upgrade in place leaves of a moved package.
        if spec is None or spec.origin is None:
            return ModuleSpec(name, _MovedModule(), is_package=True)
        spec.loader = _ModuleWithMovedNames(name, spec.origin)
        return spec


def install() -> None:
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())
