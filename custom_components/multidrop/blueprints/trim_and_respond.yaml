blueprint:
  name: "Multidrop: trim and respond"
  description: >-
    Resets an air handler's duct pressure or supply air by what its boxes ask for. Each
    step trims the setpoint to save energy, and responds to the requests. The numbers
    are in the unit that the setpoint shows.
  domain: automation
  author: Multidrop
  homeassistant:
    min_version: 2026.10.0
  input:
    setpoint:
      name: Setpoint
      selector:
        entity:
          filter: {integration: multidrop, domain: [sensor, number]}
    resets:
      name: It is for
      description: >-
        For pressure, the boxes need the role damper, and best also airflow and
        airflow_setpoint. For supply air, they need temperature and a setpoint.
      default: duct_pressure
      selector:
        select:
          options:
            - {value: duct_pressure, label: Duct pressure}
            - {value: supply_air, label: Supply air temperature}
    zones:
      name: Zones
      description: The boxes of this air handler, by device, area or label, or a whole bus.
      selector:
        target:
          device: {integration: multidrop}
    fan:
      name: Fan
      description: The supply fan's status. While it is not on, the setpoint is the first one.
      selector:
        entity:
          filter: {domain: [binary_sensor, fan, input_boolean, switch]}
    first:
      name: First setpoint
      description: Such as 120 Pa, or 18 °C.
      selector: &number
        number: {step: any, mode: box}
    lowest:
      name: Lowest setpoint
      selector: *number
    highest:
      name: Highest setpoint
      selector: *number
    trim:
      name: Trim
      description: It is added at each step, such as -10 Pa, or 0.1 °C.
      selector: *number
    response:
      name: Response
      description: It is added for each request that is not ignored, such as 15 Pa, or -0.2 °C.
      selector: *number
    largest_response:
      name: Largest response
      description: The most that requests add in one step, such as 32 Pa, or -0.6 °C.
      selector: *number
    ignored:
      name: Ignored requests
      default: 2
      selector:
        number: {min: 0, mode: box}
    delay:
      name: Starting delay
      default: {minutes: 10}
      selector:
        duration:
    step:
      name: Time step
      default: /2
      selector:
        select:
          mode: dropdown
          options:
            - {value: /1, label: Every minute}
            - {value: /2, label: Every 2 minutes}
            - {value: /5, label: Every 5 minutes}
            - {value: /10, label: Every 10 minutes}
    priority:
      name: Priority
      description: An override with a higher priority, or a manual one, goes first.
      default: 4
      selector:
        number: {min: 1, max: 9, mode: box}

mode: queued

triggers:
  - trigger: time_pattern
    minutes: !input step
  - trigger: state
    entity_id: !input fan
    from: "on"
    to: "off"

variables:
  step: !input step

actions:
  - action: multidrop.trim_and_respond
    target:
      entity_id: !input setpoint
    data:
      resets: !input resets
      zones: !input zones
      fan: !input fan
      first: !input first
      lowest: !input lowest
      highest: !input highest
      trim: !input trim
      response: !input response
      largest_response: !input largest_response
      ignored: !input ignored
      delay: !input delay
      step:
        minutes: "{{ step[1:] }}"
      priority: !input priority
