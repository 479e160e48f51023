"""The blueprint that sends the week's report."""

from homeassistant.components import persistent_notification
import pytest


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
