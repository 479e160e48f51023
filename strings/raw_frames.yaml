services:
  send:
    target:
      entity: {integration: multidrop}
    fields:
      payload: {required: true, selector: {text: }}
      format:
        selector: {select: {options: [text, hex], translation_key: payload_format}}

icons:
  services:
    send: {service: "mdi:console-line"}

translations:
  selector:
    payload_format:
      options: {text: Text, hex: Hex}
  services:
    send:
      name: Send raw payload
      description: Sends one payload to one device, once, and returns the reply. The framing is added. A move that it starts can run for 30 seconds, and a command of the maker's own is not stopped for you. For admins only.
      fields:
        payload: {name: Payload, description: "The command without its address, checksum and framing."}
        format: {name: Format, description: "How the payload and the reply are written. Leave it out for the protocol's usual way."}
