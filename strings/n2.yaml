# Metasys N2: its settings and its points.

bus_settings:
  messages_per_minute:
    name: Messages a minute
    description: Johnson Controls allows a trunk 1100. Commands count toward the limit, and never wait for it. 0 is no limit.
  new_firmware:
    name: Johnson's controllers have new firmware
    description: Turn it on if every AHU is newer than C02, every UNT newer than B02, and every VAV newer than A02. Multidrop cannot read their firmware, so until then a trunk with any of them gets at most 900 messages a minute.
  unit_deadbands:
    name: Hold back the noise of analog values
    description: A change smaller than a deadband that suits the unit, such as 0.5 °F, is shown and recorded only every 10 minutes. A deadband of the device or in its point list takes its place.

device_settings:
  enable_cos:
    name: Turn on change-of-state reports
    description: Lets Multidrop set one configuration bit on each binary point that has its reports off. Their changes then arrive within a few seconds. Otherwise those points are read in turn, which is slower on a full trunk.
  longest_silence:
    name: Longest silence
    description: The device is spoken to at least this often, also during scans. Some drives trip when polling pauses, and overrides lapse after about 10 minutes. A restart of Home Assistant is such a pause, so check what each drive does when it loses its master.
  read_interval:
    name: Read interval
    description: The shortest time between two reads of a point, unless the point list says otherwise. From a few devices on, the trunk's message limit makes it longer, up to 5 minutes for a steady value. The bus's sensors Age of moving values and Oldest value show what you really get, and what would shorten it.
  input_deadband:
    name: Deadband of analog inputs
    description: Smaller changes are shown and recorded only every 10 minutes. A deadband in the point list takes its place.
  writes_per_hour:
    name: Writes per hour
    description: How often one internal point or attribute may be written. Many devices keep them in memory that wears out. Overrides are not limited.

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
      n2_moving_age: {default: "mdi:clock-fast"}
      n2_oldest_age: {default: "mdi:clock-alert-outline"}
    binary_sensor:
      n2_bi: {default: "mdi:electric-switch"}
      n2_bo: {default: "mdi:toggle-switch-outline"}
    button:
      forget_learned: {default: "mdi:backup-restore"}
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
      n2_moving_age:
        name: Age of moving values
        state_attributes: &held_back
          held_back_by:
            name: Held back by
            state:
              nothing: Nothing. Values are as fresh as their read interval.
              message_limit: The trunk's message limit. Disable points that you do not need, or give the important ones a poll rate in the point list.
              old_firmware: The limit for old Johnson controllers. If their firmware is new enough, say so in the options of the bus.
              point_scan: A point scan. It slows down once it has been through one controller of each kind.
              wire_share: The share of the wire for polling. Raise it in the options of the bus.
              wire: The speed of the wire and the adapter. Disable points that you do not need, or give the important ones a poll rate in the point list.
              other_master: The other master, which decides how often each point is read.
      n2_oldest_age: {name: Oldest value, state_attributes: *held_back}
    binary_sensor:
      n2_point: *point
      n2_bi: {name: "BI {number}", state_attributes: *status}
      n2_bo: {name: "BO {number}", state_attributes: *status}
    button:
      forget_learned: {name: Forget what was learned}
      n2_deep_scan: {name: Scan all points}
      n2_control: *point
    number:
      n2_control: *point
    select:
      n2_control: *point
    switch:
      n2_control: *point
