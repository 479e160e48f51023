bus_settings:
  pelco_counts_from_one:
    name: Send camera numbers as they are
    description: Pelco-P sends camera 1 as address 0. Turn this on if each head obeys the number above its own.

device_settings:
  pelco_reports_position:
    name: Reports its position
    description: Turn this on only if the head answers position queries and is wired both ways. It gets position sensors and absolute moves, and is unavailable while it is silent.
  pelco_zoom_counts:
    name: Zoom position at full zoom
    description: For a head that reports its position. The figure is in its manual, such as 16384. With 0, the zoom position is not asked for.
  pelco_aim_pause:
    name: Pause after an absolute move
    description: For a head that reports its position, but does not go where it is aimed. The line is not polled for this long after each axis is sent. Try 1500 ms.
  pelco_command_presets:
    name: Command presets
    description: Presets 33, 34 and 84 to 99 are commands, such as flip and the menu. They have buttons, and no position can be saved there. Turn this off if your head has no such commands.
  pelco_scans_by_saving:
    name: Start scans by saving their presets
    description: For older Spectra domes. Turn this on if the scan buttons do nothing and the manual says to program preset 99.
  pelco_short_checksum:
    name: Short checksum
    description: Leave the start and end bytes out of the checksum. Turn this on if the head ignores every command.
  pelco_lens_bits_of_d:
    name: Focus and iris as in Pelco-D
    description: Turn this on if Focus far focuses near, and Focus near does nothing or opens the iris.

icons:
  entity:
    button:
      pelco_flip: {default: "mdi:rotate-360"}
      pelco_zero_pan: {default: "mdi:compass-outline"}
      pelco_menu: {default: "mdi:menu"}
      pelco_stop_scan: {default: "mdi:stop"}
      pelco_random_scan: {default: "mdi:shuffle-variant"}
      pelco_frame_scan: {default: "mdi:step-forward"}
      pelco_auto_scan: {default: "mdi:radar"}
      pelco_run_pattern: {default: "mdi:play"}
      pelco_run_pattern_number: {default: "mdi:play"}
    sensor:
      pelco_pan: {default: "mdi:pan-horizontal"}
      pelco_tilt: {default: "mdi:pan-vertical"}
      pelco_zoom: {default: "mdi:magnify"}
    switch:
      pelco_aux: {default: "mdi:electric-switch"}

translations:
  entity:
    button:
      pelco_flip: {name: Flip}
      pelco_zero_pan: {name: Go to zero pan}
      pelco_menu: {name: Open menu}
      pelco_stop_scan: {name: Stop scan}
      pelco_random_scan: {name: Random scan}
      pelco_frame_scan: {name: Frame scan}
      pelco_auto_scan: {name: Auto scan}
      pelco_run_pattern: {name: Run pattern}
      pelco_run_pattern_number: {name: "Run pattern {number}"}
    sensor:
      pelco_pan: {name: Pan}
      pelco_tilt: {name: Tilt}
      pelco_zoom: {name: Zoom}
    switch:
      pelco_aux: {name: "Auxiliary {number}"}
