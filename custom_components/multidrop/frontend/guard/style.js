import { STYLE as CONTROLS } from "../ptz/style.js";

export const STYLE = `${CONTROLS}
  .column { display: contents; }
  .stage { order: 1; scroll-margin-top: 72px; }
  .side { order: 2; }
  .idle .steering > :not(.error) { display: none; }
  h3:empty { display: none; }
  .monitors { order: 3; }
  .grid, .column > .notice { order: 4; }
  .stage { --height: max(180px, 100vh - 170px - var(--grid-height, 40vh)); }
  .stage .picture { width: 100%; max-height: var(--height); }
  .stage .stream { max-width: calc(var(--height) * 16 / 9); margin: auto; }
  h3 { flex: none; font-size: 1.15em; }
  .grid {
    display: grid; gap: 6px;
    grid-template-columns: repeat(var(--across, 4), minmax(0, 1fr));
  }
  .grid .tile {
    position: relative; isolation: isolate; display: grid; padding: 0; overflow: hidden;
    border-radius: 6px; font-size: 0.85em; text-align: start; background: #111;
  }
  .tile > * { grid-area: 1 / 1; }
  .tile .picture { width: 100%; border-radius: 0; place-items: start center; }
  .tile .picture span { padding-top: 12%; }
  .tile .name, .tile .badge { z-index: 1; padding: 1px 6px; color: #fff; background: #1c1c1c; }
  .tile .name { place-self: end start; border-start-end-radius: 6px; }
  .tile .badge { place-self: start end; border-end-start-radius: 6px; }
  .tile .badge:empty { display: none; }
  .tile[data-tone="bad"] .badge { background: #b71c1c; }
  .tile::after { content: ""; position: absolute; inset: 0; z-index: 1; border-radius: inherit; }
  .tile.alarm::after { box-shadow: inset 0 0 0 3px var(--error-color); }
  .tile[aria-pressed="true"] { box-shadow: 0 0 0 3px var(--primary-color); }
  .monitors { display: grid; gap: 6px; }
  .monitors > div {
    display: grid; gap: 6px; grid-template-columns: repeat(auto-fill, minmax(130px, 1fr));
    max-height: 170px; overflow-y: auto; margin: -4px; padding: 4px;
  }
  .monitors button { padding: 3px 10px; line-height: 1.3; text-align: start; }
  .monitors button span { display: block; font-size: 0.9em; font-weight: 400; }
  /* Room for either text, so that the controls below stay where they are. */
  .monitors .hint { min-height: 2lh; line-height: 1.3; }
  @container (min-width: 640px) {
    .body { display: grid; grid-template-columns: minmax(0, 1fr) 312px; gap: 16px; }
    .column { display: flex; flex-direction: column; gap: var(--gap); }
    .monitors { order: 1; }
  }
`;
