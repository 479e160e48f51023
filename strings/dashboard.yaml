translations:
  common:
    dashboard_buses: Buses
    dashboard_description: A view for each kind of equipment on your serial buses. It follows what you add and remove.
    dashboard_empty: No bus is set up yet. An administrator can [add one]({link}), and it then appears here.
    dashboard_guard_room: Guard room
    dashboard_plant: Plant
    dashboard_range: Range
    dashboard_relays: Relays
    dashboard_reload: Reload this page to load Multidrop's cards.
    dashboard_thermostats: Thermostats and fans
    dashboard_none_operated: You are not an operator of any bus. An administrator chooses the operators in the options of each bus.
