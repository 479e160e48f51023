# Lanes, drills and the cease fire of a range.

services:
  raise_targets:
    target: &switches
      entity: {integration: multidrop, domain: switch}
  lower_targets:
    target: *switches
  run_drill:
    target: &drill
      entity: {integration: multidrop, domain: sensor, device_class: enum}
    fields:
      name: &name {required: true, example: Qualification, selector: {text: }}
      lanes: {example: "1-4, 7", selector: {text: }}
      shooters:
        example: '[{"lane": 1, "shooter": "Shooter A"}]'
        selector:
          object:
            multiple: true
            translation_key: drill_shooters
            label_field: shooter
            description_field: lane
            fields:
              lane: {required: true, selector: {number: {min: 1, max: 99, mode: box}}}
              shooter: {required: true, selector: {text: }}
  rerun_lane:
    target: *drill
    fields:
      lane: {required: true, selector: &lane {number: {min: 1, max: 99, mode: box}}}
      shooter: {selector: {text: }}
  cancel_drill:
    target: *drill
  save_drill:
    target: *drill
    fields:
      name: *name
      steps:
        required: true
        example: '[{"targets": "1", "up_for": 5, "pause": 3}]'
        selector:
          object:
            multiple: true
            translation_key: drill_steps
            fields:
              targets: {selector: {text: }}
              up_for:
                required: true
                selector: {number: {min: 1, max: 600, step: 0.1, mode: box, unit_of_measurement: s}}
              pause:
                selector: {number: {min: 0, max: 600, step: 0.1, mode: box, unit_of_measurement: s}}
      random_order: {default: false, selector: {boolean: }}
      score_by:
        default: hits
        selector: {select: {options: [hits, kills], translation_key: drill_score_by}}
      pass_mark: {selector: {number: {min: 0, max: 9999, mode: box}}}
  delete_drill:
    target: *drill
    fields:
      name: *name
  export_results:
    target: *drill
    fields:
      filename: {example: results.csv, selector: {text: }}

triggers:
  hit: &trigger
    target:
      entity: {integration: multidrop, domain: event}
    fields:
      lane: {selector: *lane}
  kill: *trigger

icons:
  entity:
    switch:
      range_cease_fire: {default: "mdi:octagon-outline", state: {"on": "mdi:alert-octagon"}}
      range_lane: {default: "mdi:target-account"}
    button:
      range_lower_lane: {default: "mdi:arrow-collapse-down"}
    number:
      range_target_lane: {default: "mdi:road-variant"}
    sensor:
      range_drill: {default: "mdi:timer-outline", state: {running: "mdi:timer-play"}}
  services:
    raise_targets: {service: "mdi:arrow-collapse-up"}
    lower_targets: {service: "mdi:arrow-collapse-down"}
    run_drill: {service: "mdi:timer-play"}
    rerun_lane: {service: "mdi:replay"}
    cancel_drill: {service: "mdi:timer-cancel"}
    save_drill: {service: "mdi:content-save"}
    delete_drill: {service: "mdi:delete"}
    export_results: {service: "mdi:file-delimited"}
  triggers:
    hit: {trigger: "mdi:bullseye-arrow"}
    kill: {trigger: "mdi:crosshairs"}

translations:
  entity:
    switch:
      range_cease_fire:
        name: Cease fire
        state_attributes:
          not_down: {name: Not confirmed down}
      range_lane:
        name: Lane {number}
        state_attributes:
          lane: {name: Lane}
          targets: {name: Targets}
          method:
            name: Last raised
            state: {broadcast: By one broadcast, one_by_one: One by one}
          reason:
            name: Why one by one
            state:
              single_target: There is only one target
              settings_differ: The settings of the targets differ
              already_up: A target was already up
              broadcasts_off: Broadcasts are turned off
              group_unconfirmed: A target did not confirm its group
    button:
      range_lower_lane: {name: "Lower lane {number}"}
    number:
      range_target_lane: {name: Lane}
    sensor:
      range_drill:
        name: Drill
        state: {idle: Idle, running: Running}
        state_attributes:
          drills: {name: Saved drills}
          drill: {name: Running drill}
          step: {name: Step}
          steps: {name: Steps}
          lanes: {name: Lanes}
          results: {name: Last results}
  options:
    step:
      init:
        menu_options:
          range_divide: Divide the targets into lanes
          range_lane: Choose the targets of one lane
          range_drill: Add, change or delete a drill
      range_divide:
        title: Divide the targets into lanes
        description: All {count} targets are put in lanes in the order of their addresses, in place of the present lanes. Nothing moves.
        data: {lane_size: Targets in each lane}
        data_description: {lane_size: "With 5, the five lowest addresses are lane 1, the next five are lane 2, and so on."}
      range_lane:
        title: Choose a lane
        data: {lane: Lane}
        data_description: {lane: "The number of a lane that exists, or of a new one."}
      range_lane_targets:
        title: Targets of the lane
        description: Tick the targets of lane {lane}. Nothing moves.
        data: {targets: Targets}
        data_description: {targets: A target leaves the lane that it was in. A lane without targets is removed.}
      range_drill:
        title: Choose a drill
        data: {name: Name}
        data_description: {name: "A saved drill to change, or the name of a new one."}
      range_drill_steps:
        title: Steps of the drill
        description: "Drill: {drill}\n\nEach step lists the places that rise in every lane, how long they stay up, and the pause that follows."
        data:
          steps: Steps
          random_order: Random order
          score_by: Score by
          pass_mark: Pass mark
          delete: Delete this drill
        data_description:
          steps: &steps Each step raises the same places in every lane, lowers them when their time is up, and pauses.
          random_order: &random Shuffle the steps for each run. All lanes get the same order.
          score_by: &score What the pass mark counts.
          pass_mark: &mark The least that a lane needs to pass. Without it, nobody passes or fails.
          delete: The last results are kept.
  selector:
    drill_score_by:
      options: {hits: Hits, kills: Kills}
    drill_shooters:
      fields:
        lane: {name: Lane, description: The lane's number.}
        shooter: {name: Shooter, description: The name for the results.}
    drill_steps:
      fields:
        targets:
          name: Targets
          description: Places in each lane, counted from its lowest address, such as 1, 3-4. Leave it empty for the whole lane.
        up_for: {name: Up for, description: From the Up to the Down.}
        pause: {name: Pause, description: From the Down to the next step. 3 seconds unless you set it.}
  services:
    raise_targets:
      name: Raise targets
      description: Raises targets and lanes together, by one broadcast if their settings match, and checks each. Choose their Raised or Lane switches.
    lower_targets:
      name: Lower targets
      description: Lowers targets and lanes together, even those that seem silent, and checks each. Choose their Raised or Lane switches.
    run_drill:
      name: Run drill
      description: Runs a saved drill, waits for its end, and returns the scores. Choose the bus or its Drill sensor.
      fields:
        name: &name_text {name: Name, description: The name of the drill.}
        lanes: {name: Lanes, description: "Such as 1-4, 7. By default, all lanes."}
        shooters: {name: Shooters, description: "The name of each lane's shooter."}
    rerun_lane:
      name: Run a lane again
      description: Runs the last drill again on one lane. If it finishes, the new score replaces the old one.
      fields:
        lane: {name: Lane, description: The number of the lane.}
        shooter: {name: Shooter, description: "By default, the same as before."}
    cancel_drill:
      name: Cancel drill
      description: Ends the drill that is running, and lowers its targets.
    save_drill:
      name: Save drill
      description: Saves a drill, in place of one with the same name. Nothing moves.
      fields:
        name: *name_text
        steps: {name: Steps, description: *steps}
        random_order: {name: Random order, description: *random}
        score_by: {name: Score by, description: *score}
        pass_mark: {name: Pass mark, description: *mark}
    delete_drill:
      name: Delete drill
      description: Deletes a saved drill.
      fields:
        name: *name_text
    export_results:
      name: Export results
      description: Returns the results of the last drill as CSV, and can save them in a file.
      fields:
        filename:
          name: File name
          description: A name that ends in .csv is saved in the media folder, in place of a file with that name. A full path must be in allowlist_external_dirs. Only an administrator can save a file.
  triggers:
    hit:
      name: Target hit
      description: Triggers once for each hit on a target.
      fields: &lane_text
        lane: {name: Lane, description: Only for the targets of this lane.}
    kill:
      name: Target killed
      description: Triggers once for each kill of a target.
      fields: *lane_text
