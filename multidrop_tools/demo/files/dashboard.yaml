views:
- title: Site
  type: sections
  max_columns: 3
  sections:
  - type: grid
    cards:
    - {type: heading, heading: Cameras}
    - {type: picture-entity, entity: camera.gate, show_state: false}
    - {type: tile, entity: sensor.gate_pan}
    - {type: tile, entity: sensor.gate_tilt}
    - {type: picture-entity, entity: camera.fence, show_state: false}
    - {type: tile, entity: sensor.fence_pan}
    - {type: tile, entity: sensor.fence_tilt}
  - type: grid
    cards:
    - {type: heading, heading: Range}
    - {type: tile, entity: switch.target_1_raised, name: Target 1}
    - {type: tile, entity: sensor.target_1_hits, name: Hits}
    - {type: tile, entity: switch.target_2_raised, name: Target 2}
    - {type: tile, entity: sensor.target_2_hits, name: Hits}
    - {type: tile, entity: switch.target_3_raised, name: Target 3}
    - {type: tile, entity: sensor.target_3_hits, name: Hits}
    - {type: tile, entity: switch.target_4_raised, name: Target 4}
    - {type: tile, entity: sensor.target_4_hits, name: Hits}
    - {type: tile, entity: switch.target_5_raised, name: Target 5}
    - {type: tile, entity: sensor.target_5_hits, name: Hits}
    - {type: tile, entity: switch.target_6_raised, name: Target 6}
    - {type: tile, entity: sensor.target_6_hits, name: Hits}
  - type: grid
    cards:
    - {type: heading, heading: Plant}
    - {type: markdown, content: The warehouse door opens about once a minute. An automation then turns
        the gate camera to preset 2.}
    - {type: tile, entity: binary_sensor.warehouse_door}
    - {type: tile, entity: automation.look_at_the_warehouse_door_while_it_is_open}
    - type: history-graph
      hours_to_show: 0.25
      entities: [sensor.warehouse_zone_temperature, sensor.office_zone_temperature, sensor.workshop_zone_temperature]
    - {type: tile, entity: sensor.warehouse_zone_temperature, name: Warehouse}
    - {type: tile, entity: sensor.office_zone_temperature, name: Office}
    - {type: tile, entity: sensor.workshop_zone_temperature, name: Workshop}
