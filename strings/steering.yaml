services:
  ptz:
    target: &heads
      entity: {integration: multidrop, domain: camera}
    fields:
      pan: {selector: {select: {options: [LEFT, RIGHT]}}}
      tilt: {selector: {select: {options: [UP, DOWN]}}}
      zoom: {selector: {select: {options: [ZOOM_IN, ZOOM_OUT]}}}
      focus: {selector: {select: {options: [NEAR, FAR]}}}
      iris: {selector: {select: {options: [OPEN, CLOSE]}}}
      speed: &share {selector: {number: {min: 0, max: 1, step: 0.01}}}
      distance: *share
      continuous_duration:
        default: 0.5
        selector: {number: {min: 0, max: 30, step: 0.1, unit_of_measurement: s}}
      preset: {example: "1", selector: {text: }}
      move_mode:
        default: RelativeMove
        selector:
          select: {options: [ContinuousMove, RelativeMove, AbsoluteMove, GotoPreset, Stop]}
  goto_preset:
    target: *heads
    fields:
      preset: &preset {required: true, example: "1", selector: {text: }}
      speed: *share
  save_preset:
    target: *heads
    fields:
      preset: *preset

icons:
  services:
    ptz: {service: "mdi:pan"}
    goto_preset: {service: "mdi:crosshairs-gps"}
    save_preset: {service: "mdi:content-save"}

translations:
  services:
    ptz:
      name: Pan, tilt and zoom
      description: Moves a head. Every move ends by itself.
      fields:
        pan: {name: Pan, description: The direction to pan in.}
        tilt: {name: Tilt, description: The direction to tilt in.}
        zoom: {name: Zoom, description: The direction to zoom in.}
        focus: {name: Focus, description: The direction to focus in.}
        iris: {name: Iris, description: Whether to open or close the iris.}
        speed: &speed {name: Speed, description: From 0 (slowest) to 1 (fastest).}
        distance: {name: Distance, description: "How far a relative move goes, from 0 to 1."}
        continuous_duration:
          name: Duration
          description: How long a continuous move lasts. A repeat extends it. 0 means until a stop, or 30 seconds at most.
        preset: &preset_text {name: Preset, description: The number of the preset.}
        move_mode: {name: Move mode, description: The kind of move.}
    goto_preset:
      name: Go to preset
      description: Sends a head to a stored position.
      fields:
        preset: *preset_text
        speed: *speed
    save_preset:
      name: Save preset
      description: Stores where a head points now, in place of what the preset held.
      fields:
        preset: *preset_text
