# Point lists and profiles. A bus's options and a device's have the same steps.

translations:
  options:
    step:
      init:
        menu_options: &menu
          points_import: Import a point list
          points_profile: Use a profile of a known model
          points_export: Export the point list
      points_import: &import
        title: Import a point list
        description: "Nothing changes until you have seen a preview.\n\n{problems}"
        data:
          file: File
        data_description:
          file: A CSV or XLSX table, a FieldServer configuration, or a DDL, DMO or PRN file. Up to 20 MB.
      points_columns: &columns
        title: Check the columns
        description: "Correct any column that was taken for the wrong thing. To correct a row, close this dialog, change the file and import it again.\n\n{problems}"
        data:
          counts_from: Points are numbered
          address: Device address
          type: Type
          number: Number
          name: Name
          unit: Unit
          range: Range or states
          states: State texts
          writable: Writable
          command: Command
          minimum: Minimum
          maximum: Maximum
          scale: Scale
          unsigned: Unsigned
          device_class: Device class
          state_class: State class
          deadband: Deadband
          poll: Poll rate
          role: Role
        data_description:
          counts_from: Most manuals count from 1.
          address: With none, you choose the devices next. In a maker's table, "Address" is the point's number.
          type: Such as `AI`, or `AI-3` with the number.
          number: Not needed if it stands with the type.
          name: The name of the point's entity.
          unit: Such as `°F` or `CFM`.
          range: Such as `0 to 100%` or `0 = Off, 1 = On`.
          states: Such as `0 = Off, 1 = On` or `Off/On`.
          writable: Only these points can be changed from a dashboard.
          command: "`write`, `override` or `pulse`."
          minimum: The lowest value that may be set.
          maximum: The highest value that may be set.
          scale: The device's value is multiplied by this.
          unsigned: For integers that go past 32767.
          device_class: Usually follows from the unit.
          state_class: "`measurement`, `total` or `total_increasing`."
          deadband: Smaller changes are not recorded.
          poll: The seconds between reads.
          role: Its part in a thermostat or a fan.
      points_profile: &profile
        title: Use a profile
        description: A profile is the point list from a maker's manual. None has been tried on hardware.
        data:
          profile: Model
        data_description:
          profile: A device does not say which model it is, so check its nameplate.
      points_devices: &devices
        title: Which devices is the list for?
        data:
          devices: Devices
          keep: Keep the points that the list does not name
          rename: Name the devices as the file does
        data_description:
          devices: One list can serve many like devices.
          keep: If this is off, the list takes the place of all that the devices had.
          rename: Entity ids stay as they are.
      points_preview: &preview
        title: Preview
        description: |-
          | Device | New | Changed | Removed | Writable |
          |---|--:|--:|--:|--:|
          {devices}

          {remarks}

          Changes shown: {shown} of {count}.

          | Point | Before | After |
          |---|---|---|
          {changes}

          Applying a list commands nothing.
        submit: Apply
    abort: &abort
      points_applied: "The list was applied. Devices: {devices}. Listed points: {count}."
      points_export: "Download the list as {xlsx} or {csv}. It has a row for each point that was found, so you can fill it in and import it. The links work for 10 minutes."
      points_no_profile: No profile suits the devices of this bus.
  config_subentries:
    device:
      step:
        reconfigure:
          menu_options:
            <<: *menu
            points_clear: Remove the point list
        points_import: *import
        points_columns: *columns
        points_profile: *profile
        points_devices: *devices
        points_preview: *preview
        points_clear:
          title: Remove the point list
          description: "Points that lose their names, units and controls: {count}. Export the list first if you may want it again."
          submit: Remove
      abort: *abort
  selector:
    points_counts_from:
      options:
        "1": From 1
        "0": From 0
