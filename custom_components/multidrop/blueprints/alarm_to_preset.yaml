blueprint:
  name: "Multidrop: alarm to preset"
  description: >-
    An alarm sends a camera to a preset and holds it there. It can also put the camera
    on a monitor, and send a notice with a still. An operator who is steering keeps the
    camera, and the alarm waits its turn for the rest of the hold. Afterwards the camera
    returns to its patrol, or to where it was. For that, a head that does not report its
    position and zoom needs a spare preset, under Change device, Steering. A repair
    tells you if one is missing.
  domain: automation
  author: Multidrop
  homeassistant:
    min_version: 2026.10.0
  input:
    alarm_section:
      name: Alarm
      icon: mdi:alarm-light
      description: Fill in at least one of the three kinds.
      input:
        sensors:
          name: Binary sensors
          description: The alarm is one of them going from off to on.
          default: []
          selector:
            entity:
              multiple: true
              filter: {domain: binary_sensor}
        points:
          name: N2 points
          description: The alarm is a controller reporting one of them in alarm. Warnings do not count.
          default: []
          selector:
            entity:
              multiple: true
              filter: {integration: multidrop, domain: [sensor, binary_sensor]}
        matrices:
          name: Video matrix
          description: The alarm is one of its alarms being raised.
          default: []
          selector:
            device:
              multiple: true
              filter: {integration: multidrop}
              entity: {domain: binary_sensor, device_class: safety}
        matrix_alarms:
          name: Alarms of the matrix
          description: Numbers such as 1-20, 35. Leave it empty for any.
          default: ""
          selector:
            text:
    camera_section:
      name: Camera
      icon: mdi:cctv
      input:
        camera:
          name: Camera
          selector:
            entity:
              filter: {integration: multidrop, domain: camera, device_class: ptz}
        preset:
          name: Preset
          description: Its number or its name. It goes on working if the preset is renamed.
          selector:
            text:
        hold:
          name: Hold
          description: How long the camera stays. Another alarm starts the time again.
          default: 30
          selector:
            number: {min: 1, max: 86400, mode: box, unit_of_measurement: s}
        priority:
          name: Priority
          description: An alarm with a higher one takes the camera from this one.
          default: 5
          selector:
            number: {min: 1, max: 9}
    monitor_section:
      name: Monitor
      icon: mdi:monitor
      collapsed: true
      input:
        monitors:
          name: Monitors of a matrix
          description: They show the camera until someone switches them again.
          default: []
          selector:
            entity:
              multiple: true
              filter: {integration: multidrop, domain: select, device_class: monitor}
        matrix_input:
          name: Input of the matrix
          description: Where the camera's video comes in. Leave it at 0 for one of the matrix's own cameras.
          default: 0
          selector:
            number: {min: 0, max: 511, mode: box}
    notice_section:
      name: Notice
      icon: mdi:message-image
      collapsed: true
      input:
        phones:
          name: Phones
          description: They get a notice, with a still if the camera has turned.
          default: []
          selector:
            device:
              multiple: true
              filter: {integration: mobile_app}
        travel_time:
          name: Travel time
          description: The notice waits so long, for the camera to arrive.
          default: 4
          selector:
            number: {min: 0, max: 60, mode: box, unit_of_measurement: s}
        still_file:
          name: Save the still as
          description: Such as /media/gate.jpg. Each alarm overwrites it.
          default: ""
          selector:
            text:
        notice:
          name: Other actions
          description: They can use `message`, `on_view` (false if the camera did not turn), `still` (the picture's address) and `still_file`.
          default: []
          selector:
            action:

mode: parallel
max: 50

trigger_variables:
  points: !input points
  matrices: !input matrices

triggers:
  # With "from", a start or a reconnection is no alarm.
  - trigger: state
    entity_id: !input sensors
    from: "off"
    to: "on"
  # Without a target, these two would fire for every device.
  - trigger: multidrop.point_alarm
    enabled: "{{ points | count > 0 }}"
    target:
      entity_id: !input points
    options:
      kind: [alarm, low_alarm, high_alarm]
  - trigger: multidrop.matrix_alarm
    enabled: "{{ matrices | count > 0 }}"
    target:
      device_id: !input matrices
    options:
      alarm: !input matrix_alarms

actions:
  - alias: Turn the camera. If it is held or silent, the rest still happens.
    action: multidrop.goto_preset
    continue_on_error: true
    response_variable: sent
    target:
      entity_id: !input camera
    data:
      preset: !input preset
      hold: !input hold
      priority: !input priority
  - variables:
      camera: !input camera
      preset: !input preset
      priority: !input priority
      turned: "{{ sent is defined and not sent[camera].waiting }}"
      why_not: >-
        {% if turned -%}
          It has been moved since.
        {%- elif not has_value(camera) -%}
          It does not answer.
        {%- elif state_attr(camera, 'held_by') == 'operator' -%}
          An operator has it.
        {%- elif state_attr(camera, 'held_by') == 'recorder' -%}
          A recorder has it.
        {%- elif (state_attr(camera, 'hold_priority') or 0) > priority -%}
          Something more urgent has it.
        {%- else -%}
          Check its preset "{{ preset }}".
        {%- endif %}
      monitors: !input monitors
      matrix_input: !input matrix_input
      phones: !input phones
      still_file: !input still_file
      still: /api/camera_proxy/{{ camera }}
      alarm: >-
        {% if trigger.entity_id | default(none) -%}
          Alarm: {{ state_attr(trigger.entity_id, 'friendly_name') or trigger.entity_id }}
        {%- elif trigger.alarm is defined -%}
          Alarm: {{ trigger.device_name }} {{ trigger.name or trigger.alarm }}
        {%- else -%}
          Test of the alarm
        {%- endif %}
  - parallel:
      - alias: Put it on the monitors
        if: "{{ monitors | count > 0 }}"
        then:
          - variables:
              # A matrix's camera is a device whose identifier ends in its node and number.
              own: >-
                {{ (device_attr(camera, 'identifiers') or []) | map('last') | join
                   | regex_findall('-([0-9]+)-camera_([0-9]+)$') | first | default([]) | list }}
          - if: "{{ not matrix_input and not own }}"
            then:
              - stop: The camera is not one of a matrix. Fill in the input of the matrix.
                error: true
          - action: multidrop.show_camera
            target:
              entity_id: "{{ monitors }}"
            data:
              camera: "{{ matrix_input or own[1] }}"
              node: "{{ 0 if matrix_input else own[0] }}"
      - alias: Send the notice
        sequence:
          - delay:
              seconds: !input travel_time
          - variables:
              on_view: >-
                {{ sent is defined and state_attr(camera, 'preset') == sent[camera].preset }}
              message: >-
                {{ alarm }}
                {%- if not on_view %}. {{ state_attr(camera, 'friendly_name') or camera }}
                {{ 'is not on its view' if turned else 'did not turn' }}. {{ why_not }}
                {%- endif %}
          - if: "{{ still_file != '' }}"
            then:
              - action: camera.snapshot
                continue_on_error: true
                target:
                  entity_id: !input camera
                data:
                  filename: !input still_file
          - if: "{{ phones | count > 0 }}"
            then:
              - action: multidrop.send_notice
                continue_on_error: true
                data:
                  message: "{{ message }}"
                  phones: "{{ phones }}"
                  data: "{{ {'image': still} if on_view else {} }}"
          - sequence: !input notice
  - if: "{{ sent is not defined }}"
    then:
      - stop: The camera did not turn. The first step says why.
        error: true
