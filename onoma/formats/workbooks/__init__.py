"""Spreadsheets: reading their sheets, adding columns to an xlsx file, and writing a new one."""
