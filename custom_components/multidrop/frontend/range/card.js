/** The range card: the cease fire, targets by lane, and drills. */

import { Buses, nameOf, rolesOf, stateOf } from "../buses.js";
import { Card, editor } from "../card.js";
import { button, element, rebuild, setText } from "../dom.js";
import { CeaseFire } from "./cease-fire.js";
import { Drill } from "./drill.js";
import { Lane } from "./lane.js";
import { lanesOf, parseLanes } from "./layout.js";
import { STYLE } from "./style.js";

const TYPE = "multidrop-range-card";
const RANGES = new Buses("range", (roles) => "range_cease_fire" in roles);

export default class RangeCard extends Card {
  static listing = {
    type: TYPE,
    name: "Multidrop range",
    description: "Targets by lane, drills, and a large cease fire.",
    getEntitySuggestion: RANGES.suggestion(TYPE),
  };

  /** @param {Hass} hass */
  static getStubConfig(hass) {
    return RANGES.stub(hass);
  }

  static getConfigForm() {
    return editor([
      RANGES.field(),
      {
        name: "lanes",
        label: "Lanes",
        helper:
          "Such as 1-4, 7. Empty for all. The cease fire is always for the whole bus.",
        selector: { text: {} },
      },
    ]);
  }

  #ceaseFire = new CeaseFire(this);
  #drill = new Drill(this);
  #raiseAll = button("Raise all", () =>
    this.call("multidrop.raise_targets", this.#targets),
  );
  #lowerAll = button("Lower all", () =>
    this.call("multidrop.lower_targets", this.#targets),
  );
  #grid = element("div", { class: "lanes" });
  /** @type {Lane[]} */
  #lanes = [];
  /** @type {string[]} those that are shown, and that the user may move */
  #targets = [];
  /** @type {number[]} */
  #only = [];

  constructor() {
    super(STYLE);
    this.body.append(
      this.#ceaseFire.button,
      this.#ceaseFire.banner,
      this.#grid,
      element("div", { class: "row all" }, this.#raiseAll, this.#lowerAll),
      this.#drill.root,
      this.error,
    );
  }

  /** @override @param {CardConfig} config */
  setConfig(config) {
    this.#only = parseLanes(config.lanes);
    super.setConfig(config);
  }

  /** @override */
  draw() {
    const { hass } = this;
    const bus = RANGES.chosen(hass, this.config);
    if (typeof bus === "string") {
      setText(this.heading, this.config.name || "Range");
      this.setStatus("");
      return bus;
    }
    setText(this.heading, this.config.name || nameOf(bus));
    const roles = rolesOf(hass, bus.id);
    const ceaseFire = stateOf(hass, roles.range_cease_fire);
    const drill = /** @type {DrillState | undefined} */ (
      stateOf(hass, roles.range_drill)
    );
    const plans = lanesOf(hass, bus.id, this.#only);
    const targets = plans.flatMap((lane) =>
      lane.targets.map((target) => target.raised),
    );
    const others = [
      ceaseFire?.entity_id,
      drill?.entity_id,
      ...plans.map((l) => l.entityId),
    ];
    this.askPermissions([...targets, ...others.flatMap((id) => id ?? [])]);

    const mayRaise = ceaseFire?.state !== "on" && hass.connected;
    this.#targets = targets.filter((id) => this.mayControl(id));
    this.#lowerAll.disabled = !this.#targets.length;
    this.#raiseAll.disabled = !this.#targets.length || !mayRaise;
    rebuild(this.#grid, plans, () => {
      this.#lanes = plans.map((plan) => new Lane(this, plan, plans.length === 1));
      const none = element("p", { class: "hint" }, "There are no targets to show.");
      return plans.length ? this.#lanes.map((lane) => lane.root) : [none];
    });
    for (const lane of this.#lanes) lane.draw(mayRaise);
    this.#ceaseFire.draw(ceaseFire);
    const numbers = this.#only.length
      ? plans.flatMap((lane) => lane.number ?? [])
      : undefined;
    this.#drill.draw(drill, numbers, mayRaise);
    this.#drawStatus(stateOf(hass, roles.bus_state), ceaseFire, drill);
    return undefined;
  }

  /**
   * @param {EntityState | undefined} bus
   * @param {EntityState | undefined} ceaseFire
   * @param {DrillState | undefined} drill
   */
  #drawStatus(bus, ceaseFire, drill) {
    if (bus && bus.state !== "ready") {
      this.setStatus(this.hass.formatEntityState(bus), "bad");
    } else if (ceaseFire?.state === "on") this.setStatus("Cease fire", "bad");
    else if (drill?.state === "running") {
      const { step, steps } = drill.attributes;
      this.setStatus(
        step ? `Drill: step ${step} of ${steps}` : "Drill: starting",
        "busy",
      );
    } else this.setStatus(this.mayControl(ceaseFire?.entity_id) ? "" : "View only");
  }
}
