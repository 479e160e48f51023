icons:
  entity:
    sensor:
      bus_state:
        default: mdi:lan-connect
        state: {down: "mdi:lan-disconnect", other_master: "mdi:account-alert", listening: "mdi:ear-hearing"}
      bus_load: {default: "mdi:gauge"}
      bus_errors: {default: "mdi:alert-circle-outline"}
      bus_devices_online: {default: "mdi:access-point-network"}

translations:
  entity:
    sensor:
      bus_state:
        name: Bus state
        state:
          starting: Starting
          ready: Running
          listening: Listening only
          other_master: Another master
          down: Port down
      bus_load: {name: Bus load}
      bus_cycle_time: {name: Cycle time}
      bus_errors: {name: Failed requests, unit_of_measurement: requests}
      bus_devices_online: {name: Devices online, unit_of_measurement: devices}
  issues:
    other_master:
      title: Another master is on {bus}
      description: |-
        Something else is sending requests on {port}. Two masters destroy the traffic, so Multidrop stays silent, and its devices are unavailable.

        Disconnect the other supervisor, keyboard or computer from the bus. Multidrop carries on by itself five seconds after the bus goes quiet.
    port_gone:
      title: The port of {bus} is gone
      description: |-
        {problem}

        Multidrop keeps trying, and carries on by itself when the port is back. If the adapter or the serial server now has another name, choose **Reconfigure** on the bus. Every entity keeps its history.
    entity_limit:
      title: Entities of {bus} are missing
      description: |-
        Home Assistant enables at most 10,000 entities on one bus, and has left out the rest.

        Set up less equipment under **Change device**, or disable the entities that you do not need. Then reload the bus.
    noisy_line:
      title: The line of {bus} is noisy
      description: |-
        More than one frame in twenty on {port} arrives damaged. Damaged frames are discarded, but updates are slower and commands can fail.

        Check the termination at both ends of the bus, the bias resistors, that the shield is grounded at one place only, and that no two devices share an address.
