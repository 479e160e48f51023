# Parts that several cards share. Home Assistant ignores this key.
shared:
  picture: &picture {camera_view: live, show_name: false, show_state: false}
  choice: &choice
    hide_state: true
    features: [{type: select-options}]
    grid_options: {columns: full}
  thermostat: &thermostat
    state_content: [state, current_temperature]
    features: [{type: target-temperature}, {type: climate-hvac-modes}]
    grid_options: {columns: full}

views:
  - title: Guard
    path: guard
    type: sections
    max_columns: 3
    header:
      layout: start
      card:
        type: markdown
        text_only: true
        content: |
          ## Guard
          Hold a joystick, or press a preset.
          About once a minute the warehouse door opens, and turns the gate camera to it.
    sections:
      - type: grid
        cards:
          - {type: heading, heading: "TASS", icon: "mdi:cctv"}
          - {type: "custom:multidrop-ptz-card", entity: camera.gate}
      - type: grid
        cards:
          - {type: heading, heading: "VT", icon: "mdi:cctv"}
          - {type: "custom:multidrop-ptz-card", entity: camera.mast}
      - type: grid
        cards:
          - {type: heading, heading: "Pelco-D", icon: "mdi:cctv"}
          - {type: "custom:multidrop-ptz-card", entity: camera.roof}
      - type: grid
        cards:
          - {type: heading, heading: "TASS", icon: "mdi:cctv"}
          - {type: "custom:multidrop-ptz-card", entity: camera.fence}
      - type: grid
        cards:
          - {type: heading, heading: "BSC: more gain gives a lighter picture", icon: "mdi:camera"}
          - {type: picture-entity, entity: camera.dock, <<: *picture}
          - type: tile
            entity: number.dock_gain
            name: Gain
            features_position: inline
            features: [{type: numeric-input, style: slider}]
            grid_options: {columns: full}
      - type: grid
        cards:
          - {type: heading, heading: From an N2 contact to a TASS preset, icon: "mdi:door"}
          - {type: tile, entity: binary_sensor.warehouse_door, name: Warehouse door}
          - type: tile
            entity: automation.look_at_the_warehouse_door_while_it_is_open
            name: Automation
          - type: logbook
            hours_to_show: 1
            target: {entity_id: [binary_sensor.warehouse_door]}
            grid_options: {columns: full, rows: 4}

  - title: Matrix
    path: matrix
    type: sections
    max_columns: 3
    header:
      layout: start
      card:
        type: markdown
        text_only: true
        content: |
          ## Video matrix
          About once a minute an alarm sends its camera to a preset, and puts it on the spot monitor.
          A guard at a keyboard switches the desk monitor. You can switch both.
    sections:
      - type: grid
        cards:
          - {type: heading, heading: "Spot monitor", icon: "mdi:monitor"}
          - type: picture-entity
            entity: camera.matrix_north
            <<: *picture
            visibility:
              - {condition: state, entity: select.matrix_spot_monitor_camera, state: North (camera 1)}
          - type: picture-entity
            entity: camera.matrix_east
            <<: *picture
            visibility:
              - {condition: state, entity: select.matrix_spot_monitor_camera, state: East (camera 2)}
          - type: picture-entity
            entity: camera.matrix_south
            <<: *picture
            visibility:
              - {condition: state, entity: select.matrix_spot_monitor_camera, state: South (camera 3)}
          - type: picture-entity
            entity: camera.matrix_west
            <<: *picture
            visibility:
              - {condition: state, entity: select.matrix_spot_monitor_camera, state: West (camera 4)}
          - type: tile
            entity: select.matrix_spot_monitor_camera
            name: Camera
            <<: *choice
      - type: grid
        cards:
          - {type: heading, heading: "Desk monitor", icon: "mdi:monitor"}
          - type: picture-entity
            entity: camera.matrix_north
            <<: *picture
            visibility:
              - {condition: state, entity: select.matrix_desk_monitor_camera, state: North (camera 1)}
          - type: picture-entity
            entity: camera.matrix_east
            <<: *picture
            visibility:
              - {condition: state, entity: select.matrix_desk_monitor_camera, state: East (camera 2)}
          - type: picture-entity
            entity: camera.matrix_south
            <<: *picture
            visibility:
              - {condition: state, entity: select.matrix_desk_monitor_camera, state: South (camera 3)}
          - type: picture-entity
            entity: camera.matrix_west
            <<: *picture
            visibility:
              - {condition: state, entity: select.matrix_desk_monitor_camera, state: West (camera 4)}
          - type: tile
            entity: select.matrix_desk_monitor_camera
            name: Camera
            <<: *choice
      - type: grid
        cards:
          - {type: heading, heading: Alarms, icon: "mdi:alarm-light"}
          - {type: tile, entity: binary_sensor.matrix_gate_beam, name: Gate beam, color: red}
          - {type: tile, entity: binary_sensor.matrix_tank_hatch, name: Tank hatch, color: red}
          - {type: tile, entity: binary_sensor.matrix_tower_ladder, name: Tower ladder, color: red}
          - {type: tile, entity: binary_sensor.matrix_office_window, name: Office window, color: red}
          - {type: heading, heading: Relays, icon: "mdi:electric-switch"}
          - {type: tile, entity: switch.matrix_floodlights, name: Floodlights}
          - {type: tile, entity: switch.matrix_siren, name: Siren}
      - type: grid
        column_span: 3
        cards:
          - {type: heading, heading: Presets, icon: "mdi:cctv"}
          - type: tile
            entity: select.matrix_north_preset
            name: North
            hide_state: true
            features: [{type: select-options}]
            grid_options: {columns: 9}
          - type: tile
            entity: select.matrix_east_preset
            name: East
            hide_state: true
            features: [{type: select-options}]
            grid_options: {columns: 9}
          - type: tile
            entity: select.matrix_south_preset
            name: South
            hide_state: true
            features: [{type: select-options}]
            grid_options: {columns: 9}
          - type: tile
            entity: select.matrix_west_preset
            name: West
            hide_state: true
            features: [{type: select-options}]
            grid_options: {columns: 9}

  - title: Range
    path: range
    type: sections
    max_columns: 2
    header:
      layout: start
      card:
        type: markdown
        text_only: true
        content: |
          ## Range officer
          Raise a lane, or run a drill. Simulated shooters fire at whatever is up, and three hits drop a target.
    sections:
      - type: grid
        column_span: 2
        cards:
          - type: custom:multidrop-range-card
            entity: sensor.range_drill
            grid_options: {columns: full}

  - title: Plant
    path: plant
    type: sections
    max_columns: 3
    header:
      layout: start
      card:
        type: markdown
        text_only: true
        content: |
          ## Plant
          Three N2 air handlers. A point list names their points, and makes a thermostat of each.
    sections:
      - type: grid
        cards:
          - {type: heading, heading: Warehouse, icon: "mdi:hvac"}
          - type: tile
            entity: climate.warehouse
            name: Thermostat
            <<: *thermostat
          - {type: tile, entity: sensor.warehouse_supply_air, name: Supply air}
          - {type: tile, entity: sensor.warehouse_humidity, name: Humidity}
          - {type: tile, entity: switch.warehouse_lights, name: Lights, icon: "mdi:lightbulb"}
          - {type: tile, entity: binary_sensor.warehouse_door, name: Door}
      - type: grid
        cards:
          - {type: heading, heading: Office, icon: "mdi:hvac"}
          - type: tile
            entity: climate.office
            name: Thermostat
            <<: *thermostat
          - {type: tile, entity: sensor.office_supply_air, name: Supply air}
          - {type: tile, entity: sensor.office_humidity, name: Humidity}
          - {type: tile, entity: switch.office_lights, name: Lights, icon: "mdi:lightbulb"}
          - {type: tile, entity: binary_sensor.office_door, name: Door}
      - type: grid
        cards:
          - {type: heading, heading: Workshop, icon: "mdi:hvac"}
          - type: tile
            entity: climate.workshop
            name: Thermostat
            <<: *thermostat
          - {type: tile, entity: sensor.workshop_supply_air, name: Supply air}
          - {type: tile, entity: sensor.workshop_humidity, name: Humidity}
          - {type: tile, entity: switch.workshop_lights, name: Lights, icon: "mdi:lightbulb"}
          - {type: tile, entity: binary_sensor.workshop_door, name: Door}
      - type: grid
        cards:
          - {type: heading, heading: "Override the office's fan", icon: "mdi:hand-back-right"}
          - {type: gauge, entity: sensor.office_fan_speed, name: Fan speed, grid_options: {columns: full}}
          - type: tile
            entity: sensor.office_fan_speed
            name: Full for 1 min
            icon: mdi:fan-plus
            hide_state: true
            tap_action: &override
              action: perform-action
              perform_action: multidrop.override
              target: {entity_id: sensor.office_fan_speed}
              data: {value: 100, duration: 60}
            icon_tap_action: *override
          - type: tile
            entity: sensor.office_fan_speed
            name: Release
            icon: mdi:fan-auto
            hide_state: true
            tap_action: &release
              action: perform-action
              perform_action: multidrop.release
              target: {entity_id: sensor.office_fan_speed}
            icon_tap_action: *release
          - type: tile
            entity: sensor.office_active_overrides
            name: Active overrides
            grid_options: {columns: full}
      - type: grid
        column_span: 2
        cards:
          - {type: heading, heading: Zone temperatures, icon: "mdi:chart-line"}
          - type: history-graph
            hours_to_show: 0.1
            grid_options: {columns: full}
            entities:
              - {entity: sensor.warehouse_zone_temperature, name: Warehouse}
              - {entity: sensor.office_zone_temperature, name: Office}
              - {entity: sensor.workshop_zone_temperature, name: Workshop}

  - title: Installer
    path: installer
    type: sections
    max_columns: 3
    header:
      layout: start
      card:
        type: markdown
        text_only: true
        content: |
          ## Installer
          One more bus is left for you. Choose **Add hub** under [Multidrop](/config/integrations/integration/multidrop), and enter the spare port that the demo printed.
          There are [blueprints](/config/blueprint/dashboard) to try too.
    sections:
      - type: grid
        cards:
          - {type: "custom:multidrop-bus-card", entity: sensor.plant_bus_state, traffic: true}
      - type: grid
        cards:
          - {type: "custom:multidrop-bus-card", entity: sensor.range_bus_state}
          - {type: "custom:multidrop-bus-card", entity: sensor.control_room_bus_state}
      - type: grid
        cards:
          - {type: "custom:multidrop-bus-card", entity: sensor.yard_cameras_bus_state}
          - {type: "custom:multidrop-bus-card", entity: sensor.mast_line_bus_state}
          - {type: "custom:multidrop-bus-card", entity: sensor.roof_line_bus_state}
          - {type: "custom:multidrop-bus-card", entity: sensor.dock_line_bus_state}
