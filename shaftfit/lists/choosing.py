"""Keeps the rows that the user chose, each tag once if asked, and counts the rest."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from catalog.errors import InputError, nearest
from catalog.sentences import Message, code_of
from rules.book import Rulebook
from rules.company.syntax import contains
from shaftfit.lists.duties import with_repeated_tags_marked
from shaftfit.lists.settings import ListSettings
from shaftfit.lists.tags import each_tag_once
from shaftfit.lists.where import Outcome, RowTest, RowTests
from shaftfit.results.equipment import EquipmentList, LeftOut, ListRow, Problem, first_spans_of


def chosen_rows(listed: EquipmentList, settings: ListSettings, book: Rulebook) -> EquipmentList:
    """The list under `where` and `each_tag_once`.

    Tests of columns come first, so that they can drop the stale rows of a tag. Tests of fields come
    last, so that they cannot hide one side of a disagreement.
    """
    if not listed.rows or not (settings.where or settings.each_tag_once):
        return listed
    builder = RowTests(listed.reading.columns, book, settings.values(), settings.decimal)
    tests = [test for text in settings.where for test in builder.of(text)]
    choice = _Choice(listed, list(map(_without_repeat_warning, listed.rows)))
    for test in (test for test in tests if not test.of_field):
        choice.apply(test)
    if settings.each_tag_once:
        once = each_tag_once(choice.rows, listed.reading, builder.fill)
        choice.keep(once, Message("left_out.repeated_tag"))
    for test in (test for test in tests if test.of_field):
        choice.apply(test)
    return choice.as_list(mark_repeats=not settings.each_tag_once)


def _without_repeat_warning(row: ListRow) -> ListRow:
    doubts = tuple(doubt for doubt in row.doubts if doubt.code != "tag.repeated")
    return row if doubts == row.doubts else replace(row, doubts=doubts)


@dataclass
class _Choice:
    """The rows that are left so far, and what the user is told of the others."""

    whole: EquipmentList
    rows: list[ListRow]
    left_out: list[LeftOut] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    summaries: list[Message] = field(default_factory=list)

    def keep(self, rows: list[ListRow], reason: Message) -> None:
        kept = {row.row for row in rows}
        self.left_out += [LeftOut(row=r.row, reason=reason) for r in self.rows if r.row not in kept]
        self.rows = rows

    def apply(self, test: RowTest) -> None:
        outcome, clause, count = test.judge(self.rows), test.clause[:120], len(self.rows)
        kept, empty = [], []
        for row, verdict in zip(self.rows, outcome.verdicts, strict=True):
            if verdict == "yes":
                kept.append(row)
            elif row.no_coupling:
                continue  # A tank has no power, and that needs no warning.
            elif verdict == "empty":
                empty.append(row.row)
            elif verdict == "unknown":
                reason = Message("where.not_judged", clause=clause)
                doubt = self.whole.reading.problem(row.row, None, reason, severity="warning")
                kept.append(replace(row, doubts=(*row.doubts, doubt)))
        if "yes" not in outcome.verdicts:
            hint = _why_nothing_left(outcome, len(kept))
            reason = Message("where.nothing_left", clause=clause, count=count, hint=hint)
            raise InputError("where", reason)
        if empty:
            rows = first_spans_of(empty)
            self.warnings.append(
                Message("where.empty_left_out", clause=clause, count=len(empty), rows=rows)
            )
        # An earlier clause may have left out every row that has the word.
        anywhere = test.judge(self.whole.rows) if outcome.unmatched else outcome
        for word in anywhere.unmatched:
            hint = _spelling_hint(word, anywhere.texts)
            self.warnings.append(Message("where.unmatched", clause=clause, word=word, hint=hint))
        self.summaries.append(
            Message("where.summary", clause=clause, left_out=count - len(kept), count=count)
        )
        self.keep(kept, Message("left_out.by_where"))

    def as_list(self, *, mark_repeats: bool) -> EquipmentList:
        reading, kept = self.whole.reading, {row.row for row in self.rows}
        descriptions = (
            one.model_copy(update={"rows": numbers})
            for one in reading.descriptions
            if (numbers := tuple(row for row in one.rows if row in kept))
        )
        problems = (one for one in reading.problems if not one.row or one.row in kept)
        update = {
            "left_out": tuple(sorted([*reading.left_out, *self.left_out], key=lambda x: x.row)),
            "assumptions": (*reading.assumptions, *self.summaries),
            "problems": (*problems, *(Problem.of(text, "warning") for text in self.warnings)),
            "descriptions": tuple(descriptions),
        }
        rows = with_repeated_tags_marked(self.rows) if mark_repeats else self.rows
        not_chosen = {
            one.row for one in self.left_out if code_of(one.reason) == "left_out.by_where"
        }
        return replace(
            self.whole,
            rows=tuple(rows),
            reading=reading.model_copy(update=update),
            tags_not_chosen=tuple(row.tag for row in self.whole.rows if row.row in not_chosen),
        )


def _spelling_hint(word: str, texts: Sequence[str]) -> str:
    if any(contains(text, [word]) for text in texts):
        return "; to match part of a text, use 'contains' or 'does not contain'"
    guess = nearest(word, texts[:5000])
    return f"; did you mean {guess[:60]!r}?" if guess else ""


def _why_nothing_left(outcome: Outcome, not_judged: int) -> str:
    if not_judged:
        return f", apart from {not_judged:,} whose cell is empty or cannot be compared"
    examples = ", ".join(repr(text[:40]) for text in outcome.texts[:5])
    return f"; they hold {examples}{' and others' * (len(outcome.texts) > 5)}" if examples else ""
