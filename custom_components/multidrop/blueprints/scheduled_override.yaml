blueprint:
  name: "Multidrop: override on a schedule"
  description: >-
    Holds N2 points at a value while a schedule is on, and then releases them. If Home
    Assistant or a controller is away at the end, the release follows when it is back.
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
    value:
      name: Value
      description: A number in the unit that the points show, on or off, or a state's text.
      selector:
        text:

mode: queued

triggers:
  # With "from", a start or a reload is neither.
  - trigger: state
    entity_id: !input schedule
    from: "off"
    to: "on"
  - trigger: state
    entity_id: !input schedule
    from: "on"
    to: "off"
  # One block runs into the next, as at midnight, or its end was edited.
  - trigger: state
    id: extended
    entity_id: !input schedule
    attribute: next_event

conditions:
  - condition: template
    value_template: >-
      {{ trigger.id != 'extended'
         or (trigger.from_state is not none and trigger.to_state is not none
             and trigger.from_state.state == trigger.to_state.state == 'on') }}

variables:
  schedule: !input schedule
  points: !input points

actions:
  - variables:
      # A point that someone released in the meantime stays released.
      chosen: >-
        {{ points | select('is_state_attr', 'overridden', true) | list
           if trigger.id | default('') == 'extended' else points }}
  - alias: One at a time, so that a bus that is away does not hold up the others
    repeat:
      for_each: "{{ chosen }}"
      sequence:
        - if: "{{ is_state(schedule, 'on') }}"
          then:
            - action: multidrop.override
              continue_on_error: true
              target:
                entity_id: "{{ repeat.item }}"
              data:
                value: !input value
                # This ends it if the release cannot be sent. The extra minute
                # bridges the step from one block to the next.
                duration: >-
                  {{ (as_timestamp(state_attr(schedule, 'next_event'))
                      - as_timestamp(now())) | round + 60 }}
          else:
            - action: multidrop.release
              continue_on_error: true
              target:
                entity_id: "{{ repeat.item }}"
