# Built by scripts/strings.py from strings/*.yaml. Edit those.
# A feature can only be named by one of Home Assistant's own flags. The media
# player's stand here for the bits of actions/offers.py, and mean nothing else.
accept_alarm:
  target:
    entity:
      integration: multidrop
      domain:
      - sensor
      - binary_sensor
  fields:
    alarm:
      selector:
        number:
          min: 1
          max: 1189
          mode: box
    id:
      selector:
        text:
          multiple: true
    note:
      selector:
        text: null
shelve_alarm:
  target:
    entity:
      integration: multidrop
      domain:
      - sensor
      - binary_sensor
  fields:
    duration:
      required: true
      selector:
        duration:
          enable_day: true
    alarm:
      selector:
        number:
          min: 1
          max: 1189
          mode: box
    id:
      selector:
        text:
          multiple: true
    note:
      selector:
        text: null
get_alarms:
  target:
    entity:
      integration: multidrop
  fields:
    history:
      selector:
        boolean: null
send_notice:
  fields:
    message:
      required: true
      selector:
        text: null
    phones:
      selector:
        device:
          multiple: true
          filter:
            integration: mobile_app
    data:
      selector:
        object: null
    notification_id:
      selector:
        text: null
    links:
      selector:
        object: null
share_bacnet:
  target:
    entity:
      integration: multidrop
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
      domain:
      - sensor
      - binary_sensor
      - switch
      - number
      - select
  fields:
    enabled:
      required: true
      default: true
      selector:
        boolean: null
    address:
      example: 192.168.1.5:47808
      selector:
        text: null
    network:
      example: 2001
      selector:
        number:
          min: 1
          max: 65534
          mode: box
    first_instance:
      example: 2001000
      selector:
        number:
          min: 0
          max: 4194047
          mode: box
    writers:
      selector:
        text:
          multiple: true
    priority:
      selector:
        number:
          min: 1
          max: 9
          mode: box
    bbmd:
      selector:
        text: null
set_address:
  target:
    entity:
      integration: multidrop
      supported_features:
      - media_player.MediaPlayerEntityFeature.VOLUME_SET
      domain:
      - camera
      - sensor
      - binary_sensor
      - switch
      - number
      - select
  fields:
    address:
      required: true
      example: 26
      selector:
        number:
          min: 1
          max: 254
          mode: box
    only_device:
      default: false
      selector:
        boolean: null
set_line_speed:
  target:
    entity:
      integration: multidrop
      supported_features:
      - media_player.MediaPlayerEntityFeature.VOLUME_MUTE
      domain:
      - camera
      - sensor
      - binary_sensor
      - switch
      - number
      - select
  fields:
    baudrate:
      required: true
      example: 19200
      selector:
        select:
          options:
          - '1200'
          - '2400'
          - '4800'
          - '9600'
          - '19200'
          - '38400'
          - '57600'
          - '115200'
restart_device:
  target:
    entity:
      integration: multidrop
      supported_features:
      - media_player.MediaPlayerEntityFeature.PREVIOUS_TRACK
      domain:
      - camera
      - sensor
      - binary_sensor
      - switch
      - number
      - select
store_landmark:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY_MEDIA
  fields:
    landmark:
      required: true
      selector:
        select:
          options:
          - scan_left
          - scan_right
          - north
          translation_key: landmark
raise_targets:
  target:
    entity:
      integration: multidrop
      domain: switch
      supported_features:
      - media_player.MediaPlayerEntityFeature.GROUPING
lower_targets:
  target:
    entity:
    - integration: multidrop
      domain: switch
      supported_features:
      - media_player.MediaPlayerEntityFeature.GROUPING
    - integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.GROUPING
run_drill:
  target:
    entity:
      integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
  fields:
    name:
      required: true
      example: Qualification
      selector:
        text: null
    lanes:
      example: 1-4, 7
      selector:
        text: null
    shooters:
      example: '[{"lane": 1, "shooter": "Shooter A"}]'
      selector:
        object:
          multiple: true
          translation_key: drill_shooters
          label_field: shooter
          description_field: lane
          fields:
            lane:
              required: true
              selector:
                number:
                  min: 1
                  max: 99
                  mode: box
            shooter:
              required: true
              selector:
                text: null
    relay:
      selector:
        number:
          min: 1
          max: 1000
          mode: box
    for_record:
      default: false
      selector:
        boolean: null
    officer:
      selector:
        text: null
    countdown:
      default: 0
      selector:
        number:
          min: 0
          max: 600
          mode: box
          unit_of_measurement: s
    wait:
      default: true
      selector:
        boolean: null
    ignore_faults:
      default: false
      selector:
        boolean: null
rerun_lane:
  target:
    entity:
      integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
  fields:
    lane:
      required: true
      example: 2, 5
      selector:
        text: null
    shooter:
      selector:
        text: null
    stages:
      example: 1, 3
      selector:
        text: null
    alibi:
      default: false
      selector:
        boolean: null
    officer:
      selector:
        text: null
    id:
      selector:
        text: null
    countdown:
      default: 0
      selector:
        number:
          min: 0
          max: 600
          mode: box
          unit_of_measurement: s
    wait:
      default: true
      selector:
        boolean: null
    ignore_faults:
      default: false
      selector:
        boolean: null
next_stage:
  target:
    entity:
      integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
  fields:
    ignore_faults:
      default: false
      selector:
        boolean: null
check_range:
  target:
    entity:
      integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
  fields:
    lanes:
      example: 1-4, 7
      selector:
        text: null
    countdown:
      default: 0
      selector:
        number:
          min: 0
          max: 600
          mode: box
          unit_of_measurement: s
    wait:
      default: true
      selector:
        boolean: null
save_roster:
  target:
    entity:
      integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
  fields:
    text:
      selector:
        text:
          multiline: true
    lanes:
      example: 1-4, 7
      selector:
        text: null
    relays:
      example: '[{"1": "Shooter A", "2": "Shooter B"}]'
      selector:
        object: null
    lane_names:
      example: '{"1": "Left"}'
      selector:
        object: null
    target_labels:
      example: 50L, 50R, 100, 150
      selector:
        text: null
    preview:
      default: false
      selector:
        boolean: null
get_runs:
  target:
    entity:
      integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
  fields:
    id:
      selector:
        text: null
    shooter:
      selector:
        text: null
    since:
      selector:
        date: null
    until:
      selector:
        date: null
    limit:
      default: 100
      selector:
        number:
          min: 1
          max: 1000
          mode: box
    offset:
      default: 0
      selector:
        number:
          min: 0
          max: 1000000
          mode: box
    brief:
      default: false
      selector:
        boolean: null
    standing:
      default: false
      selector:
        boolean: null
delete_runs:
  target:
    entity:
      integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
  fields:
    id:
      selector:
        text: null
    until:
      selector:
        date: null
cancel_drill:
  target:
    entity:
      integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
save_drill:
  target:
    entity:
      integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
  fields:
    name:
      example: Qualification
      selector:
        text: null
    steps:
      example: '[{"targets": "1", "up_for": 5, "pause": 3}]'
      selector:
        object:
          multiple: true
          translation_key: drill_steps
          label_field: up_for
          description_field: targets
          fields:
            targets:
              selector:
                text: null
            up_for:
              required: true
              selector:
                number:
                  min: 1
                  max: 600
                  step: 0.1
                  mode: box
                  unit_of_measurement: s
            pause:
              selector:
                number:
                  min: 0
                  max: 600
                  step: 0.1
                  mode: box
                  unit_of_measurement: s
            rounds:
              selector:
                number:
                  min: 1
                  max: 1000
                  mode: box
            points:
              selector:
                number:
                  min: 1
                  max: 1000
                  mode: box
            count_once:
              selector:
                boolean: null
            instruction:
              selector:
                text: null
    stages:
      example: '["Prone", "Standing"]'
      selector:
        text:
          multiple: true
    random_order:
      selector:
        boolean: null
    score_by:
      selector:
        select:
          options:
          - hits
          - kills
          translation_key: drill_score_by
    pass_mark:
      selector:
        number:
          min: 0
          max: 1000000
          mode: box
    ratings:
      example: '{"Expert": 36, "Marksman": 23}'
      selector:
        object: null
    pass_each_stage:
      selector:
        boolean: null
    target_settings:
      example: '{"mode": "stay_down", "hits_to_kill": 1}'
      selector:
        object: null
    go_on:
      selector:
        boolean: null
    alibis:
      selector:
        boolean: null
    instruction:
      selector:
        text: null
    notes:
      selector:
        text: null
    old_name:
      selector:
        text: null
    ready:
      selector:
        select:
          options:
          - rifle_table_v
          - rifle_table_vi
          - pistol_table_vi
          translation_key: drill_ready
    file:
      selector:
        text:
          multiline: true
delete_drill:
  target:
    entity:
      integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
  fields:
    name:
      required: true
      example: Qualification
      selector:
        text: null
export_results:
  target:
    entity:
      integration: multidrop
      domain: sensor
      device_class: enum
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
  fields:
    id:
      selector:
        text: null
    shooter:
      selector:
        text: null
    since:
      selector:
        date: null
    until:
      selector:
        date: null
    lanes:
      example: 1-4, 7
      selector:
        text: null
    format:
      default: csv
      selector:
        select:
          options:
          - csv
          - xlsx
          translation_key: results_format
    filename:
      example: results.xlsx
      selector:
        text: null
set_limit:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.VOLUME_STEP
  fields:
    limit:
      required: true
      selector:
        select:
          options:
          - left
          - right
          - up
          - down
          translation_key: head_limit
use_limits:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.VOLUME_STEP
  fields:
    enabled:
      required: true
      selector:
        boolean: null
edit_tour:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.VOLUME_STEP
  fields:
    preset:
      required: true
      selector:
        number:
          min: 1
          max: 255
          mode: box
    included:
      required: true
      selector:
        boolean: null
initialize_head:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.VOLUME_STEP
unaccept_alarm:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.SELECT_SOURCE
  fields:
    alarm:
      selector:
        number:
          min: 1
          max: 1189
          mode: box
cancel_alarm:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.SELECT_SOURCE
  fields:
    alarm:
      selector:
        number:
          min: 1
          max: 1189
          mode: box
enable_alarm:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.SELECT_SOURCE
  fields:
    alarm:
      selector:
        number:
          min: 1
          max: 1189
          mode: box
disable_alarm:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.SELECT_SOURCE
  fields:
    alarm:
      selector:
        number:
          min: 1
          max: 1189
          mode: box
share_onvif:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    enabled:
      required: true
      default: true
      selector:
        boolean: null
    name:
      example: Frigate
      selector:
        text: null
    priority:
      selector:
        number:
          min: 1
          max: 10
          mode: box
    autotracking:
      selector:
        boolean: null
    saves_presets:
      selector:
        boolean: null
    hands_out_stream:
      selector:
        boolean: null
    allow_remote:
      selector:
        boolean: null
    new_password:
      selector:
        boolean: null
override:
  target:
    entity:
      integration: multidrop
      domain:
      - sensor
      - binary_sensor
      - number
      - select
      - switch
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY_MEDIA
  fields:
    value:
      required: true
      example: '72.5'
      selector:
        text: null
    unit:
      example: °F
      selector:
        text: null
    duration:
      selector:
        duration:
          enable_day: true
    priority:
      selector:
        number:
          min: 1
          max: 9
          mode: box
    keep:
      selector:
        boolean: null
    also_on:
      selector:
        target:
          device:
            integration: multidrop
    point_unit:
      example: °F
      selector:
        text: null
    deadband:
      selector:
        number:
          min: 0
          step: any
          mode: box
follow_schedule:
  target:
    entity:
      integration: multidrop
      domain:
      - sensor
      - binary_sensor
      - number
      - select
      - switch
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY_MEDIA
  fields:
    schedule:
      required: true
      selector:
        entity:
          filter:
            domain: schedule
    value:
      required: true
      example: 70 °F
      selector:
        text: null
    off_value:
      example: 62 °F
      selector:
        text: null
    holidays:
      selector:
        entity:
          multiple: true
          filter:
            domain: calendar
    early_start:
      selector:
        duration: null
    priority:
      selector:
        number:
          min: 1
          max: 9
          mode: box
    also_on:
      selector:
        target:
          device:
            integration: multidrop
trim_and_respond:
  target:
    entity:
      integration: multidrop
      domain:
      - sensor
      - binary_sensor
      - number
      - select
      - switch
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY_MEDIA
  fields:
    resets:
      required: true
      selector:
        select:
          options:
          - duct_pressure
          - supply_air
          translation_key: resets
    zones:
      required: true
      selector:
        target:
          device:
            integration: multidrop
    fan:
      selector:
        entity:
          filter:
            domain:
            - binary_sensor
            - fan
            - input_boolean
            - switch
    first:
      required: true
      selector:
        number:
          step: any
          mode: box
    lowest:
      required: true
      selector:
        number:
          step: any
          mode: box
    highest:
      required: true
      selector:
        number:
          step: any
          mode: box
    trim:
      required: true
      selector:
        number:
          step: any
          mode: box
    response:
      required: true
      selector:
        number:
          step: any
          mode: box
    largest_response:
      required: true
      selector:
        number:
          step: any
          mode: box
    ignored:
      selector:
        number:
          min: 0
          mode: box
    delay:
      selector:
        duration: null
    step:
      selector:
        duration: null
    priority:
      selector:
        number:
          min: 1
          max: 9
          mode: box
release:
  target:
    entity:
      integration: multidrop
      domain:
      - sensor
      - binary_sensor
      - number
      - select
      - switch
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY_MEDIA
  fields:
    priority:
      selector:
        number:
          min: 1
          max: 9
          mode: box
    also_on:
      selector:
        target:
          device:
            integration: multidrop
    only_own:
      selector:
        boolean: null
release_all:
  target:
    entity:
      integration: multidrop
      domain:
      - sensor
      - binary_sensor
      - number
      - select
      - switch
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
get_overrides:
  target:
    entity:
      integration: multidrop
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
      domain:
      - sensor
      - binary_sensor
      - switch
      - number
      - select
press_key:
  target:
    entity:
      integration: multidrop
      supported_features:
      - media_player.MediaPlayerEntityFeature.NEXT_TRACK
      domain:
      - camera
      - sensor
      - binary_sensor
      - switch
      - number
      - select
  fields:
    key:
      required: true
      example: 1
      selector:
        number:
          min: 0
          max: 99
          mode: box
    duration:
      default: 0.1
      selector:
        number:
          min: 0
          max: 30
          step: 0.1
          unit_of_measurement: s
joystick:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.SELECT_SOURCE
  fields:
    pan:
      default: 0
      selector:
        number:
          min: -99
          max: 99
    tilt:
      default: 0
      selector:
        number:
          min: -99
          max: 99
    duration:
      default: 0.5
      selector:
        number:
          min: 0.1
          max: 30
          step: 0.1
          unit_of_measurement: s
start_pattern_recording:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.STOP
  fields:
    pattern:
      selector:
        number:
          min: 0
          max: 255
          mode: box
stop_pattern_recording:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.STOP
  fields:
    pattern:
      selector:
        number:
          min: 0
          max: 255
          mode: box
get_audit:
  target:
    entity:
      integration: multidrop
  fields:
    by:
      selector:
        text: null
    since:
      selector:
        datetime: null
    until:
      selector:
        datetime: null
    limit:
      default: 100
      selector:
        number:
          min: 1
          max: 1000
          mode: box
    before:
      selector:
        text: null
link_picture:
  target:
    entity:
      integration: multidrop
      domain: camera
  fields:
    camera:
      selector:
        entity:
          domain: camera
    stream_url:
      example: rtsp://encoder.local/channel1
      selector:
        text: null
    still_url:
      example: http://encoder.local/still.jpg
      selector:
        text: null
    username:
      selector:
        text: null
    password:
      selector:
        text:
          type: password
    verify_ssl:
      default: true
      selector:
        boolean: null
get_point_attributes:
  target:
    entity:
      integration: multidrop
      domain:
      - sensor
      - binary_sensor
      supported_features:
      - media_player.MediaPlayerEntityFeature.VOLUME_STEP
set_point_attributes:
  target:
    entity:
      integration: multidrop
      domain:
      - sensor
      - binary_sensor
      supported_features:
      - media_player.MediaPlayerEntityFeature.VOLUME_STEP
  fields:
    low_alarm:
      selector:
        number:
          mode: box
          step: any
    low_warning:
      selector:
        number:
          mode: box
          step: any
    high_warning:
      selector:
        number:
          mode: box
          step: any
    high_alarm:
      selector:
        number:
          mode: box
          step: any
    differential:
      selector:
        number:
          min: 0
          mode: box
          step: any
    unit:
      example: °F
      selector:
        text: null
    minimum_on_time:
      selector:
        number:
          min: 0
          max: 65535
          mode: box
          unit_of_measurement: s
    minimum_off_time:
      selector:
        number:
          min: 0
          max: 65535
          mode: box
          unit_of_measurement: s
    maximum_cycles:
      selector:
        number:
          min: 0
          max: 65535
          mode: box
    report_changes:
      selector:
        boolean: null
    normal_state:
      selector:
        boolean: null
    alarm_enabled:
      selector:
        boolean: null
    warning_enabled:
      selector:
        boolean: null
send:
  target:
    entity:
      integration: multidrop
  fields:
    payload:
      required: true
      selector:
        text: null
    format:
      selector:
        select:
          options:
          - text
          - hex
          translation_key: payload_format
set_fault_rule:
  target:
    entity:
      integration: multidrop
      domain:
      - sensor
      - binary_sensor
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY_MEDIA
  fields:
    kind:
      required: true
      selector:
        select:
          multiple: true
          translation_key: fault_kind
          options:
          - too_warm
          - too_cold
          - low_airflow
          - airflow_offset
          - leaking_damper
          - leaking_valve
          - run_mismatch
          - stuck_sensor
          - full_demand
    enabled:
      required: true
      selector:
        boolean: null
get_report:
  target:
    entity:
      integration: multidrop
  fields:
    since:
      selector:
        datetime: null
    until:
      selector:
        datetime: null
ptz:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    pan:
      selector:
        select:
          options:
          - value: LEFT
            label: Left
          - value: RIGHT
            label: Right
    tilt:
      selector:
        select:
          options:
          - value: UP
            label: Up
          - value: DOWN
            label: Down
    zoom:
      selector:
        select:
          options:
          - value: ZOOM_IN
            label: In
          - value: ZOOM_OUT
            label: Out
    focus:
      selector:
        select:
          options:
          - value: NEAR
            label: Near
          - value: FAR
            label: Far
    iris:
      selector:
        select:
          options:
          - value: OPEN
            label: Open
          - value: CLOSE
            label: Close
    speed:
      selector:
        number:
          min: 0
          max: 1
          step: 0.01
    distance:
      selector:
        number:
          min: 0
          max: 1
          step: 0.01
    continuous_duration:
      default: 0.5
      selector:
        number:
          min: 0
          max: 30
          step: 0.1
          unit_of_measurement: s
    preset:
      example: '1'
      selector:
        text: null
    move_mode:
      default: RelativeMove
      selector:
        select:
          options:
          - value: ContinuousMove
            label: Move for a time
          - value: RelativeMove
            label: Move by a distance
          - value: AbsoluteMove
            label: Move to a position
          - value: GotoPreset
            label: Go to a preset
          - value: Stop
            label: Stop
goto_preset:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    preset:
      required: true
      example: '1'
      selector:
        text: null
    speed:
      selector:
        number:
          min: 0
          max: 1
          step: 0.01
    hold:
      selector:
        duration: null
    priority:
      selector:
        number:
          min: 1
          max: 9
go_home:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    hold:
      selector:
        duration: null
    priority:
      selector:
        number:
          min: 1
          max: 9
aim:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    pan:
      selector:
        number:
          min: -720
          max: 720
          step: 0.01
          mode: box
          unit_of_measurement: °
    tilt:
      selector:
        number:
          min: -720
          max: 720
          step: 0.01
          mode: box
          unit_of_measurement: °
    x:
      selector:
        number:
          min: -1
          max: 1
          step: 0.01
    y:
      selector:
        number:
          min: -1
          max: 1
          step: 0.01
    speed:
      selector:
        number:
          min: 0
          max: 1
          step: 0.01
    hold:
      selector:
        duration: null
    priority:
      selector:
        number:
          min: 1
          max: 9
end_hold:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    priority:
      selector:
        number:
          min: 1
          max: 9
save_preset:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    preset:
      required: true
      example: '1'
      selector:
        text: null
    name:
      example: Gate
      selector:
        text: null
    last_move:
      selector:
        text: null
teach_presets:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
press_menu_key:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    key:
      required: true
      selector:
        select:
          translation_key: head_menu_key
          options:
          - open
          - up
          - down
          - left
          - right
          - enter
          - close
name_preset:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    preset:
      required: true
      example: '1'
      selector:
        text: null
    name:
      required: true
      example: Gate
      selector:
        text: null
forget_preset:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    preset:
      required: true
      example: '1'
      selector:
        text: null
save_patrol:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    patrol:
      required: true
      example: Night
      selector:
        text: null
    steps:
      required: true
      example: '[{"preset": "Gate", "dwell": 20}, {"preset": 2, "dwell": 10}]'
      selector:
        object:
          multiple: true
          translation_key: head_step
          label_field: preset
          description_field: dwell
          fields:
            preset:
              required: true
              selector:
                text: null
            dwell:
              selector:
                number:
                  min: 1
                  max: 86400
                  mode: box
                  unit_of_measurement: s
    speed:
      selector:
        number:
          min: 0
          max: 1
          step: 0.01
    resume:
      selector:
        boolean: null
delete_patrol:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    patrol:
      required: true
      example: Night
      selector:
        text: null
start_patrol:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    patrol:
      required: true
      example: Night
      selector:
        text: null
stop_patrol:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
  fields:
    patrol:
      example: Night
      selector:
        text: null
    preset:
      example: '1'
      selector:
        text: null
send_data:
  target:
    entity:
      integration: multidrop
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_ON
      domain:
      - camera
      - sensor
      - binary_sensor
      - switch
      - number
      - select
  fields:
    data:
      required: true
      example: 01 0A FF
      selector:
        text:
          multiline: true
send_blocks:
  target:
    entity:
      integration: multidrop
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_ON
      domain:
      - camera
      - sensor
      - binary_sensor
      - switch
      - number
      - select
  fields:
    subcommand:
      required: true
      example: IC
      selector:
        text: null
    data:
      required: true
      example: 01 0A FF
      selector:
        text:
          multiline: true
read_blocks:
  target:
    entity:
      integration: multidrop
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_ON
      domain:
      - camera
      - sensor
      - binary_sensor
      - switch
      - number
      - select
  fields:
    subcommand:
      required: true
      example: IC
      selector:
        text: null
capture_image:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.CLEAR_PLAYLIST
  fields:
    changes_only:
      default: false
      selector:
        boolean: null
show_camera:
  target:
    entity:
      integration: multidrop
      domain: select
      supported_features:
      - media_player.MediaPlayerEntityFeature.SHUFFLE_SET
  fields:
    camera:
      required: true
      selector:
        number:
          min: 1
          max: 511
          mode: box
    node:
      selector:
        number:
          min: 0
          max: 127
          mode: box
recall_view:
  target:
    entity:
      integration: multidrop
      domain: select
      supported_features:
      - media_player.MediaPlayerEntityFeature.SHUFFLE_SET
  fields:
    view:
      required: true
      selector:
        number:
          min: 1
          max: 255
          mode: box
run_video_sequence:
  target:
    entity:
      integration: multidrop
      domain: select
      supported_features:
      - media_player.MediaPlayerEntityFeature.SHUFFLE_SET
  fields:
    sequence:
      required: true
      selector:
        number:
          min: 1
          max: 64
          mode: box
control_video_sequence:
  target:
    entity:
      integration: multidrop
      domain: select
      supported_features:
      - media_player.MediaPlayerEntityFeature.SHUFFLE_SET
  fields:
    command:
      required: true
      selector:
        select:
          translation_key: matrix_sequence_command
          options:
          - hold
          - resume
          - forward
          - reverse
          - skip
recall_zone:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.STOP
  fields:
    zone:
      required: true
      selector:
        number:
          min: 1
          max: 255
          mode: box
get_view:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.STOP
  fields:
    view:
      required: true
      selector:
        number:
          min: 1
          max: 255
          mode: box
get_zone:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.STOP
  fields:
    zone:
      required: true
      selector:
        number:
          min: 1
          max: 255
          mode: box
get_video_sequence:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.STOP
  fields:
    sequence:
      required: true
      selector:
        number:
          min: 1
          max: 64
          mode: box
save_view:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.STOP
  fields:
    view:
      required: true
      selector:
        number:
          min: 1
          max: 255
          mode: box
    camera:
      required: true
      selector:
        number:
          min: 1
          max: 511
          mode: box
    preset:
      required: true
      selector:
        number:
          min: 1
          max: 99
          mode: box
    node:
      selector:
        number:
          min: 0
          max: 127
          mode: box
save_zone:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.STOP
  fields:
    zone:
      required: true
      selector:
        number:
          min: 1
          max: 255
          mode: box
    cameras:
      required: true
      example: 10, 11
      selector:
        text: {}
    monitors:
      required: true
      example: 1, 2
      selector:
        text: {}
save_video_sequence:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.STOP
  fields:
    sequence:
      required: true
      selector:
        number:
          min: 1
          max: 64
          mode: box
    steps:
      required: true
      example: '[{"camera": 1, "dwell": 5}, {"view": 9, "dwell": 8}]'
      selector:
        object:
          multiple: true
          translation_key: matrix_step
          fields:
            camera:
              selector:
                number:
                  min: 1
                  max: 511
                  mode: box
            view:
              selector:
                number:
                  min: 1
                  max: 255
                  mode: box
            dwell:
              required: true
              selector:
                number:
                  min: 1
                  max: 255
                  mode: box
            preset:
              selector:
                number:
                  min: 0
                  max: 99
                  mode: box
            speed:
              selector:
                number:
                  min: 1
                  max: 100
                  mode: box
            node:
              selector:
                number:
                  min: 0
                  max: 127
                  mode: box
set_all_cameras:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.CLEAR_PLAYLIST
  fields:
    function:
      required: true
      selector:
        select:
          translation_key: matrix_camera_function
          options:
          - wash
          - power
          - aux_1
          - wipe
          - auto_iris
          - lamps
          - lens_slow
          - auto_focus
          - aux_3
    state:
      required: true
      selector:
        boolean: {}
blank_monitors:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.STOP
default_monitors:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.STOP
get_preset_sequence:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY
get_preset_tour:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY
save_preset_sequence:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY
  fields:
    presets:
      required: true
      example: 1, 2, 5
      selector:
        text: {}
    dwell:
      required: true
      selector:
        number:
          min: 1
          max: 255
          mode: box
          unit_of_measurement: s
save_preset_tour:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY
  fields:
    speeds:
      required: true
      example: 50, 100
      selector:
        text: {}
    dwells:
      required: true
      example: 5, 10
      selector:
        text: {}
reset_camera:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY
control_recorder:
  target:
    entity:
      integration: multidrop
      domain: sensor
      supported_features:
      - media_player.MediaPlayerEntityFeature.SELECT_SOUND_MODE
  fields:
    command:
      required: true
      selector:
        select:
          translation_key: matrix_recorder_command
          options:
          - stop
          - play
          - record
          - pause
          - fast_forward
          - rewind
          - time_lapse
          - real_time
          - shuttle_forward
          - shuttle_back
          - lock_panel
          - unlock_panel
          - previous_alarm
          - next_alarm
          - first_alarm
          - last_alarm
          - set_record_rate
    channel:
      selector:
        number:
          min: 0
          max: 6
          mode: box
    rate:
      selector:
        number:
          min: 1
          max: 1500
          mode: box
    alarm:
      selector:
        number:
          min: 0
          max: 32
          mode: box
control_multiplexer:
  target:
    entity:
      integration: multidrop
      domain: sensor
      supported_features:
      - media_player.MediaPlayerEntityFeature.BROWSE_MEDIA
  fields:
    command:
      required: true
      selector:
        select:
          translation_key: matrix_multiplexer_command
          options:
          - live
          - decode
          - encode
          - camera
          - multi_screen
          - freeze
          - unfreeze
          - zoom_in
          - zoom_out
          - pan_left
          - pan_right
          - tilt_up
          - tilt_down
    camera:
      selector:
        number:
          min: 1
          max: 32
          mode: box
control_quad:
  target:
    entity:
      integration: multidrop
      domain: sensor
      supported_features:
      - media_player.MediaPlayerEntityFeature.REPEAT_SET
  fields:
    command:
      required: true
      selector:
        select:
          translation_key: matrix_quad_command
          options:
          - full_screen
          - quad
          - freeze
          - unfreeze
    position:
      required: true
      selector:
        number:
          min: 1
          max: 4
          mode: box
set_quad_camera:
  target:
    entity:
      integration: multidrop
      domain: sensor
      supported_features:
      - media_player.MediaPlayerEntityFeature.REPEAT_SET
  fields:
    position:
      required: true
      selector:
        number:
          min: 1
          max: 4
          mode: box
    camera:
      required: true
      selector:
        number:
          min: 1
          max: 511
          mode: box
    node:
      selector:
        number:
          min: 0
          max: 127
          mode: box
get_quad:
  target:
    entity:
      integration: multidrop
      domain: sensor
      supported_features:
      - media_player.MediaPlayerEntityFeature.REPEAT_SET
log_on:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY
  fields:
    pin:
      required: true
      selector:
        text:
          type: password
    user:
      selector:
        number:
          min: 1
          max: 64
          mode: box
    take_over:
      default: false
      selector:
        boolean: {}
log_off:
  target:
    entity:
      integration: multidrop
      domain: binary_sensor
      device_class: safety
      supported_features:
      - media_player.MediaPlayerEntityFeature.PLAY
