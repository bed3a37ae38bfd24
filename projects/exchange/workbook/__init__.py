"""A project as a workbook whose plain calculations stay alive."""
