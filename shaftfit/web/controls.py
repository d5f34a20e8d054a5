"""The page's controls and buttons, which take the place of the command line's options."""

from collections.abc import Sequence
from typing import TypedDict

from catalog.sentences import Remedy, Style
from rules.duty import FIELDS

_CONTROLS = {
    "column": "“Columns”",
    "sheet": "“Columns”",
    "decimal": "“Columns”",
    "encoding": "“Columns”",
    "set": "“Values for empty cells”",
    "map": "“Machines”",
    "practice": "“Practice checks”",
    "prices": "“Price list”",
    "store": "“In the store”",
    "max-sizes": "“Most spares”",
    "max-penalty": "“Most added to a pump”",
    "time-limit": "“Time limit”",
    "one-series": "“One series”",
    "previous": "“Previous plan”",
    "mtbf": "“MTBF”",
    "lead-time": "“Lead time”",
    "service-level": "“Service level”",
    "where": "“Only rows where”",
    "each-tag-once": "“Count each tag once”",
    "join": "“Second list”",
    "join-column": "“Choose and join rows”",
    "join-sheet": "“Choose and join rows”",
    "join-decimal": "“Choose and join rows”",
    "join-encoding": "“Choose and join rows”",
    "offer-column": "“Take this column”",
    "offer-sheet": "“Their sheet”",
    "offer-encoding": "“Their encoding”",
    "questions": "“Save as a workbook”",
}


class Button(TypedDict):
    """A remedy beside a problem. With no `value` it opens the control that takes one."""

    label: str
    option: str
    key: str | None
    value: str | None


class PageStyle(Style):
    """The style of one sentence. It names a control for each option, and a field by its label."""

    def __init__(self) -> None:
        self.named: set[str] = set()

    def name(self, name: str) -> str:
        if name == "dbse":
            return FIELDS[name].label
        if name in FIELDS:
            return f"“{FIELDS[name].label}”"
        if any(name in spec.choices for spec in FIELDS.values()):
            return name.replace("_", " ")
        return _CONTROLS.get(name.removeprefix("--"), name)

    def remedy(self, choices: Sequence[Remedy], verb: str) -> str:
        option, value = choices[0].flag_name, choices[0].value
        if (control := _CONTROLS.get(option)) is None:
            return super().remedy(choices, verb)
        again = control in self.named
        self.named.add(control)
        if verb == "with":
            return "there" if again else f"under {control}"
        if option in ("practice", "time-limit") and value:
            return f"{verb} {value} under {control}" if verb else f"“{value}” under {control}"
        if option == "one-series":
            return f"tick {control} under “More options”"
        if not verb:
            return control
        action = _action(choices)
        return f"{action[0].upper() if verb.istitle() else action[0]}{action[1:]} under {control}"


def _field(remedy: Remedy) -> str | None:
    return FIELDS[remedy.key].label if remedy.key in FIELDS else remedy.key


def _action(choices: Sequence[Remedy]) -> str:
    first = choices[0]
    if first.option == "set" and first.value:
        return f"set {_field(first)} to {' or '.join(str(choice.value) for choice in choices)}"
    return "leave it out" if first.option == "column" and first.value == "" else "set it"


def _label(remedy: Remedy) -> str:
    if (value := remedy.value) is None:
        if remedy.option == "column" and remedy.key:
            return f"Choose the column for {_field(remedy)}"
        return f"Go to {_CONTROLS[remedy.flag_name]}"
    field = _field(remedy)
    return {
        "set": f"Set {field} to {value.replace('_', ' ')}",
        "column": f"Take {field} from “{value}”" if value else f"Leave out the {field} column",
        "map": f"Take “{remedy.key}” for {value.replace('_', ' ')}",
        "sheet": "Read every sheet" if value == "all" else f"Read sheet {value}",
        "decimal": f"Read with a decimal {value}",
        "practice": "Require the checks",
        "one-series": "Keep to one series",
        "join-decimal": f"Read the second list with a decimal {value}",
    }.get(remedy.flag_name, f"Use {value}")


def _is_answer(remedy: Remedy) -> bool:
    """Whether a remedy is applied as an answer, which spares rows whose words give the field.

    As a value for empty cells, driver=electric_motor would also overrule a described turbine.
    """
    confirms_driver = remedy.key == "driver" and remedy.confirms
    is_stated = remedy.option == "set" and remedy.value is not None
    return is_stated and (confirms_driver or remedy.key == "thrust_bearing")


def buttons(remedies: Sequence[Remedy]) -> list[Button]:
    """One for each remedy that the page has a control for."""
    by_label = {_label(remedy): remedy for remedy in remedies if remedy.flag_name in _CONTROLS}
    return [
        Button(
            label=label,
            option="answer" if _is_answer(remedy) else remedy.flag_name,
            key=None if remedy.flag_name == "practice" else remedy.key,
            value=remedy.value,
        )
        for label, remedy in by_label.items()
    ]
