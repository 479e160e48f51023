blueprint:
  name: "Multidrop: weekly report"
  description: >-
    Sends a summary of the last seven days: faults, zones out of comfort, old manual
    overrides and silent devices. It links to the report's page and workbook.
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
    weekday:
      name: Day
      default: mon
      selector:
        select:
          options:
            - {value: mon, label: Monday}
            - {value: tue, label: Tuesday}
            - {value: wed, label: Wednesday}
            - {value: thu, label: Thursday}
            - {value: fri, label: Friday}
            - {value: sat, label: Saturday}
            - {value: sun, label: Sunday}
    at:
      name: Time
      default: "07:00:00"
      selector:
        time:
    phones:
      name: Phones
      description: They get the summary, besides Home Assistant's own list of notifications. A tap opens the page.
      default: []
      selector:
        device:
          multiple: true
          filter: {integration: mobile_app}
    notice:
      name: Other actions
      description: They can use `message` and `report`, for example to send an email.
      default: []
      selector:
        action:

triggers:
  - trigger: time
    at: !input at
    weekday: !input weekday

actions:
  - action: multidrop.get_report
    target:
      device_id: !input devices
    response_variable: report
  - variables:
      message: "The week's report. {{ report.summary | join(' ') }}"
  - action: multidrop.send_notice
    data:
      message: "{{ message }}"
      phones: !input phones
      notification_id: "multidrop_{{ this.entity_id }}"
      links:
        Page to print: "{{ report.page }}"
        Workbook: "{{ report.workbook }}"
      data:
        url: "{{ report.page }}"
        clickAction: "{{ report.page }}"
  - sequence: !input notice
