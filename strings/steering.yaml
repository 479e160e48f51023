services:
  ptz:
    target: &heads
      entity: {integration: multidrop, domain: camera}
    fields:
      pan: {selector: {select: {options: [{value: LEFT, label: Left}, {value: RIGHT, label: Right}]}}}
      tilt: {selector: {select: {options: [{value: UP, label: Up}, {value: DOWN, label: Down}]}}}
      zoom: {selector: {select: {options: [{value: ZOOM_IN, label: In}, {value: ZOOM_OUT, label: Out}]}}}
      focus: {selector: {select: {options: [{value: NEAR, label: Near}, {value: FAR, label: Far}]}}}
      iris: {selector: {select: {options: [{value: OPEN, label: Open}, {value: CLOSE, label: Close}]}}}
      speed: &share {selector: {number: {min: 0, max: 1, step: 0.01}}}
      distance: *share
      continuous_duration:
        default: 0.5
        selector: {number: {min: 0, max: 30, step: 0.1, unit_of_measurement: s}}
      preset: {example: "1", selector: {text: }}
      move_mode:
        default: RelativeMove
        selector:
          # These are ONVIF's values, and a translation key cannot have capitals.
          select:
            options:
              - {value: ContinuousMove, label: Move for a time}
              - {value: RelativeMove, label: Move by a distance}
              - {value: AbsoluteMove, label: Move to a position}
              - {value: GotoPreset, label: Go to a preset}
              - {value: Stop, label: Stop}
  goto_preset:
    target: *heads
    fields:
      preset: &preset {required: true, example: "1", selector: {text: }}
      speed: *share
      hold: &hold {selector: {duration: }}
      priority: &priority {selector: {number: {min: 1, max: 9}}}
  go_home:
    target: *heads
    fields: {hold: *hold, priority: *priority}
  aim:
    target: *heads
    fields:
      pan: &angle
        selector: {number: {min: -720, max: 720, step: 0.01, mode: box, unit_of_measurement: "°"}}
      tilt: *angle
      "x": &side {selector: {number: {min: -1, max: 1, step: 0.01}}}
      "y": *side
      speed: *share
      hold: *hold
      priority: *priority
  end_hold:
    target: *heads
    fields: {priority: *priority}
  save_preset:
    target: *heads
    fields:
      preset: *preset
      name: {example: Gate, selector: {text: }}
      last_move: {selector: {text: }}
  teach_presets:
    target: *heads
  press_menu_key:
    target: *heads
    fields:
      key:
        required: true
        selector: {select: {translation_key: head_menu_key, options: [open, up, down, left, right, enter, close]}}
  name_preset:
    target: *heads
    fields:
      preset: *preset
      name: {required: true, example: Gate, selector: {text: }}
  forget_preset:
    target: *heads
    fields: {preset: *preset}
  save_patrol:
    target: *heads
    fields:
      patrol: &patrol {required: true, example: Night, selector: {text: }}
      steps:
        required: true
        example: '[{"preset": "Gate", "dwell": 20}, {"preset": 2, "dwell": 10}]'
        selector:
          object:
            multiple: true
            translation_key: head_step
            label_field: preset
            description_field: dwell
            fields:
              preset: {required: true, selector: {text: }}
              dwell:
                selector: {number: {min: 1, max: 86400, mode: box, unit_of_measurement: s}}
      speed: *share
      resume: {selector: {boolean: }}
  delete_patrol:
    target: *heads
    fields: {patrol: *patrol}
  start_patrol:
    target: *heads
    fields: {patrol: *patrol}
  stop_patrol:
    target: *heads
    fields:
      patrol: {example: Night, selector: {text: }}
      preset: {example: "1", selector: {text: }}

icons:
  services:
    ptz: {service: "mdi:pan"}
    goto_preset: {service: "mdi:crosshairs-gps"}
    go_home: {service: "mdi:home"}
    aim: {service: "mdi:angle-acute"}
    end_hold: {service: "mdi:lock-open-variant"}
    save_preset: {service: "mdi:content-save"}
    teach_presets: {service: "mdi:school"}
    press_menu_key: {service: "mdi:menu"}
    name_preset: {service: "mdi:rename"}
    forget_preset: {service: "mdi:tag-remove"}
    save_patrol: {service: "mdi:map-marker-path"}
    delete_patrol: {service: "mdi:delete"}
    start_patrol: {service: "mdi:play"}
    stop_patrol: {service: "mdi:stop"}
  entity:
    button:
      head_pan_left: {default: "mdi:arrow-left-bold"}
      head_pan_right: {default: "mdi:arrow-right-bold"}
      head_tilt_up: {default: "mdi:arrow-up-bold"}
      head_tilt_down: {default: "mdi:arrow-down-bold"}
      head_zoom_in: {default: "mdi:magnify-plus"}
      head_zoom_out: {default: "mdi:magnify-minus"}
      head_focus_near: {default: "mdi:flower-tulip"}
      head_focus_far: {default: "mdi:image-filter-hdr"}
      head_iris_open: {default: "mdi:brightness-7"}
      head_iris_close: {default: "mdi:camera-iris"}
      head_stop: {default: "mdi:stop"}
      head_home: {default: "mdi:home"}
      head_goto: {default: "mdi:crosshairs-gps"}
    select:
      head_preset: {default: "mdi:crosshairs-gps"}
    switch:
      head_patrol: {default: "mdi:map-marker-path"}
    sensor:
      head_pan_angle: {default: "mdi:pan-horizontal"}
      head_tilt_angle: {default: "mdi:pan-vertical"}

translations:
  entity:
    button:
      head_pan_left: {name: Pan left}
      head_pan_right: {name: Pan right}
      head_tilt_up: {name: Tilt up}
      head_tilt_down: {name: Tilt down}
      head_zoom_in: {name: Zoom in}
      head_zoom_out: {name: Zoom out}
      head_focus_near: {name: Focus near}
      head_focus_far: {name: Focus far}
      head_iris_open: {name: Open iris}
      head_iris_close: {name: Close iris}
      head_stop: {name: Stop}
      head_home: {name: Go home}
      head_goto: {name: "Go to {preset}"}
    select:
      head_preset: {name: Preset}
    switch:
      head_patrol: {name: "Patrol {patrol}"}
    sensor:
      head_pan_angle: {name: Pan angle}
      head_tilt_angle: {name: Tilt angle}
  selector:
    head_preset:
      fields:
        name: {name: Name}
        number: {name: Number in the head}
    head_step:
      fields:
        preset: {name: Preset}
        dwell: {name: Seconds until the next step (10 if empty)}
    head_menu_key:
      options: {open: Open, up: Up, down: Down, left: Left, right: Right, enter: Enter, close: Close}
    head_patrols:
      options:
        new: Add a patrol
  config_subentries:
    device:
      step:
        reconfigure:
          menu_options:
            head_presets: Presets
            head_patrols: Patrols
            head_settings: Steering
        which_camera:
          title: Choose a camera
          data: {camera: Camera}
          data_description: {camera: Each has its own settings.}
        head_presets:
          title: Presets
          description: "Name the positions that {camera} has stored. Nothing moves, and no position is changed. To store a new one, steer there and save it on the camera's card. Automations that use an old name go on working. Patrols follow a preset to a new number, and drop one that you delete."
          data: {presets: Presets}
          data_description: {presets: Each gets a button and a place in the preset select.}
        head_patrols:
          title: Patrols
          description: "The patrols of {camera}."
          data: {patrol: Patrol}
          data_description: {patrol: The one to change or delete.}
        head_patrol:
          title: Patrol
          description: "{camera} visits these presets in turn while the switch of the patrol is on."
          data:
            name: Name
            steps: Steps
            speed: Speed
            resume: Resume after someone has steered
            delete: Delete this patrol
          data_description:
            name: Actions and the switch use it.
            steps: At least two. Choose a named preset or type a number. The seconds include the way there.
            speed: Up to 1. Leave it empty for the head's own. Not every head takes a speed for presets.
            resume: The patrol pauses, and goes on when the operator's time is over. If this is off, steering ends it.
            delete: Its presets stay.
        head_settings:
          title: Steering
          description: "How {camera} is steered."
          data:
            speed: Default speed
            invert_pan: Invert pan
            invert_tilt: Invert tilt
            buttons: Steering buttons
            keyboard_number: Keyboard number
            operator_time: Operator's time
            spare_preset: Spare preset
            pan_span: Pan span
            pan_zero: Pan count at 0°
            tilt_span: Tilt span
            tilt_zero: Tilt count at 0°
            view_wide: Width of view, zoomed out
            view_tele: Width of view, zoomed in
            view_half: Width of view at half zoom
            widescreen: The camera is 16:9
          data_description:
            speed: Up to 1. For the buttons, and for a move that gives none.
            invert_pan: For a head that turns left when it is told to turn right.
            invert_tilt: For a head that tilts down when it is told to tilt up.
            buttons: An entity for each direction, stop and home. Only the stop starts enabled. Cards and actions work without them.
            keyboard_number: What a guard types on a keyboard to choose this head. If it is empty, the head's address serves, unless another head has the same. 0 gives it none.
            operator_time: For this long after an operator's move, no automation can take the head.
            spare_preset: A preset that Multidrop may overwrite, such as the highest one. Without it, a head that was steered by hand does not get its whole view back after an alarm.
            pan_span: The degrees that the whole range of counts covers. Negative if the count falls as the head pans right.
            pan_zero: What the pan sensor shows at the heading that you call 0°.
            tilt_span: The degrees that the whole range of counts covers. Negative if the count falls as the head tilts up.
            tilt_zero: What the tilt sensor shows when the head is level.
            view_wide: The horizontal angle of view on the data sheet of the lens. You can also measure it on the camera's card. With it and both spans, a click on the picture centres that spot, and a recorder can track.
            view_tele: The other figure on the data sheet. Leave it empty for a lens without zoom.
            view_half: Only needed if clicks at half zoom go too far or fall short.
            widescreen: Leave it off for an analogue camera, which is 4:3 even if the encoder stretches its picture.
  issues:
    unknown_reference:
      title: "{name} lacks a preset or a patrol that is in use"
      description: "This camera has no preset or patrol with these names or numbers, so it will not move when it is asked to:\n\n{list}\n\nCorrect the automation or the alarm table that is named in brackets, or give a preset or a patrol that name under **Change device**. A line without brackets came from a script or a template. This notice goes away by itself."
    no_way_back:
      title: "Cameras on {name} may not return after an alarm"
      description: "An alarm holds these cameras at a preset, and they do not report their whole position:\n\n{list}\n\nThey return to a preset or a patrol. But one that was steered by hand stays on the alarm's view, or comes back without its zoom.\n\nFor each, open **Change device**, then **Steering**, and enter a **Spare preset**: a number that is not in use. Multidrop saves the view there before each alarm."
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
        distance:
          name: Distance
          description: From 0 to 1. How far a relative move goes, how far from the middle an absolute move ends, or the speed of a continuous move that gives none.
        continuous_duration:
          name: Duration
          description: How long a continuous move lasts. A repeat extends it. 0 means until a stop, or 30 seconds at most.
        preset: &preset_text {name: Preset, description: The number or the name of the preset.}
        move_mode: {name: Move mode, description: The kind of move.}
    goto_preset:
      name: Go to preset
      description: Sends a head to a stored position, and can hold it there. With a hold it waits for an operator to let go. Otherwise it fails while the head is held against it, so use `continue_on_error` if steps follow that must run.
      fields:
        preset: *preset_text
        speed: *speed
        hold: &hold_text
          name: Hold
          description: How long the head stays. It then returns to where it was, or to its patrol or tour.
        priority: &priority_text
          name: Priority
          description: From 1 to 9. A lower one cannot take a head that is held. A hold has 5 unless you give one.
    go_home:
      name: Go home
      description: Sends a head to its home position.
      fields: {hold: *hold_text, priority: *priority_text}
    aim:
      name: Aim
      description: Turns a head that reports its position to angles in degrees, or to a spot in its picture.
      fields:
        pan: {name: Pan, description: "Degrees to the right of 0°. Leave it out to keep the heading."}
        tilt: {name: Tilt, description: "Degrees above 0°. Leave it out to keep the tilt."}
        "x": {name: Spot across, description: "In place of angles: from -1 at the left edge of the picture to 1 at the right."}
        "y": {name: Spot up, description: "In place of angles: from -1 at the bottom of the picture to 1 at the top."}
        speed: *speed
        hold: *hold_text
        priority: *priority_text
    end_hold:
      name: End hold
      description: Ends the holds on a head before their time, so that it returns.
      fields:
        priority: {name: Priority, description: End only the holds with this priority or a lower one.}
    save_preset:
      name: Save preset
      description: Stores where a head points now, in place of what the preset held.
      fields:
        preset: *preset_text
        name: &name_text {name: Name, description: The name for its button and for the preset select.}
        last_move: {name: Last move, description: The camera's attribute of this name. Nothing is saved if someone else has moved the head since it was read.}
    teach_presets:
      name: Teach presets
      description: Turns a new head to where each preset of the old one pointed, and saves it there.
    press_menu_key:
      name: Press a menu key
      description: Works the menu that a head lays over its picture.
      fields:
        key: {name: Key, description: Not every head has each.}
    name_preset:
      name: Name preset
      description: Names or renames a preset. Its position stays as it is, and its old name goes on working.
      fields:
        preset: *preset_text
        name: *name_text
    forget_preset:
      name: Forget preset
      description: Removes the name and the button of a preset, and its steps in patrols. The head keeps the position.
      fields:
        preset: *preset_text
    save_patrol:
      name: Save patrol
      description: Stores a round of presets, in place of a patrol with the same name.
      fields:
        patrol: &patrol_text {name: Patrol, description: The name of the patrol.}
        steps: {name: Steps, description: "At least two presets, each with the seconds until the head sets off for the next."}
        speed: *speed
        resume: {name: Resume, description: Whether it goes on after someone has steered. It is on for a new patrol.}
    delete_patrol:
      name: Delete patrol
      description: Removes a patrol, and ends it if it is running.
      fields: {patrol: *patrol_text}
    start_patrol:
      name: Start patrol
      description: Sends a head round the presets of a patrol. It gives way to holds, and then goes on.
      fields: {patrol: *patrol_text}
    stop_patrol:
      name: Stop patrol
      description: Ends the patrol of a head, which stays at the patrol's last preset.
      fields:
        patrol: {name: Patrol, description: Do nothing unless this is the patrol that is on.}
        preset: {name: Preset afterwards, description: "The head goes there instead, as soon as no alarm or operator has it."}
