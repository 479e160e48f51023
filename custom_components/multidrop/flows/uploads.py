"""Files that a user uploads in a form."""

from collections.abc import Callable

from homeassistant.components.file_upload import process_uploaded_file
from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ..core import InputError
from ..lists.lines import read_file

SHEETS = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"


class UploadGoneError(InputError):
    """An upload can be read once."""

    text = "The uploaded file is no longer there. Choose it again."


def upload_selector(accept: str = SHEETS) -> selector.FileSelector:
    """Return the control for a file. Never suggest its value again after an error."""
    return selector.FileSelector({"accept": accept})


async def async_read_upload[T](
    hass: HomeAssistant, file_id: str, parse: Callable[[bytes], T]
) -> T:
    """Parse an upload off the event loop and delete it, or raise an `InputError`."""

    def read() -> T:
        try:
            with process_uploaded_file(hass, file_id) as path:
                data = read_file(path)
        except ValueError as error:
            raise UploadGoneError from error
        return parse(data)

    return await hass.async_add_executor_job(read)
