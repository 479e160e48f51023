# The plant card.

translations:
  common:
    plant_age: Age
    plant_alarm_over: "{alarm}, over but not accepted"
    plant_alarms_one: 1 alarm
    plant_alarms_other: "{count} alarms"
    plant_all_columns: Show all {columns} points
    plant_audit: Who changed {name}
    plant_back: Back to all devices
    plant_card_description: Like controllers as the rows of a table, to compare them and to change several at once.
    plant_card_name: Multidrop plant
    plant_cell_high_limit: Alarm above
    plant_cell_limit_delay: Alarm delay in seconds
    plant_cell_low_limit: Alarm below
    plant_cell_maximum: Max
    plant_cell_minimum: Min
    plant_cell_name: Name
    plant_cell_role: Role
    plant_cell_scale: Scale
    plant_cell_states: States
    plant_cell_unit: Unit
    plant_cell_writable: Operators may set it
    plant_change: Change {name}
    plant_chart: Chart
    plant_chart_ticked_one: Chart of 1 point
    plant_chart_ticked_other: Chart of {count} points
    plant_close: Close the form
    plant_command: Change a point
    plant_device: Device
    plant_done_override_one: Overridden on 1 device.
    plant_done_override_other: Overridden on {count} devices.
    plant_done_release_one: Released on 1 device.
    plant_done_release_other: Released on {count} devices.
    plant_done_set_one: Set on 1 device.
    plant_done_set_other: Set on {count} devices.
    plant_fault_chart: Open a chart of the points behind this fault
    plant_fewer_columns: Show fewer points
    plant_group: "{name} and {count} more like it"
    plant_health_failing: Missing replies
    plant_health_no_bus: No bus
    plant_health_silent: Silent
    plant_health_waiting: Not heard yet
    plant_held_back: "The oldest value on {bus} is {age} old. What holds it back: {cause}"
    plant_lacks_point: "{name} does not have this point."
    plant_like_one: Also on the 1 controller that is like this one
    plant_like_other: Also on the {count} controllers that are like this one
    plant_like_which: Choose among them
    plant_mixed_units: These points are shown in different units ({units}). Change them one by one.
    plant_more_cells: States, scale and alarms
    plant_moved_one: Moved once, from {from}
    plant_moved_other: Moved {count} times, from {from}
    plant_name_point: Name {name}
    plant_naming: Name a point
    plant_no_number: "{name} is not a number."
    plant_no_points: No point of this device is known yet.
    plant_no_point: Choose a point first.
    plant_no_value: Give a value first.
    plant_none: There is no controller to show. Those of a bus that is disabled or was removed are left out.
    plant_not_writable: "{name}: its point list does not let this point be set. Override it instead."
    plant_noun: trunk
    plant_now: "{what} (now {name})"
    plant_off: "Off"
    plant_off_setpoint: Off setpoint
    plant_old_master_override: The old master overrode it
    plant_old_master_read: The old master read it
    plant_old_master_write: The old master wrote it
    plant_on: "On"
    plant_overridden: Overridden
    plant_overridden_until: Overridden until {until}
    plant_override: Override
    plant_override_for: Override for
    plant_overrides_one: 1 override
    plant_overrides_other: "{count} overrides"
    plant_point: Point
    plant_release: Release
    plant_remark: Note that {remark}.
    plant_role_airflow: Airflow
    plant_role_airflow_setpoint: Airflow setpoint
    plant_role_cool_setpoint: Cooling setpoint
    plant_role_damper: Damper
    plant_role_discharge_temperature: Discharge temperature
    plant_role_heat_setpoint: Heating setpoint
    plant_role_mode: Mode
    plant_role_occupied: Occupied
    plant_role_run: Run command
    plant_role_run_status: Run status
    plant_role_setpoint: Setpoint
    plant_role_speed: Speed
    plant_role_supply_temperature: Supply temperature
    plant_role_temperature: Temperature
    plant_role_valve: Reheat valve
    plant_save_one: Save
    plant_save_other: Save on {count} controllers
    plant_saved_one: Saved.
    plant_saved_other: Saved on {count} controllers.
    plant_scanning: The scan goes on, and has tried {tried}% of this device's numbers. Those that like controllers have are tried first.
    plant_select: Select {name}
    plant_selected: "{count} devices"
    plant_set: Set
    plant_silent: "{name} does not answer, so nothing was sent to it."
    plant_silent_count: "{count} silent"
    plant_spare_one: This device answers numbers that it does not use, so 1 that reads 0 is left out. Type it in the filter to see it.
    plant_spare_other: This device answers numbers that it does not use, so {count} that read 0 are left out. Type one in the filter to see it.
    plant_states: 0 = Off, 1 = On
    plant_tick: Tick {name} for a chart
    plant_title: Plant
    plant_trouble_first: Trouble first
    plant_unnamed: unnamed
    plant_untick: Untick all points
    plant_until_released: No end
    plant_value: Value
    plant_value_in: Value in {unit}
    plant_watch: Watch for changes
    plant_watch_again: Start again
    plant_watch_reading: Reading every point first. Change nothing yet.
    plant_watching_one: Watching 1 point. Turn the knob or press the button now, and it is listed here if it moves.
    plant_watching_other: Watching {count} points. Turn the knob or press the button now, and those that move are listed here.
