# Lanes, drills and the cease fire of a range.

services:
  raise_targets:
    target:
      entity: {integration: multidrop, domain: switch}
  lower_targets:
    target:
      entity:
        - {integration: multidrop, domain: switch}
        - {integration: multidrop, domain: sensor, device_class: enum}
  run_drill:
    target: &drill
      entity: {integration: multidrop, domain: sensor, device_class: enum}
    fields:
      name: &name {required: true, example: Qualification, selector: {text: }}
      lanes: &lanes {example: "1-4, 7", selector: {text: }}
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
      relay: {selector: {number: {min: 1, max: 1000, mode: box}}}
      for_record: &no {default: false, selector: {boolean: }}
      officer: &text {selector: {text: }}
      countdown: &countdown
        default: 0
        selector: {number: {min: 0, max: 600, mode: box, unit_of_measurement: s}}
      wait: &wait {default: true, selector: {boolean: }}
      ignore_faults: &ignore {default: false, selector: {boolean: }}
  rerun_lane:
    target: *drill
    fields:
      lane: {required: true, example: "2, 5", selector: {text: }}
      shooter: {selector: {text: }}
      stages: {example: "1, 3", selector: {text: }}
      alibi: *no
      officer: *text
      id: &id {selector: {text: }}
      countdown: *countdown
      wait: *wait
      ignore_faults: *ignore
  next_stage:
    target: *drill
    fields:
      ignore_faults: *ignore
  check_range:
    target: *drill
    fields:
      lanes: *lanes
      countdown: *countdown
      wait: *wait
  save_roster:
    target: *drill
    fields:
      text: {selector: {text: {multiline: true}}}
      lanes: *lanes
      relays: {example: '[{"1": "Shooter A", "2": "Shooter B"}]', selector: {object: }}
      lane_names: {example: '{"1": "Left"}', selector: {object: }}
      target_labels: {example: "50L, 50R, 100, 150", selector: {text: }}
      preview: *no
  get_runs:
    target: *drill
    fields:
      id: *id
      shooter: {selector: {text: }}
      since: &day {selector: {date: }}
      until: *day
      limit: {default: 100, selector: {number: {min: 1, max: 1000, mode: box}}}
      offset: {default: 0, selector: {number: {min: 0, max: 1000000, mode: box}}}
      brief: *no
      standing: *no
  delete_runs:
    target: *drill
    fields:
      id: *id
      until: *day
  cancel_drill:
    target: *drill
  save_drill:
    target: *drill
    fields:
      name: {example: Qualification, selector: {text: }}
      steps:
        example: '[{"targets": "1", "up_for": 5, "pause": 3}]'
        selector:
          object:
            multiple: true
            translation_key: drill_steps
            label_field: up_for
            description_field: targets
            fields:
              targets: {selector: {text: }}
              up_for:
                required: true
                selector: {number: {min: 1, max: 600, step: 0.1, mode: box, unit_of_measurement: s}}
              pause:
                selector: {number: {min: 0, max: 600, step: 0.1, mode: box, unit_of_measurement: s}}
              rounds: &count {selector: {number: {min: 1, max: 1000, mode: box}}}
              points: *count
              count_once: {selector: {boolean: }}
              instruction: *text
      stages: {example: '["Prone", "Standing"]', selector: {text: {multiple: true}}}
      random_order: {selector: {boolean: }}
      score_by:
        selector: {select: {options: [hits, kills], translation_key: drill_score_by}}
      pass_mark: {selector: {number: {min: 0, max: 1000000, mode: box}}}
      ratings: {example: '{"Expert": 36, "Marksman": 23}', selector: {object: }}
      pass_each_stage: {selector: {boolean: }}
      target_settings: {example: '{"mode": "stay_down", "hits_to_kill": 1}', selector: {object: }}
      go_on: {selector: {boolean: }}
      alibis: {selector: {boolean: }}
      instruction: *text
      notes: *text
      old_name: *text
      ready:
        selector: {select: {options: [rifle_table_v, rifle_table_vi, pistol_table_vi], translation_key: drill_ready}}
      file: {selector: {text: {multiline: true}}}
  delete_drill:
    target: *drill
    fields:
      name: *name
  export_results:
    target: *drill
    fields:
      id: *id
      shooter: {selector: {text: }}
      since: *day
      until: *day
      lanes: *lanes
      format:
        default: csv
        selector: {select: {options: [csv, xlsx], translation_key: results_format}}
      filename: {example: results.xlsx, selector: {text: }}

triggers:
  hit: &trigger
    target:
      entity: {integration: multidrop, domain: event}
    fields:
      lane: {selector: {number: {min: 1, max: 99, mode: box}}}
  kill: *trigger
  drill_finished:
    target: *drill
    fields:
      name: *text
      ended_early: *no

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
    next_stage: {service: "mdi:skip-next"}
    check_range: {service: "mdi:clipboard-check"}
    save_roster: {service: "mdi:account-group"}
    get_runs: {service: "mdi:history"}
    delete_runs: {service: "mdi:delete-clock"}
    cancel_drill: {service: "mdi:timer-cancel"}
    save_drill: {service: "mdi:content-save"}
    delete_drill: {service: "mdi:delete"}
    export_results: {service: "mdi:file-delimited"}
  triggers:
    hit: {trigger: "mdi:bullseye-arrow"}
    kill: {trigger: "mdi:crosshairs"}
    drill_finished: {trigger: "mdi:flag-checkered"}

translations:
  issues:
    range_wiring_gone:
      title: "{bus} is wired to something that is gone"
      description: "The cease-fire input, the horn or the range-hot light of this range no longer exists:\n\n{entities}\n\nOpen the options of the bus, and wire up the right entity or none."
  entity:
    switch:
      range_cease_fire:
        name: Cease fire
        state_attributes:
          not_down: {name: Not confirmed down}
          called_at: {name: Called at}
          held_by: {name: Kept on by}
      range_lane:
        name: Lane {number}
        state_attributes:
          lane: {name: Lane}
          targets: {name: Targets}
          out_of_service: {name: Out of service}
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
          phase:
            name: Phase
            state: {preparing: Preparing, countdown: Countdown, firing: Firing, waiting: Waiting for the next stage, checking: Checking}
          stage: {name: Stage}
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
          range_wiring: Wire up a cease-fire button, a horn and a light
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
      range_wiring:
        title: What is wired to the range
        description: Each of these is optional. A change restarts the bus, which ends a drill that is running.
        data:
          range_cease_fire_input: Cease-fire input
          range_horn: Horn
          range_hot_light: Range-hot light
        data_description:
          range_cease_fire_input: It calls a cease fire when it turns on or becomes unavailable, and nobody can end that until it is off again.
          range_horn: It sounds for 1 second as each countdown begins, and for 3 seconds at a cease fire.
          range_hot_light: It is off only while a cease fire is on and every target is confirmed down.
  selector:
    drill_score_by:
      options: {hits: Hits, kills: Kills}
    drill_ready:
      options: {rifle_table_v: Rifle Table V, rifle_table_vi: Rifle Table VI, pistol_table_vi: Pistol Table VI}
    results_format:
      options: {csv: CSV, xlsx: Workbook}
    drill_shooters:
      fields:
        lane: {name: Lane, description: The lane's number.}
        shooter: {name: Shooter, description: The name for the results.}
    drill_steps:
      fields:
        targets:
          name: Targets
          description: Labels such as 50L, or places in each lane, counted from its lowest address, such as 1, 3-4. Leave it empty for the whole lane.
        up_for: {name: Up for, description: From the Up to the Down.}
        pause: {name: Pause, description: From the Down to the next step. 3 seconds unless you set it.}
        rounds: {name: Rounds, description: No more hits or kills than this count.}
        points: {name: Points, description: For each hit or kill. 1 unless you set it.}
        count_once: {name: Count each target once, description: However often it is hit.}
        instruction: {name: Instruction, description: The card shows it from this step on.}
  services:
    raise_targets:
      name: Raise PITS targets
      description: Raises targets and lanes together, by one broadcast if their settings match, and checks each. Choose their Raised or Lane switches. Targets that are out of service stay down.
    lower_targets:
      name: Lower PITS targets
      description: Lowers targets and lanes together, even those that seem silent, and checks each. Choose their Raised or Lane switches, or the Drill sensor for all of a range.
    run_drill:
      name: Run a PITS drill
      description: Runs a saved drill or course, waits for its end, and returns the scores. Choose the bus or its Drill sensor.
      fields:
        name: &name_text {name: Name, description: The name of the drill or the course.}
        lanes: &lanes_text {name: Lanes, description: "Such as 1-4, 7. By default, all lanes."}
        shooters: {name: Shooters, description: "The name of each lane's shooter."}
        relay: {name: Relay, description: Take the lanes and their shooters from this relay of the roster.}
        for_record: {name: For record, description: "Without it, the run is practice, and is nobody's standing result."}
        officer: &officer_text {name: Officer, description: "By default, the user who starts it."}
        countdown: &countdown_text {name: Countdown, description: The time from the warning until targets rise.}
        wait: &wait_text {name: Wait for the end, description: "Without it, the action returns as soon as the countdown has begun."}
        ignore_faults: &ignore_text
          name: Run despite known faults
          description: A lane in which an exposure then fails gets no verdict.
    rerun_lane:
      name: Re-fire PITS lanes
      description: Runs the last drill or course again on some lanes. The first score is kept beside the new one.
      fields:
        lane: {name: Lanes, description: "One lane, or several such as 2, 5."}
        shooter: {name: Shooter, description: "For one lane. By default, the same as before."}
        stages: {name: Stages, description: "Of a course, such as 1, 3. By default, all."}
        alibi: {name: Alibi, description: Fire only the exposures that a target spoilt. The officer is named as granting it.}
        officer: *officer_text
        id: {name: Run, description: "The id of a past run, in place of the last."}
        countdown: *countdown_text
        wait: *wait_text
        ignore_faults: *ignore_text
    next_stage:
      name: Start the next PITS stage
      description: Starts the stage that a course is waiting with, after the same countdown as its first.
      fields:
        ignore_faults: *ignore_text
    check_range:
      name: Check a PITS range
      description: Raises and lowers each target, ten at a time, and reports on it.
      fields:
        lanes: *lanes_text
        countdown: *countdown_text
        wait: *wait_text
    cancel_drill:
      name: Cancel a PITS drill
      description: Ends the drill, course or check that is running, and lowers its targets.
    save_drill:
      name: Save a PITS drill
      description: Saves a drill or a course, or adds a ready course or the drills of a file. Only a supervisor can replace one. Nothing moves.
      fields:
        name: *name_text
        steps: {name: Steps, description: "Each step raises the same targets in every lane, lowers them when their time is up, and pauses."}
        stages: {name: Stages, description: "For a course, in place of steps: the names of saved drills."}
        random_order: {name: Random order, description: Shuffle the steps for each run. All lanes get the same order.}
        score_by: {name: Score by, description: "What the score counts. By default, hits."}
        pass_mark: {name: Pass mark, description: "The least score that passes. Without it, nobody passes or fails."}
        ratings: {name: Ratings, description: The least score for each rating.}
        pass_each_stage: {name: Pass each stage, description: A lane that fails a stage fails the course.}
        target_settings: {name: Target settings, description: "The mode, sensitivity and hits_to_kill that the targets get before it starts."}
        go_on: {name: Go on after a fault, description: "A lane fires its other exposures after a target's fault, and does not drop out."}
        alibis: {name: Allow alibis, description: They are allowed unless you turn this off.}
        instruction: {name: Instruction, description: The card shows it while the drill runs.}
        notes: {name: Notes, description: Such as where the drill comes from.}
        old_name: {name: Old name, description: Rename the drill that has this name.}
        ready: {name: Ready course, description: In place of all other fields.}
        file: {name: File, description: "In place of all other fields: the text of a file of drills that the card has saved."}
    delete_drill:
      name: Delete a PITS drill
      description: Deletes a saved drill or course. Its past runs are kept.
      fields:
        name: *name_text
    save_roster:
      name: Save a PITS roster
      description: Saves who fires in which relay and lane, and the names of the lanes. What you leave out stays as it is.
      fields:
        text: {name: Shooters, description: "One name a line, or a table with a column Name, whose other columns are kept. They fill the lanes, relay by relay."}
        lanes: *lanes_text
        relays: {name: Relays, description: "In place of the text: for each relay, the shooter of each lane."}
        lane_names: {name: Names of the lanes, description: The name of each lane that has one.}
        target_labels: {name: Labels of the targets, description: "For every lane, from its lowest address."}
        preview: {name: Preview, description: "Return how the text is read, and save nothing."}
    get_runs:
      name: Get past PITS runs
      description: Returns the runs of a range, newest first, each with its scores and its drill as it then was.
      fields:
        id: &id_text {name: Run, description: The id of one run.}
        shooter: &shooter_text {name: Shooter, description: Any part of the name.}
        since: &since_text {name: First day, description: Leave out earlier runs.}
        until: &until_text {name: Last day, description: Leave out later runs.}
        limit: {name: Limit, description: The most runs to return.}
        offset: {name: Offset, description: How many of the newest to pass over.}
        brief: {name: Brief, description: "Leave out each step, each exposure and the drill's definition."}
        standing: {name: Standing results, description: "Also return the newest score for record in each drill. Give the shooter's whole name."}
    delete_runs:
      name: Delete past PITS runs
      description: Deletes one run, or all up to a day, for good. Only an administrator can.
      fields:
        id: *id_text
        until: {name: Last day, description: Delete the runs of this day and of all before it.}
    export_results:
      name: Export PITS results
      description: Returns the last results, or those that you search for, and can save them in a file.
      fields:
        id: *id_text
        shooter: *shooter_text
        since: *since_text
        until: *until_text
        lanes: *lanes_text
        format: {name: Format, description: "Of the response, in which a workbook is Base64."}
        filename:
          name: File name
          description: A name that ends in .xlsx or .csv is saved in the media folder, in place of a file with that name. A full path must be in allowlist_external_dirs. Only an administrator can save a file.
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
    drill_finished:
      name: Drill finished
      description: Triggers when a drill or a course has gone to its end. Its scores are in results.
      fields:
        name: {name: Name, description: Only for this drill or course.}
        ended_early: {name: Also if it ends early, description: "Such as by a cease fire. See status."}
