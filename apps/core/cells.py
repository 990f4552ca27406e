"""Users' text in the spreadsheets that Naksa writes."""

import re

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
# One of these in one name would make a whole workbook unreadable.
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def csv_text(value: object) -> str:
    """Never a formula."""
    text = str(value)
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) else text


def xlsx_text(text: str) -> str:
    return _NOT_XML.sub("", text)
