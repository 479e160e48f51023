blueprint:
  name: "Multidrop: notice of a silent device or a low battery"
  description: >-
    Tells you when a device stops answering, a bus is lost, or a battery runs low. A
    lost bus gives one notice, not one for each device. Heads that never answer, such
    as VT's, cannot be watched.
  domain: automation
  author: Multidrop
  homeassistant:
    min_version: 2026.10.0
  input:
    devices:
      name: Devices and buses
      description: Leave it empty for all. If you choose devices, add their buses too.
      default: []
      selector:
        device:
          multiple: true
          filter: {integration: multidrop}
    batteries:
      name: Batteries
      description: Such as those of pop-up targets.
      default: []
      selector:
        entity:
          multiple: true
          filter: {domain: binary_sensor, device_class: battery}
    lasting:
      name: For at least
      description: Trouble that ends sooner gives no notice.
      default: {hours: 0, minutes: 1, seconds: 0}
      selector:
        duration:
    phones:
      name: Phones
      description: They get the notice, besides Home Assistant's own list of notifications.
      default: []
      selector:
        device:
          multiple: true
          filter: {integration: mobile_app}
    notice:
      name: Other actions
      description: They can use `message`.
      default: []
      selector:
        action:

mode: queued
max: 1000

triggers:
  - trigger: multidrop.device_silent
    id: silent
    target:
      device_id: !input devices
    options:
      for: !input lasting
  # With "from", a start or a reconnection is no news.
  - trigger: state
    id: battery
    entity_id: !input batteries
    from: "off"
    to: "on"
    for: !input lasting

variables:
  phones: !input phones
  message: >-
    {% if trigger.id is not defined -%}
      Test of the notice.
    {%- elif trigger.id == 'battery' -%}
      {{ device_name(trigger.entity_id) or trigger.to_state.name }} has a low battery.
    {%- elif trigger.is_bus -%}
      The bus {{ trigger.device_name }} is lost. Check its port, and that it has no other master.
    {%- else -%}
      {{ trigger.device_name }} does not answer. Check its power and its wiring.
    {%- endif %}

actions:
  - action: persistent_notification.create
    data:
      title: Multidrop
      # This list shows Markdown, and a name must stay text.
      message: >-
        {{ message | regex_replace('([^\\w\\s.,]|_)', '\\\\\\1') }}
      notification_id: multidrop_{{ trigger.device_id | default(trigger.entity_id | default('test')) }}
  - repeat:
      for_each: "{{ phones }}"
      sequence:
        - action: notify.mobile_app_{{ device_attr(repeat.item, 'name') | slugify }}
          continue_on_error: true
          data:
            message: "{{ message }}"
  - sequence: !input notice
