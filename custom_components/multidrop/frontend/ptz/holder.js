/** Who has a head, in words. */

import { formatTime } from "../format.js";
import { t } from "../words.js";

/** @param {Hass} hass @param {Head} head */
function who(hass, head) {
  if (head.held_by_name) return head.held_by_name;
  if (!head.held_by_user) return t("ptz_automation");
  if (head.held_by_user === hass.user?.id) return t("ptz_you");
  const person = Object.values(hass.states).find(
    (s) =>
      s.entity_id.startsWith("person.") && s.attributes.user_id === head.held_by_user,
  );
  return person?.attributes.friendly_name ?? t("ptz_another_operator");
}

/**
 * Return the text and the tone of a camera's status, unless its head is free.
 * @param {Hass} hass
 * @param {CameraState} camera
 * @returns {[string, string] | undefined}
 */
export function holder(hass, { state, attributes: head }) {
  if (state === "unavailable") return [t("ptz_silent"), "bad"];
  if (!head.held_by) return undefined;
  if (head.held_by === "patrol") {
    return [t("ptz_on_patrol", { patrol: head.patrol }), "busy"];
  }
  const time = head.held_until && formatTime(head.held_until, { seconds: true });
  return [
    t(time ? "ptz_held_until" : "ptz_held", { who: who(hass, head), time }),
    head.held_by === "automation" ? "warn" : "busy",
  ];
}
