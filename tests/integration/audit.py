"""Reading the audit trail, and users with each right."""

from homeassistant.core import Context
from pytest_homeassistant_custom_component.common import MockUser


async def audit(hass, user=None, **filters):
    """Return the entries, newest first."""
    context = Context(user_id=user and user.id)
    response = await hass.services.async_call(
        "multidrop", "get_audit", filters, True, context, return_response=True
    )
    return response["entries"]


async def add_user(hass, name, group="system-users"):
    groups = [await hass.auth.async_get_group(group)]
    return MockUser(name=name, groups=groups).add_to_hass(hass)


async def set_lists(hass, entry, **lists):
    """Take ``operators`` and ``supervisors``, as lists of users."""
    ids = {key: [user.id for user in users] for key, users in lists.items()}
    hass.config_entries.async_update_entry(entry, options={**entry.options, **ids})
    await hass.async_block_till_done()
