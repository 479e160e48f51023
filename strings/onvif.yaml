services:
  share_onvif:
    target:
      entity: {integration: multidrop, domain: camera}
    fields:
      enabled: {required: true, default: true, selector: {boolean: }}
      name: {example: Frigate, selector: {text: }}
      priority: {selector: {number: {min: 1, max: 10, mode: box}}}
      autotracking: {selector: {boolean: }}
      saves_presets: {selector: {boolean: }}
      hands_out_stream: {selector: {boolean: }}
      allow_remote: {selector: {boolean: }}
      new_password: {selector: {boolean: }}

icons:
  services:
    share_onvif: {service: "mdi:share-variant"}

translations:
  services:
    share_onvif:
      name: Share through ONVIF
      description: Lets a recorder such as Frigate steer one head, and returns the user name and password for it. For admins only.
      fields:
        enabled: {name: &enabled Share this head, description: &enabled_help Turning this off locks the recorder out at once.}
        name: {name: &name Name of the recorder, description: &name_help The camera's card shows it while the recorder has the head.}
        priority: {name: &priority Priority, description: &priority_help "The recorder yields to a hold of a higher priority. An alarm's hold has 5 unless you gave it another, and an operator has 10."}
        autotracking: {name: &tracking The recorder tracks objects, description: &tracking_help "For Frigate's autotracking, which ends at the first error. A move that is refused, such as while an operator steers, is then not reported as one."}
        saves_presets: {name: &presets The recorder may save presets, description: &presets_help It can then overwrite and remove the presets that your alarms use.}
        hands_out_stream: {name: &stream Hand out the stream's own address, description: "The recorder then gets the address that is linked now, if that holds no login. Otherwise it gets Home Assistant's relay."}
        allow_remote: {name: &remote Allow access from outside, description: &remote_help "Also answer addresses outside the local network. Use this only with HTTPS."}
        new_password: {name: &password Make a new password, description: &password_help The old one stops working at once.}
  options:
    step:
      init:
        menu_options:
          frigate: Show Frigate's lines for all shared heads
      frigate:
        title: Lines for Frigate
        description: |-
          These are the shared heads of all buses. In Frigate's configuration, paste each `onvif` block under its camera. Replace any `YOUR_ZONE` with the zone in which an object starts the tracking.

          ```yaml
          {lines}
          ```
        submit: Done
  config_subentries:
    device:
      step:
        reconfigure:
          menu_options:
            onvif: Share with a recorder (ONVIF)
        onvif:
          title: Share with a recorder
          description: "Frigate and other recorders can steer {name} as if it were an ONVIF camera. The next page shows its login.\n\nA recorder that asks for the stream gets Home Assistant's relay, {relay}, which is a few seconds late."
          data:
            enabled: *enabled
            name: *name
            priority: *priority
            autotracking: *tracking
            saves_presets: *presets
            hands_out_stream: *stream
            allow_remote: *remote
            new_password: *password
          data_description:
            enabled: *enabled_help
            name: *name_help
            priority: *priority_help
            autotracking: *tracking_help
            saves_presets: *presets_help
            hands_out_stream: "The recorder then gets {stream} in place of the relay, and keeps it after you stop sharing."
            allow_remote: *remote_help
            new_password: *password_help
        onvif_login:
          title: Login for the recorder
          description: |-
            {name} is shared. In Frigate's configuration, paste these lines under its camera. Any other recorder needs the same four values.

            ```yaml
            {lines}
            ```

            If the recorder reaches Home Assistant by another address, put that in.
          submit: Done
        onvif_tracking:
          title: Login for the recorder
          description: |-
            {name} is shared. In Frigate's configuration, paste these lines under its camera, and replace `YOUR_ZONE` with the zone in which an object starts the tracking. If you let Frigate zoom, the return preset must hold a zoom too, or its calibration fails.

            ```yaml
            {lines}
            ```

            If the recorder reaches Home Assistant by another address, put that in.
          submit: Done
        onvif_no_tracking:
          title: Login for the recorder
          description: |-
            {name} is shared, but a recorder cannot track objects with it yet. Under **Steering**, enter its widths of view, and its spans unless it shows angles already. Then save a named preset to return to, and open this form again.

            To steer it by hand, paste these lines under its camera in Frigate's configuration.

            ```yaml
            {lines}
            ```
          submit: Done
