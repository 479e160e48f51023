# Thermostats and fans that are formed from points.

translations:
  config_subentries:
    device:
      step:
        reconfigure:
          menu_options:
            roles: Form a thermostat or a fan
        roles:
          title: Form a thermostat or a fan
          description: Choose the listed points that play each part. Only those that the list marks as writable can be changed.
          data:
            temperature: Temperature
            setpoint: Setpoint
            heat_setpoint: Heating setpoint
            cool_setpoint: Cooling setpoint
            mode: Mode
            run: Run command
            run_status: Run status
            speed: Speed
          data_description:
            temperature: What the thermostat measures.
            setpoint: For a thermostat with one setpoint.
            heat_setpoint: For a thermostat with two setpoints.
            cool_setpoint: For a thermostat with two setpoints.
            mode: A point with state texts such as Off, Heat, Cool and Auto.
            run: Starts and stops the fan, or a thermostat that has no mode.
            run_status: Shows whether the fan really runs.
            speed: A point in %, or one whose maximum is full speed.
  entity:
    fan:
      role_fan:
        name: Fan
