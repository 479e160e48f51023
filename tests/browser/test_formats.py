"""What all cards share follows the user's profile."""

FORMATTED = """async ([locale, zone]) => {
    const page = document.querySelector("home-assistant");
    const url = performance.getEntriesByType("resource")
        .map(entry => entry.name).find(name => name.endsWith("/cards.js"));
    const format = await import(url.replace("cards.js", "format.js"));
    const before = page.hass;
    page.hass = {
        ...before,
        locale: {...before.locale, ...locale},
        config: {...before.config, time_zone: zone},
    };
    const moment = "2026-03-04T22:05:06Z";
    const texts = [
        format.formatNumber(1234.5, 1),
        format.formatDateTime(moment, {seconds: true}),
        format.formatDuration(300),
    ];
    page.hass = before;
    return texts.map(text => text.replace(/\\s/g, " "));
}"""


def test_numbers_and_times_follow_the_profile(admin):
    def formatted(zone, **locale):
        return admin.page.evaluate(FORMATTED, [{"time_zone": "server", **locale}, zone])

    assert formatted("UTC") == ["1,234.5", "3/4/2026 10:05:06 PM", "5 min"]
    assert formatted(
        "Asia/Tokyo", number_format="decimal_comma", time_format="24", date_format="YMD"
    )[:2] == ["1.234,5", "2026/3/5 07:05:06"]
