# No default_config: the demo must not look at the network around it.
homeassistant:
  name: Multidrop demo
  country: US
  unit_system: us_customary

frontend:
history:
logbook:
automation: !include automations.yaml

logger:
  default: warning
  logs:
    # The demo waits for this logger to say that Home Assistant has started.
    homeassistant.bootstrap: info
    custom_components.multidrop: info
    # Its library, libturbojpeg, only makes thumbnails faster.
    homeassistant.components.camera.img_util: critical
