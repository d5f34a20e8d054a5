"""What a calculation sheet and a plan's report say, as blocks for PDF or HTML."""
