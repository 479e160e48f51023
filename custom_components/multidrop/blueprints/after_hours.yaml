blueprint:
  name: "Multidrop: after-hours request"
  description: >-
    Holds N2 points at a value for a set time when somebody presses a button, or a point
    turns on. Another request starts the time anew. Then the schedule takes over again.
  domain: automation
  author: Multidrop
  homeassistant:
    min_version: 2026.10.0
  input:
    requests:
      name: Requests
      description: Buttons, or points such as the button on a thermostat.
      selector:
        entity:
          multiple: true
          filter:
            domain: [binary_sensor, button, event, input_boolean, input_button, sensor, switch]
    points:
      name: Points
      description: >-
        A request from one of these controllers leaves out the others that have their
        own. So choose the points of all the boxes, and of their air handler.
      selector:
        entity:
          multiple: true
          filter:
            integration: multidrop
            domain: [sensor, binary_sensor, number, select, switch]
    value:
      name: Value
      description: A number with its unit, such as 70 °F, on or off, or a state's text.
      selector:
        text:
    duration:
      name: Time
      default: {hours: 2}
      selector:
        duration:
    priority:
      name: Priority
      description: It must be higher than that of the schedule.
      default: 6
      selector:
        number: {min: 1, max: 9, mode: box}

mode: parallel
max: 255

triggers:
  - trigger: state
    entity_id: !input requests
    not_from: unavailable
    not_to: [unavailable, unknown]

variables:
  requests: !input requests
  points: !input points

conditions:
  - alias: A button was pressed, or a point has gone from off to on
    condition: template
    value_template: >-
      {% set old, new = trigger.from_state, trigger.to_state %}
      {{ old is not none and new is not none
         and (new.domain in ['button', 'event', 'input_button']
              or old.state | float(old.state) | bool(true) is false
                 and new.state | float(new.state) | bool(false)) }}

actions:
  - variables:
      chosen: >-
        {% set own = device_id(trigger.entity_id) if trigger.entity_id is defined else none %}
        {% set others = requests | map('device_id') | reject('eq', own) | list
             if own in points | map('device_id') else [] %}
        {% set found = namespace(points=[]) %}
        {% for point in points if device_id(point) not in others %}
          {% set found.points = found.points + [point] %}
        {% endfor %}
        {{ found.points }}
  - action: multidrop.override
    target:
      entity_id: "{{ chosen }}"
    data:
      value: !input value
      duration: !input duration
      priority: !input priority
      keep: true
