"""`--help` for the commands about a list, whose many options stand under headings."""

from typing import Any

from typer.core import TyperCommand

# By the options' names in Python. Any other option comes last.
_GROUPS = {
    "Choosing couplings": "objective published_only one_series practice prices pin_installed "
    "previous time_limit",
    "Spares": "max_sizes mass_allowance trade_off spare store max_penalty spares_each mtbf "
    "lead_time service_level",
    "Reading the list": "column map sheet encoding decimal fill settings save_settings",
    "Choosing and completing rows": "where each_tag_once questions answers",
    "Joining a second list": "join join_column join_sheet join_encoding join_decimal",
    "Output": "output format units plot all_rows brief pump_sheets paper decimal_comma",
    "Title block": "project_name client revision author",
    "Project": "project no_project catalog rules",
}


class GroupedCommand(TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        parameters = self.get_params(ctx)
        records = {one.name: record for one in parameters if (record := one.get_help_record(ctx))}
        sections = {
            "Arguments": [one.name for one in parameters if one.param_type_name == "argument"],
            **{heading: names.split() for heading, names in _GROUPS.items()},
            "Other options": list(records),
        }
        for heading, names in sections.items():
            if lines := [records.pop(name) for name in names if name in records]:
                with formatter.section(heading):
                    formatter.write_dl(lines)
