"""The blueprint that sends the week's report."""

from homeassistant.components import persistent_notification
import pytest

from tests.integration.building import Building


@pytest.mark.parametrize("weekday", ["mon", "tue"])
async def test_summary_and_link_are_sent_on_their_day(
    hass, pass_time, plant, automate, phone, weekday
):
    (device_id, notices), listed = phone, {}
    persistent_notification.async_register_callback(hass, lambda _, n: listed.update(n))
    await automate("weekly_report", phones=[device_id], weekday=weekday, at="12:00:00")
    plant.trunk.silent.add(2)
    await pass_time(12)
    if weekday == "tue":
        assert (notices, listed) == ([], {})
        return
    (notice,) = notices
    assert notice.data["message"].startswith(
        "The week's report. Silent devices: Device 2."
    )
    assert notice.data["data"]["url"].startswith("/api/multidrop/report.html?")
    assert "report.xlsx?" in listed["multidrop_automation.test"]["message"]


async def test_handover_finds_the_points_of_a_blueprint(hass, plant, automate):
    hass.states.async_set("schedule.office", "off", {"friendly_name": "Office hours"})
    points = [plant.entity_id(2, "ai_1")]
    await automate(
        "scheduled_override", schedule="schedule.office", points=points, value=1
    )
    report = await Building(hass, plant.entry).do("get_report")
    assert [(row["follows"], row["devices"]) for row in report["schedules"]] == [
        (["Office hours"], ["Device 2"])
    ]
