services:
  start_pattern_recording: &recording
    target:
      entity: {integration: multidrop, domain: camera}
    fields:
      pattern: {selector: {number: {min: 0, max: 255, mode: box}}}
  stop_pattern_recording: *recording

icons:
  services:
    start_pattern_recording: {service: "mdi:record-rec"}
    stop_pattern_recording: {service: "mdi:stop-circle-outline"}

translations:
  services:
    start_pattern_recording:
      name: Start recording a pattern (Pelco)
      description: Erases a pattern in one head, which then records how you steer it. For administrators.
      fields: &fields
        pattern: {name: Pattern, description: The number of the pattern. Leave it empty for the head's first.}
    stop_pattern_recording:
      name: Stop recording a pattern (Pelco)
      description: Ends the recording. The head keeps the pattern. For administrators.
      fields: *fields
