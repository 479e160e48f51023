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
  config_subentries:
    device:
      step:
        reconfigure:
          menu_options:
            alarm_table: Alarm table
        alarm_table:
          title: Alarm table
          description: "When an alarm is raised, each of its rows sends a camera to a preset and shows it on a monitor. Head the columns `alarm`, `camera`, `preset` and `monitor`. You can add `hold` (seconds), `priority` (1 to 9) and `node` (the camera's).\n\nRows in use: {count}\n\n{table}"
          data:
            file: New table
            remove: Remove the table
          data_description:
            file: A CSV or XLSX file. It replaces the whole table.
            remove: Alarms then start only your automations.
        alarm_table_check:
          title: Check the alarm table
          description: "Rows in use: {before}. Rows that will replace them: {count}.\n\n{table}"
          submit: Replace the table
