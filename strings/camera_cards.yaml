translations:
  common:
    guard_alarm: Alarm
    guard_bad_cameras: The option cameras must be a list of camera entities.
    guard_bus_removed: The bus {bus} has been removed, and its cameras with it.
    guard_camera_gone: The camera that was chosen has gone. Choose another.
    guard_camera_number: Camera {number}
    guard_cameras: Cameras
    guard_cameras_help: Leave it empty for all cameras.
    guard_card_description: All cameras and monitors, with one set of controls. An alarm brings its camera forward.
    guard_card_name: Multidrop guard room
    guard_choose_monitor: Choose a monitor to steer what it shows, or to switch it.
    guard_held: Held
    guard_keyboard_number: Keyboard number {number}
    guard_monitor_chosen: Press a camera of the matrix to put it on this monitor.
    guard_monitors: Monitors
    guard_new_alarm: "New alarm: {name}"
    guard_no_camera: No camera
    guard_no_cameras: There is no camera to show. None is set up yet, or its bus has been removed or disabled.
    guard_nothing_on_monitor: This monitor shows no camera of this card.
    guard_patrol_ended: Patrol ended
    guard_show_alarm: "Alarm: show {name}"
    guard_silent: Silent
    guard_unknown_number: "{keyboard} asked for camera {number} at {time}, but no head has that number."
    guard_waits: Alarm waits
    ptz_accessories: Accessories
    ptz_alarm_missed: The alarm at {time} did not turn this camera.
    ptz_alarm_waits: An alarm waits for this camera.
    ptz_another_operator: another operator
    ptz_automation: an automation
    ptz_bad_picture: The option picture must be stills, stream or none.
    ptz_camera: Camera
    ptz_camera_gone: "{name} or its bus has been removed or disabled, or you may not see it."
    ptz_card_description: A camera's picture, with a joystick, zoom, focus and presets.
    ptz_card_name: Multidrop PTZ
    ptz_choose_camera: Edit this card, and choose a camera.
    ptz_click_to_centre: Click a spot to centre it.
    ptz_end_hold: End the hold
    ptz_focus: Focus
    ptz_focus_far: Focus far
    ptz_focus_near: Focus near
    ptz_free: Free
    ptz_gamepad: Gamepad
    ptz_go: Go
    ptz_go_to_number: Go to a preset by number
    ptz_half_zoom: Half zoom
    ptz_held: Held by {who}
    ptz_held_until: Held by {who} until {time}
    ptz_home: Home
    ptz_iris: Iris
    ptz_iris_close: Close iris
    ptz_iris_open: Open iris
    ptz_joystick: Joystick
    ptz_joystick_help: Drag, or hold the arrow keys. Shift is faster, and + and - zoom.
    ptz_lamp: Lamp
    ptz_make_way: Turn now
    ptz_may_not_replace: Preset {number} is “{name}”, and only a supervisor may change it.
    ptz_may_replace: Saving replaces whatever the head has stored under that number.
    ptz_measure: Measure the view
    ptz_measure_first: When the picture is still, click a landmark near its left or right edge.
    ptz_measure_second: Pan until that landmark is near the other edge. When the picture is still, click it again.
    ptz_measure_why: Once the width of the view is known, a click on the picture centres that spot. Measure it zoomed out, and then zoomed in.
    ptz_measured: The view is {width}° wide at this zoom. That is saved.
    ptz_menu: The camera's menu
    ptz_menu_by_joystick: The menu appears in the picture. Move through it with the joystick, and choose with Open iris.
    ptz_menu_close: Close
    ptz_menu_down: Down
    ptz_menu_enter: Enter
    ptz_menu_left: Left
    ptz_menu_open: Open the menu
    ptz_menu_right: Right
    ptz_menu_up: Up
    ptz_name: Name
    ptz_no_picture: No picture
    ptz_number: Number
    ptz_number_to_go_to: Number to go to
    ptz_on_patrol: "On patrol: {patrol}"
    ptz_other_camera: "{name} is not a Multidrop camera."
    ptz_patrol: Patrol
    ptz_patrol_ended: The patrol {patrol} has ended.
    ptz_patrol_paused: The patrol {patrol} is paused until the camera is free.
    ptz_patrols: Patrols
    ptz_picture: Picture
    ptz_picture_alt: The camera's picture
    ptz_picture_none: None
    ptz_picture_stills: Stills, with little delay
    ptz_picture_stream: Video stream
    ptz_preset: Preset {number}
    ptz_preset_name: Preset name
    ptz_preset_number: Preset number
    ptz_presets: Presets
    ptz_re_aim: Re-aim
    ptz_replace: Replace
    ptz_resume: Resume
    ptz_save: Save
    ptz_save_preset: Save a preset
    ptz_saved: Saved as preset {number}.
    ptz_silent: Does not answer
    ptz_stop: Stop
    ptz_taught: The head has saved each preset whose angles are known.
    ptz_teach: Teach a replacement head
    ptz_teach_start: Teach the presets
    ptz_teach_why: The angles of {known} of the {all} presets are known. The head turns to each, and saves it over whatever it has under that number.
    ptz_teaching: Teaching. Stop ends it.
    ptz_view_only: View only
    ptz_waiting: Waiting for the picture
    ptz_washer: Washer
    ptz_will_re_aim: “{name}” will show the present view. Its alarms and patrols stay.
    ptz_will_replace: The present view will replace “{name}”.
    ptz_wiper: Wiper
    ptz_you: you
    ptz_zoom: Zoom
    ptz_zoom_in: Zoom in
    ptz_zoom_out: Zoom out
    ptz_zoomed_in: Zoomed in
    ptz_zoomed_out: Zoomed out
