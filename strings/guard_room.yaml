translations:
  issues:
    broken_alarm_rows:
      title: "Rows of the alarm table on {bus} cannot work"
      description: "These rows need something that has been deleted or disabled:\n\n{list}\n\nChange or delete them in the options of the bus, under **Alarm table**. This notice goes away by itself."
  selector:
    alarm_when:
      options: {"on": It turns on, "off": It turns off, alarm: The controller's point goes into alarm}
  options:
    step:
      init:
        menu_options:
          cameras_file: Export or import the sheet of all cameras
          alarm_table: Alarm table
      cameras_file:
        title: The sheet of all cameras
        description: "Download the sheet as {xlsx} or {csv}, fill it in, and choose it here. It has the name, area, keyboard number, picture, presets, spare preset and ONVIF share of each camera on every bus, and no password.\n\nWrite presets as `1=Gate; 2=Yard`. Nothing changes until you have seen a preview.\n\n{problems}"
        data: &file
          file: File
        data_description:
          file: A CSV, XLSX, XLS or ODS table. Cameras and columns that it lacks stay as they are.
      cameras_encoding: &encoding
        title: Which spelling is right?
        description: The file is not Unicode, so it does not say which letters it means. Choose the line in which its words look right.
        data:
          encoding: Encoding
        data_description:
          encoding: A file that is saved as XLSX or as CSV UTF-8 needs no such choice.
      cameras_check:
        title: Check the changes
        description: "{remarks}\n\nChanges: {count}. Shown: {shown}.\n\n| Camera | Column | Before | After |\n|---|---|---|---|\n{changes}"
        submit: Apply
      alarm_table:
        title: Alarm table
        description: "Each row sends a camera to a preset when an alarm comes, and can show it on a monitor. The table is the same on every bus. Rows: {count}.\n\n{rows}"
        menu_options:
          alarm_add: Add a row
          alarm_choose: Try, change or delete a row
          alarm_table_file: Export or import the table
      alarm_choose:
        title: Which row?
        data:
          row: Row
        data_description:
          row: You can then try it, change it or delete it.
      alarm_row:
        title: A row of the alarm table
        description: "| Alarm | Camera | Preset | Monitor | Hold | Priority |\n|---|---|---|---|---|---|\n{row}\n\n{outcome}"
        menu_options:
          alarm_try: Try it now
          alarm_edit: Change it
          alarm_delete: Delete it
          alarm_add: Add another row
          alarm_table: Back to the table
      alarm_edit:
        title: A row of the alarm table
        data:
          alarm: Sensor
          when: The alarm comes when
          number: Or the number of a matrix's alarm
          matrix: Matrix
          camera: Camera
          preset: Preset
          monitor: Monitor
          input: Input of the matrix
          hold: Hold
          priority: Priority
        data_description:
          alarm: Any binary sensor, or a point of a controller.
          when: If you leave it empty, a binary sensor turns on, and any other point goes into alarm.
          number: It needs no sensor.
          matrix: The node that has that alarm.
          camera: It comes to the front of the guard card.
          preset: Its name or its number.
          monitor: It shows the camera until someone switches it again.
          input: Where the picture comes in. Leave it empty for one of the matrix's own cameras.
          hold: The camera then returns. With none it stays, and the alarm does not wait for a guard who is steering.
          priority: An alarm with a higher one takes the camera first.
        submit: Save
      alarm_table_file:
        title: Export or import the alarm table
        description: "Download the table as {xlsx} or {csv}. A file needs the columns `alarm`, `camera`, and `preset` or `monitor`. It can have `hold`, `priority`, `when`, `matrix` and `input`. Nothing changes until you have seen a preview.\n\n{problems}"
        data: *file
        data_description:
          file: A CSV, XLSX, XLS or ODS table. It replaces the rows of all buses.
      alarm_table_encoding: *encoding
      alarm_table_check:
        title: Check the changes
        description: "{remarks}\n\nChanges: {count}. Shown: {shown}.\n\n| Row | Alarm | Camera | Preset | Monitor | Hold | Priority |\n|---|---|---|---|---|---|---|\n{changes}"
        submit: Replace the table
