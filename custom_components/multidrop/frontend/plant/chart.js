/** Some points together in one chart, on Home Assistant's history page. */

const HOUR = 3600e3;

/** @param {string[]} entityIds @param {string} [since] when a fault began */
export function openChart(entityIds, since) {
  const begins = since ? Date.parse(since) - 3 * HOUR : Date.now() - 24 * HOUR;
  const query = new URLSearchParams({
    entity_id: entityIds.join(","),
    start_date: new Date(begins).toISOString(),
    // With an end that is still to come, the chart goes on drawing.
    end_date: new Date(Date.now() + HOUR).toISOString(),
    back: "1",
  });
  history.pushState(null, "", `/history?${query}`);
  window.dispatchEvent(new CustomEvent("location-changed", { detail: {} }));
}
