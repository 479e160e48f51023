translations:
  common:
    card_bus: Bus
    card_bus_disabled: The bus {bus} is disabled. An administrator can enable it under Settings, Devices & services.
    card_bus_gone: What this card showed has been removed or disabled. Edit the card, or remove it.
    card_choose: Edit this card, and choose a {kind}.
    card_connection_lost: The connection to Home Assistant was lost before it answered. Check the equipment.
    card_dismiss: Dismiss
    card_none_yet: Multidrop has no {kind} yet.
    card_not_allowed: You are not allowed to do that.
    card_not_connected: There is no connection to Home Assistant. Nothing was sent.
    card_not_part: "{name} is not part of a Multidrop {kind}."
    card_not_started: Multidrop has not started yet.
    card_offline: No connection to Home Assistant. What is shown may be out of date.
    card_title: Title
