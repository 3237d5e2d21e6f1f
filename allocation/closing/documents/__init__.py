"""The lawyer's download: a workbook, PDFs to print and sign, and the record."""
