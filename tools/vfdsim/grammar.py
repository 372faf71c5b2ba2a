# SPDX-License-Identifier: GPL-2.0
"""A command set as a table: each command's code, name, and the values its parameters may take."""

from collections.abc import Container
from dataclasses import dataclass
from typing import NamedTuple


class Refused(Exception):
    """The datasheet does not allow this. The module ignores the command, and logs an error."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Refused(complaint)


class Field(NamedTuple):
    size: int
    values: Container[int]


def byte(low: int = 0, high: int = 0xff) -> Field:
    return Field(1, range(low, high + 1))


def word(low: int = 0, high: int = 0xffff) -> Field:
    """Two bytes, the low one first."""
    return Field(2, range(low, high + 1))


def one_of(*values: int) -> Field:
    return Field(1, values)


class Rule(NamedTuple):
    name: str
    fields: tuple[Field, ...]
    size: int

    def decode(self, data: bytes) -> tuple[int, ...]:
        values, at = [], 0
        for size, allowed in self.fields:
            value = int.from_bytes(data[at:at + size], "little")
            if value not in allowed:
                raise Refused(f"parameter {value:#04x} is out of range in {data.hex(' ')}")
            values.append(value)
            at += size
        return tuple(values)


def rule(name: str, *fields: Field) -> Rule:
    return Rule(name, fields, sum(field.size for field in fields))


class Grammar:
    """The codes are in hex. The filler is a one-byte command of which a run does what one does."""

    def __init__(self, rules: dict[str, Rule], filler: bytes = b"") -> None:
        self.rules = {bytes.fromhex(code): entry for code, entry in rules.items()}
        self.prefixes = {code[:end] for code in self.rules for end in range(1, len(code))}
        self.filler = filler


@dataclass
class Progress:
    """How far a parser has got in one command."""

    code: bytes = b""
    name: str = ""
    wanted: int = 0  # bytes still to come for the handler
    handler: str = ""
    args: tuple[int, ...] = ()
    streamed: int | None = None  # bytes handed over so far, if the handler takes them as they come
    held: bytes = b""
