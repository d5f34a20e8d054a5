"""`rule_reference`: the rules that couplings are held to, and the codes of the findings."""

from catalog.sentences import Declaration, declared_messages
from catalog.steps import step_of
from rules import by_figures
from rules.engine.checks import describe
from rules.subjects.catalogue_notes import WRONG_UNIT
from shaftfit.api.project import Project, project_or_default, rulebook_of
from shaftfit.results.reference import FindingCode, RuleReference


def rule_reference(*, project: Project | None = None) -> RuleReference:
    """Every rule with its formula and source, and every code that a finding or error can have."""
    book = rulebook_of(project)
    # A rulebook holds WRONG_UNIT only with a user's own catalogue.
    remarks = {
        remark.code: Declaration(
            remark.kind, remark.text.template, step_of(remark.kind, remark.step)
        )
        for remark in (*book.remarks, WRONG_UNIT, *by_figures.REMARKS)
    }
    return RuleReference(
        basis=project_or_default(project).basis,
        rules=list(map(describe, book.rules)),
        codes=[
            FindingCode(
                code=code, kind=declared.kind, template=declared.template, step=declared.step
            )
            for code, declared in sorted((remarks | declared_messages()).items())
        ],
    )
