"""The result of `audit`."""

from shaftfit.results.fleet import AuditResult, AuditRow

__all__ = ["AuditResult", "AuditRow"]
