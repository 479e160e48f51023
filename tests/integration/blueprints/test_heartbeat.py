"""The heartbeat blueprint."""


async def test_it_beats_only_while_the_trunk_answers(
    hass, pass_time, plant, automate, notes
):
    buses, beat = [plant.entity_id("bus", "state")], [{"action": "test.note"}]
    await automate("heartbeat", buses=buses, beat=beat, every="/5")

    async def beats():
        await pass_time(10)
        notes.clear()
        await pass_time(10)
        return len(notes)

    assert await beats() == 2
    plant.trunk.silent |= {1, 2}
    assert await beats() == 0
    plant.trunk.silent.clear()
    await pass_time(30)
    assert await beats() == 2
    await hass.config_entries.async_unload("plant")
    assert await beats() == 0
