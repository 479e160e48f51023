"""Any uploaded or pasted table as rows of text."""

from functools import cached_property

from ..capabilities import Line
from .delimited import IsHeading, delimiter_of, read_csv
from .encoding import decode
from .lines import EmptyFileError, check_size
from .workbook import is_workbook, read_workbook


class SheetFile:
    """A text or a workbook, whatever its name says."""

    def __init__(
        self, source: bytes | str, encoding: str | None, is_heading: IsHeading
    ) -> None:
        """Take a file with the encoding that its user named, or a pasted text."""
        if isinstance(source, str):
            source, encoding = source.encode("utf-8-sig", "replace"), None
        check_size(len(source))
        self._workbook = source if is_workbook(source) else None
        self.encoding = None if self._workbook else encoding
        self.text = "" if self._workbook else decode(source, encoding)
        self.delimiter = self.text and delimiter_of(self.text, is_heading)

    @cached_property
    def lines(self) -> list[Line]:
        """The rows that are not empty."""
        if self._workbook:
            lines = read_workbook(self._workbook)
        else:
            lines = read_csv(self.text, self.delimiter) if self.text else []
        if not lines:
            raise EmptyFileError
        return lines


def read_sheet(
    source: bytes | str,
    encoding: str | None = None,
    is_heading: IsHeading = lambda _: False,
) -> list[Line]:
    """Return the rows of a file or a pasted text that are not empty, or raise why not."""
    return SheetFile(source, encoding, is_heading).lines
