services:
  set_fault_rule:
    target: {entity: {integration: multidrop, domain: [sensor, binary_sensor]}}
    fields:
      kind:
        required: true
        selector:
          select:
            multiple: true
            translation_key: fault_kind
            options: [too_warm, too_cold, low_airflow, airflow_offset, leaking_damper, leaking_valve, run_mismatch, stuck_sensor, full_demand]
      enabled: {required: true, selector: {boolean: }}
  get_report:
    target: {entity: {integration: multidrop}}
    fields:
      since: {selector: {datetime: }}
      until: {selector: {datetime: }}

icons:
  services:
    set_fault_rule: {service: "mdi:stethoscope"}
    get_report: {service: "mdi:file-chart"}
  entity:
    sensor:
      starts: {default: "mdi:counter"}

translations:
  services:
    set_fault_rule:
      name: Set fault rule
      description: Turns fault rules off for a device, or on again. It takes a supervisor.
      fields:
        kind: {name: Rules, description: The rules to change.}
        enabled: {name: Enabled, description: Whether they apply to the device.}
    get_report:
      name: Get report
      description: Returns the faults, comfort, run hours and hand-over of a period, with links to a page and a workbook. Without a target, it covers every bus.
      fields:
        since: {name: Since, description: "A time or a day. By default, seven days before the end."}
        until: {name: Until, description: "A time, or the last day. By default, now."}
  selector:
    fault_kind:
      options:
        too_warm: &too_warm Too warm
        too_cold: &too_cold Too cold
        low_airflow: &low_airflow Low airflow
        airflow_offset: &airflow_offset Airflow with the fan off
        leaking_damper: &leaking_damper Leaking damper
        leaking_valve: &leaking_valve Leaking valve
        run_mismatch: &run_mismatch Does not follow its command
        stuck_sensor: &stuck_sensor Stuck sensor
        full_demand: &full_demand Always at full demand
  entity:
    sensor:
      run_hours: {name: Run hours}
      starts: {name: Starts}
  issues:
    new_fault_rules:
      title: Multidrop now finds faults on {bus}
      fix_flow:
        step:
          confirm:
            title: Multidrop now finds faults on {bus}
            description: "From the roles in your point lists, Multidrop now finds zones that are too warm or too cold, low airflow, leaking dampers and valves, motors that do not follow their command, and stuck sensors.\n\nSuch faults are already on the alarm list, but they send no notice and make no sound yet. Look at the list first. In the dashboard's **Report** view, you can turn off a rule that does not suit a device.\n\nSubmit this to let faults send notices, as other alarms do."
        abort:
          not_running: The bus is not running. Try again once it is.
  common:
    alarm_kind_too_warm: *too_warm
    alarm_kind_too_cold: *too_cold
    alarm_kind_low_airflow: *low_airflow
    alarm_kind_airflow_offset: *airflow_offset
    alarm_kind_leaking_damper: *leaking_damper
    alarm_kind_leaking_valve: *leaking_valve
    alarm_kind_run_mismatch: *run_mismatch
    alarm_kind_stuck_sensor: *stuck_sensor
    alarm_kind_full_demand: *full_demand
    report_about_alarms: How often each became active, for the ten most frequent.
    report_about_buses: The serial lines that Multidrop is the master of.
    report_about_devices: Without Multidrop, nothing here is watched or commanded, and a controller goes on with its own program. The workbook also lists every named point.
    report_about_findings: What the fault rules found, with the hours for which each fault stood.
    report_about_motors: The time in which a device did not answer is not counted.
    report_about_overrides: As they are now.
    report_about_schedules: Those that name a device of this report. They run only while Home Assistant does.
    report_about_silent: Those that are silent now, or fell silent in the period.
    report_about_zones: The ten worst, by occupied hours at 2 °C (3 °F) or more beyond the setpoint. The lowest and highest temperatures include the nights.
    report_alarms: Most frequent alarms
    report_all_well: "No fault was found, and no zone was out of comfort. Zones and motors in use: {count}."
    report_buses: Buses
    report_card_description: The faults of a week, the report to print or download, and each device's fault rules.
    report_card_name: Multidrop report
    report_chart: Chart
    report_column_active: Ongoing
    report_column_address: Address
    report_column_bus: Bus
    report_column_by: By
    report_column_device_name: Device
    report_column_devices: Devices
    report_column_enabled: Enabled
    report_column_entity_id: Entity
    report_column_evidence: Latest evidence
    report_column_follows: Follows
    report_column_highest: Highest
    report_column_hours: Hours
    report_column_kind: Kind
    report_column_line: Line
    report_column_loses: It would also lose
    report_column_lowest: Lowest
    report_column_model: Model
    report_column_name: Name
    report_column_occupied: Occupied
    report_column_point: Point
    report_column_points: Points
    report_column_port: Port
    report_column_protocol: Protocol
    report_column_role: Role
    report_column_run_hours: Run hours
    report_column_since: Since
    report_column_starts: Starts
    report_column_times: Times
    report_column_too_cold: Too cold
    report_column_too_warm: Too warm
    report_column_total_run_hours: Run hours in all
    report_column_unit: Unit
    report_column_value: Value
    report_devices: Devices
    report_findings: Faults
    report_from: From
    report_handover: Hand-over
    report_hours: "{hours} h"
    report_last_week: Last 7 days
    report_line_findings: "{device_name}, {fault}, {hours:g} h"
    report_line_overrides: "{device_name}, {name}"
    report_line_silent: "{device_name}"
    report_line_zones: "{device_name}, {hours:g} h"
    report_loses_automations: "Automations: {which}."
    report_loses_fault_rules: "Fault rules: {which}."
    report_loses_limits: "Alarm limits: {which}."
    report_loses_overrides: "Overrides: {which}."
    report_more: and {count} more
    report_motors: Fans and pumps
    report_no: "No"
    report_no_rules: No device has the roles that a rule needs. Give its points roles in its point list.
    report_none: None.
    report_not_running: "These buses are not running, and are left out: {buses}."
    report_off: "Off"
    report_on: "On"
    report_open_page: Page to print
    report_overrides: Manual overrides over a day old
    report_page_title: "Building report: {site}"
    report_period: From {since} to {until}
    report_points: Points
    report_rules: Fault rules
    report_rules_hint: A supervisor can turn a rule off for a device.
    report_schedules: Schedules and automations
    report_served_by: Served by {name}
    report_silent: Silent devices
    report_still_active: Still active
    report_title: Report
    report_to: To
    report_unwatched: No zone or motor was seen in use. Fault rules need roles in a point list.
    report_workbook: Workbook
    report_yes: "Yes"
    report_zones: Zones out of comfort
