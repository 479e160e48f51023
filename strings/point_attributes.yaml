services:
  get_point_attributes:
    target: &points
      entity: {integration: multidrop, domain: [sensor, binary_sensor]}
  set_point_attributes:
    target: *points
    fields:
      low_alarm: &limit {selector: {number: {mode: box, step: any}}}
      low_warning: *limit
      high_warning: *limit
      high_alarm: *limit
      differential: {selector: {number: {min: 0, mode: box, step: any}}}
      unit: {example: "°F", selector: {text: }}
      minimum_on_time: &seconds
        selector: {number: {min: 0, max: 65535, mode: box, unit_of_measurement: s}}
      minimum_off_time: *seconds
      maximum_cycles: {selector: {number: {min: 0, max: 65535, mode: box}}}
      report_changes: &flag {selector: {boolean: }}
      normal_state: *flag
      alarm_enabled: *flag
      warning_enabled: *flag

icons:
  services:
    get_point_attributes: {service: "mdi:clipboard-text-search"}
    set_point_attributes: {service: "mdi:clipboard-edit"}

translations:
  services:
    get_point_attributes:
      name: Get point attributes (N2)
      description: Reads the alarm limits and other settings that a device keeps for an input or an output.
    set_point_attributes:
      name: Set point attributes (N2)
      description: Writes alarm limits and other settings of an input or an output. Limits are in the unit that the entity shows.
      fields:
        low_alarm: {name: Low alarm, description: An analog input below this is in alarm.}
        low_warning: {name: Low warning, description: An analog input below this gives a warning.}
        high_warning: {name: High warning, description: An analog input above this gives a warning.}
        high_alarm: {name: High alarm, description: An analog input above this is in alarm.}
        differential: {name: Differential, description: How far an analog input must come back to be normal again.}
        unit: {name: Unit, description: "That of the limits and the differential, if it is not the one that the entity shows."}
        minimum_on_time: {name: Minimum on time, description: How long a binary output stays on at least.}
        minimum_off_time: {name: Minimum off time, description: How long a binary output stays off at least.}
        maximum_cycles: {name: Maximum cycles, description: How often a binary output may start in an hour.}
        report_changes: {name: Report changes, description: Whether the point reports its changes of state.}
        normal_state: {name: Normal state, description: The state in which a binary point is not in alarm.}
        alarm_enabled: {name: Alarm enabled, description: Whether an input raises alarms.}
        warning_enabled: {name: Warning enabled, description: Whether an analog input raises warnings.}
