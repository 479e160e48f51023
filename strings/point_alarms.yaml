triggers:
  point_alarm:
    target:
      entity: {integration: multidrop, domain: [sensor, binary_sensor]}
    fields:
      kind:
        required: false
        selector:
          select:
            multiple: true
            translation_key: point_alarm_kind
            options: [alarm, low_alarm, high_alarm, low_warning, high_warning, trouble, unreliable, normal]

icons:
  triggers:
    point_alarm: {trigger: "mdi:alarm-light"}

translations:
  triggers:
    point_alarm:
      name: Point alarm (N2)
      description: Triggers when a controller reports an alarm, a warning or a fault on one of its points.
      fields:
        kind:
          name: Kind
          description: Leave it empty for all but the return to normal.
  selector:
    point_alarm_kind:
      options:
        alarm: Alarm of a binary point
        low_alarm: Low alarm
        high_alarm: High alarm
        low_warning: Low warning
        high_warning: High warning
        trouble: Trouble
        unreliable: Unreliable
        normal: Return to normal
