"""A notebook's parameters, and checking values for them before anything runs.

papermill only warns about an unknown name and passes lists and booleans on as text, so the
parameters cell is read here: one `name: type = literal` a line.
"""

import ast
import difflib
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from schedlab.model import InputError

_BOOLEANS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_EXPECTED = {"int": "a whole number", "float": "a number", "bool": "true or false", "str": "text"}


@dataclass(frozen=True)
class Parameter:
    name: str
    type: str
    default: Any

    @property
    def is_list(self) -> bool:
        return self.type.startswith("list[")

    @property
    def item_type(self) -> str:
        return self.type.removeprefix("list[").removesuffix("]")

    def convert(self, value: object) -> Any:
        """`value`, as typed on a command line or read from YAML, in this parameter's type."""
        try:
            if not self.is_list:
                return _scalar(value, self.item_type)
            return [_scalar(item, self.item_type) for item in _items(value)]
        except (ValueError, KeyError, OverflowError):
            expected = _EXPECTED[self.item_type]
            if self.is_list:
                expected = f"a list such as {self.default}, each entry {expected}"
            raise InputError(f"parameter {self.name} must be {expected}, not {value!r}") from None


def parse_parameters(cell: str) -> dict[str, Parameter]:
    parameters = {}
    for line in ast.parse(cell).body:
        match line:
            case ast.AnnAssign(
                target=ast.Name(id=name), annotation=kind, value=ast.expr() as value
            ):
                parameters[name] = Parameter(name, ast.unparse(kind), ast.literal_eval(value))
            case _:
                raise InputError(f"not a parameter with a type and a default: {ast.unparse(line)}")
        if parameters[name].item_type not in _EXPECTED:
            raise InputError(f"{name} must be typed as {', '.join(_EXPECTED)} or a list of one")
    return parameters


def did_you_mean(name: str, valid: Iterable[str]) -> str:
    close = difflib.get_close_matches(name, list(valid), n=1)
    return f" Did you mean {close[0]}?" if close else ""


def _items(value: object) -> list[object]:
    if isinstance(value, str):
        inner = value.strip().removeprefix("[").removesuffix("]")
        return [item.strip().strip("'\"") for item in inner.split(",")] if inner.strip() else []
    return list(value) if isinstance(value, list | tuple | range) else [value]


def _scalar(value: object, kind: str) -> object:
    if value is None or isinstance(value, list | tuple | dict):
        raise ValueError
    text = str(value)
    if kind == "str":
        return text
    if kind == "bool":
        return _BOOLEANS[text.strip().lower()]
    number = float(text)
    if math.isnan(number) or (kind == "int" and not number.is_integer()):
        raise ValueError
    if kind == "float":
        return number
    return int(text) if text.strip().lstrip("+-").isdigit() else int(number)
