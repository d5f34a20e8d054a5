"""What the exit code tells a script."""

ANSWERED = 0
REFUSED = 1  # Nothing fits, or a check found a fault.
UNUSABLE = 2  # There is no answer: the input cannot be used, memory ran out, or shaftfit failed.
INTERRUPTED = 130
