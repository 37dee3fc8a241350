"""A report as a workbook, written by XlsxWriter."""
