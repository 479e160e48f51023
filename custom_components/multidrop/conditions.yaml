# Built by scripts/strings.py from strings/*.yaml. Edit those.
# A feature can only be named by one of Home Assistant's own flags. The media
# player's stand here for the bits of actions/offers.py, and mean nothing else.
overridden:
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
alarm_open:
  target:
    entity:
      integration: multidrop
  fields:
    unaccepted:
      selector:
        boolean: null
camera_held:
  target:
    entity:
      integration: multidrop
      domain: camera
      supported_features:
      - media_player.MediaPlayerEntityFeature.TURN_OFF
cease_fire:
  target:
    entity:
      integration: multidrop
      supported_features:
      - media_player.MediaPlayerEntityFeature.MEDIA_ANNOUNCE
      domain:
      - sensor
      - binary_sensor
      - switch
      - number
      - select
