"""A document as text, a page, a paper or a workbook, and results as CSV and JSON."""
