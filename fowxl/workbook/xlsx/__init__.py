"""The .xlsx file itself, read and patched part by part."""
