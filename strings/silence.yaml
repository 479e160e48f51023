triggers:
  device_silent:
    target:
      entity: {integration: multidrop}
    fields:
      for: {selector: {duration: {}}}

icons:
  triggers:
    device_silent: {trigger: "mdi:lan-disconnect"}

translations:
  triggers:
    device_silent:
      name: Device went silent
      description: Triggers when a device stops answering, or when a whole bus is lost. Choose devices and buses, or no target for all.
      fields:
        for:
          name: For at least
          description: A shorter silence is passed over.
