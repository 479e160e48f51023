"""Brings the Lookout protocol to Multidrop."""

from homeassistant.helpers import config_validation as cv

CONFIG_SCHEMA = cv.empty_config_schema("lookout")


async def async_setup(hass, config):
    return True
