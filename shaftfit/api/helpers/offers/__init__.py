"""The steps of `offers`, in order: files, matching, verdicts, totals and questions."""
