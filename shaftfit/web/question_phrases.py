"""The page's phrases for the questions about a list, laid out like the workbook's sheets."""

from collections import defaultdict
from collections.abc import Sequence

from catalog.sentences import Message
from rules.duty import FIELDS
from shaftfit.lists.answers.sheets import SHEETS
from shaftfit.reports.wording.phrases import Wording, plural
from shaftfit.results.questions import NOTE, About, Answers, Question, Questions
from shaftfit.web.duty_phrases import Phrases

_INSTRUCTIONS: dict[About, str] = {
    "list": "One answer serves all the rows that do not say.",
    "phrase": "Say which machine is meant, or that it has no coupling.",
    "row": "The coupling holds within the range under each box. A unit may follow: 1 7/8 in.",
    "model": "Copy the figures from the nameplate, the drawing or the maker's catalogue.",
}
_Numbered = tuple[int, Question]  # With its place in the result's `questions`.


def _assumed(question: Question, words: Wording) -> str:
    value = question.assumed
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return words.number(value, question.unit, 5)
    return (value or "").replace("_", " ")


def _hint(question: Question, words: Wording) -> str:
    hints = [f"assumed {assumed}"] if (assumed := _assumed(question, words)) else []
    if question.least is not None and question.most is not None:
        value = question.assumed if isinstance(question.assumed, float) else None
        least, most = words.range(question.least, question.most, question.unit, around=value)
        # A limit is rounded inwards, so one that is the assumed value would seem to exclude it.
        if question.assumed == question.most:
            hints.append(f"holds down to {least}")
        elif question.assumed == question.least:
            hints.append(f"holds up to {most}")
        else:
            hints.append(f"holds for {least} to {most}")
    return "; ".join(hints)


def _box(place: int, question: Question, words: Wording) -> Phrases:
    spec = FIELDS.get(question.field)
    return {
        "question": place,
        "label": words.titled(question.label, question.unit),
        "unit": words.unit(question.unit),
        "choices": [choice.replace("_", " ") for choice in question.choices],
        "hint": _hint(question, words),
        "help": words.text(question.text) or (spec.help if spec else ""),
        "problem": words.text(question.problem),
        "optional": question.about == "row" and not (question.needed or question.answer),
    }


def _details(question: Question, words: Wording) -> str:
    """What the list says of a row, or how much a question about several rows touches."""
    power = words.show(question.power_kw, "kW", 4) if question.power_kw else ""
    if not question.rows:
        return "not in this list"
    if question.about != "row":
        return plural(len(question.rows), "row") + f", {power} in all" * bool(power)
    speed = words.show(question.speed_rpm, "rpm") if question.speed_rpm else ""
    parts = (f"row {question.rows[0]}", question.description, power, speed, question.size)
    return ", ".join(filter(None, parts))


def _line(members: Sequence[_Numbered], words: Wording) -> Phrases:
    _, first = members[0]
    asked = [(place, one) for place, one in members if one.field != NOTE]
    # No reason is shown for a dimension, or for a phrase or model, where it would only repeat.
    explained = [
        one.text
        for _, one in asked
        if one.about == "list" or (one.about == "row" and one.needed and one.unit != "mm")
    ]
    notes = [f"Note: {one.answer.value}" for _, one in members if one.field == NOTE and one.answer]
    subject = words.titled(first.label, first.unit) if first.about == "list" else first.subject
    return {
        "subject": subject or (f"Row {first.rows[0]}" if first.rows else "No tag"),
        "row": first.rows[0] if first.about == "row" and first.rows else None,
        "details": _details(first, words),
        "why": " ".join([*dict.fromkeys(map(words.text, explained)), *notes]),
        "boxes": [_box(place, one, words) for place, one in asked],
    }


def questions(result: Questions, words: Wording) -> Phrases:
    lines: dict[About, dict[object, list[_Numbered]]] = {a: defaultdict(list) for a in SHEETS}
    for place, one in enumerate(result.questions):
        line = place if one.about == "list" else (one.subject, one.key)
        lines[one.about][line].append((place, one))
    needed = sum(one.needed for one in result.questions)
    return {
        "summary": f"{needed:,} open" if needed else "none open",
        "sheets": [
            {
                "about": about,
                "title": title,
                "instruction": _INSTRUCTIONS[about],
                "lines": [_line(members, words) for members in lines[about].values()],
            }
            for about, title in SHEETS.items()
            if lines[about]
        ],
    }


def answers(read: Answers, words: Wording) -> Phrases:
    unread = read.unread and Message(
        "answers.unread", source=read.file, places=", ".join(read.unread)
    )
    return {
        "loaded": f"{read.file} has {plural(len(read.answers), 'answer')}.",
        "unread": words.text(unread) if unread else "",
    }
