blueprint:
  name: "Multidrop: override on a schedule"
  description: >-
    Holds N2 points at a value while a schedule is on, and then releases them. A
    controller that was reset or away gets the value again. A manual override goes
    first, and when it ends, the schedule's value returns.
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
      description: A number in the unit that the points show, on or off, or a state's text.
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
    priority:
      name: Priority
      description: Give schedules that overlap on a point different priorities. The higher wins.
      default: 5
      selector:
        number: {min: 1, max: 9, mode: box}

mode: queued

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

conditions:
  - alias: It is this automation that was saved, and not another
    condition: template
    value_template: >-
      {{ trigger.id != 'saved'
         or now() - as_datetime(this.last_changed) < timedelta(seconds=10) }}

variables:
  schedule: !input schedule
  points: !input points
  holidays: !input holidays

actions:
  - condition: template
    value_template: "{{ has_value(schedule) }}"
  - action: multidrop.get_overrides
    response_variable: listed
  - variables:
      own: "{{ listed.overrides | selectattr('by_id', 'eq', this.entity_id) | list }}"
      began: "{{ as_timestamp(now()) | int }}"
      # They end by themselves if the release cannot be sent. The extra minute bridges
      # the step from one block to the next.
      end: "{{ as_timestamp(state_attr(schedule, 'next_event'), 0) + 60 }}"
  - if: >-
      {{ is_state(schedule, 'on')
         and expand(holidays) | selectattr('state', 'eq', 'on') | list == [] }}
    then:
      - alias: Send nothing if this block has been seen to
        condition: template
        value_template: >-
          {{ trigger.id | default('saved') == 'saved'
             or own | map(attribute='until') | map('as_timestamp', 0)
                | select('gt', end - 30) | select('lt', end + 30) | list == [] }}
      - alias: One at a time, so that a bus that is away does not hold up the others
        repeat:
          for_each: "{{ points }}"
          sequence:
            - action: multidrop.override
              continue_on_error: true
              target:
                entity_id: "{{ repeat.item }}"
              data:
                also_on: !input also_on
                value: !input value
                priority: !input priority
                keep: true
                duration: "{{ (end - as_timestamp(now())) | round }}"
      - action: multidrop.get_overrides
        response_variable: listed
      - alias: Release what an earlier version had, on other points or at another priority
        repeat:
          for_each: >-
            {{ listed.overrides | selectattr('by_id', 'eq', this.entity_id) | list }}
          sequence:
            - condition: template
              value_template: "{{ as_timestamp(repeat.item.since) < began }}"
            - action: multidrop.release
              continue_on_error: true
              target:
                entity_id: "{{ repeat.item.entity_id }}"
              data:
                priority: "{{ repeat.item.priority }}"
                only_own: true
    else:
      - condition: template
        value_template: "{{ own != [] }}"
      - action: multidrop.release
        target:
          entity_id: "{{ own | map(attribute='entity_id') | select | unique | list }}"
        data:
          only_own: true
