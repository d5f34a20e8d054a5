"""How each row is driven, from columns that are no duty field: a fuel, a mounting, a pulley."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from rules.machines.recognition import recognise
from shaftfit.lists.columns import EARLIER_RESULT
from shaftfit.lists.layout import is_number, text_of
from shaftfit.lists.rows import ListTable
from shaftfit.lists.vocabulary import has_clue, key, vocabulary

# "engine" and the turbines are drivers; a "maybe" only warns.
Fact = Literal["uncoupled", "geared", "engine", "steam_turbine", "gas_turbine", "belt", "maybe"]
# A column with more different texts than this is no list of arrangements.
_MOST_ARRANGEMENTS = 30


class Clue(NamedTuple):
    fact: Fact
    column: int
    text: str


def clues_by_row(table: ListTable) -> dict[int, list[Clue]]:
    clues: dict[int, list[Clue]] = {}
    for column, reader in _readers(table):
        texts = [text_of(row[column]) for row in table.cells]
        distinct = {
            text for text in set(texts) if text and text.casefold() not in vocabulary().unknown
        }
        if reader is _of_other_words and len(distinct) > _MOST_ARRANGEMENTS:
            continue
        facts = {text: found for text in distinct if (found := reader(text))}
        for index, text in enumerate(texts if facts else ()):
            for fact in facts.get(text, ()):
                clues.setdefault(index, []).append(Clue(fact, column, text))
    return clues


def _readers(table: ListTable) -> Iterator[tuple[int, Callable[[str], list[Fact]]]]:
    for column, (name, meaning) in enumerate(zip(table.names, table.meanings, strict=True)):
        if meaning.field in ("driver", "installed"):
            yield column, _of_arrangement
        elif meaning.field:
            continue
        elif meaning.note == EARLIER_RESULT:
            if has_clue(name, "belt"):
                yield column, _if_filled("belt")
        elif has_clue(name, "fuel"):
            yield column, _of_fuel
        elif has_clue(name, "ratio"):
            yield (
                column,
                lambda text: (
                    ["geared"] if is_number(text) and key(text) not in ("0", "1", "11") else []
                ),
            )
        elif _is_yes_or_no(table, column) and (facts := _of_arrangement(name)):
            yield column, _if_filled(*facts)  # Such as "Submersible: yes".
        elif has_clue(name, "belt"):
            yield column, _if_filled("belt")
        elif has_clue(name, "drive") or has_clue(name, "type"):
            yield column, _of_arrangement if has_clue(name, "drive") else _of_type
        elif has_clue(name, "remark"):
            yield column, _of_remark
        elif not has_clue(name, "elsewhere") and not meaning.note:
            yield column, _of_other_words


def _flag(text: str) -> str | None:
    english = {"yes": "yes", "y": "yes", "true": "yes", "1": "yes", "no": "no", "n": "no"}
    return (english | {"false": "no", "0": "no"} | vocabulary().values["flag"]).get(key(text))


def _is_yes_or_no(table: ListTable, column: int) -> bool:
    texts = {text_of(row[column]) for row in table.cells[:200]} - {"", "-"}
    return bool(texts) and all(map(_flag, texts))


def _if_filled(*facts: Fact) -> Callable[[str], list[Fact]]:
    return lambda text: [] if _flag(text) == "no" else list(facts)


def _of_fuel(text: str) -> list[Fact]:
    kind = vocabulary().values["fuel"].get(key(text))
    return ["engine"] if kind == "engine" else [] if kind or key(text) == "0" else ["maybe"]


def _of_type(text: str) -> list[Fact]:
    if is_number(text):
        return []
    found = recognise(text, None)
    facts: dict[Fact, object] = {"uncoupled": found.uncoupled, "geared": found.geared}
    facts |= {"belt": found.pulley, "engine": found.driver == "engine"}
    return [fact for fact, words in facts.items() if words]


def _of_arrangement(text: str) -> list[Fact]:
    if vocabulary().values["transmission"].get(key(text)) == "uncoupled":
        return ["uncoupled"]
    facts = _of_type(text)
    turbines: tuple[Fact, ...] = ("steam_turbine", "gas_turbine")
    return facts + [turbine for turbine in turbines if turbine == recognise(text, None).driver]


def _of_remark(text: str) -> list[Fact]:
    """Loose words, which may be about something else."""
    return ["maybe"] if _of_type(text) else []


def _of_other_words(text: str) -> list[Fact]:
    return [] if key(text) == "diesel" else _of_remark(text)


def describes_a_drive(text: str) -> bool:
    """Whether a cell under "Drive type", such as "V-belt" or "VFD", is understood."""
    values = vocabulary().values
    known = key(text) in values["transmission"] or key(text) in values["starting"]
    return known or bool(_of_arrangement(text))
