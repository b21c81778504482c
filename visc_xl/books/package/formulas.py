"""Finding the function calls in a formula's text, so that they can be rewritten in place."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

_TEXT = r'"(?:[^"]|"")*+"'
_SHEET = r"'(?:[^']|'')*+'"
_COLUMN = r"\[(?:[^\[\]']|'.|\[(?:[^\[\]']|'.)*+\])*+\]"  # of a table, or a link's number
_NAME = r"[^\W\d][\w.]*+"
# A call into an add-in is stored as [1]!NAME( or, by other programs, as 'its path'!NAME(.
_LINK = rf"(?:\[\d+\]|{_SHEET}|[\w.]++)!"
_TOKEN = re.compile(
    rf"{_TEXT}|(?P<link>{_LINK})?(?P<call>{_NAME})\(|{_SHEET}|{_COLUMN}|[\w.]++|(?P<mark>[(){{}},])"
)
_WORD = re.compile(rf"{_TEXT}|{_SHEET}|{_COLUMN}|(?P<word>[\w.\\]++)")
_OTHER_BOOK = re.compile(rf"{_TEXT}|(?<![\w\]])\[(?P<number>\d+)\]")


@dataclass
class Call:
    link: str
    written: str
    arguments: list[str] = field(default_factory=lambda: [""])

    @property
    def name(self) -> str:
        """In capitals, without the prefixes that the file format adds."""
        return re.sub(r"^(?:_XL(?:FN|WS|UDF)\.)+", "", self.written.upper())

    def __str__(self) -> str:
        return f"{self.link}{self.written}({','.join(self.arguments)})"


def rewrite(formula: str, change: Callable[[Call], str]) -> str:
    """The formula with each call, innermost first, replaced by what ``change`` returns."""
    whole = Call("", "")
    open_calls, brackets, position = [whole], [""], 0
    for token in _TOKEN.finditer(formula):
        mark = token["mark"]
        if not (mark or token["call"]):
            continue
        open_calls[-1].arguments[-1] += formula[position : token.start()]
        position = token.end()
        if token["call"]:
            open_calls.append(Call(token["link"] or "", token["call"]))
            brackets.append("call")
        elif brackets[-1] == "call" and mark == ",":
            open_calls[-1].arguments.append("")
        elif brackets[-1] == "call" and mark == ")":
            brackets.pop()
            changed = change(open_calls.pop())
            open_calls[-1].arguments[-1] += changed
        else:
            open_calls[-1].arguments[-1] += mark
            if mark in "({":
                brackets.append(mark)
            elif mark in ")}" and brackets[-1] in ("(", "{"):
                brackets.pop()
    return whole.arguments[0] + formula[position:] if len(open_calls) == 1 else formula


def calls(formula: str) -> list[Call]:
    found: list[Call] = []

    def note(call: Call) -> str:
        found.append(call)
        return str(call)

    rewrite(formula, note)
    return found


def words(formula: str) -> Iterator[str]:
    """The names, numbers and addresses outside texts, in capitals."""
    return (match["word"].upper() for match in _WORD.finditer(formula) if match["word"])


def linked_books(formula: str) -> set[int]:
    """The numbers of the other workbooks that a formula refers to."""
    return {int(match["number"]) for match in _OTHER_BOOK.finditer(formula) if match["number"]}


def renumber_links(formula: str, numbers: dict[int, int]) -> str:
    def renumber(match: re.Match[str]) -> str:
        old = int(match["number"] or -1)
        return f"[{numbers[old]}]" if old in numbers else match[0]

    return _OTHER_BOOK.sub(renumber, formula)
