icons:
  entity:
    sensor:
      bus_state:
        default: mdi:lan-connect
        state: {down: "mdi:lan-disconnect", other_master: "mdi:account-alert", listening: "mdi:ear-hearing", silent: "mdi:lan-pending"}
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
          silent: No answer
        state_attributes:
          advice:
            name: What it means
            state:
              starting: Multidrop opens the port, and listens for another master before it sends.
              ready: The port is open, and the devices answer.
              some_silent: Some devices do not answer. Check their power, their wiring and their addresses. They are asked again every 30 seconds.
              one_way: The port is open. These devices never answer, so only a head that moves proves the wiring.
              no_devices: The port is open, but this bus has no devices yet. Choose Add device on the integration's page.
              silent: The port is open, but no device answers. Check their power and the cable, try swapping wires A and B, and check the line speed and the parity.
              listening: Multidrop sends nothing, and shows what the devices tell another master. To command them, take over in the options of the bus.
              nothing_heard: Multidrop only listens, and hears no device. Check that the other master is running and the cable is connected, or take over in the options of the bus.
              other_master: Something else is using this bus, so Multidrop starts nothing. Disconnect the other controller, or the other client of the serial server.
              down: The port cannot be opened. Check the adapter or the serial server. Multidrop keeps trying.
      bus_load: {name: Bus load}
      bus_cycle_time: {name: Cycle time}
      bus_errors: {name: Failed requests, unit_of_measurement: requests}
      bus_devices_online: {name: Devices online, unit_of_measurement: devices}
  common:
    bus_about: "{protocol} on {port}"
    bus_address: Address
    bus_card_description: The devices of a bus and their health, with live traffic for admins.
    bus_card_name: Multidrop bus
    bus_cycle_time: Cycle time
    bus_device: Device
    bus_devices: Devices
    bus_failed: Failed requests
    bus_filter: Filter
    bus_frames: Frames
    bus_frames_hint: The newest is at the top. → is sent, ← is received.
    bus_frames_none: No frames yet.
    bus_frames_skipped_one: One frame came too fast to be shown.
    bus_frames_skipped_other: "{number} frames came too fast to be shown."
    bus_frames_unmatched: No frame matches.
    bus_health: Health
    bus_health_failing: Missing replies
    bus_health_no_bus: No bus
    bus_health_one_way: One-way
    bus_health_online: Online
    bus_health_silent: Silent
    bus_health_waiting: Not heard yet
    bus_load: Load
    bus_milliseconds: "{number} ms"
    bus_noun: bus
    bus_online: Online
    bus_online_of: "{online} of {all}"
    bus_open_traffic: Open the live traffic at once
    bus_open_traffic_help: Only admins see it.
    bus_pause: Pause
    bus_received: Received
    bus_reply: Reply
    bus_resume: Resume
    bus_sent: Sent
    bus_traffic: Live traffic
  issues:
    all_silent:
      title: No device answers on {bus}
      description: |-
        The port {port} is open, but none of the devices on this bus has answered for a minute.

        - Check that the devices have power, and that the cable is connected. Try swapping wires A and B.
        - Check the line speed and the parity under **Reconfigure**. With `socket://`, check them on the serial server.
        - If the bus only listens, check that the other master is running.

        Multidrop keeps trying, and withdraws this notice when a device answers.
    device_fault:
      title: "{device} needs attention"
      description: "{fault}"
    other_master:
      title: Another master is on {bus}
      description: |-
        Something else is using {port}. Two masters destroy the traffic, so Multidrop starts nothing, and its devices are unavailable.

        Disconnect the other supervisor or computer from the bus, or the other client from the serial server. Multidrop carries on by itself five seconds after the bus goes quiet.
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
