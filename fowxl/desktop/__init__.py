"""What the Excel and LibreOffice hosts share: folders, the log, and Basic wrappers."""
