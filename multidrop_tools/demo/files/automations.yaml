- id: door_to_preset
  alias: Look at the warehouse door while it is open
  triggers:
    # With "from", a start or a reconnection does not count as the door opening.
    - trigger: state
      entity_id: binary_sensor.warehouse_door
      from: "off"
      to: "on"
  conditions:
    - alias: No operator is steering. The action would fail, with an error in the log.
      not:
        - condition: state
          entity_id: camera.gate
          attribute: held_by
          state: operator
  actions:
    - action: multidrop.goto_preset
      target:
        entity_id: camera.gate
      data:
        preset: Warehouse door
        hold: 10
