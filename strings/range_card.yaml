# The range card.

translations:
  common:
    range_card_name: Multidrop range
    range_card_description: "A whole range day: the cease fire, lanes, the roster, drills and results."
    range_noun: range
    range_lanes: Lanes
    range_lanes_helper: Such as 1-4, 7. Empty for all. The cease fire is always for the whole bus.
    range_bad_lanes: lanes must be numbers from 1 to {last}, such as "1-4, 7".
    range_view_only: View only
    range_page_firing: Range
    range_page_roster: Roster
    range_page_results: Results
    range_page_drills: Drills

    range_cease_fire: Cease fire
    range_ceased: Cease fire is on.
    range_down: Every target reports down.
    range_not_down: "Not confirmed down: {names}."
    range_held: "{input} keeps it on."
    range_hot: The range is hot.
    range_may_rise: Targets may rise.
    range_unknown: The state of the range is unknown.
    range_not_running: Its bus is not running.
    range_cease_fire_kept: The bus is not running, so the cease fire has not reached the targets. They may be up. It takes effect when the bus runs again.
    range_dead: "Unavailable: {dead}."
    range_end: End the cease fire
    range_end_yes: Yes, end it
    range_end_no: Keep it on

    range_drill: Drill
    range_relay: Relay
    range_relay_number: Relay {number}
    range_no_relay: No names
    range_choose: Choose…
    range_purpose: Practice or for record
    range_practice: Practice
    range_for_record: For record
    range_countdown: Countdown
    range_countdown_of: Countdown {seconds} s
    range_no_countdown: No countdown
    range_run: Run
    range_next: Next
    range_cancel: Cancel
    range_check_range: Check range
    range_raise_all: Raise all
    range_lower_all: Lower all
    range_despite_faults: Run anyway
    range_check: Range check
    range_stage_of: Stage {stage} of {stages}, {drill}
    range_phase_preparing: "{what}: getting the targets ready"
    range_phase_countdown: "{what}: targets rise in {time}"
    range_phase_firing: "{what}: step {step} of {steps}"
    range_phase_waiting: "{what}: waiting for Next"
    range_phase_checking: "{what}: {done} of {count} targets done"
    range_check_passed_one: "Range check: the target rose and went down as ordered."
    range_check_passed_other: "Range check: all {count} targets rose and went down as ordered."
    range_check_found: "Range check: something is wrong with {found} of {count}. See the targets with a red frame."
    range_check_ended: The range check did not finish ({status}).
    range_last_results: "Last results: {title} · {status}"
    range_no_drills: No drill is saved yet. Make one under Drills.
    range_no_sensor: Drills need the sensor Drill of this bus, which is disabled.
    range_no_targets: There are no targets to show.

    range_lane: Lane {number}
    range_named_lane: "{number} {name}"
    range_no_lane: No lane
    range_lane_inline: lane {number}
    range_no_lane_inline: the targets in no lane
    range_raise: Raise {name}
    range_lower: Lower {name}
    range_use: Use {name}
    range_position_up: Up
    range_position_moving: Moving
    range_position_down: Down
    range_position_unknown: Unknown
    range_counts: "{hits}, {kills}"
    range_hits_one: "{number} hit"
    range_hits_other: "{number} hits"
    range_kills_one: "{number} kill"
    range_kills_other: "{number} kills"
    range_pass: Pass
    range_fail: Fail
    range_no_pass_mark: No pass mark
    range_no_rating: No rating
    range_replaced: Replaced
    range_replaced_remark: A re-fire has replaced this score, so it is not valid.
    range_out_of: "{score} of {possible}"
    range_score_of: Score {score}
    range_score_suspect: Score {score} ({suspect} suspect)
    range_suspect_one: One hit beyond the rounds is suspect. It may be a neighbour's.
    range_suspect_other: "{count} hits beyond the rounds are suspect. They may be a neighbour's."
    range_alibi_by: Alibi granted by {by} ({faults})
    range_status_completed: Completed
    range_status_cancelled: Cancelled
    range_status_cease_fire: Cease fire
    range_status_link_lost: Link lost
    range_status_not_saved: Disk error
    range_status_crashed: Cut off by a crash
    range_status_interrupted: Interrupted
    range_status_target_fault: Target fault
    range_cause_out_of_service: Out of service
    range_cause_no_answer: No answer
    range_cause_stalled: Motor stalled
    range_cause_switch_fault: Switch fault
    range_cause_lost_power: Lost power
    range_cause_not_raised: Not raised
    range_cause_did_not_rise: Did not rise
    range_cause_rose_late: Rose late
    range_cause_not_seen: Not seen up
    range_cause_fell: Fell early
    range_cause_lowered_late: Lowered late
    range_cause_not_down: Did not go down
    range_cause_counter_full: Counter full
    range_cause_wrong_settings: Wrong settings
    range_cause_interrupted: Moved by hand
    range_cause_battery_low: Battery low
    range_cause_settings_lost: Settings lost
    range_fault_in_step: "Step {step}, {target}: {cause}"
    range_fault_in_stage: "Stage {stage}, step {step}, {target}: {cause}"
    range_first_score: "First score: {counts} ({verdict})"
    range_first_score_of: "First score, by {shooter}: {counts} ({verdict})"

    range_paste: Paste the shooters, one name a line, or a table with a column Name
    range_paste_first: Paste or type the shooters first.
    range_lanes_to_fill: Lanes to fill
    range_all: All
    range_form_relays: Form relays
    range_form_hint: They take the place of the present relays. Past results are kept.
    range_edit_table: Edit as a table
    range_preview: How the roster was read
    range_read_one: One shooter was read, and is not saved yet.
    range_read_other: "{count} shooters were read, and are not saved yet."
    range_read_as: "{heading} → {as}"
    range_read_as_names: There is no header, so each line was read as a name.
    range_not_read: "These rows gave no shooter: {rows}"
    range_save_read: Save this roster
    range_discard: Discard
    range_discard_changes: Discard changes
    range_column_name: Name
    range_column_first: First name
    range_column_middle: Middle name
    range_column_last: Last name
    range_column_relay: Relay
    range_column_lane: Lane
    range_column_rank: Rank
    range_column_id: ID
    range_column_unit: Unit
    range_column_weapon: Weapon
    range_lane_names: Names of the lanes
    range_add_relay: Add a relay
    range_save_roster: Save changes
    range_unsaved: There are changes that are not saved.
    range_saved: Saved.

    range_shooter: Shooter
    range_since: From
    range_until: To
    range_find: Find
    range_runs_one: "{number} run"
    range_runs_other: "{number} runs"
    range_more: Show more
    range_print: Print scorecards
    range_save_cards: Save scorecards
    range_print_run: Print its scorecards
    range_save_run: Save its scorecards
    range_print_tower: Print tower sheet
    range_save_tower: Save tower sheet
    range_cards_name: "{range} scorecards"
    range_tower_name: "{range} tower sheet"
    range_nothing_found: No score matches the search and the lanes of this card.
    range_damaged_one: One is damaged, and cannot be shown.
    range_damaged_other: "{count} are damaged, and cannot be shown."
    range_download_xlsx: Download workbook
    range_alibi_ticked: Alibi for the ticked lanes
    range_back: Back
    range_when: When
    range_details: Details
    range_standing: Standing results
    range_no_standing: There is no whole score for record.
    range_history: History
    range_newest: These are from the newest {count} runs.
    range_score: Score
    range_step: Step
    range_subtotal: Subtotal
    range_lanes_hit: Lanes
    range_settings: Settings
    range_differs: differs
    range_counts_hits: Hits count
    range_counts_kills: Kills count
    range_legend: "F: a target's fault. A: fired as an alibi. ?: the step had more hits than rounds. –: not fired."
    range_own_layout: Run {id}. This is Multidrop's own layout, and no official form.
    range_sign_shooter: Shooter's signature
    range_sign_officer: Range officer's signature
    range_sign_date: Date
    range_too_many_to_print: One print takes up to {most} runs. Search for a shooter, or for fewer days.
    range_download: Download CSV
    range_download_run: Download this run
    range_file_name: "{range} results"
    range_lane_heading: Lane
    range_by_hits: Hits
    range_by_kills: Kills
    range_result: Result
    range_stage: Stage {stage}, {drill}
    range_refire: Re-fire
    range_refire_ticked: Re-fire the ticked lanes
    range_delete_run: Delete this run
    range_delete_for_good: Delete for good
    range_keep: Keep it
    range_stage_heading: Stage
    range_target: Target
    range_first_hit: First hit (s)
    range_officer: Range officer

    range_saved_drills: Saved drills and courses
    range_new: New
    range_new_drill: New drill
    range_new_course: New course
    range_drills_locked: Only a supervisor may change the drills of this range.
    range_labels_locked: Only a supervisor may label the targets.
    range_drill_locked: Only a supervisor may change a saved drill. You can make a copy.
    range_name: Name
    range_name_taken: There is already a drill or a course named {name}. Choose another name.
    range_score_by: Score by
    range_pass_mark: Pass mark
    range_random: Random order
    range_steps_hint: Each step raises the same targets in every lane. Give their labels, or their places from the lane's first target, such as 1, 3-4. Rounds cap what a step can score.
    range_stages_hint: The course waits for Next after each stage, and adds up their scores.
    range_places: Targets
    range_up_for: Up for (s)
    range_pause: Pause (s)
    range_remove: Remove
    range_add_step: Add a step
    range_add_stage: Add a stage
    range_save: Save
    range_delete: Delete
    range_copy: Make a copy
    range_add_ready: Add a ready course…
    range_from_file: Add from a file
    range_to_file: Save to a file
    range_labels: Labels of the targets in every lane, from the first
    range_save_labels: Save labels
    range_lacking: "This range lacks these targets: {labels}. If they are there, give them these labels."
    range_instruction: Instruction
    range_step_instruction: New instruction
    range_notes: Notes
    range_rounds: Rounds
    range_points: Points each
    range_count_once: Each once
    range_go_on: A lane goes on after a fault
    range_alibis: Allow alibis
    range_pass_each_stage: Each stage must be passed
    range_ratings: Ratings
    range_rating: Rating
    range_least: Least score
    range_add_rating: Add a rating
    range_rating_twice: Two ratings have the same name.
    range_as_it_is: As it is
    range_mode: Mode
    range_sensitivity: Sensitivity
    range_hits_to_kill: Hits to kill
    range_mode_stay_down: Stay down
    range_mode_rise_again: Rise again
    range_mode_bob: Bob
    range_mode_hold: Hold
    range_mode_test_cycle: Test cycle
