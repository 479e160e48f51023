blueprint:
  name: "Multidrop: patrol on a schedule"
  description: >-
    A camera patrols while a schedule is on. If the schedule ends during an alarm, the
    camera goes to its preset after the alarm. A patrol that was ended early, such as by
    Stop or a restart, stays off until the schedule next begins.
  domain: automation
  author: Multidrop
  homeassistant:
    min_version: 2026.10.0
  input:
    schedule:
      name: Schedule
      description: A schedule or a toggle, from Settings, Devices & services, Helpers.
      selector:
        entity:
          filter: {domain: [schedule, input_boolean]}
    camera:
      name: Camera
      selector:
        entity:
          filter: {integration: multidrop, domain: camera, device_class: ptz}
    patrol:
      name: Patrol
      description: The name of one of the camera's patrols.
      selector:
        text:
    rest_preset:
      name: Preset afterwards
      description: Its number or its name. Leave it empty for the camera to stay where it is.
      default: ""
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

actions:
  - if:
      - condition: state
        entity_id: !input schedule
        state: "on"
    then:
      - action: multidrop.start_patrol
        target:
          entity_id: !input camera
        data:
          patrol: !input patrol
    else:
      - alias: A camera that was given something else to do is left alone
        action: multidrop.stop_patrol
        target:
          entity_id: !input camera
        data:
          patrol: !input patrol
          preset: !input rest_preset
