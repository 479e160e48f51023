# VT heads, the VDV-20C dome and the K500 camera.

bus_settings:
  vt_broadcast:
    name: Broadcast
    description: Add "All heads", which steers and switches every head on the wire at once.

device_settings:
  vt_model:
    name: Model
    description: If a head pans at only one speed, or ignores moves, try the fixed-speed model. You can choose for each head later.
    options:
      variable_speed: Variable-speed head
      fixed_speed: Fixed-speed head
      vdv_20c: VDV-20C dome
      vdv_20c_old: VDV-20C dome, before protocol 7
  vt_k500:
    name: K500 camera
    description: The head carries a K500. This adds its window, its menu keys and its gain.
  vt_add_128:
    name: Add 128 to numbers
    description: Try this if the head ignores speeds and presets. Both then end at 127.
  vt_speeds_to_255:
    name: Speeds up to 255
    description: Turn this on if the head is too slow at full speed. Turn it off again if the head then crawls at half speed.

translations:
  entity:
    switch:
      vt_autopan: {name: Autopan}
      vt_range_tour: {name: Tour of a range of presets}
      vt_set_tour: {name: Tour of chosen presets}
      vt_random_tour: {name: Random tour}
      vt_dome_tour_1: {name: Dome tour 1}
      vt_dome_tour_2: {name: Dome tour 2}
      vt_relay: {name: "Relay {number}"}
      vt_light: {name: Light}
      vt_wiper: {name: Wiper}
      vt_pump: {name: Pump}
      vt_camera_power: {name: Camera power}
      vt_extra_f0: {name: Extra function F0}
      vt_extra_f1: {name: Extra function F1}
      vt_auto_home: {name: Auto-home}
      vt_focus_auto: {name: Automatic focus}
      vt_agc_auto: {name: Automatic gain}
      vt_shutter_auto: {name: Automatic shutter}
      vt_brightness_auto: {name: Automatic brightness}
      vt_white_balance_auto: {name: Automatic white balance}
      vt_digital_zoom: {name: Digital zoom}
    button:
      vt_nudge: {name: Nudge}
      vt_relay_1_on_2_off: {name: "Relay 1 on, relay 2 off"}
      vt_relay_2_on_1_off: {name: "Relay 2 on, relay 1 off"}
      vt_relays_1_and_2_on: {name: Relays 1 and 2 on}
      vt_relays_1_and_2_off: {name: Relays 1 and 2 off}
      vt_all_relays_on: {name: All relays on}
      vt_all_relays_off: {name: All relays off}
      vt_wash_cycle: {name: Wipe and wash}
      vt_k500_menu: {name: K500 menu}
      vt_k500_set: {name: K500 menu set}
      vt_k500_up: {name: K500 menu up}
      vt_k500_down: {name: K500 menu down}
      vt_window_left: {name: K500 window left}
      vt_window_right: {name: K500 window right}
      vt_window_up: {name: K500 window up}
      vt_window_down: {name: K500 window down}
      vt_window_left_up: {name: K500 window left and up}
      vt_window_left_down: {name: K500 window left and down}
      vt_window_right_up: {name: K500 window right and up}
      vt_window_right_down: {name: K500 window right and down}
      vt_window_zoom_in: {name: K500 window zoom in}
      vt_window_zoom_out: {name: K500 window zoom out}
      vt_window_stop: {name: K500 window stop}
      vt_turn_180: {name: Turn 180°}
      vt_auto_tracking: {name: Start auto-tracking}
      vt_menu: {name: Menu}
      vt_id_menu: {name: ID menu}
      vt_menu_up: {name: Menu up}
      vt_menu_down: {name: Menu down}
      vt_menu_set: {name: Menu set}
      vt_menu_done: {name: Menu done}
    number:
      vt_wash_duration: {name: Wipe and wash duration}
      vt_preset_speed: {name: Preset speed}
      vt_tour_first_preset: {name: First preset of the tour}
      vt_tour_last_preset: {name: Last preset of the tour}
      vt_tour_dwell: {name: Tour dwell}
      vt_tour_pan_speed: {name: Tour pan speed}
      vt_tour_tilt_speed: {name: Tour tilt speed}
      vt_random_top_speed: {name: Random tour top speed}
      vt_random_lowest_speed: {name: Random tour lowest speed}
      vt_random_longest_dwell: {name: Random tour longest dwell}
      vt_random_shortest_dwell: {name: Random tour shortest dwell}
      vt_auto_home_delay: {name: Auto-home delay}
      vt_autopan_speed: {name: Autopan speed}
      vt_autopan_duration: {name: Autopan duration}
      vt_zoom_speed: {name: Zoom speed}
      vt_agc_level: {name: Gain level}
      vt_magnification: {name: Magnification}
      vt_shutter_level: {name: Shutter value}
      vt_brightness_level: {name: Brightness level}
      vt_white_level: {name: White level}
    select:
      vt_k500_gain: {name: K500 gain, state: {"4_db": +4 dB, "10_db": +10 dB}}

icons:
  entity:
    switch:
      vt_autopan: {default: "mdi:arrow-left-right"}
      vt_range_tour: {default: "mdi:map-marker-path"}
      vt_set_tour: {default: "mdi:map-marker-path"}
      vt_random_tour: {default: "mdi:shuffle-variant"}
      vt_dome_tour_1: {default: "mdi:map-marker-path"}
      vt_dome_tour_2: {default: "mdi:map-marker-path"}
      vt_relay: {default: "mdi:electric-switch"}
      vt_light: {default: "mdi:spotlight-beam"}
      vt_wiper: {default: "mdi:wiper"}
      vt_pump: {default: "mdi:pump"}
      vt_camera_power: {default: "mdi:power"}
      vt_extra_f0: {default: "mdi:function"}
      vt_extra_f1: {default: "mdi:function"}
      vt_auto_home: {default: "mdi:home-clock"}
      vt_focus_auto: {default: "mdi:focus-auto"}
      vt_agc_auto: {default: "mdi:brightness-auto"}
      vt_shutter_auto: {default: "mdi:camera-iris"}
      vt_brightness_auto: {default: "mdi:brightness-auto"}
      vt_white_balance_auto: {default: "mdi:white-balance-auto"}
      vt_digital_zoom: {default: "mdi:magnify-plus"}
    button:
      vt_nudge: {default: "mdi:gesture-swipe-horizontal"}
      vt_relay_1_on_2_off: {default: "mdi:electric-switch"}
      vt_relay_2_on_1_off: {default: "mdi:electric-switch"}
      vt_relays_1_and_2_on: {default: "mdi:electric-switch-closed"}
      vt_relays_1_and_2_off: {default: "mdi:electric-switch"}
      vt_all_relays_on: {default: "mdi:electric-switch-closed"}
      vt_all_relays_off: {default: "mdi:electric-switch"}
      vt_wash_cycle: {default: "mdi:wiper-wash"}
      vt_k500_menu: {default: "mdi:menu"}
      vt_k500_set: {default: "mdi:check"}
      vt_k500_up: {default: "mdi:menu-up"}
      vt_k500_down: {default: "mdi:menu-down"}
      vt_window_left: {default: "mdi:arrow-left"}
      vt_window_right: {default: "mdi:arrow-right"}
      vt_window_up: {default: "mdi:arrow-up"}
      vt_window_down: {default: "mdi:arrow-down"}
      vt_window_left_up: {default: "mdi:arrow-top-left"}
      vt_window_left_down: {default: "mdi:arrow-bottom-left"}
      vt_window_right_up: {default: "mdi:arrow-top-right"}
      vt_window_right_down: {default: "mdi:arrow-bottom-right"}
      vt_window_zoom_in: {default: "mdi:magnify-plus"}
      vt_window_zoom_out: {default: "mdi:magnify-minus"}
      vt_window_stop: {default: "mdi:stop"}
      vt_turn_180: {default: "mdi:rotate-360"}
      vt_auto_tracking: {default: "mdi:target-account"}
      vt_menu: {default: "mdi:menu"}
      vt_id_menu: {default: "mdi:card-text-outline"}
      vt_menu_up: {default: "mdi:menu-up"}
      vt_menu_down: {default: "mdi:menu-down"}
      vt_menu_set: {default: "mdi:check"}
      vt_menu_done: {default: "mdi:check-all"}
    number:
      vt_wash_duration: {default: "mdi:wiper-wash"}
      vt_preset_speed: {default: "mdi:speedometer"}
      vt_tour_first_preset: {default: "mdi:ray-start"}
      vt_tour_last_preset: {default: "mdi:ray-end"}
      vt_tour_dwell: {default: "mdi:timer-pause-outline"}
      vt_tour_pan_speed: {default: "mdi:speedometer"}
      vt_tour_tilt_speed: {default: "mdi:speedometer"}
      vt_random_top_speed: {default: "mdi:speedometer"}
      vt_random_lowest_speed: {default: "mdi:speedometer-slow"}
      vt_random_longest_dwell: {default: "mdi:timer-pause-outline"}
      vt_random_shortest_dwell: {default: "mdi:timer-pause-outline"}
      vt_auto_home_delay: {default: "mdi:home-clock"}
      vt_autopan_speed: {default: "mdi:speedometer"}
      vt_autopan_duration: {default: "mdi:timer-outline"}
      vt_zoom_speed: {default: "mdi:speedometer"}
      vt_agc_level: {default: "mdi:brightness-6"}
      vt_magnification: {default: "mdi:magnify-plus"}
      vt_shutter_level: {default: "mdi:camera-iris"}
      vt_brightness_level: {default: "mdi:brightness-6"}
      vt_white_level: {default: "mdi:white-balance-sunny"}
    select:
      vt_k500_gain: {default: "mdi:brightness-6"}
