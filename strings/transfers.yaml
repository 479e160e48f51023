services:
  send_data:
    target: &device
      entity: {integration: multidrop}
    fields:
      data: &data {required: true, example: "01 0A FF", selector: {text: {multiline: true}}}
  send_blocks:
    target: *device
    fields:
      subcommand: &subcommand {required: true, example: IC, selector: {text: }}
      data: *data
  read_blocks:
    target: *device
    fields:
      subcommand: *subcommand
  capture_image:
    target:
      entity: {integration: multidrop, domain: camera}
    fields:
      changes_only: {default: false, selector: {boolean: }}

icons:
  services:
    send_data: {service: "mdi:hexadecimal"}
    send_blocks: {service: "mdi:upload"}
    read_blocks: {service: "mdi:download"}
    capture_image: {service: "mdi:camera"}

translations:
  services:
    send_data:
      name: Send binary data (TASS)
      description: Sends one device a binary message, whose meaning is up to its maker. For admins.
      fields:
        data: &data_text {name: Data, description: Pairs of hex digits. Spaces are allowed.}
    send_blocks:
      name: Send data in blocks (TASS)
      description: Sends one device a long message. Other commands go between its blocks. For admins.
      fields:
        subcommand: &subcommand_text {name: Subcommand, description: Two characters that the device's maker defines.}
        data: *data_text
    read_blocks:
      name: Read data in blocks (TASS)
      description: Asks one device for a long message, and returns it in hex. For admins.
      fields:
        subcommand: *subcommand_text
    capture_image:
      name: Capture image (TASS)
      description: Fetches an image over the bus and returns it. One in a known format also becomes the camera's still.
      fields:
        changes_only: {name: Changes only, description: "Fetch only what has changed since the last image, in the maker's format."}
