blueprint:
  name: "Multidrop: override on a schedule"
  description: >-
    Holds N2 points at a value while a schedule is on, and otherwise at an off value or
    not at all. A controller that was reset or away gets the value again. A manual
    override goes first, and when it ends, the schedule's value returns.
  domain: automation
  author: Multidrop
  homeassistant:
    min_version: 2026.10.0
  input:
    schedule:
      name: Schedule
      description: From Settings, Devices & services, Helpers.
      selector:
        entity:
          filter: {domain: schedule}
    points:
      name: Points
      selector:
        entity:
          multiple: true
          filter:
            integration: multidrop
            domain: [sensor, binary_sensor, number, select, switch]
    also_on:
      name: Also on
      description: >-
        Other controllers, by device, area or label, or a whole bus. On each, the points
        with the same names are included.
      default: {}
      selector:
        target:
          device: {integration: multidrop}
    value:
      name: Value
      description: A number with its unit, such as 70 °F, on or off, or a state's text.
      selector:
        text:
    off_value:
      name: Off value
      description: >-
        What is held while the schedule is off, such as Unoccupied. If it is empty, the
        controller goes back to its own value, which may be Occupied.
      default: ""
      selector:
        text:
    holidays:
      name: Holidays
      description: While one of these calendars has an event, the schedule counts as off.
      default: []
      selector:
        entity:
          multiple: true
          filter: {domain: calendar}
    early_start:
      name: Early start
      description: >-
        The most that a zone may start ahead of its block, so that it is comfortable on
        time. Each zone learns how much of this it needs.
      default: 0
      selector:
        number: {min: 0, max: 720, step: 5, unit_of_measurement: min, mode: box}
    priority:
      name: Priority
      description: Give schedules that overlap on a point different priorities. The higher wins.
      default: 5
      selector:
        number: {min: 1, max: 9, mode: box}

mode: queued

trigger_variables:
  early_start: !input early_start

triggers:
  - trigger: state
    entity_id: !input schedule
    to: ["on", "off"]
  # One block runs into the next, as at midnight, or its end was edited.
  - trigger: state
    entity_id: !input schedule
    attribute: next_event
  - trigger: state
    entity_id: !input holidays
    to: ["on", "off"]
  - trigger: homeassistant
    event: start
  - trigger: event
    id: saved
    event_type: automation_reloaded
  # This automation is turned on.
  - trigger: template
    value_template: "{{ this is not none and is_state(this.entity_id, 'on') }}"
  - trigger: time_pattern
    id: early
    minutes: /5
    enabled: "{{ early_start > 0 }}"

variables:
  schedule: !input schedule

conditions:
  - alias: It is this automation that was saved, and not another
    condition: template
    value_template: >-
      {{ trigger.id != 'saved'
         or now() - as_datetime(this.last_changed) < timedelta(seconds=10) }}
  - alias: The next block is near enough for an early start
    condition: template
    value_template: >-
      {{ trigger.id != 'early' or is_state(schedule, 'off')
         and as_timestamp(state_attr(schedule, 'next_event'), 1e12)
             < as_timestamp(now()) + 60 * early_start }}

actions:
  - condition: template
    value_template: "{{ has_value(schedule) }}"
  - action: multidrop.follow_schedule
    target:
      entity_id: !input points
    data:
      schedule: !input schedule
      also_on: !input also_on
      value: !input value
      off_value: !input off_value
      holidays: !input holidays
      early_start:
        minutes: !input early_start
      priority: !input priority
