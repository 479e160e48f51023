services:
  override:
    target: &points
      entity:
        integration: multidrop
        domain: [sensor, binary_sensor, number, select, switch]
    fields:
      value: {required: true, example: "72.5", selector: {text: }}
      duration: {selector: {duration: {enable_day: true}}}
      priority: &priority {selector: {number: {min: 1, max: 9, mode: box}}}
      keep: {selector: {boolean: }}
      also_on: &also_on {selector: {target: {device: {integration: multidrop}}}}
  release:
    target: *points
    fields:
      priority: *priority
      also_on: *also_on
      only_own: {selector: {boolean: }}
  release_all:
    target: *points
  get_overrides:
    target: {entity: {integration: multidrop}}

icons:
  services:
    override: {service: "mdi:hand-back-right"}
    release: {service: "mdi:hand-back-right-off"}
    release_all: {service: "mdi:backup-restore"}
    get_overrides: {service: "mdi:format-list-bulleted"}

translations:
  services:
    override:
      name: Override a point (N2)
      description: Holds a point at a value, whatever its controller wants. Choose the points by entity.
      fields:
        value:
          name: Value
          description: A number, in the unit that the entity shows unless you type another, on or off, or the text of a state.
        duration:
          name: Duration
          description: Release it after this time, also across a restart. Without it, the override stays until it is released.
        priority:
          name: Priority
          description: The highest is in force, and the others wait for it to end. Without one, it is a manual override, which outranks them all.
        keep:
          name: Keep
          description: Send it again whenever the device has lost it, as after a power cut. This can start equipment that had stopped.
        also_on: &also_on_words
          name: Also on
          description: Devices, areas or labels. On each device, the point with the same name and unit is included.
    release:
      name: Release an override (N2)
      description: Ends one override of a point. The next lower takes over, or else the controller.
      fields:
        priority:
          name: Priority
          description: That of the override to end. Leave it empty for the manual one.
        also_on: *also_on_words
        only_own:
          name: Only its own
          description: End only what this automation or user has set. Without a priority, that is each of its overrides of the point.
    release_all:
      name: Release all overrides (N2)
      description: Ends every override on a device or a bus, including those of schedules and of points whose entities are disabled.
    get_overrides:
      name: Get overrides (N2)
      description: Lists the overrides, with who set each and until when. Without a target, it lists them all.
  issues:
    settings_differ:
      title: "{device} has lost settings"
      fix_flow:
        step:
          init:
            title: "{device} has lost settings"
            description: "{device} no longer has what was written to it. It may have been replaced or reset, or changed while Home Assistant was off.\n\n| Setting | Written | Now |\n|---|---|---|\n{table}"
            menu_options:
              restore: Write these values again
              keep: Keep the values that it has now
        abort:
          nothing_to_restore: The device no longer differs, or its bus is not running.
          not_restored: "{reason}\n\nThese were not restored:\n\n| Setting | Written | Now |\n|---|---|---|\n{table}"
  common:
    command_minutes: Minutes
    command_no_time: Type for how many minutes the override lasts.
    command_other_time: Another time
    overrides_by_others: Not set by Multidrop
    overrides_card_description: Every overridden N2 point, with who set it and until when.
    overrides_card_name: Multidrop overrides
    overrides_ending: Its release is not confirmed yet
    overrides_hide_points: Hide points
    overrides_keep_them: Keep them
    overrides_manual: Manual
    overrides_manual_count: "{count} manual"
    overrides_no_end: No end
    overrides_none: No point is overridden.
    overrides_off: "Off"
    overrides_on: "On"
    overrides_points_one: 1 point
    overrides_points_other: "{count} points"
    overrides_priority: Priority {priority}
    overrides_question_one: Release 1 manual override? Its point goes back to its schedule or its controller.
    overrides_question_other: Release {count} manual overrides? Their points go back to their schedules or controllers.
    overrides_release: Release
    overrides_release_all: Release all manual
    overrides_release_them: Yes, release
    overrides_release_these: Release these manual
    overrides_show_points: Show points
    overrides_since: Since {since}
    overrides_some_waiting: "{waiting} not in force"
    overrides_title: Overrides
    overrides_unknown: Unknown value
    overrides_until: Until {until}
    overrides_waiting: Not in force
