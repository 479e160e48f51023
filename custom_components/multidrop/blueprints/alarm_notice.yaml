blueprint:
  name: "Multidrop: notice of an alarm, with escalation"
  description: >-
    Tells you of new alarms, also of a silent device, a lost bus or a low battery. For
    as long as nobody accepts, one reminder for all of them is repeated, and also goes
    to a second group.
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
    lasting:
      name: For at least
      description: A silent device, a lost bus or a low battery that ends sooner gives no notice.
      default: {hours: 0, minutes: 0, seconds: 0}
      selector:
        duration:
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
      for: !input lasting
      together: true

variables:
  phones: !input phones
  escalation_phones: !input escalation_phones
  escalated: "{{ trigger.reminder | default(0) > 0 }}"
  waiting: "{{ trigger.waiting | default(1) }}"
  message: >-
    {% if trigger.kind is not defined -%}
      Test of the notice.
    {%- else -%}
      {{ 'Not accepted yet.' if escalated }}
      {%- if waiting > 1 %} {{ waiting }} {{ 'alarms wait' if escalated else 'more alarms' }}.
      {%- endif %}
      {%- for alarm in trigger.alarms %} {{
        [alarm.device_name, alarm.name] | unique | join(', ') }}: {{ {
          'silent': 'does not answer',
          'settings_differ': 'has lost settings',
          'matrix': 'alarm',
          'run_mismatch': 'does not follow its command',
          'low_limit': 'below its limit',
          'high_limit': 'above its limit',
        }.get(alarm.kind, alarm.kind | replace('_', ' ')) }}
        {{- ' (' ~ alarm.evidence ~ ')' if alarm.evidence }}
        {{- ', now back to normal' if not alarm.active }}.
      {%- endfor %}
      {%- if waiting > trigger.alarms | count %} The alarm list has the rest.{% endif %}
    {%- endif %}

actions:
  - action: multidrop.send_notice
    data:
      message: "{{ message }}"
      phones: "{{ phones + (escalation_phones if escalated else []) }}"
      notification_id: >-
        multidrop_{{ 'waiting' if escalated else trigger.alarm_id | default('test') }}
  # Side by side, since an action that does not exist ends whatever follows it.
  - parallel:
      - sequence: !input notice
      - if: "{{ escalated }}"
        then: !input escalation
