bus_settings:
  set_up_for_admins:
    name: Only administrators change the set-up
    description: >-
      Other users can still operate the equipment. They can no longer save or delete
      presets, patrols, drills, views and sequences, or disable alarms.
