"""The part of a plan's report that says how it differs from the earlier plan."""

from shaftfit.reports.blocks import Block, Facts, Heading, Table
from shaftfit.reports.wording import revision
from shaftfit.reports.wording.phrases import Wording
from shaftfit.results.fleet import FleetResult


def revision_blocks(result: FleetResult, words: Wording) -> list[Block]:
    if result.revision is None:
        return []
    rows = [
        (
            row.tag[:60],
            row.change or row.status,
            *revision.sizes_before_and_now(row),
            revision.why_changed(row, words)[:1500],
        )
        for row in revision.rows_that_differ(result)
    ]
    table = Table(("Tag", "Change", "Before", "Now", "Why"), (13, 10, 12, 12, 53), rows)
    facts = Facts(revision.revision_facts(result, words))
    return [Heading("What has changed"), facts, *([table] if rows else [])]
