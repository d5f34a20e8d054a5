"""What each worksheet of a workbook says."""
