# Setting up and changing a bus and its devices, whatever the protocol.

bus_settings:
  timeout:
    name: Reply timeout
    description: How long a device may take to begin its reply. 0 uses the protocol's figure. A slow link lengthens either by itself.
  gap:
    name: Gap between frames
    description: Silence before each frame. Raise it if devices miss frames on a busy bus.
  wire_share:
    name: Share of the wire for polling
    description: Lower it to leave the bus idle more of the time. Commands are not limited.

device_settings:
  unconfirmed_commands:
    name: Unconfirmed commands
    description: Allow commands whose bytes no source confirms. They may do something other than their name says.

translations:
  config:
    step:
      user:
        title: Add a serial bus
        description: Multidrop listens first, then looks for devices with reads alone. Nothing moves or switches.
        data:
          device: Port
          protocol: Protocol
          baudrate: Line speed
          addresses: Addresses
          more_settings: More settings
        data_description:
          more_settings: Choose the parity, the stop bits, the timeout and the protocol's own options before the scan.
          device: &port A serial adapter, or a serial server such as `host:4001` or `rfc2217://host:4001`.
          protocol: VT and Pelco heads need not answer, so they cannot be detected. Choose those by name, and also a keyboard that has the port to itself.
          baudrate: In baud. Leave it empty for the protocol's usual speed. The PITS manual states none, so 9600 is tried first.
          addresses: Such as `1-20, 35`. Leave it empty to scan the usual ones. VT and Pelco heads cannot be scanned, so you are then offered a guided search that moves them a little.
      line:
        title: More settings
        description: Where you change nothing, Multidrop starts with the value shown and tries harmless alternatives by itself. With `socket://`, the parity and the stop bits are set on the serial server.
        data: &line_data
          parity: Parity
          stopbits: Stop bits
        data_description: &line_help
          parity: As the devices are set.
          stopbits: As the devices are set.
      pick: &pick
        title: Choose devices
        description: "This bus speaks {protocol}. Devices to add: {count}, at the addresses {addresses}."
        data: &pick_data
          devices: Devices
        data_description: &pick_help
          devices: Untick those that you do not want. If one is missing, check its power and its address, and add it later with **Add device**.
      pick_some: &pick_some
        title: Choose devices
        description: "This bus speaks {protocol}. Devices to add: {count}, at the addresses {addresses}.\n\nThese addresses answer, but not in {protocol}, so they cannot be added: {foreign}. That is no fault of theirs or of the wiring."
        data: *pick_data
        data_description: *pick_help
      settings:
        title: Settings
        description: "{protocol} cannot tell us these. You can change them later."
      reconfigure:
        title: Change the port
        description: Every device and entity keeps its name and its history. On a new port, Multidrop first checks with reads that the devices answer there.
        data:
          device: Port
          baudrate: Line speed
          <<: *line_data
          move_anyway: Move anyway
        data_description:
          device: *port
          baudrate: In baud. With `socket://`, also set it on the serial server.
          <<: *line_help
          move_anyway: Use the new port although the devices did not answer there. You need this if it leads to the same line as the old one, which this bus still uses.
      move:
        title: Move the bus
        description: The check is over, and nothing has changed yet. The bus will restart on {port}.
        submit: Move
      port_open:
        title: The port is open
        description: "{protocol} has no devices to look for."
        submit: Add
    create_entry:
      first: This is your first bus, so reload this page in every browser that has it open. Until then, Multidrop's dashboard and cards are missing.
    progress: &progress
      scan: "Looking for devices. Close this dialog to cancel.\n\nFound so far at these addresses: {found}"
    error: &other
      other: "{error}"
    abort: &not_loaded
      not_loaded: This bus is not running. Enable it or fix its error first.
  options:
    step:
      init:
        title: Options of the bus
        menu_options:
          settings: Settings and timing
      settings:
        title: Settings of the bus
        description: Saving a change restarts the bus.
    error: *other
    abort: &gone
      <<: *not_loaded
      device_gone: The device has been removed or changed since this form was opened. Nothing was saved.
  config_subentries:
    device:
      entry_type: Device
      initiate_flow:
        user: Add device
        reconfigure: Change device
      step:
        user:
          title: Add devices
          menu_options:
            rescan: Scan the bus for new devices
            by_address: Add a device by its address
        by_address:
          title: Add a device by its address
          description: The device need not be connected yet.
          data:
            address: Address
            name: Name
          data_description:
            address: "As set on the device: {allowed}."
            name: Leave it empty to name the device after its address.
        rescan:
          title: Scan the bus
          description: The devices that are set up keep working meanwhile.
          data:
            addresses: Addresses
          data_description:
            addresses: Such as `1-20, 35`.
        pick: *pick
        pick_some: *pick_some
        reconfigure:
          title: Change the device
          menu_options:
            settings: Name and settings
        settings:
          title: Name and settings
          description: The device at address {address}.
          data:
            name: Name
          data_description:
            name: Up to 100 characters. Entity ids stay as they are.
      progress: *progress
      error: *other
      abort:
        <<: *gone
        added: "Devices added: {count}."
        port_full: "{error}"
  selector:
    protocol:
      options:
        auto: Detect it
    parity:
      options:
        "n": None
        e: Even
        o: Odd
  exceptions:
    protocol_not_loaded:
      message: The protocol {protocol} is not available. Set up the integration that provides it.
    stored_by_newer_release:
      message: This bus was stored by a newer release of Multidrop, and was left as it is. Update Multidrop, or restore a backup.
