"""An alarm on one bus sends a camera on another to its preset."""

from playwright.sync_api import expect


def test_opened_door_turns_the_gate_camera_and_the_card_shows_it(demo, admin, show):
    head, warehouse = demo.site.cameras.heads[1], demo.site.plant.devices[1]
    admin.wait_for_state("binary_sensor.warehouse_door", "off")
    admin.call("multidrop.name_preset", "camera.gate", preset=2, name="Warehouse door")
    card = show("ptz", entity="camera.gate")
    preset = card.get_by_role("button", name="Warehouse door")
    expect(preset).to_have_attribute("aria-current", "false")

    demo.do(warehouse.set, "bi_1", 1)
    expect(preset).to_have_attribute("aria-current", "true")
    demo.until(lambda: (head.pan, head.tilt) == head.presets[2])
    demo.do(warehouse.set, "bi_1", 0)
