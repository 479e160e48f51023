bus_settings:
  tass_group:
    name: Group
    description: The group of each device whose address is a plain number. 255 reaches any group.
  tass_port:
    name: Port of the group
    description: The port of each device whose address is a plain number. 255 reaches any port.
  tass_source:
    name: Own group
    description: The group that Multidrop sends as. 0 is the master control unit.
  tass_result_timeout:
    name: Wait for a result
    description: How long a device may take to answer a query that it has acknowledged. A longer reply timeout counts here too.
  tass_final_ack:
    name: Acknowledge results
    description: The specification asks for this frame, but does not say what is in it. Turn it off if a device stumbles after each query.

device_settings:
  tass_joystick:
    name: Pan and tilt by the joystick command
    description: It has 99 speeds in place of 16, and starts a diagonal with one frame. Not every head has it.
  tass_image_interval:
    name: Pause between DSP images
    description: While someone looks at a camera with no linked picture. It needs unconfirmed commands. With 0, only an action fetches one.

icons:
  entity:
    sensor:
      tass_pan: {default: "mdi:pan-horizontal"}
      tass_tilt: {default: "mdi:pan-vertical"}
      tass_move_status: {default: "mdi:axis-arrow"}
      tass_health: {default: "mdi:heart-pulse"}
      tass_revision: {default: "mdi:file-document-outline"}
      tass_highest_line_speed: {default: "mdi:speedometer"}
      tass_test_result: {default: "mdi:clipboard-check-outline"}
    switch:
      tass_relay: {default: "mdi:electric-switch"}
      tass_camera_power: {default: "mdi:power"}
      tass_backlight: {default: "mdi:white-balance-sunny"}
      tass_auto_focus: {default: "mdi:focus-auto"}
      tass_freeze: {default: "mdi:pause"}
      tass_ir_cut_filter: {default: "mdi:theme-light-dark"}
      tass_monochrome: {default: "mdi:image-filter-black-white"}
      tass_auto_levels: {default: "mdi:brightness-auto"}
      tass_test_mode: {default: "mdi:test-tube"}
      tass_auto_deice: {default: "mdi:snowflake-melt"}
    number:
      tass_iris: {default: "mdi:camera-iris"}
      tass_zoom_position: {default: "mdi:magnify"}
      tass_focus_position: {default: "mdi:image-filter-center-focus"}
      tass_brightness: {default: "mdi:brightness-6"}
      tass_contrast: {default: "mdi:contrast-circle"}
      tass_auto_speed: {default: "mdi:speedometer"}
      tass_compression: {default: "mdi:zip-box-outline"}
    select:
      tass_video: {default: "mdi:video-switch"}
      tass_reticle: {default: "mdi:crosshairs"}
      tass_exposure: {default: "mdi:plus-minus-box"}
      tass_white_balance: {default: "mdi:white-balance-auto"}
      tass_digital_zoom: {default: "mdi:magnify-plus-outline"}
      tass_field_of_view: {default: "mdi:angle-acute"}
      tass_polarity: {default: "mdi:invert-colors"}
      tass_deice_interval: {default: "mdi:timer-outline"}
      tass_dsp_power: {default: "mdi:chip"}
    button:
      tass_start_self_test: {default: "mdi:test-tube"}
      tass_end_self_test: {default: "mdi:test-tube-off"}
      tass_detect_functions: {default: "mdi:magnify-scan"}
      tass_correct_uniformity: {default: "mdi:camera-iris"}
      tass_park: {default: "mdi:parking"}
      tass_auto_scan: {default: "mdi:arrow-left-right"}
      tass_deice: {default: "mdi:snowflake-melt"}
      tass_reference_image: {default: "mdi:image-outline"}
      tass_dsp_self_test: {default: "mdi:test-tube"}

translations:
  entity:
    sensor:
      tass_pan: {name: Pan}
      tass_tilt: {name: Tilt}
      tass_move_status:
        name: Move status
        state: {moving: Moving, stopped: Stopped, parked: Parked}
      tass_health: {name: Health}
      tass_revision: {name: Protocol revision}
      tass_highest_line_speed: {name: Highest line speed}
      tass_test_result: {name: Test result}
    switch:
      tass_relay: {name: "Relay {number}"}
      tass_camera_power: {name: Camera power}
      tass_backlight: {name: Backlight compensation}
      tass_auto_focus: {name: Autofocus}
      tass_freeze: {name: Freeze picture}
      tass_ir_cut_filter: {name: Infrared cut filter}
      tass_monochrome: {name: Monochrome}
      tass_auto_levels: {name: Automatic contrast and brightness}
      tass_test_mode: {name: Test mode}
      tass_auto_deice: {name: Automatic de-icing}
    number:
      tass_iris: {name: Iris closure}
      tass_zoom_position: {name: Zoom position}
      tass_focus_position: {name: Focus position}
      tass_brightness: {name: Brightness}
      tass_contrast: {name: Contrast}
      tass_auto_speed: {name: Speed of automatic moves}
      tass_compression: {name: Image compression}
    select:
      tass_video: {name: Video}
      tass_reticle:
        name: Reticle
        state: {"off": "Off"}
      tass_exposure:
        name: Exposure mode
        state: {auto: Automatic}
      tass_white_balance: {name: White balance}
      tass_digital_zoom:
        name: Digital zoom
        state: {a: A, b: B, c: C, d: D, e: E, f: F}
      tass_field_of_view:
        name: Field of view
        state: {wide: Wide, narrow: Narrow}
      tass_polarity:
        name: Polarity
        state: {white_hot: White hot, black_hot: Black hot}
      tass_deice_interval:
        name: De-icing interval
        state: {30s: 30 seconds, 1m: 1 minute, 2m: 2 minutes, 4m: 4 minutes, 8m: 8 minutes, 15m: 15 minutes, 30m: 30 minutes, 1h: 1 hour, 2h: 2 hours, 4h: 4 hours}
      tass_dsp_power:
        name: DSP power
        state: {"on": "On", sleep: Sleep, "off": "Off"}
    button:
      tass_start_self_test: {name: Start self-test}
      tass_end_self_test: {name: End self-test}
      tass_detect_functions: {name: Detect functions again}
      tass_correct_uniformity: {name: Correct non-uniformity}
      tass_park: {name: Park}
      tass_auto_scan: {name: Auto-scan}
      tass_deice: {name: De-ice}
      tass_reference_image: {name: Take reference image}
      tass_dsp_self_test: {name: DSP self-test}
