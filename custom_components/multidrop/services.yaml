# Built by scripts/strings.py from strings/*.yaml. Edit those.
set_limit:
  target:
    entity:
      integration: multidrop
      domain: camera
  fields:
    limit:
      required: true
      selector:
        select:
          options:
          - left
          - right
          - up
          - down
          translation_key: head_limit
use_limits:
  target:
    entity:
      integration: multidrop
      domain: camera
  fields:
    enabled:
      required: true
      selector:
        boolean: null
edit_tour:
  target:
    entity:
      integration: multidrop
      domain: camera
  fields:
    preset:
      required: true
      selector:
        number:
          min: 1
          max: 255
          mode: box
    included:
      required: true
      selector:
        boolean: null
initialize_head:
  target:
    entity:
      integration: multidrop
      domain: camera
start_pattern_recording:
  target:
    entity:
      integration: multidrop
      domain: camera
  fields:
    pattern:
      selector:
        number:
          min: 0
          max: 255
          mode: box
stop_pattern_recording:
  target:
    entity:
      integration: multidrop
      domain: camera
  fields:
    pattern:
      selector:
        number:
          min: 0
          max: 255
          mode: box
ptz:
  target:
    entity:
      integration: multidrop
      domain: camera
  fields:
    pan:
      selector:
        select:
          options:
          - LEFT
          - RIGHT
    tilt:
      selector:
        select:
          options:
          - UP
          - DOWN
    zoom:
      selector:
        select:
          options:
          - ZOOM_IN
          - ZOOM_OUT
    focus:
      selector:
        select:
          options:
          - NEAR
          - FAR
    iris:
      selector:
        select:
          options:
          - OPEN
          - CLOSE
    speed:
      selector:
        number:
          min: 0
          max: 1
          step: 0.01
    distance:
      selector:
        number:
          min: 0
          max: 1
          step: 0.01
    continuous_duration:
      default: 0.5
      selector:
        number:
          min: 0
          max: 30
          step: 0.1
          unit_of_measurement: s
    preset:
      example: '1'
      selector:
        text: null
    move_mode:
      default: RelativeMove
      selector:
        select:
          options:
          - ContinuousMove
          - RelativeMove
          - AbsoluteMove
          - GotoPreset
          - Stop
goto_preset:
  target:
    entity:
      integration: multidrop
      domain: camera
  fields:
    preset:
      required: true
      example: '1'
      selector:
        text: null
    speed:
      selector:
        number:
          min: 0
          max: 1
          step: 0.01
save_preset:
  target:
    entity:
      integration: multidrop
      domain: camera
  fields:
    preset:
      required: true
      example: '1'
      selector:
        text: null
