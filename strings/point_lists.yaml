# Point lists and profiles. A bus's options and a device's have the same steps.

translations:
  options:
    step:
      init:
        menu_options: &menu
          points_import: Import a point list
          points_profile: Use a profile of a known model
          points_export: Export the point list
          points_export_limits: Export it with the controllers' alarm limits
      points_import: &import
        title: Import a point list
        description: "Nothing changes until you have seen a preview.\n\n{problems}"
        data:
          file: File
          check_columns: Let me check the columns and the numbering
        data_description:
          file: A CSV, XLSX, XLS or ODS table, a FieldServer configuration, or a DDL, DMO or PRN file. Up to 20 MB.
          check_columns: Turn this on if the list numbers its points from 0. Otherwise you are asked only about headings that are not understood.
      points_encoding: &encoding
        title: Which spelling is right?
        description: The file is not Unicode, so it does not say which letters it means. Choose the line in which its words look right.
        data:
          encoding: Encoding
        data_description:
          encoding: A file that is saved as XLSX or as CSV UTF-8 needs no such choice.
      points_part: &part
        title: Which device is this part for?
        description: "The part **{part}** of the file has no address. To be spared this question, give each sheet the name of its device, or put a row such as `Address: 5` above each table."
        data:
          owner: Device
        data_description:
          owner: You will see a preview before anything changes.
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
          device_name: Device name
          area: Area
          labels: Labels
          served_by: Served by
          low_limit: Alarm below
          high_limit: Alarm above
          limit_delay: Alarm delay
          alarm_priority: Alarm priority
          low_alarm: Low alarm
          low_warning: Low warning
          high_warning: High warning
          high_alarm: High alarm
          differential: Differential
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
          role: What it is to its thermostat, fan or box.
          device_name: The name of the row's device.
          area: The area of the row's device.
          labels: The labels of the row's device, with commas between them.
          served_by: The address or the name of the air handler that serves the row's device.
          low_limit: Multidrop itself raises an alarm below this value.
          high_limit: Multidrop itself raises an alarm above this value.
          limit_delay: How long the value must stay past one of those two limits.
          alarm_priority: From 1 to 9, which is the most urgent.
          low_alarm: &held A limit for the controller to hold. You are asked before it is written.
          low_warning: *held
          high_warning: *held
          high_alarm: *held
          differential: How far a value must come back before the controller ends its alarm.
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
          rename: Take the devices' names, areas, labels and air handlers from the file
          entity_ids: Make entity ids from the points' names
        data_description:
          devices: One list can serve many like devices.
          keep: If this is off, the list takes the place of all that the devices had.
          rename: Areas and labels that do not exist are made.
          entity_ids: Only ids that still end in a type and a number change, such as `sensor.n2_device_14_ai_1`. History follows them, but automations and dashboards do not.
      points_preview: &preview
        title: Preview
        description: |-
          | Device | New | Changed | Removed | Writable |
          |---|--:|--:|--:|--:|
          {devices}

          {remarks}

          Changes shown: {shown} of {count}.

          {changes}

          Applying a list commands nothing.
        submit: Apply
      points_limits: &limits
        title: Write alarm limits to the controllers?
        description: "The list has been applied. These alarm settings differ from those that the controllers hold.\n\n{limits}"
        data:
          write_limits: Write them to the controllers
        data_description:
          write_limits: If this stays off, the controllers keep what they have.
      points_done: &done
        title: The list was applied
        description: "Devices: {devices}. Listed points: {count}.\n\n{limits}\n\nYou can close this dialog."
        menu_options:
          points_import: Import another list
      points_links: &links
        title: Export the point list
        description: "Download the list as {xlsx} or {csv}. It has a row for each point that was found, with its present value, so you can fill it in and import it. The links work for 10 minutes."
        menu_options:
          points_import: Import a point list
    progress: &progress
      points_reading: Reading from the controllers. A whole trunk can take a few minutes.
      points_writing: Writing the alarm limits, and reading each one back.
    abort: &abort
      points_applied: "The list was applied. Devices: {devices}. Listed points: {count}."
      points_no_profile: No profile suits the devices of this bus.
  config_subentries:
    device:
      step:
        reconfigure:
          menu_options:
            <<: *menu
            points_clear: Remove the point list
        points_import: *import
        points_encoding: *encoding
        points_part: *part
        points_limits: *limits
        points_columns: *columns
        points_profile: *profile
        points_devices: *devices
        points_preview: *preview
        points_done: *done
        points_links: *links
        points_clear:
          title: Remove the point list
          description: "Points that lose their names, units and controls: {count}. Export the list first if you may want it again."
          submit: Remove
      progress: *progress
      abort: *abort
  selector:
    points_counts_from:
      options:
        "1": From 1
        "0": From 0
