services:
  unaccept_alarm:
    target: &matrix {entity: {integration: multidrop, domain: binary_sensor, device_class: safety}}
    fields:
      alarm: {selector: {number: {min: 1, max: 1189, mode: box}}}
  cancel_alarm:
    target: *matrix
    fields:
      alarm: {selector: {number: {min: 1, max: 1189, mode: box}}}
  enable_alarm:
    target: *matrix
    fields:
      alarm: {selector: {number: {min: 1, max: 1189, mode: box}}}
  disable_alarm:
    target: *matrix
    fields:
      alarm: {selector: {number: {min: 1, max: 1189, mode: box}}}

icons:
  services:
    unaccept_alarm: {service: "mdi:bell-alert"}
    cancel_alarm: {service: "mdi:bell-cancel"}
    enable_alarm: {service: "mdi:bell"}
    disable_alarm: {service: "mdi:bell-off"}
  triggers:
    matrix_alarm: {trigger: "mdi:alarm-light"}

triggers:
  matrix_alarm:
    target: *matrix
    fields:
      alarm: {example: "1-20, 35", selector: {text: {}}}
      node: {selector: {number: {min: 0, max: 127, mode: box}}}
      change:
        default: raised
        selector: {select: {translation_key: matrix_alarm_change, options: [raised, accepted, cleared]}}

translations:
  services:
    unaccept_alarm:
      name: Unaccept alarm (PCCON)
      description: Marks an active alarm of a matrix as not seen.
      fields:
        alarm: {name: Alarm, description: 'The alarm''s number, if the target is the matrix. Leave it empty for the alarm sensors that are chosen.'}
    cancel_alarm:
      name: Cancel alarm (PCCON)
      description: Takes an active alarm off a matrix's stack.
      fields:
        alarm: {name: Alarm, description: 'The alarm''s number, if the target is the matrix. Leave it empty for the alarm sensors that are chosen.'}
    enable_alarm:
      name: Enable alarm (PCCON)
      description: Has a matrix heed an alarm's input again.
      fields:
        alarm: {name: Alarm, description: 'The alarm''s number, if the target is the matrix. Leave it empty for the alarm sensors that are chosen.'}
    disable_alarm:
      name: Disable alarm (PCCON)
      description: Has a matrix ignore an alarm's input.
      fields:
        alarm: {name: Alarm, description: 'The alarm''s number, if the target is the matrix. Leave it empty for the alarm sensors that are chosen.'}
  triggers:
    matrix_alarm:
      name: Matrix alarm
      description: Triggers when an alarm of a video matrix changes. Target the matrix to include alarms that have no sensor.
      fields:
        alarm: {name: Alarms, description: "Numbers such as 1-20, 35. Leave it empty for any."}
        node: {name: Node, description: 0 is the local node. Leave it empty for any.}
        change: {name: Change, description: What happens to the alarm.}
  selector:
    matrix_alarm_change:
      options: {raised: Raised, accepted: Accepted, cleared: Cleared}
