# Listening beside another master, and taking over from it.

bus_settings:
  listen_only:
    name: Only listen
    description: Never send a byte, and follow the traffic of the master that is there.

translations:
  config:
    step:
      listen_offer:
        title: Another master is on this bus
        description: "Something is already polling this bus in {protocol}, and two masters destroy the traffic.\n\nMultidrop can listen beside it. It then never sends a byte, makes entities from what the devices answer, and records what the other master writes and overrides. When you retire that master, Multidrop takes over and every entity stays."
        data:
          listen_only: Only listen
        data_description:
          listen_only: Turn this off to go back, and disconnect the other master first.
  options:
    step:
      init:
        menu_options:
          listen_take_over: Take over as the master
          listen_record: What the old master changed
      listen_take_over:
        title: Take over as the master
        description: "The other master was heard to change these. **Multidrop will not repeat them**, so give each an override or an automation where it is still needed.\n\n| Device | Point | Last command | Value | Times | When |\n|---|---|---|---|---|---|\n{rows}\n\nSubmit, then disconnect the other master. Multidrop begins to poll about 5 seconds after it is gone. Every entity stays, and is unavailable until then. Some drives trip when polling pauses, as it does now and whenever Home Assistant restarts."
      listen_record:
        title: What the old master changed
        description: "Multidrop does not repeat these by itself.\n\n| Device | Point | Last command | Value | Times | When |\n|---|---|---|---|---|---|\n{rows}"
  config_subentries:
    device:
      step:
        user:
          menu_options:
            listen_add: Add devices that were heard
      abort:
        listen_nobody_new: Every device that has answered the other master is set up already.
