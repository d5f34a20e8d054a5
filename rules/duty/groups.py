"""The types of duty fields, and the groups that the page and the help show them in."""

from rules.duty.spec import group

Number = float | None
Count = int | None
Word = str | None

drive, factors = group("Drive"), group("Service factors", least=1, most=100, quoted=False)
context = group("Drive", quoted=False)  # Facts of the drive that an enquiry does not list.
shafts, alignment = group("Shafts and spacer", quoted=False), group("Misalignment", least=0)
requirements, limits = group("Requirements"), group("Limits")
stated_apart = group("Requirements", quoted=False)  # An enquiry has its own place for these.
torsional, fitted = group("Torsional"), group("Installed", quoted=False)
