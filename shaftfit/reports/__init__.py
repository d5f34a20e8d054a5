"""Results for people: wording, charts, the outline, and calculation sheets."""
