/** The sound of an alarm that nobody has accepted. Each browser remembers its choice. */

import { element, iconButton, setText } from "../dom.js";
import { t } from "../words.js";

const STORED = "multidrop-alarm-sound";
const EVERY = 3000;
const TONES = [880, 660];
const TONE_SECONDS = 0.2;

export class Sound {
  button = iconButton("volume-off", t("alarms_sound"), () => {
    localStorage.setItem(STORED, String(!this.#on));
    this.set(this.#due, this.#byDefault);
    if (this.#on && !this.#due) this.#play();
  });
  hint = element("p", { class: "notice" });
  /** @type {AudioContext | undefined} */
  #audio;
  #byDefault = false;
  #due = false;
  #timer = 0;

  get #on() {
    return (localStorage.getItem(STORED) ?? String(this.#byDefault)) === "true";
  }

  /** @param {boolean} due @param {boolean} byDefault */
  set(due, byDefault) {
    [this.#due, this.#byDefault] = [due, byDefault];
    const on = this.#on;
    if (this.button.ariaPressed !== String(on)) {
      this.button.ariaPressed = String(on);
      const icon = on ? "mdi:volume-high" : "mdi:volume-off";
      this.button.firstElementChild?.setAttribute("icon", icon);
    }
    // A browser plays nothing on a page that nobody has touched.
    const blocked = on && navigator.userActivation?.hasBeenActive === false;
    setText(this.hint, blocked ? t("alarms_sound_blocked") : "");
    if (due && on && !this.#timer) {
      this.#timer = setInterval(() => this.#play(), EVERY);
      this.#play();
    } else if (!(due && on)) this.stop();
  }

  stop() {
    clearInterval(this.#timer);
    this.#timer = 0;
  }

  #play() {
    if (navigator.userActivation?.hasBeenActive === false) return;
    this.#audio ??= new AudioContext();
    const audio = this.#audio;
    audio.resume();
    const volume = new GainNode(audio, { gain: 0.3 });
    volume.connect(audio.destination);
    for (const [index, frequency] of TONES.entries()) {
      const tone = new OscillatorNode(audio, { frequency });
      tone.connect(volume);
      tone.start(audio.currentTime + index * TONE_SECONDS);
      tone.stop(audio.currentTime + (index + 1) * TONE_SECONDS);
    }
  }
}
