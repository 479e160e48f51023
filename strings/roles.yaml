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
            occupied: Occupied
            airflow: Airflow
            airflow_setpoint: Airflow setpoint
            damper: Damper
            valve: Reheat valve
            discharge_temperature: Discharge temperature
            supply_temperature: Supply temperature
          data_description:
            temperature: What the thermostat measures.
            setpoint: For a thermostat with one setpoint.
            heat_setpoint: For a thermostat with two setpoints.
            cool_setpoint: For a thermostat with two setpoints.
            mode: A point with state texts such as Off, Heat, Cool and Auto.
            run: Starts and stops the fan, or a thermostat that has no mode.
            run_status: Shows whether the fan really runs.
            speed: A point in %, or one whose maximum is full speed.
            occupied: Shows whether the zone is in use. This and the roles below serve to find faults.
            airflow: The measured flow of a box.
            airflow_setpoint: The flow that the box aims for.
            damper: A point in %, or one whose maximum is fully open.
            valve: A point in %, or one whose maximum is fully open.
            discharge_temperature: The air that leaves a box.
            supply_temperature: The air that an air handler sends to its boxes.
  entity:
    fan:
      role_fan:
        name: Fan
