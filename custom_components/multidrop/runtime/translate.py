"""The core's errors as Home Assistant's, in the user's language."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from ..const import DOMAIN
from ..core import InputError, MultidropError


def is_translated(error: MultidropError) -> bool:
    """Return whether the error is ours. Another integration's has only its own text."""
    return type(error).__module__.startswith(f"custom_components.{DOMAIN}.")


def translate(error: MultidropError) -> HomeAssistantError:
    """Return the error that an action raises for one of the core's."""
    kind = (
        ServiceValidationError if isinstance(error, InputError) else HomeAssistantError
    )
    if not is_translated(error):
        return kind(str(error))
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.key,
        translation_placeholders=error.details,
    )


@contextmanager
def translated_errors(device: str | None = None) -> Iterator[None]:
    """Raise the core's errors as Home Assistant's, naming the device."""
    try:
        yield
    except MultidropError as error:
        if device:
            error.about(device, even_if_named=True)
        raise translate(error) from error
