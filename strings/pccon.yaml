# The Visilynx 3 matrix: its settings and its entities.

bus_settings:
  control_monitor:
    name: Control monitor
    description: The matrix can control a camera only by switching it to a monitor. Name one that no guard watches, since the guard card leaves it out. With 0, the highest of the monitors is taken at the first camera command, and kept.
  matrix_checksums:
    name: Checksums
    description: Turn them off only for a PCCON2 rack. Without them, noise can turn one command into another.

device_settings:
  cameras:
    name: Cameras
    description: Numbers up to 511, such as `1-16, 40`. Type 0 for none.
  monitors:
    name: Monitors
    description: Numbers up to 128, or 0 for none. A remote node has none.
  relays:
    name: Relays
    description: Numbers up to 255, or 0 for none. A remote node has none.
  alarms:
    name: Alarms
    description: Those that get a sensor, up to 1189, or 0 for none. Every alarm can start an automation without one.
  recorders:
    name: Recorders
    description: Numbers up to 32.
  multiplexers:
    name: Multiplexers
    description: Numbers up to 32. A remote node has none.
  quads:
    name: Quads
    description: Numbers up to 32. A remote node has none.

translations:
  entity:
    binary_sensor:
      matrix_alarm:
        name: Alarm {number}
        state: &alarm_states {"off": Clear, "on": Active}
        state_attributes:
          accepted: {name: Accepted}
      matrix_any_alarm:
        name: Any alarm
        state: *alarm_states
    button:
      matrix_wash: {name: Wash}
      matrix_preset_sequence: {name: Run preset sequence}
      matrix_preset_tour: {name: Run preset tour}
      matrix_menu: {name: Menu}
      matrix_menu_set: {name: Menu set}
      matrix_menu_up: {name: Menu up}
      matrix_menu_down: {name: Menu down}
      matrix_menu_left: {name: Menu left}
      matrix_menu_right: {name: Menu right}
      matrix_set_clock: {name: Set clock}
    select:
      matrix_monitor: &monitor
        name: Camera
        state_attributes:
          camera: {name: Camera number}
          node: {name: Node}
          sequence:
            name: Sequence
            state: {"off": "Off", forward: Forward, reverse: Reverse, held: Held}
      matrix_control_monitor: *monitor
    sensor:
      matrix_active_alarms:
        name: Active alarms
        state_attributes:
          current_alarm: {name: Current alarm}
          current_node: {name: Node of the current alarm}
          list_full: {name: List full}
      matrix_user: {name: User}
      matrix_remote_nodes:
        name: Remote nodes
        state_attributes:
          local: {name: Local address}
          online: {name: On line}
      matrix_clock_drift: {name: Clock drift}
      matrix_quad:
        name: Quad {number}
        state_attributes:
          first_monitor: {name: First monitor}
          cameras: {name: Cameras}
          nodes: {name: Nodes}
      matrix_recorder:
        name: Recorder {number}
        state:
          <<: &equipment_states
            ready: Ready
            standby: Standby
            self_test_failed: Self-test failed
            offline: Offline
          no_media: No media
          media_full: Media full
        state_attributes:
          self_test_failed: {name: Self-test failed}
          no_media: {name: No media}
          media_full: {name: Media full}
          panel_enabled: {name: Front panel enabled}
          search_failed: {name: Last search failed}
      matrix_multiplexer:
        name: Multiplexer {number}
        state: *equipment_states
        state_attributes:
          self_test_failed: {name: Self-test failed}
          invalid_command: {name: Last command invalid}
          invalid_parameter: {name: Last parameter invalid}
          panel:
            name: Front panel
            state:
              unlocked: Unlocked
              locked_remotely: Locked remotely
              locked_at_panel: Locked at the panel
    switch:
      matrix_relay: {name: "Relay {number}"}
      matrix_power: {name: Power}
      matrix_wipe: {name: Wiper}
      matrix_lamps: {name: Lamps}
      matrix_aux_1: {name: Aux 1}
      matrix_aux_2: {name: Aux 2}
      matrix_aux_3: {name: Aux 3}
      matrix_auto_iris: {name: Auto iris}
      matrix_auto_focus: {name: Auto focus}
      matrix_lens_slow: {name: Slow lens}

icons:
  entity:
    binary_sensor:
      matrix_alarm: &alarm_icon {default: "mdi:alarm-light-outline", state: {"on": "mdi:alarm-light"}}
      matrix_any_alarm: *alarm_icon
    button:
      matrix_wash: {default: "mdi:wiper-wash"}
      matrix_preset_sequence: {default: "mdi:repeat"}
      matrix_preset_tour: {default: "mdi:map-marker-path"}
      matrix_menu: {default: "mdi:menu"}
      matrix_menu_set: {default: "mdi:check"}
      matrix_menu_up: {default: "mdi:menu-up"}
      matrix_menu_down: {default: "mdi:menu-down"}
      matrix_menu_left: {default: "mdi:menu-left"}
      matrix_menu_right: {default: "mdi:menu-right"}
      matrix_set_clock: {default: "mdi:clock-edit-outline"}
    select:
      matrix_monitor: {default: "mdi:monitor"}
      matrix_control_monitor: {default: "mdi:monitor-lock"}
    sensor:
      matrix_active_alarms: {default: "mdi:alarm-multiple"}
      matrix_user: {default: "mdi:account"}
      matrix_remote_nodes: {default: "mdi:lan"}
      matrix_clock_drift: {default: "mdi:clock-fast"}
      matrix_quad: {default: "mdi:view-grid"}
      matrix_recorder: {default: "mdi:vhs"}
      matrix_multiplexer: {default: "mdi:view-comfy"}
    switch:
      matrix_relay: {default: "mdi:electric-switch", state: {"on": "mdi:electric-switch-closed"}}
      matrix_power: {default: "mdi:power"}
      matrix_wipe: {default: "mdi:wiper"}
      matrix_lamps: {default: "mdi:light-flood-down"}
      matrix_aux_1: &aux_icon {default: "mdi:electric-switch"}
      matrix_aux_2: *aux_icon
      matrix_aux_3: *aux_icon
      matrix_auto_iris: {default: "mdi:camera-iris"}
      matrix_auto_focus: {default: "mdi:focus-auto"}
      matrix_lens_slow: {default: "mdi:speedometer-slow"}
