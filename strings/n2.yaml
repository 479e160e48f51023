# Metasys N2: its settings and its points.

device_settings:
  enable_cos:
    name: Turn on change-of-state reports
    description: Lets Multidrop set one configuration bit on each binary point that has its reports off. Their changes then arrive within a second or two. Otherwise those points are read in turn, which is slower on a full trunk.
  longest_silence:
    name: Longest silence
    description: The device is spoken to at least this often, also during scans. Some drives trip when polling pauses, and overrides lapse after about 10 minutes. A restart of Home Assistant is such a pause, so check what each drive does when it loses its master.
  read_interval:
    name: Read interval
    description: How often analog and internal points are read, unless the point list says otherwise. A full trunk takes longer.
  input_deadband:
    name: Deadband of analog inputs
    description: Smaller changes are not shown or recorded. A deadband in the point list takes its place.
  writes_per_hour:
    name: Writes per hour
    description: How often one internal point or attribute may be written. Many devices keep them in memory that wears out. Overrides are not limited.
  restore_overrides:
    name: Restore overrides after a reset
    description: When the device restarts, send it the overrides that were given through Multidrop again. This can start equipment that the restart had stopped.

icons:
  entity:
    sensor:
      n2_ai: {default: "mdi:sine-wave"}
      n2_ao: {default: "mdi:tune-vertical"}
      n2_adf: {default: "mdi:decimal"}
      n2_adi: {default: "mdi:numeric"}
      n2_bd: {default: "mdi:numeric"}
      n2_overrides: {default: "mdi:hand-back-right"}
      n2_point_scan: {default: "mdi:magnify-scan"}
    binary_sensor:
      n2_bi: {default: "mdi:electric-switch"}
      n2_bo: {default: "mdi:toggle-switch-outline"}
    button:
      n2_deep_scan: {default: "mdi:magnify-plus-outline"}
      n2_control: {default: "mdi:gesture-tap-button"}
    number:
      n2_control: {default: "mdi:tune"}
    select:
      n2_control: {default: "mdi:format-list-bulleted"}
    switch:
      n2_control: {default: "mdi:toggle-switch-variant", state: {"off": "mdi:toggle-switch-variant-off"}}

translations:
  entity:
    sensor:
      n2_point: &point
        name: Point
        state_attributes: &status
          reliable: {name: Reliable}
          overridden: {name: Overridden}
          override_until: {name: Overridden until}
          warning: {name: Warning}
          alarm: {name: Alarm}
          status: {name: Status byte}
          number: {name: State number}
          text: {name: State text}
          condition:
            name: Condition
            state:
              normal: Normal
              low_warning: Low warning
              low_alarm: Low alarm
              high_warning: High warning
              high_alarm: High alarm
              alarm: Alarm
              trouble: Trouble
              unreliable: Unreliable
      n2_ai: {name: "AI {number}", state_attributes: *status}
      n2_ao: {name: "AO {number}", state_attributes: *status}
      n2_adf: {name: "ADF {number}", state_attributes: *status}
      n2_adi: {name: "ADI {number}", state_attributes: *status}
      n2_bd: {name: "BD {number}", state_attributes: *status}
      n2_overrides: {name: Active overrides}
      n2_point_scan: {name: Point scan}
    binary_sensor:
      n2_point: *point
      n2_bi: {name: "BI {number}", state_attributes: *status}
      n2_bo: {name: "BO {number}", state_attributes: *status}
    button:
      n2_deep_scan: {name: Scan all points}
      n2_control: *point
    number:
      n2_control: *point
    select:
      n2_control: *point
    switch:
      n2_control: *point
