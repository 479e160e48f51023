# The points and settings of a PITS target.

bus_settings:
  pits_long_queries:
    name: Full-length queries
    description: Ask with 20 bytes instead of 9. Polling is slower. Try it if targets do not answer.
  pits_broadcasts:
    name: Use broadcasts
    description: Move several targets with one packet. The manual gives no example of one. Without broadcasts, each target is commanded in turn, also in a cease fire.
  pits_broadcast_pause:
    name: Pause after a broadcast
    description: Raise it if targets miss the packet that follows a broadcast.

device_settings:
  pits_battery_inverted:
    name: Invert the battery bit
    description: The manual leaves open which value means low. Turn this on if a full battery shows as low.

translations:
  entity:
    switch:
      target_raised: {name: Raised}
      target_burst: {name: Burst mode}
      target_hit_indicator: {name: Hit indicator}
      target_moonglow: {name: Moonglow}
      target_shoot_back: {name: Shoot-back}
      target_sound: {name: Sound}
    button:
      target_lower: {name: Lower}
      target_clear_score: {name: Clear score}
      target_muzzle_flash: {name: Muzzle flash}
    event:
      target_hit:
        name: Hit
        state_attributes: {event_type: {state: {hit: Hit}}, lane: {name: Lane}}
      target_kill:
        name: Kill
        state_attributes: {event_type: {state: {kill: Kill}}, lane: {name: Lane}}
    number:
      target_sensitivity: {name: Sensitivity}
      target_hits_to_kill: {name: Hits to kill}
      target_cycles: {name: Cycles}
    select:
      target_mode:
        name: Mode
        state: &modes
          stay_down: Stay down after a kill
          rise_again: Rise again after a kill
          bob: Bob until killed
          hold: Hold
          test_cycle: Ten test cycles
        state_attributes:
          active_mode: {name: Active mode, state: *modes}
    sensor:
      target_position:
        name: Position
        state: {down: Down, moving: Moving, up: Up, fault: Switch fault}
      target_hits: {name: Hits}
      target_kills: {name: Kills}
      target_hit_source:
        name: Hit source
        state: {hit_switch: Hit switch, miles: MILES}
      target_firmware: {name: Firmware}
      target_inputs: {name: Inputs}
      target_outputs: {name: Outputs}
    binary_sensor:
      target_battery_low: {name: Battery}
      target_settings_lost: {name: Settings lost}
      target_counter_full: {name: Counter full}
      target_motor_stalled: {name: Motor stalled}
      target_test_input: {name: Test input}
      target_spare_input: {name: "Spare input {number}"}
      target_miles_input: {name: MILES input}
      target_muzzle_flash_output: {name: Muzzle flash output}
      target_moonglow_output: {name: Moonglow output}
      target_battle_effects_output: {name: Battle effects output}
      target_hit_indicator_output: {name: Hit indicator output}
      target_spare_output: {name: "Spare output {number}"}

icons:
  entity:
    switch:
      target_raised: {default: "mdi:target-account"}
      target_burst: {default: "mdi:ammunition"}
      target_hit_indicator: {default: "mdi:led-on"}
      target_moonglow: {default: "mdi:weather-night"}
      target_shoot_back: {default: "mdi:laser-pointer"}
      target_sound: {default: "mdi:volume-high"}
    button:
      target_lower: {default: "mdi:arrow-collapse-down"}
      target_clear_score: {default: "mdi:eraser"}
      target_muzzle_flash: {default: "mdi:flare"}
    event:
      target_hit: {default: "mdi:bullseye-arrow"}
      target_kill: {default: "mdi:crosshairs"}
    number:
      target_sensitivity: {default: "mdi:tune-vertical"}
      target_hits_to_kill: {default: "mdi:counter"}
      target_cycles: {default: "mdi:repeat"}
    select:
      target_mode: {default: "mdi:cog-play"}
    sensor:
      target_position:
        default: "mdi:swap-vertical"
        state: {down: "mdi:arrow-collapse-down", up: "mdi:arrow-collapse-up", fault: "mdi:alert"}
      target_hits: {default: "mdi:bullseye-arrow"}
      target_kills: {default: "mdi:crosshairs"}
      target_hit_source: {default: "mdi:import"}
      target_firmware: {default: "mdi:chip"}
      target_inputs: {default: "mdi:import"}
      target_outputs: {default: "mdi:export"}
    binary_sensor:
      target_test_input: {default: "mdi:import"}
      target_spare_input: {default: "mdi:import"}
      target_miles_input: {default: "mdi:import"}
      target_muzzle_flash_output: {default: "mdi:flare"}
      target_moonglow_output: {default: "mdi:weather-night"}
      target_battle_effects_output: {default: "mdi:fire"}
      target_hit_indicator_output: {default: "mdi:led-on"}
      target_spare_output: {default: "mdi:export"}
