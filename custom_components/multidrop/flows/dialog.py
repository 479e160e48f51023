"""A dialog is a flow that is made of forms. A form has some steps, and their state."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Mapping
from functools import cached_property, partial
from typing import Any, ClassVar, cast, override

from homeassistant.core import HomeAssistant, callback
from homeassistant.data_entry_flow import FlowHandler, FlowResultType
import probatio

from ..core import InputError, LineError, MultidropError
from ..runtime.translate import is_translated
from .progress import Refreshes, Step

type Typed = dict[str, Any] | None
"""What the user sent, or nothing if the step is to be shown."""

_STEP = "async_step_"


class Dialog(FlowHandler[Any, Any, Any]):
    """Has one object of each of its forms, and hands each step to the one that has it."""

    _kinds: ClassVar[tuple[type[Form[Any]], ...]] = ()

    def __init_subclass__(
        cls, *, forms: Iterable[type[Form[Any]]] = (), **kwargs: Any
    ) -> None:
        """Take those of ``forms`` that are meant for this dialog."""
        super().__init_subclass__(**kwargs)
        cls._kinds = tuple(kind for kind in forms if issubclass(cls, kind.dialogs))
        for kind in cls._kinds:
            for name in dir(kind):
                if name.startswith(_STEP):
                    if hasattr(cls, name):
                        raise TypeError(f"{cls.__name__} has {name} twice")
                    setattr(cls, name, cls._handed_to(kind, name))

    @staticmethod
    def _handed_to(
        kind: type[Form[Any]], name: str
    ) -> Callable[[Dialog, Typed], Awaitable[Step]]:
        async def step(self: Dialog, user_input: Typed = None) -> Step:
            run = partial(getattr(self.form(kind), name), user_input)
            return await self._refreshes.answer(run)

        return step

    @cached_property
    def _forms(self) -> dict[type[Form[Any]], Form[Any]]:
        return {kind: kind(self) for kind in self._kinds}

    @cached_property
    def _refreshes(self) -> Refreshes:
        return Refreshes(self, super().async_notify_flow_changed)

    def form[T: Form[Any]](self, kind: type[T]) -> T:
        """Return this dialog's form of one class, to go on with it."""
        return cast("T", self._forms[kind])

    def forms[T: Form[Any]](self, kind: type[T]) -> list[T]:
        """Return this dialog's forms that derive from a class, in their order."""
        return [form for form in self._forms.values() if isinstance(form, kind)]

    async def async_go_to(self, step_id: str) -> Step:
        """Show a step, of whichever form."""
        return cast("Step", await getattr(self, _STEP + step_id)())

    async def async_offer(self, step_id: str, steps: list[str] | None = None) -> Step:
        """Show a menu, by default of what the forms offer, or else its only step."""
        if steps is None:
            steps = [step for form in self._forms.values() for step in form.menu()]
        if len(steps) == 1:
            return await self.async_go_to(steps[0])
        return cast("Step", self.async_show_menu(step_id=step_id, menu_options=steps))

    def show(
        self,
        step_id: str,
        fields: Mapping[Any, Any],
        values: Mapping[str, Any] | None = None,
        error: MultidropError | None = None,
        **placeholders: str,
    ) -> Step:
        """Show fields that hold ``values``, such as what was typed before the error."""
        errors = None
        if error and is_translated(error) and isinstance(error, InputError | LineError):
            errors, placeholders = {"base": error.key}, error.details | placeholders
        elif error:
            errors = {"base": "other"}
            placeholders = {"error": str(error)} | placeholders
        schema = probatio.Schema(dict(fields))
        step: Step = self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(schema, values),
            errors=errors,
            description_placeholders=placeholders,
        )
        return step

    @callback
    @override
    def async_notify_flow_changed(self) -> None:
        self._refreshes.ask()

    @callback
    @override
    def async_remove(self) -> None:
        self._refreshes.close()
        for form in self._forms.values():
            form.close()


class Form[D: Dialog]:
    """Steps that belong together. Each is a method ``async_step_<id>``, as in a flow.

    Derive from `SetupForm`, `BusForm`, `AddForm` or `DeviceForm`, and add the class to
    the list in `config_flow`. An object lives as long as its dialog is open.
    """

    dialogs: ClassVar[tuple[type[Dialog], ...]] = (Dialog,)
    """Where the form appears."""

    def __init__(self, flow: D) -> None:
        """Belong to one open dialog."""
        self.flow = flow
        self.hass: HomeAssistant = flow.hass
        self.show = flow.show

    def menu(self) -> list[str]:
        """Return the steps to offer among the changes to this bus or device."""
        return []

    def close(self) -> None:
        """Let go of what must not outlive the dialog."""

    def abort(self, *, reason: str, **placeholders: str) -> Step:
        """End the dialog with a message."""
        step: Step = self.flow.async_abort(
            reason=reason, description_placeholders=placeholders or None
        )
        return step

    def choose(self, step_id: str, steps: list[str], **placeholders: str) -> Step:
        """Show a menu."""
        step: Step = self.flow.async_show_menu(
            step_id=step_id, menu_options=steps, description_placeholders=placeholders
        )
        return step

    async def async_wait(
        self,
        step_id: str,
        task: asyncio.Task[Any],
        *,
        progress_action: str,
        then: str,
        **placeholders: str,
    ) -> Step:
        """Show a task's progress as a step, and when it is done, the step ``then``.

        That must be a form or a menu, and not the end. A slow browser has more fetches
        under way, and one that finds no flow shows "Invalid flow specified".
        """
        flow, step = self.flow, self.flow.cur_step
        if not task.done():
            step = flow.async_show_progress(
                step_id=step_id,
                progress_action=progress_action,
                progress_task=task,
                description_placeholders=placeholders,
            )
        elif step and step["type"] is FlowResultType.SHOW_PROGRESS:
            step = flow.async_show_progress_done(next_step_id=then)
        else:
            step = await getattr(self, _STEP + then)()
        return cast("Step", step)
