services:
  override:
    target: &points
      entity:
        integration: multidrop
        domain: [sensor, binary_sensor, number, select, switch]
    fields:
      value: {required: true, example: "72.5", selector: {text: }}
      unit: {example: "°F", selector: {text: }}
      duration: {selector: {duration: {enable_day: true}}}
      priority: &priority {selector: {number: {min: 1, max: 9, mode: box}}}
      keep: {selector: {boolean: }}
      also_on: &also_on {selector: {target: {device: {integration: multidrop}}}}
      point_unit: {example: "°F", selector: {text: }}
      deadband: {selector: {number: {min: 0, step: any, mode: box}}}
  follow_schedule:
    target: *points
    fields:
      schedule: {required: true, selector: {entity: {filter: {domain: schedule}}}}
      value: {required: true, example: "70 °F", selector: {text: }}
      off_value: {example: "62 °F", selector: {text: }}
      holidays: {selector: {entity: {multiple: true, filter: {domain: calendar}}}}
      early_start: {selector: {duration: }}
      priority: *priority
      also_on: *also_on
  trim_and_respond:
    target: *points
    fields:
      resets:
        required: true
        selector: {select: {options: [duct_pressure, supply_air], translation_key: resets}}
      zones: {required: true, selector: {target: {device: {integration: multidrop}}}}
      fan: {selector: {entity: {filter: {domain: [binary_sensor, fan, input_boolean, switch]}}}}
      first: &number {required: true, selector: {number: {step: any, mode: box}}}
      lowest: *number
      highest: *number
      trim: *number
      response: *number
      largest_response: *number
      ignored: {selector: {number: {min: 0, mode: box}}}
      delay: {selector: {duration: }}
      step: {selector: {duration: }}
      priority: *priority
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
    follow_schedule: {service: "mdi:calendar-clock"}
    trim_and_respond: {service: "mdi:gauge"}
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
        unit:
          name: Unit
          description: That of a value which is a bare number, as from a template.
        point_unit:
          name: Unit of the point
          description: The unit that a point works in, if its point list gives none. The value is converted to it.
        deadband:
          name: Deadband
          description: Do nothing if the value is less than this from the last one that the caller set, or else from the point's own. With 0, a stream of values is one entry of the audit trail.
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
    follow_schedule:
      name: Follow a schedule (N2)
      description: Holds or releases points as a schedule stands now, until its next change. An automation that calls it ends its kept overrides of other points.
      fields:
        schedule: {name: Schedule, description: The schedule to follow.}
        value: {name: Value, description: What is held while the schedule is on.}
        off_value: {name: Off value, description: "What is held while it is off. Without one, the points are released."}
        holidays: {name: Holidays, description: "While one of these calendars has an event, the schedule counts as off."}
        early_start: {name: Early start, description: "The most that a zone may start ahead of its block. Call the action every 5 minutes in that time."}
        priority: {name: Priority, description: "The highest is in force. By default it is 5."}
        also_on: *also_on_words
    trim_and_respond:
      name: Trim and respond (N2)
      description: Takes one step of a loop that resets a setpoint by the requests of its zones. The numbers are in the unit that the setpoint shows.
      fields:
        resets: {name: Resets, description: What the setpoint is for.}
        zones: {name: Zones, description: "The boxes that make requests, by device, area or label, or a whole bus."}
        fan: {name: Fan, description: "While it is not on, the setpoint is the first one."}
        first: {name: First setpoint, description: Where the loop starts.}
        lowest: {name: Lowest setpoint, description: The loop stays at or above it.}
        highest: {name: Highest setpoint, description: The loop stays at or below it.}
        trim: {name: Trim, description: It is added at each step.}
        response: {name: Response, description: "It is added for each request that is not ignored, and has the opposite sign."}
        largest_response: {name: Largest response, description: The most that requests add in one step.}
        ignored: {name: Ignored requests, description: "By default, 2."}
        delay: {name: Starting delay, description: "How long the fan runs before the first step. By default, 10 minutes."}
        step: {name: Time step, description: "How often the action is called. After three missed steps, the override ends. By default, 2 minutes."}
        priority: {name: Priority, description: "The highest is in force. By default it is 4."}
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
  selector:
    resets:
      options:
        duct_pressure: Duct pressure
        supply_air: Supply air temperature
  issues:
    override_refused:
      title: "{name} could not override its points"
      description: "These points are not at the value that the automation asked for:\n\n{lines}\n\nCorrect the automation or the point list. This notice goes when the value is taken, or the automation is saved or turned off."
    schedules_clash:
      title: "{name} replaces another automation's override"
      description: "{first} and {second} both hold {point} at priority {priority}. A point has one override of each priority, so the later takes the place of the earlier, and its end releases the point.\n\nGive them different priorities."
    unit_changed:
      title: "{name} was written for another unit"
      fix_flow:
        step:
          init:
            title: A unit has changed
            description: "The automation gives these points numbers without a unit, and their unit has changed:\n\n{lines}\n\nAn override that it has given before is still read in the old unit. Any other number is refused.\n\nWrite the unit after each value, such as `68 °F`. Or change the numbers to the new unit, and then say so here."
            menu_options:
              changed: The numbers are now in the new unit
    settings_differ:
      title: "{device} has lost settings"
      fix_flow:
        step:
          init:
            title: "{device} has lost settings"
            description: "The device no longer has what was written to it. It may have been replaced or reset, or changed while Home Assistant was off.\n\n| Setting | Written | Now |\n|---|---|---|\n{table}"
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
