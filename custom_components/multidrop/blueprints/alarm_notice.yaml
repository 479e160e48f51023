blueprint:
  name: "Multidrop: notice of an alarm, with escalation"
  description: >-
    Tells you of each new alarm on the alarm list. For as long as nobody accepts it,
    the notice is repeated, and also goes to a second group.
  domain: automation
  author: Multidrop
  homeassistant:
    min_version: 2026.10.0
  input:
    devices:
      name: Devices and buses
      description: Leave it empty for all. A bus includes its devices.
      default: []
      selector:
        device:
          multiple: true
          filter: {integration: multidrop}
    priority:
      name: Lowest priority
      description: Less urgent alarms give no notice. Warnings have 4, and alarms have 7.
      default: 5
      selector:
        number: {min: 1, max: 9, mode: box}
    phones:
      name: Phones
      description: They get the notice, besides Home Assistant's own list of notifications.
      default: []
      selector: &phones
        device:
          multiple: true
          filter: {integration: mobile_app}
    notice:
      name: Other actions
      description: They can use `message`.
      default: []
      selector:
        action:
    escalate_after:
      name: Escalate after
      description: The notice is repeated this often until somebody accepts. With 0, it never is.
      default: {hours: 0, minutes: 15, seconds: 0}
      selector:
        duration:
    escalation_phones:
      name: Phones to escalate to
      description: They get only the repeated notices.
      default: []
      selector: *phones
    escalation:
      name: Actions to escalate with
      description: They run with each repeated notice, and can use `message`.
      default: []
      selector:
        action:

mode: parallel
max: 1000

triggers:
  - trigger: multidrop.alarm
    target:
      device_id: !input devices
    options:
      priority: !input priority
      remind_every: !input escalate_after

variables:
  phones: !input phones
  escalation_phones: !input escalation_phones
  escalated: "{{ trigger.reminder | default(0) > 0 }}"
  message: >-
    {% if trigger.kind is not defined -%}
      Test of the notice.
    {%- else -%}
      {{ 'Not accepted yet. ' if escalated }}
      {{- [trigger.device_name, trigger.name] | unique | join(', ') }}: {{ {
        'silent': 'does not answer',
        'settings_differ': 'has lost settings',
        'matrix': 'alarm',
        'low_limit': 'below its limit',
        'high_limit': 'above its limit',
      }.get(trigger.kind, trigger.kind | replace('_', ' ')) }}
      {{- ', now back to normal' if not trigger.active }}.
    {%- endif %}

actions:
  - action: persistent_notification.create
    data:
      title: Multidrop
      # This list shows Markdown, and a name must stay text.
      message: >-
        {{ message | regex_replace('([^\\w\\s.,]|_)', '\\\\\\1') }}
      notification_id: multidrop_{{ trigger.alarm_id | default('test') }}
  - repeat:
      for_each: "{{ (phones + (escalation_phones if escalated else [])) | unique | list }}"
      sequence:
        - action: notify.mobile_app_{{ device_attr(repeat.item, 'name') | slugify }}
          continue_on_error: true
          data:
            message: "{{ message }}"
  - alias: A first notice that fails must not stop the escalation
    continue_on_error: true
    sequence: !input notice
  - if: "{{ escalated }}"
    then: !input escalation
