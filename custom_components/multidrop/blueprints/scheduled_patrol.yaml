blueprint:
  name: "Multidrop: patrol on a schedule"
  description: >-
    A camera patrols while a schedule is on. A patrol that an operator, a restart or a
    lost link has ended stays off until the schedule next begins.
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
          filter: {integration: multidrop, domain: camera}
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

variables:
  camera: !input camera
  patrol: !input patrol
  rest_preset: !input rest_preset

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
      - alias: Leave the camera alone if someone has given it something else to do
        condition: template
        value_template: >-
          {{ (state_attr(camera, 'patrol') or '').casefold().split()
             == (patrol | string).casefold().split() }}
      - action: multidrop.stop_patrol
        target:
          entity_id: !input camera
      - condition: template
        value_template: "{{ rest_preset != '' and not state_attr(camera, 'held_by') }}"
      - action: multidrop.goto_preset
        target:
          entity_id: !input camera
        data:
          preset: !input rest_preset
