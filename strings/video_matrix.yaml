services:
  show_camera:
    target: &monitor {entity: {integration: multidrop, domain: select}}
    fields:
      camera: {required: true, selector: {number: {min: 1, max: 511, mode: box}}}
      node: {selector: {number: {min: 0, max: 127, mode: box}}}
  recall_view:
    target: *monitor
    fields:
      view: {required: true, selector: {number: {min: 1, max: 255, mode: box}}}
  run_video_sequence:
    target: *monitor
    fields:
      sequence: {required: true, selector: {number: {min: 1, max: 64, mode: box}}}
  control_video_sequence:
    target: *monitor
    fields:
      command: {required: true, selector: {select: {translation_key: matrix_sequence_command, options: [hold, resume, forward, reverse, skip]}}}
  recall_zone:
    target: &matrix {entity: {integration: multidrop, domain: binary_sensor, device_class: safety}}
    fields:
      zone: {required: true, selector: {number: {min: 1, max: 255, mode: box}}}
  get_view:
    target: *matrix
    fields:
      view: {required: true, selector: {number: {min: 1, max: 255, mode: box}}}
  get_zone:
    target: *matrix
    fields:
      zone: {required: true, selector: {number: {min: 1, max: 255, mode: box}}}
  get_video_sequence:
    target: *matrix
    fields:
      sequence: {required: true, selector: {number: {min: 1, max: 64, mode: box}}}
  save_view:
    target: *matrix
    fields:
      view: {required: true, selector: {number: {min: 1, max: 255, mode: box}}}
      camera: {required: true, selector: {number: {min: 1, max: 511, mode: box}}}
      preset: {required: true, selector: {number: {min: 1, max: 99, mode: box}}}
      node: {selector: {number: {min: 0, max: 127, mode: box}}}
  save_zone:
    target: *matrix
    fields:
      zone: {required: true, selector: {number: {min: 1, max: 255, mode: box}}}
      cameras: {required: true, example: '10, 11', selector: {text: {}}}
      monitors: {required: true, example: '1, 2', selector: {text: {}}}
  save_video_sequence:
    target: *matrix
    fields:
      sequence: {required: true, selector: {number: {min: 1, max: 64, mode: box}}}
      steps: {required: true, example: '[{"camera": 1, "dwell": 5}, {"view": 9, "dwell": 8}]', selector: {object: {multiple: true, translation_key: matrix_step, fields: {camera: {selector: {number: {min: 1, max: 511, mode: box}}}, view: {selector: {number: {min: 1, max: 255, mode: box}}}, dwell: {required: true, selector: {number: {min: 1, max: 255, mode: box}}}, preset: {selector: {number: {min: 0, max: 99, mode: box}}}, speed: {selector: {number: {min: 1, max: 100, mode: box}}}, node: {selector: {number: {min: 0, max: 127, mode: box}}}}}}}
  set_all_cameras:
    target: *matrix
    fields:
      function: {required: true, selector: {select: {translation_key: matrix_camera_function, options: [wash, power, aux_1, wipe, auto_iris, lamps, lens_slow, auto_focus, aux_3]}}}
      state: {required: true, selector: {boolean: {}}}
  blank_monitors:
    target: *matrix
  default_monitors:
    target: *matrix
  get_preset_sequence:
    target: &camera {entity: {integration: multidrop, domain: camera}}
  get_preset_tour:
    target: *camera
  save_preset_sequence:
    target: *camera
    fields:
      presets: {required: true, example: '1, 2, 5', selector: {text: {}}}
      dwell: {required: true, selector: {number: {min: 1, max: 255, mode: box, unit_of_measurement: s}}}
  save_preset_tour:
    target: *camera
    fields:
      speeds: {required: true, example: '50, 100', selector: {text: {}}}
      dwells: {required: true, example: '5, 10', selector: {text: {}}}
  reset_camera:
    target: *camera
  control_recorder:
    target: &sensor {entity: {integration: multidrop, domain: sensor}}
    fields:
      command: {required: true, selector: {select: {translation_key: matrix_recorder_command, options: [stop, play, record, pause, fast_forward, rewind, time_lapse, real_time, shuttle_forward, shuttle_back, lock_panel, unlock_panel, previous_alarm, next_alarm, first_alarm, last_alarm, set_record_rate]}}}
      channel: {selector: {number: {min: 0, max: 6, mode: box}}}
      rate: {selector: {number: {min: 1, max: 1500, mode: box}}}
      alarm: {selector: {number: {min: 0, max: 32, mode: box}}}
  control_multiplexer:
    target: *sensor
    fields:
      command: {required: true, selector: {select: {translation_key: matrix_multiplexer_command, options: [live, decode, encode, camera, multi_screen, freeze, unfreeze, zoom_in, zoom_out, pan_left, pan_right, tilt_up, tilt_down]}}}
      camera: {selector: {number: {min: 1, max: 32, mode: box}}}
  control_quad:
    target: *sensor
    fields:
      command: {required: true, selector: {select: {translation_key: matrix_quad_command, options: [full_screen, quad, freeze, unfreeze]}}}
      position: {required: true, selector: {number: {min: 1, max: 4, mode: box}}}
  set_quad_camera:
    target: *sensor
    fields:
      position: {required: true, selector: {number: {min: 1, max: 4, mode: box}}}
      camera: {required: true, selector: {number: {min: 1, max: 511, mode: box}}}
      node: {selector: {number: {min: 0, max: 127, mode: box}}}
  get_quad:
    target: *sensor
  log_on:
    target: *matrix
    fields:
      pin: {required: true, selector: {text: {type: password}}}
      user: {selector: {number: {min: 1, max: 64, mode: box}}}
      take_over: {default: false, selector: {boolean: {}}}
  log_off:
    target: *matrix

icons:
  services:
    show_camera: {service: "mdi:monitor-eye"}
    recall_view: {service: "mdi:monitor-star"}
    run_video_sequence: {service: "mdi:play-box-multiple"}
    control_video_sequence: {service: "mdi:play-pause"}
    recall_zone: {service: "mdi:monitor-multiple"}
    get_view: {service: "mdi:text-search"}
    get_zone: {service: "mdi:text-search"}
    get_video_sequence: {service: "mdi:text-search"}
    save_view: {service: "mdi:content-save"}
    save_zone: {service: "mdi:content-save"}
    save_video_sequence: {service: "mdi:content-save"}
    set_all_cameras: {service: "mdi:cctv"}
    blank_monitors: {service: "mdi:monitor-off"}
    default_monitors: {service: "mdi:monitor-shimmer"}
    get_preset_sequence: {service: "mdi:text-search"}
    get_preset_tour: {service: "mdi:text-search"}
    save_preset_sequence: {service: "mdi:content-save"}
    save_preset_tour: {service: "mdi:content-save"}
    reset_camera: {service: "mdi:restore-alert"}
    control_recorder: {service: "mdi:vhs"}
    control_multiplexer: {service: "mdi:view-comfy"}
    control_quad: {service: "mdi:view-grid"}
    set_quad_camera: {service: "mdi:view-grid-plus"}
    get_quad: {service: "mdi:text-search"}
    log_on: {service: "mdi:login"}
    log_off: {service: "mdi:logout"}

translations:
  services:
    show_camera:
      name: Show camera (PCCON)
      description: Switches a camera to a monitor by its number, whether or not the camera is set up.
      fields:
        camera: {name: Camera, description: The camera's number on the matrix.}
        node: {name: Node, description: The camera's node. 0 is the local one.}
    recall_view:
      name: Recall view (PCCON)
      description: Switches a view's camera to a monitor, and sends it to the view's preset.
      fields:
        view: {name: View, description: The view's number.}
    run_video_sequence:
      name: Run video sequence (PCCON)
      description: Starts a stored sequence of cameras on a monitor.
      fields:
        sequence: {name: Sequence, description: The video sequence's number.}
    control_video_sequence:
      name: Control video sequence (PCCON)
      description: Holds, reverses or skips the sequence that runs on a monitor.
      fields:
        command: {name: Command, description: What to do.}
    recall_zone:
      name: Recall zone (PCCON)
      description: Switches each camera of a zone to its monitor.
      fields:
        zone: {name: Zone, description: The zone's number.}
    get_view:
      name: Get view (PCCON)
      description: Returns the camera and the preset of a view of a matrix.
      fields:
        view: {name: View, description: The view's number.}
    get_zone:
      name: Get zone (PCCON)
      description: Returns the cameras and the monitors of a zone of a matrix.
      fields:
        zone: {name: Zone, description: The zone's number.}
    get_video_sequence:
      name: Get video sequence (PCCON)
      description: Returns the steps of a video sequence of a matrix.
      fields:
        sequence: {name: Sequence, description: The video sequence's number.}
    save_view:
      name: Save view (PCCON)
      description: Stores a camera and a preset in a matrix, in place of what the view held.
      fields:
        view: {name: View, description: The view's number.}
        camera: {name: Camera, description: The camera's number on the matrix.}
        preset: {name: Preset, description: The preset's number.}
        node: {name: Node, description: The camera's node. 0 is the local one.}
    save_zone:
      name: Save zone (PCCON)
      description: Stores pairs of local cameras and monitors in a matrix, in place of what the zone held.
      fields:
        zone: {name: Zone, description: The zone's number.}
        cameras: {name: Cameras, description: 1 to 31 camera numbers.}
        monitors: {name: Monitors, description: 'A monitor for each camera, in the same order.'}
    save_video_sequence:
      name: Save video sequence (PCCON)
      description: Stores a sequence in a matrix, in place of what it held.
      fields:
        sequence: {name: Sequence, description: The video sequence's number.}
        steps: {name: Steps, description: '2 to 63 steps, each with a camera or a view.'}
    set_all_cameras:
      name: Set all cameras (PCCON)
      description: Turns a function on or off on every camera of a matrix node that the port's user may control.
      fields:
        function: {name: Function, description: Wash can only be turned on.}
        state: {name: State, description: Whether to turn it on.}
    blank_monitors:
      name: Blank all monitors (PCCON)
      description: Takes the cameras off every monitor and quad of a matrix, also those that guards watch. For administrators.
    default_monitors:
      name: Default all monitors (PCCON)
      description: Puts its default camera on every monitor and quad of a matrix, also those that guards watch. For administrators.
    get_preset_sequence:
      name: Get preset sequence (PCCON)
      description: Returns the presets that a matrix camera goes round by itself.
    get_preset_tour:
      name: Get preset tour (PCCON)
      description: Returns the speeds and times of a matrix camera's tour.
    save_preset_sequence:
      name: Save preset sequence (PCCON)
      description: Stores the presets that a matrix camera goes round in its sequence and its tour.
      fields:
        presets: {name: Presets, description: 2 to 16 preset numbers.}
        dwell: {name: Dwell, description: The time at each preset.}
    save_preset_tour:
      name: Save preset tour (PCCON)
      description: Stores a speed and a time for each preset of a matrix camera's sequence.
      fields:
        speeds: {name: Speeds, description: 'Up to 16, in percent. The last also serves the presets after it.'}
        dwells: {name: Dwells, description: 'Up to 16, in seconds. The last also serves the presets after it.'}
    reset_camera:
      name: Reset camera (PCCON)
      description: Erases all presets of one matrix camera, and drives it to its limits. For administrators.
    control_recorder:
      name: Control recorder (PCCON)
      description: Sends a command to a recorder on a matrix.
      fields:
        command: {name: Command, description: What to do.}
        channel: {name: Channel, description: For a recorder with several. 0 is all of them.}
        rate: {name: Rate, description: 'Pictures a minute: for winding or shuttling a channel, and for the record rate.'}
        alarm: {name: Alarm, description: The recorder's alarm to go to. 0 is any.}
    control_multiplexer:
      name: Control multiplexer (PCCON)
      description: Sends a command to a multiplexer on a matrix.
      fields:
        command: {name: Command, description: What to do.}
        camera: {name: Camera, description: 'The multiplexer''s own input, for Decode and Camera.'}
    control_quad:
      name: Control quad (PCCON)
      description: Changes how a quad of a matrix shows one of its positions.
      fields:
        command: {name: Command, description: What to do.}
        position: {name: Position, description: '1 is upper left, 2 upper right, 3 lower left and 4 lower right.'}
    set_quad_camera:
      name: Set quad camera (PCCON)
      description: Switches a camera to one position of a quad.
      fields:
        position: {name: Position, description: '1 is upper left, 2 upper right, 3 lower left and 4 lower right.'}
        camera: {name: Camera, description: The camera's number on the matrix.}
        node: {name: Node, description: The camera's node. 0 is the local one.}
    get_quad:
      name: Get quad (PCCON)
      description: Returns the cameras that a quad shows.
    log_on:
      name: Log on (PCCON)
      description: Gives a matrix's port the rights of the user who has a PIN.
      fields:
        pin: {name: PIN, description: The user's PIN on the matrix.}
        user: {name: User, description: The user's number. It is needed only where users share a PIN.}
        take_over: {name: Take over, description: Log on over a user of lower priority.}
    log_off:
      name: Log off (PCCON)
      description: Logs the present user off a matrix's port.
  selector:
    matrix_sequence_command:
      options:
        hold: Hold
        resume: Resume
        forward: Forward
        reverse: Reverse
        skip: Skip
    matrix_camera_function:
      options:
        wash: Wash
        power: Power
        aux_1: Aux 1
        wipe: Wiper
        auto_iris: Auto iris
        lamps: Lamps
        lens_slow: Slow lens
        auto_focus: Auto focus
        aux_3: Aux 3
    matrix_recorder_command:
      options:
        stop: Stop
        play: Play
        record: Record
        pause: Pause
        fast_forward: Fast forward
        rewind: Rewind
        time_lapse: Time lapse
        real_time: Real time
        shuttle_forward: Shuttle forward
        shuttle_back: Shuttle back
        lock_panel: Lock panel
        unlock_panel: Unlock panel
        previous_alarm: Previous alarm
        next_alarm: Next alarm
        first_alarm: First alarm
        last_alarm: Last alarm
        set_record_rate: Set record rate
    matrix_multiplexer_command:
      options:
        live: Live
        decode: Decode
        encode: Encode
        camera: Camera
        multi_screen: Multi screen
        freeze: Freeze
        unfreeze: Unfreeze
        zoom_in: Zoom in
        zoom_out: Zoom out
        pan_left: Pan left
        pan_right: Pan right
        tilt_up: Tilt up
        tilt_down: Tilt down
    matrix_quad_command:
      options:
        full_screen: Full screen
        quad: Quad
        freeze: Freeze
        unfreeze: Unfreeze
    matrix_step:
      fields:
        camera: {name: Camera}
        view: {name: View}
        dwell: {name: Dwell in seconds}
        preset: {name: Preset}
        speed: {name: Speed in percent}
        node: {name: Node}
