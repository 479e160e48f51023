"""A head's saved set-up: actions for administrators, on one named device each."""

from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action, of_device
from ...actions.commands import Work, command
from ...actions.fields import whole
from ...actions.rights import Right
from ...capabilities.heads.head_setup import HeadSetup, Limit


def _action(name: str, change: Work[HeadSetup], **fields: object) -> Action[HeadSetup]:
    schema = {probatio.Required(key): check for key, check in fields.items()}
    return command(name, of_device(HeadSetup), schema, change, needs=Right.ADMIN)


ACTIONS = (
    _action(
        "set_limit",
        lambda setup, wire, data: setup.set_limit(wire, Limit(data["limit"])),
        limit=probatio.In([limit.value for limit in Limit]),
    ),
    _action(
        "use_limits",
        lambda setup, wire, data: setup.use_limits(wire, enabled=data["enabled"]),
        enabled=cv.boolean,
    ),
    _action(
        "edit_tour",
        lambda setup, wire, data: setup.edit_tour(
            wire, data["preset"], included=data["included"]
        ),
        preset=whole,
        included=cv.boolean,
    ),
    _action("initialize_head", lambda setup, wire, _: setup.initialize(wire)),
)
