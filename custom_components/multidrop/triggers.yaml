# Built by scripts/strings.py from strings/*.yaml. Edit those.
# A feature can only be named by one of Home Assistant's own flags. The media
# player's stand here for the bits of actions/offers.py, and mean nothing else.
alarm:
  target:
    entity:
      integration: multidrop
  fields:
    priority:
      selector:
        number:
          min: 1
          max: 9
          mode: box
    remind_every:
      selector:
        duration: null
    together:
      selector:
        boolean: null
    for:
      selector:
        duration: null
hit:
  target:
    entity:
      integration: multidrop
      domain: event
      supported_features:
      - media_player.MediaPlayerEntityFeature.GROUPING
  fields:
    lane:
      selector:
        number:
          min: 1
          max: 99
          mode: box
kill:
  target:
    entity:
      integration: multidrop
      domain: event
      supported_features:
      - media_player.MediaPlayerEntityFeature.GROUPING
  fields:
    lane:
      selector:
        number:
          min: 1
          max: 99
          mode: box
drill_finished:
  target:
    entity:
      integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
  fields:
    name:
      selector:
        text: null
    ended_early:
      default: false
      selector:
        boolean: null
matrix_alarm:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.SELECT_SOURCE
  fields:
    alarm:
      example: 1-20, 35
      selector:
        text: {}
    node:
      selector:
        number:
          min: 0
          max: 127
          mode: box
    change:
      default: raised
      selector:
        select:
          translation_key: matrix_alarm_change
          options:
          - raised
          - accepted
          - cleared
point_alarm:
  target:
    entity:
      integration: multidrop
      domain:
      - sensor
      - binary_sensor
  fields:
    kind:
      required: false
      selector:
        select:
          multiple: true
          translation_key: point_alarm_kind
          options:
          - alarm
          - low_alarm
          - high_alarm
          - low_warning
          - high_warning
          - trouble
          - unreliable
          - normal
device_silent:
  target:
    entity:
      integration: multidrop
  fields:
    for:
      selector:
        duration: {}
