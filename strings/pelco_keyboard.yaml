# A guard's keyboard on a port of its own.

bus_settings:
  keyboard_supervises:
    name: The keyboard is a supervisor
    description: Whoever sits at it may then replace and clear presets and record patterns, on every head. Otherwise it may save only under free numbers.
  pelco_keyboard_counts_from_one:
    name: Pelco-P sends camera numbers as they are
    description: Pelco-P sends camera 1 as address 0. Turn this on if the keyboard steers the camera above the one that was typed.
  pelco_keyboard_lens_bits_of_d:
    name: Pelco-P with the focus and iris of Pelco-D
    description: Turn this on if Near focuses far, and Far does nothing.

icons:
  entity:
    event:
      keyboard_unknown_number: {default: "mdi:help-box-outline"}
      keyboard_refused: {default: "mdi:cancel"}
    sensor:
      keyboard_signal: {default: "mdi:keyboard-outline"}

translations:
  common:
    guard_keyboard_refused: "{keyboard}, camera {number}, at {time}: {reason}"
  config_subentries:
    device:
      abort:
        no_devices: A keyboard's port has no devices. The keyboard steers the heads of your other buses, by their keyboard numbers.
  entity:
    event:
      keyboard_unknown_number:
        name: Unknown number
        state_attributes:
          event_type:
            state: {unknown_number: Unknown number}
      keyboard_refused:
        name: Refused
        state_attributes:
          event_type:
            state: {refused: Refused}
    sensor:
      keyboard_signal: {name: Signal}
      bus_state:
        state_attributes:
          advice:
            state:
              keyboard: Multidrop listens to the keyboard, and passes on what is pressed. If nothing moves, push the joystick a few times, so that its speed is found.
