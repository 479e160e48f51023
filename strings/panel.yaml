services:
  press_key:
    target:
      entity: {integration: multidrop}
    fields:
      key: {required: true, example: 1, selector: {number: {min: 0, max: 99, mode: box}}}
      duration:
        default: 0.1
        selector: {number: {min: 0, max: 30, step: 0.1, unit_of_measurement: s}}
  joystick:
    target:
      entity: {integration: multidrop, domain: camera}
    fields:
      pan: &deflection {default: 0, selector: {number: {min: -99, max: 99}}}
      tilt: *deflection
      duration:
        default: 0.5
        selector: {number: {min: 0.1, max: 30, step: 0.1, unit_of_measurement: s}}

icons:
  services:
    press_key: {service: "mdi:dialpad"}
    joystick: {service: "mdi:gamepad"}

translations:
  services:
    press_key:
      name: Press key (TASS)
      description: Presses and releases a key of one device's keypad. Its maker says what each does. For admins.
      fields:
        key: {name: Key, description: The code of the key.}
        duration: {name: Duration, description: How long the key is held down.}
    joystick:
      name: Joystick (TASS)
      description: Pans and tilts a head by its joystick command. The move ends by itself, and 0 for both stops it.
      fields:
        pan: {name: Pan, description: The speed to the right. Negative is left.}
        tilt: {name: Tilt, description: The speed upwards. Negative is down.}
        duration: {name: Duration, description: How long the move lasts. A repeat extends it.}
