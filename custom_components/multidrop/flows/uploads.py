"""From an upload to a file that can be read as text."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

from homeassistant.components.file_upload import process_uploaded_file
from homeassistant.helpers import selector
import probatio

from ..core import InputError
from ..lists.encoding import ASSUMED, EncodingNeededError, WrongEncodingError
from ..lists.lines import read_file
from .dialog import Form, Step, Typed
from .forms import choice_of

SHEETS = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"


class UploadGoneError(InputError):
    """An upload can be read once."""

    text = "The uploaded file is no longer there. Choose it again."


def file_field(accept: str = SHEETS) -> dict[Any, Any]:
    """Return the field for a file. Never suggest its value again after an error."""
    return {probatio.Required("file"): selector.FileSelector({"accept": accept})}


class UploadForm(Form[Any], ABC):
    """Takes a file, and asks for its encoding in the step ``<name>_encoding``."""

    name: ClassVar[str]

    _data: bytes
    _encodings: dict[str, str]

    @abstractmethod
    def ask_for_file(self, error: InputError | None = None) -> Step:
        """Show the step that has the `file_field`."""

    @abstractmethod
    async def async_open(self, data: bytes, encoding: str | None) -> Step:
        """Read the file and go on, or raise an `InputError`."""

    async def async_file(self, user_input: Typed = None) -> Step:
        """Take a file."""
        if user_input is None:
            return self.ask_for_file()
        try:
            run = self.hass.async_add_executor_job
            self._data = await run(self._take_upload, user_input["file"])
            return await self.async_open(self._data, None)
        except EncodingNeededError as needed:
            self._encodings = needed.choices
            return await self.async_encoding()
        except InputError as bad:
            return self.ask_for_file(bad)

    async def async_encoding(self, user_input: Typed = None) -> Step:
        """Show the file's own words in each encoding."""
        error = None
        if user_input is not None:
            try:
                return await self.async_open(self._data, user_input["encoding"])
            except WrongEncodingError as bad:
                error = bad
            except InputError as bad:
                return self.ask_for_file(bad)
        choice = choice_of(self._encodings)
        fields = {probatio.Required("encoding", default=ASSUMED): choice}
        return self.show(f"{self.name}_encoding", fields, user_input, error)

    def _take_upload(self, file_id: str) -> bytes:
        try:
            with process_uploaded_file(self.hass, file_id) as path:
                return read_file(path)
        except ValueError as error:
            raise UploadGoneError from error
