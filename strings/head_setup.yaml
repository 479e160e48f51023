# What a head saves of its own set-up.

services:
  set_limit:
    target: &head
      entity: {integration: multidrop, domain: camera}
    fields:
      limit:
        required: true
        selector:
          select: {options: [left, right, up, down], translation_key: head_limit}
  use_limits:
    target: *head
    fields:
      enabled: &flag {required: true, selector: {boolean: }}
  edit_tour:
    target: *head
    fields:
      preset: {required: true, selector: {number: {min: 1, max: 255, mode: box}}}
      included: *flag
  initialize_head:
    target: *head

icons:
  services:
    set_limit: {service: "mdi:arrow-collapse-right"}
    use_limits: {service: "mdi:arrow-expand-horizontal"}
    edit_tour: {service: "mdi:playlist-edit"}
    initialize_head: {service: "mdi:restore-alert"}

translations:
  selector:
    head_limit:
      options: {left: Left, right: Right, up: Up, down: Down}
  services:
    set_limit:
      name: Set limit (VT)
      description: Stores where one head points now as an end of its travel. For administrators.
      fields:
        limit: {name: Limit, description: The end to overwrite.}
    use_limits:
      name: Use limits (VT)
      description: Turns the stored limits of one head on or off. For administrators.
      fields:
        enabled: {name: Enabled, description: Whether the head keeps within its limits.}
    edit_tour:
      name: Edit a head's own tour (VT)
      description: Puts a preset in the tour that one head has saved, or takes it out. For administrators.
      fields:
        preset: {name: Preset, description: The number of the preset.}
        included: {name: Included, description: Whether the tour visits the preset.}
    initialize_head:
      name: Initialize head (VT)
      description: Clears the set-up of one head, which may include its presets. It cannot be undone. For administrators.
