# The plant card.

translations:
  common:
    plant_age: Age
    plant_alarm_over: "{alarm}, over but not accepted"
    plant_alarms_one: 1 alarm
    plant_alarms_other: "{count} alarms"
    plant_all_columns: Show all {columns} points
    plant_back: Back to all devices
    plant_card_description: Like controllers as the rows of a table, to compare them and to change several at once.
    plant_card_name: Multidrop plant
    plant_change: Change {name}
    plant_close: Close the form
    plant_command: Change a point
    plant_device: Device
    plant_done_override_one: Overridden on 1 device.
    plant_done_override_other: Overridden on {count} devices.
    plant_done_release_one: Released on 1 device.
    plant_done_release_other: Released on {count} devices.
    plant_done_set_one: Set on 1 device.
    plant_done_set_other: Set on {count} devices.
    plant_fewer_columns: Show fewer points
    plant_group: "{name} and {count} more like it"
    plant_health_failing: Missing replies
    plant_health_no_bus: No bus
    plant_health_silent: Silent
    plant_health_waiting: Not heard yet
    plant_held_back: "The oldest value on {bus} is {age} old. What holds it back: {cause}"
    plant_lacks_point: "{name} does not have this point."
    plant_left_out_one: 1 more point is disabled, or is not yours to see.
    plant_left_out_other: "{count} more points are disabled, or are not yours to see."
    plant_mixed_units: These points are shown in different units ({units}). Change them one by one.
    plant_no_points: No point of this device is known yet.
    plant_no_value: Give a value first.
    plant_none: There is no controller to show. Those of a bus that is disabled or was removed are left out.
    plant_not_writable: "{name}: its point list does not let this point be set. Override it instead."
    plant_noun: trunk
    plant_off_setpoint: Off setpoint
    plant_overridden: Overridden
    plant_overridden_until: Overridden until {until}
    plant_override: Override
    plant_override_for: Override for
    plant_overrides_one: 1 override
    plant_overrides_other: "{count} overrides"
    plant_point: Point
    plant_release: Release
    plant_select: Select {name}
    plant_selected: "{count} devices"
    plant_set: Set
    plant_silent: "{name} does not answer, so nothing was sent to it."
    plant_silent_count: "{count} silent"
    plant_title: Plant
    plant_trouble_first: Trouble first
    plant_until_released: No end
    plant_value: Value
    plant_value_in: Value in {unit}
