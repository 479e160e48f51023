conditions:
  overridden:
    target: {entity: {integration: multidrop}}
  alarm_open:
    target: {entity: {integration: multidrop}}
    fields:
      unaccepted: {selector: {boolean: }}
  camera_held:
    target: {entity: {integration: multidrop, domain: camera}}
  cease_fire:
    target: {entity: {integration: multidrop}}

icons:
  conditions:
    overridden: {condition: "mdi:hand-back-right"}
    alarm_open: {condition: "mdi:bell-ring"}
    camera_held: {condition: "mdi:cctv"}
    cease_fire: {condition: "mdi:hand-back-left-off"}

translations:
  conditions:
    overridden:
      name: Point is overridden
      description: A point is overridden. A device or a bus stands for its points.
    alarm_open:
      name: Alarm is open
      description: An alarm is open and not shelved. A device or a bus stands for its alarms.
      fields:
        unaccepted: {name: Not accepted, description: Count only alarms that nobody has accepted.}
    camera_held:
      name: Camera is held
      description: A person, a recorder or an automation holds a camera. A patrol does not count.
    cease_fire:
      name: Cease fire is on
      description: A cease fire is on, or the range is not running.
