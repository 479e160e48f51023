services:
  accept_alarm:
    target: &alarms {entity: {integration: multidrop, domain: [sensor, binary_sensor]}}
    fields:
      alarm: &number {selector: {number: {min: 1, max: 1189, mode: box}}}
      id: &id {selector: {text: {multiple: true}}}
      note: &note {selector: {text: }}
  shelve_alarm:
    target: *alarms
    fields:
      duration: {required: true, selector: {duration: {enable_day: true}}}
      alarm: *number
      id: *id
      note: *note
  get_alarms:
    target: &anything {entity: {integration: multidrop}}
    fields:
      history: {selector: {boolean: }}
  send_notice:
    fields:
      message: {required: true, selector: {text: }}
      phones: {selector: {device: {multiple: true, filter: {integration: mobile_app}}}}
      data: {selector: {object: }}
      notification_id: {selector: {text: }}
      links: {selector: {object: }}

triggers:
  alarm:
    target: *anything
    fields:
      priority: {selector: {number: {min: 1, max: 9, mode: box}}}
      remind_every: {selector: {duration: }}
      together: {selector: {boolean: }}
      for: {selector: {duration: }}

icons:
  services:
    accept_alarm: {service: "mdi:bell-check"}
    shelve_alarm: {service: "mdi:bell-sleep"}
    get_alarms: {service: "mdi:bell-ring"}
    send_notice: {service: "mdi:cellphone-message"}
  triggers:
    alarm: {trigger: "mdi:bell-ring"}
  entity:
    sensor:
      open_alarms: {default: "mdi:bell-ring", state: {"0": "mdi:bell-outline"}}

translations:
  services:
    accept_alarm:
      name: Accept alarm
      description: Marks an alarm as seen. A device, a bus or an area stands for its open alarms. A matrix's alarm must be named, and is also accepted on the matrix.
      fields:
        alarm: &number_words
          name: Matrix alarm
          description: The alarm's number, if the target is a matrix. Leave it empty for the sensors that are chosen.
        id: &id_words
          name: IDs
          description: In place of a target, as Get alarms and the trigger give them. A silent device's alarm has no entity.
        note: &note_words {name: Note, description: It is added to the alarm's notes with your name and the time.}
    shelve_alarm:
      name: Shelve alarm
      description: Sets an alarm aside for a time, such as one that keeps coming and going. If it is active when the time is up, it returns as a new alarm.
      fields:
        duration: {name: Duration, description: "Up to 31 days. With 0, a shelved alarm returns at once."}
        alarm: *number_words
        id: *id_words
        note: *note_words
    get_alarms:
      name: Get alarms
      description: Lists the alarms that are active or not yet accepted. Without a target, it lists them all.
      fields:
        history: {name: History, description: Also return the alarms that have closed.}
    send_notice:
      name: Send notice
      description: Tells phones. One that is missing raises a repair, and the others are still told.
      fields:
        message: {name: Message, description: Plain text.}
        phones: {name: Phones, description: Those with the companion app.}
        data: {name: Data, description: "For the companion app, such as an image."}
        notification_id: {name: Notification ID, description: "With it, the notice is also among Home Assistant's notifications, in place of the last with this ID."}
        links: {name: Links, description: "Labels with their addresses, for that notification."}
  issues:
    missing_phone:
      title: A notice did not reach a phone
      description: "{sender} sends its notices to a phone that has been deleted. Its other phones were told. Open the automation, take that phone out, and add the one that replaces it."
    deaf_phone:
      title: "{name} takes no notices"
      description: "{sender} could not tell this phone, which has no notify action. Its other phones were told. Open the companion app on that phone and allow notifications, or take it out of the automation."
    trouble_notice:
      title: The trouble notice is now part of the alarm notice
      description: "These automations use the blueprint \"Multidrop: notice of a silent device or a low battery\": {automations}. They still run, but that blueprint is no longer kept up, and one deleted phone keeps it from telling the others.\n\nMake each anew from \"Multidrop: notice of an alarm, with escalation\", which tells of silent devices, lost buses and low batteries too. Then delete the old automations and their blueprint."
  triggers:
    alarm:
      name: Alarm
      description: Triggers when an alarm comes on the alarm list, from a point, a matrix, a silent device or a lost bus.
      fields:
        priority: {name: Lowest priority, description: Less urgent alarms are left out. 9 is the most urgent.}
        remind_every: {name: Remind every, description: Trigger again this often for as long as nobody accepts the alarm.}
        together: {name: Together, description: "One reminder stands for all alarms that wait, and a flood of new ones is gathered."}
        for: {name: For at least, description: "A silent device, a lost bus or a low battery that ends sooner is passed over."}
  entity:
    sensor:
      open_alarms:
        name: Open alarms
        state_attributes:
          unaccepted: {name: Not accepted}
          shelved: {name: Shelved}
  common:
    alarm_kind_alarm: Alarm
    alarm_kind_bus_lost: Bus lost
    alarm_kind_high_alarm: High alarm
    alarm_kind_high_limit: Above its limit
    alarm_kind_high_warning: High warning
    alarm_kind_low_alarm: Low alarm
    alarm_kind_low_battery: Low battery
    alarm_kind_low_limit: Below its limit
    alarm_kind_low_warning: Low warning
    alarm_kind_matrix: Matrix alarm
    alarm_kind_settings_differ: Has lost settings
    alarm_kind_silent: Does not answer
    alarm_kind_trouble: Trouble
    alarm_kind_unreliable: Unreliable
    alarms_accept: Accept
    alarms_accept_all: Accept all
    alarms_accept_these: Accept these
    alarms_accept_with_note: Accept with note
    alarms_accepted_by: Accepted by {name}, {at}
    alarms_active: Active since {since}
    alarms_all_normal: All normal
    alarms_cancel: Cancel
    alarms_cancelled_by: Cancelled by {name}, {at}
    alarms_card_description: The alarms of points and matrices, silent devices and lost buses, to accept or shelve.
    alarms_card_name: Multidrop alarms
    alarms_hours_1: For an hour
    alarms_hours_8: For 8 hours
    alarms_hours_24: For a day
    alarms_hours_168: For a week
    alarms_lowest_priority: Lowest priority that is shown
    alarms_more: Note or shelve
    alarms_none_alarms: No alarm is open.
    alarms_none_history: No alarm has closed yet.
    alarms_none_shelved: No alarm is shelved.
    alarms_note: Note
    alarms_note_by: "{name}, {at}: {text}"
    alarms_note_lost: "The alarm closed before your note was saved: {text}"
    alarms_open: "{count} open"
    alarms_priority: Priority {priority}
    alarms_save_note: Add note
    alarms_shelve: Shelve
    alarms_shelve_for: How long to shelve it
    alarms_shelved_by: Shelved by {name} until {until}
    alarms_sound: Sound
    alarms_sound_at_first: Sound on, until a user turns it off
    alarms_sound_blocked: Tap this page once. Until then, the browser plays no alarm sound.
    alarms_tab_alarms: Open
    alarms_tab_history: History
    alarms_tab_shelved: Shelved
    alarms_times: "{count} times"
    alarms_title: Alarms
    alarms_unaccepted: "{count} to accept"
    alarms_unshelve: Bring back
    alarms_was: Came {since}, back to normal {normal}
    list_all_buses: Leave it empty for all buses.
    list_filter: Filter
    list_more: Show more ({left} left)
    list_no_match: Nothing matches the filter.
    list_not_running_one: The bus {buses} is not running, so this list may be incomplete.
    list_not_running_other: The buses {buses} are not running, so this list may be incomplete.
