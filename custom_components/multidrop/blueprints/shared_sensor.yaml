blueprint:
  name: "Multidrop: share a sensor with N2 controllers"
  description: >-
    Overrides a point of each controller with the value of one sensor, such as the
    outdoor temperature. If the sensor has no value for three rounds, the overrides
    end and the controllers go back to their own. A controller that was reset gets
    the value again at once.
  domain: automation
  author: Multidrop
  homeassistant:
    min_version: 2026.10.0
  input:
    source:
      name: Sensor
      description: It can be of any integration.
      selector:
        entity:
          filter: {domain: [sensor, binary_sensor, input_number, input_boolean]}
    points:
      name: Points
      description: The value is converted to the unit in their point list.
      selector:
        entity:
          multiple: true
          filter: {integration: multidrop, domain: [sensor, binary_sensor]}
    also_on:
      name: Also on
      description: >-
        Other controllers, by device, area or label, or a whole bus. On each, the points
        with the same names are included.
      default: {}
      selector:
        target:
          device: {integration: multidrop}
    point_unit:
      name: Unit of the points
      description: >-
        Only for points that have no unit in their list: the unit that the controllers
        work in, such as °F. Without it, they get nothing from a sensor that has a unit.
      default: ""
      selector:
        text:
    deadband:
      name: Deadband
      description: >-
        A change of this much, in the sensor's unit, is sent at once. A smaller one waits
        for the next round.
      default: 0.5
      selector:
        number: {min: 0, step: any, mode: box}
    rounds:
      name: Rounds
      description: How often every point is brought up to date.
      default: /5
      selector:
        select:
          mode: dropdown
          options:
            - {value: /1, label: Every minute}
            - {value: /5, label: Every 5 minutes}
            - {value: /15, label: Every 15 minutes}
            - {value: /30, label: Every 30 minutes}
    priority:
      name: Priority
      description: An override of the same point with a higher priority, or a manual one, goes first.
      default: 3
      selector:
        number: {min: 1, max: 9, mode: box}

# A run reads the newest value, so a long queue would add nothing.
mode: queued
max: 3
max_exceeded: silent

triggers:
  - trigger: state
    id: changed
    entity_id: !input source
    not_from: [unavailable, unknown]
    not_to: [unavailable, unknown]
  - trigger: time_pattern
    minutes: !input rounds

conditions:
  - alias: A sensor that appears at a start has not changed
    condition: template
    value_template: "{{ trigger.id != 'changed' or trigger.from_state is not none }}"

variables:
  source: !input source
  points: !input points
  also_on: !input also_on
  deadband: !input deadband
  rounds: !input rounds

actions:
  - condition: template
    value_template: "{{ has_value(source) }}"
  - variables:
      # A silent point is passed over, unless it stands for those of other controllers.
      due: "{{ points if also_on else points | reject('is_state', 'unavailable') | list }}"
  - condition: template
    value_template: "{{ due | count > 0 }}"
  - action: multidrop.override
    target:
      entity_id: "{{ due }}"
    data:
      also_on: !input also_on
      priority: !input priority
      keep: true
      value: "{{ states(source) }}"
      unit: "{{ state_attr(source, 'unit_of_measurement') }}"
      point_unit: !input point_unit
      deadband: "{{ deadband if trigger.id | default('') == 'changed' else 0 }}"
      duration:
        minutes: "{{ 3 * rounds[1:] | int + 0.5 }}"
