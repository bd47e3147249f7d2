"""report.html, and calculation sheets as a page."""
