services:
  set_address:
    target: &device
      entity: {integration: multidrop}
    fields:
      address: {required: true, example: 26, selector: {number: {min: 1, max: 254, mode: box}}}
      only_device: {default: false, selector: {boolean: }}
  set_line_speed:
    target: *device
    fields:
      baudrate:
        required: true
        example: 19200
        selector:
          select: {options: ["1200", "2400", "4800", "9600", "19200", "38400", "57600", "115200"]}
  restart_device:
    target: *device
  store_landmark:
    target:
      entity: {integration: multidrop, domain: camera}
    fields:
      landmark:
        required: true
        selector:
          select: {options: [scan_left, scan_right, north], translation_key: landmark}

icons:
  services:
    set_address: {service: "mdi:numeric"}
    set_line_speed: {service: "mdi:speedometer"}
    restart_device: {service: "mdi:restart"}
    store_landmark: {service: "mdi:compass-outline"}

translations:
  selector:
    landmark:
      options:
        scan_left: Left end of the auto-scan
        scan_right: Right end of the auto-scan
        north: North
  services:
    set_address:
      name: Set address (TASS)
      description: Gives one device another address. It keeps its entities and their history. For admins.
      fields:
        address: {name: Address, description: The new address. It must be free.}
        only_device:
          name: It is the only device connected
          description: For a device whose address is not known. Every device that is connected takes the new address.
    set_line_speed:
      name: Set line speed (TASS)
      description: Takes every device on the target's bus, and the port, to another speed. If one does not follow, all go back. For admins.
      fields:
        baudrate: {name: Line speed, description: In baud.}
    restart_device:
      name: Restart device (TASS)
      description: Resets one device, which does not answer for a moment. For admins.
    store_landmark:
      name: Store landmark (TASS)
      description: Overwrites an end of a head's auto-scan, or its north, with where it points now. For admins.
      fields:
        landmark: {name: Landmark, description: What to overwrite.}
