"""What runs in the process that opens a workbook. It stands apart from `tables`, which is slow to import."""
