blueprint:
  name: "Multidrop: feed a heartbeat while a bus is polled"
  description: >-
    Runs an action at a steady beat for as long as Multidrop polls a bus and a device on
    it answers. An outside watchdog that misses its beats can then raise the alarm, also
    when Home Assistant itself is down. Give it two minutes or more, so that it sits out
    a restart.
  domain: automation
  author: Multidrop
  homeassistant:
    min_version: 2026.10.0
  input:
    buses:
      name: Buses
      description: The State sensor of each bus. The beat stops when any of them is not polled.
      selector:
        entity:
          multiple: true
          filter: {integration: multidrop, domain: sensor, device_class: enum}
    beat:
      name: Beat
      description: What feeds the watchdog, such as toggling a relay or calling a web address.
      selector:
        action:
    every:
      name: Every
      default: /30
      selector:
        select:
          mode: dropdown
          options:
            - {value: /5, label: 5 seconds}
            - {value: /10, label: 10 seconds}
            - {value: /30, label: 30 seconds}
            - {value: "0", label: Minute}

# A beat that hangs must not hold up the next.
mode: restart

triggers:
  - trigger: time_pattern
    seconds: !input every

conditions:
  - condition: state
    entity_id: !input buses
    state: ready

actions: !input beat
