"""Giving a device's listed points their roles in a form."""

from dataclasses import replace
from typing import override

import probatio

from ....actions.actors import form_actor
from ....capabilities.points.point_list import PointList, Role
from ....core import InputError, MultidropError, StorageError
from ....flows.device import DeviceForm
from ....flows.dialog import Step, Typed
from ....flows.forms import choice_of
from ....lists.points.rows import role_misfit
from ..list_audit import record_list


class TwoRolesError(InputError):
    """A point has one role at most."""

    text = "One point was chosen for two roles. Choose each point only once."


class RoleForm(DeviceForm):
    """The same as a list's Role column, for those who have no spreadsheet at hand."""

    @override
    def menu(self) -> list[str]:
        points = self.device.capability(PointList)
        has_roles = points and points.rows and not points.names_only
        return ["roles"] if has_roles else []

    async def async_step_roles(self, user_input: Typed = None) -> Step:
        """Offer, for each role, the points that can have it."""
        points = self.capability(PointList)
        rows = list(points.rows.values())
        error: MultidropError | None = None
        if user_input is not None:
            roles = {key: role for role, key in user_input.items()}
            try:
                if len(roles) < len(user_input):
                    error = TwoRolesError()
                else:
                    await self._give(points, roles)
                    return self.done()
            except StorageError as failed:
                error = failed
        fields = {}
        for role in Role:
            labels = {
                row.id.key: f"{row.id.label} {row.name}"
                for row in rows
                if not role_misfit(role, row, points.list_format.type_of(row.type))
            }
            if labels:
                fields[probatio.Optional(role.value)] = choice_of(labels)
        current = {row.role: row.id.key for row in rows if row.role}
        return self.show("roles", fields, user_input or current, error)

    async def _give(self, points: PointList, roles: dict[str, str]) -> None:
        before, by, bus = points.rows, form_actor(), self.coordinator
        await points.amend(
            replace(row, role=roles.get(row.id.key)) for row in before.values()
        )
        record_list(by, bus, points.device, "name_point", before, points.rows)
