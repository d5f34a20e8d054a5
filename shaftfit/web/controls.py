"""Messages name options and fields as they are typed. The page has controls in their place."""

import re
from typing import TypedDict

from rules.duty import FIELDS

_CONTROLS = {
    "column": "Columns",
    "sheet": "Columns",
    "decimal": "Columns",
    "encoding": "Columns",
    "set": "Values for empty cells",
    "map": "Machines",
    "practice": "Practice checks",
    "prices": "Price list",
    "store": "In the store",
    "max-sizes": "Most spares",
    "max-penalty": "Most added to a pump",
    "time-limit": "Time limit",
}
_WORD = r"require|point|comma|all|cp\d+|gb18030"
_VALUE = rf""""[^"]*"|'[^']*'|\w+=(?:\w|[./-](?=\w))*|[A-Z]+\b|\d+|(?:{_WORD})\b"""
_OPTION = re.compile(rf"--({'|'.join(_CONTROLS)})\b(?: ({_VALUE}))?")
_WITH_ITS_VERB = re.compile(
    rf"(?:\b([Gg]ive|[Uu]se|with) )?{_OPTION.pattern}(?: or (?:--\2 (?:{_VALUE})|\w+=|\d+))*"
)
# A field's name, unless it is among the user's own words in quotes.
_QUOTED_OR_NAME = re.compile(r"(?<!\w)'[^']*'(?!\w)|(?<![\w.=-])[a-z]+(?:_[a-z]+)+(?![\w-]|\.\w)")
_TO_FILL_IN = re.compile(r"\b(?:FIELD|HEADER|MACHINE|NAME|RPM|UNIT|VALUE)\b")
_EITHER_VALUE = re.compile(r"(--set \w+=)(\d+) or (\d+)")
_TAKE_A_KEY = ("set", "column", "map")


class Mend(TypedDict):
    """A button beside a problem. With no `value` it leads to the control that takes one."""

    label: str
    option: str
    key: str | None
    value: str | None


def for_page(message: str) -> str:
    named: set[str] = set()

    def control(found: re.Match[str]) -> str:
        verb, option, value = found.groups()
        name, again = f"“{_CONTROLS[option]}”", _CONTROLS[option] in named
        named.add(_CONTROLS[option])
        if verb == "with" and again:
            return "there"
        if option in ("practice", "time-limit") and value:
            return f"{verb} {value} under {name}" if verb else f"“{value}” under {name}"
        if verb in (None, "with"):
            return f"under {name}" if verb else name
        action = "set it"
        if option == "column" and found[0].endswith("=") and " or " not in found[0]:
            action = "leave it out"
        elif option == "set" and value and not _TO_FILL_IN.search(value):
            field, _, values = found[0].partition("--set ")[2].partition("=")
            action = f"set {FIELDS[field].label if field in FIELDS else field} to {values}"
        return f"{action[0].upper() if verb.istitle() else action[0]}{action[1:]} under {name}"

    def label(found: re.Match[str]) -> str:
        return f"“{FIELDS[found[0]].label}”" if found[0] in FIELDS else found[0]

    message = _WITH_ITS_VERB.sub(control, message) if "--" in message else message
    return _QUOTED_OR_NAME.sub(label, message) if "_" in message else message


def _label(option: str, key: str | None, value: str) -> str:
    field = FIELDS[key].label if key in FIELDS else key
    return {
        "set": f"Set {field} to {value.replace('_', ' ')}",
        "column": f"Take {field} from “{value}”" if value else f"Leave out the {field} column",
        "map": f"Take “{key}” for {value.replace('_', ' ')}",
        "sheet": "Read every sheet" if value == "all" else f"Read sheet {value}",
        "decimal": f"Read with a decimal {value}",
        "practice": "Require the checks",
    }.get(option, f"Use {value}")


def _mend(option: str, argument: str) -> Mend:
    text = argument[1:-1] if argument[:1] in ('"', "'") else argument
    key, value = None, text
    if option in _TAKE_A_KEY and "=" in text:
        key, value = text.rsplit("=", 1) if option == "map" else text.split("=", 1)
    if not text or _TO_FILL_IN.search(text) or (option in _TAKE_A_KEY and key is None):
        return Mend(label=f"Go to “{_CONTROLS[option]}”", option=option, key=key, value=None)
    return Mend(label=_label(option, key, value), option=option, key=key, value=value)


def mends(option: str | None, message: str = "") -> list[Mend]:
    """A button for the option that mends a problem, and for each other that its message offers."""
    offered = _EITHER_VALUE.sub(r"\1\2 or \1\3", f"{option or ''}; {message}")
    found = (_mend(*parts) for parts in _OPTION.findall(offered))
    return list({mend["label"]: mend for mend in found}.values())
