"""`rule_reference`: the rules that couplings are held to."""

from rules.engine.checks import describe
from shaftfit.api.project import Project, book_of, or_plain
from shaftfit.results.reference import RuleReference


def rule_reference(*, project: Project | None = None) -> RuleReference:
    """Every rule, with its formula and source."""
    return RuleReference(
        basis=or_plain(project).basis, rules=list(map(describe, book_of(project).rules))
    )
