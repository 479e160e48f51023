services:
  share_bacnet:
    target:
      entity: {integration: multidrop}
    fields:
      enabled: {required: true, default: true, selector: {boolean: }}
      address: {example: "192.168.1.5:47808", selector: {text: }}
      network: {example: 2001, selector: {number: {min: 1, max: 65534, mode: box}}}
      first_instance: {example: 2001000, selector: {number: {min: 0, max: 4194047, mode: box}}}
      writers: {selector: {text: {multiple: true}}}
      priority: {selector: {number: {min: 1, max: 9, mode: box}}}
      bbmd: {selector: {text: }}

icons:
  services:
    share_bacnet: {service: "mdi:lan"}

translations:
  services:
    share_bacnet:
      name: Share through BACnet
      description: Offers an N2 trunk to BACnet/IP head ends. For admins only.
      fields:
        enabled: {name: &enabled Share this bus, description: &enabled_help Turning this off releases what head ends have commanded.}
        address: {name: &address Address and port, description: &address_help "This machine's own, in the head end's network. Several buses can have the same."}
        network: {name: &network Network number, description: &network_help Of the virtual network that the controllers are on. No other BACnet network may have it.}
        first_instance: {name: &first First device number, description: &first_help "A controller's device number is this plus its N2 address. The router has the number itself."}
        writers: {name: &writers Hosts that may write, description: &writers_help "Their IP addresses. With none, the bus is read-only. BACnet has no login, so anyone in that network can read."}
        priority: {name: &priority Priority of their commands, description: &priority_help "Among Multidrop's overrides, of which the highest wins. A schedule usually has 5, and a manual override outranks all."}
        bbmd: {name: &bbmd BBMD, description: &bbmd_help "If the head end is on another subnet, the address of a BBMD that takes foreign devices."}
  options:
    step:
      init:
        menu_options:
          bacnet: Share with a head end (BACnet)
      bacnet:
        title: Share with a head end
        description: Each controller becomes a BACnet/IP device, and each listed or enabled point an object. Ask the head end's engineer for free numbers.
        data:
          enabled: *enabled
          address: *address
          network: *network
          first_instance: *first
          writers: *writers
          priority: *priority
          bbmd: *bbmd
        data_description:
          enabled: *enabled_help
          address: *address_help
          network: *network_help
          first_instance: *first_help
          writers: *writers_help
          priority: *priority_help
          bbmd: *bbmd_help
      bacnet_shared:
        title: The bus is shared
        description: "The router is device {router} at {address}. Behind it, network {network} has the controllers: {devices} in all, each numbered {first} plus its N2 address.\n\nFor the head end's engineer, download {objects} and {states}. The links work for ten minutes."
        submit: Done
  issues:
    bacnet:
      title: "BACnet head ends may not reach {bus}"
      description: "{problem}\n\nTo change the settings, choose **Configure** on the bus, then **Share with a head end (BACnet)**. This repair goes by itself within five minutes of the cause."
