blueprint:
  name: "Multidrop: timed drill"
  description: >-
    Runs a saved drill at a time of day, after a warning. **Targets rise, so the time
    alone is not enough:** a person must first arm the drill with a toggle, anew for
    each run. A restart or a cease fire since then cancels it, and so does turning the
    toggle off. This is no substitute for range safety procedures.
  domain: automation
  author: Multidrop
  homeassistant:
    min_version: 2026.10.0
  input:
    range:
      name: Range
      description: The sensor Drill of its bus.
      selector:
        entity:
          filter: {integration: multidrop, domain: sensor, device_class: enum}
    drill:
      name: Drill
      description: The name of a saved drill.
      selector:
        text:
    lanes:
      name: Lanes
      description: Such as 1-4, 7. Leave it empty for all.
      default: ""
      selector:
        text:
    at:
      name: Time
      description: When the warning is given.
      selector:
        time:
    armed:
      name: Arming toggle
      description: >-
        A toggle from Settings, Devices & services, Helpers. It counts only if a person
        turned it on, and it is turned off as the drill begins.
      selector:
        entity:
          filter: {domain: input_boolean}
    armed_for:
      name: Arming lasts
      description: An older arming is taken to be forgotten.
      default: 30
      selector:
        number: {min: 1, max: 720, mode: box, unit_of_measurement: min}
    warning:
      name: Warning
      description: Such as sounding a horn. If it fails, the drill does not run.
      default: []
      selector:
        action:
    countdown:
      name: Countdown
      description: From the warning to the drill.
      default: 10
      selector:
        number: {min: 0, max: 600, mode: box, unit_of_measurement: s}
    afterwards:
      name: Afterwards
      description: Actions for a drill that ran to its end. They can use `results`.
      default: []
      selector:
        action:

mode: single

triggers:
  - trigger: time
    at: !input at

variables:
  drill_sensor: !input range
  armed: !input armed
  armed_for: !input armed_for

# The checks are actions, since "Run actions" skips an automation's conditions.
actions:
  - &is_armed
    condition: state
    entity_id: !input armed
    state: "on"
  - &check_arming
    alias: Drop an arming that is no person's, too old, or from before a cease fire
    # A state that was restored at a start has no user. The cease fire is the switch
    # with the attribute not_down, and a reload of the bus changes it too.
    if: >-
      {% set arming = states[armed] %}
      {% set cease_fire = expand(device_entities(device_id(drill_sensor)))
           | selectattr('attributes.not_down', 'defined') | first | default(none) %}
      {{ not (arming.context.user_id
              and timedelta() <= now() - arming.last_changed < timedelta(minutes=armed_for)
              and cease_fire is not none
              and cease_fire.state == 'off'
              and cease_fire.last_changed < arming.last_changed) }}
    then:
      - &disarm
        action: input_boolean.turn_off
        target:
          entity_id: !input armed
      - stop: The drill must be armed again.
  - sequence: !input warning
  - alias: Count down, unless the toggle is turned off
    wait_template: "{{ not is_state(armed, 'on') }}"
    timeout:
      seconds: !input countdown
  - condition: template
    value_template: "{{ not wait.completed }}"
  - *is_armed
  - *check_arming
  - *disarm
  - action: multidrop.run_drill
    target:
      entity_id: !input range
    data:
      name: !input drill
      lanes: !input lanes
    response_variable: results
  - sequence: !input afterwards
