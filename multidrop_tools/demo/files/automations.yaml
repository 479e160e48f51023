- id: door_to_preset
  alias: Look at the warehouse door while it is open
  mode: restart
  triggers:
    # With "from", a start or a reconnection does not count as the door opening.
    - trigger: state
      entity_id: binary_sensor.warehouse_door
      from: "off"
      to: "on"
  actions:
    - action: multidrop.goto_preset
      target:
        entity_id: camera.gate
      data:
        preset: 2
    - delay: 10
    - action: multidrop.goto_preset
      target:
        entity_id: camera.gate
      data:
        preset: 1
