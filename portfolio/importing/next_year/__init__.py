"""Next year's workbook, laid out so that the importer reads it back as it is meant."""
