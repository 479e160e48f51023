# Built by scripts/strings.py from strings/*.yaml. Edit those.
hit:
  target:
    entity:
      integration: multidrop
      domain: event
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
  fields:
    lane:
      selector:
        number:
          min: 1
          max: 99
          mode: box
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
