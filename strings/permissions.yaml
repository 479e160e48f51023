bus_settings:
  set_up_for_admins:
    name: Only supervisors add to the set-up
    description: >-
      If this is off, an operator may save a new preset or a new drill. Replacing or
      deleting one is always for supervisors and administrators.

services:
  get_audit:
    target: {entity: {integration: multidrop}}
    fields:
      by: {selector: {text: }}
      since: {selector: {datetime: }}
      until: {selector: {datetime: }}
      limit: {default: 100, selector: {number: {min: 1, max: 1000, mode: box}}}
      before: {selector: {text: }}

icons:
  services:
    get_audit: {service: "mdi:clipboard-text-clock"}

translations:
  config:
    step:
      people: &people
        title: Who may
        description: >-
          Administrators may do everything. Anyone who may control entities can still
          stop a head, lower a target and call a cease fire.
        data:
          operators: Operators
          supervisors: Supervisors
        data_description:
          operators: >-
            They command this bus and see it on the dashboard. If you choose nobody,
            every user does. For administrators alone, choose one of them.
          supervisors: >-
            They also replace and delete presets, patrols, drills and limits, disable
            alarms, and replace a schedule's override.
  options:
    step:
      init:
        menu_options:
          people: Who may
      people: *people
  services:
    get_audit:
      name: Get audit trail
      description: Returns who did what, newest first. With no target, it covers every bus that the caller operates.
      fields:
        by: {name: By, description: "The name of a user, an automation or a recorder."}
        since: {name: Since, description: The first day or time.}
        until: {name: Until, description: The last day or time.}
        limit: {name: Limit, description: The most entries to return.}
        before: {name: Before, description: "For the next page, the ID of the last entry."}
  issues:
    voice_withdrawn:
      title: &withdrawn Voice assistants no longer switch the equipment on {bus}
      fix_flow:
        step:
          confirm:
            title: *withdrawn
            description: |-
              Home Assistant exposes every new switch and fan, so one sentence could turn off a boiler. These are no longer exposed:

              {entities}

              Thermostats still are. To go on switching one by voice, [expose it again](/config/voice-assistants/expose). Then submit this notice.
