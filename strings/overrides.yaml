services:
  override:
    target: &points
      entity:
        integration: multidrop
        domain: [sensor, binary_sensor, number, select, switch]
    fields:
      value: {required: true, example: "72.5", selector: {text: }}
      duration: {selector: {duration: {enable_day: true}}}
  release:
    target: *points
  release_all:
    target: *points

icons:
  services:
    override: {service: "mdi:hand-back-right"}
    release: {service: "mdi:hand-back-right-off"}
    release_all: {service: "mdi:backup-restore"}

translations:
  services:
    override:
      name: Override a point
      description: Holds a point at a value, whatever its controller wants. Choose the points by entity.
      fields:
        value:
          name: Value
          description: A number in the unit that the entity shows, on or off, or the text of a state.
        duration:
          name: Duration
          description: Release it after this time, also across a restart. Without it, the override stays until it is released.
    release:
      name: Release an override
      description: Gives points back to their controller.
    release_all:
      name: Release all overrides
      description: Gives every overridden point of a device back to it, including points whose entities are disabled.
