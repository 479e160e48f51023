translations:
  common:
    audit_all_devices: All devices
    audit_card_description: Who commanded or changed what, by person, device and date.
    audit_card_name: Multidrop audit trail
    audit_close: Close
    audit_device: Device
    audit_download: Download
    audit_empty: none
    audit_entries: Entries
    audit_everyone: Everyone
    audit_failed: Not confirmed
    audit_narrow: There are older entries. Narrow the filters, or download them all.
    audit_none: There is no such entry.
    audit_off: "off"
    audit_older: Show older entries
    audit_on: "on"
    audit_person: Person
    audit_refused: Refused
    audit_since: From
    audit_title: Who did
    audit_until: To
