export const STYLE = `
  .picture, .stream { overflow: hidden; border-radius: var(--radius); }
  .picture {
    position: relative; display: grid; place-items: center; aspect-ratio: 16 / 9;
    color: #bbb; background: #111;
  }
  .picture img { position: absolute; width: 100%; height: 100%; object-fit: contain; }
  .stream { --ha-card-border-width: 0; --ha-card-border-radius: 0; }
  header > h2:first-child { white-space: normal; }
  .scene, .view { position: relative; }
  .scene:has(.view:empty):has(.mark[hidden]) { display: none; }
  .mark {
    position: absolute; inset: auto 8px 8px; display: flex; align-items: center; gap: 8px;
    padding: 4px 4px 4px 12px; border-radius: var(--radius); color: #fff; background: #b71c1c;
  }
  .view:empty + .mark { position: static; }
  .mark p { flex: 1; }
  .mark button { flex: none; max-width: 50%; color: #fff; background: #7f0000; }
  .sight { position: absolute; inset: 0; cursor: crosshair; }
  .sight::after {
    content: ""; position: absolute; inset: 0; width: 12px; height: 12px; margin: auto;
    border: 1px solid #fff; border-radius: 50%; box-shadow: 0 0 0 1px rgb(0 0 0 / 60%);
  }
  .row:not(:has(> :not([hidden], :empty))) { display: none; }
  .controls { display: flex; align-items: center; justify-content: space-evenly; gap: var(--gap); }
  .pad {
    position: relative; flex: 0 1 188px; min-width: 110px; aspect-ratio: 1; border-radius: 50%;
    background: var(--fill); color: var(--secondary-text-color); cursor: grab;
    touch-action: none; user-select: none; -webkit-user-select: none;
  }
  .pad > * { position: absolute; left: 50%; top: 50%; transform: translate(-50%, -50%); }
  .pad > :nth-child(1) { top: 12%; }
  .pad > :nth-child(2) { left: 88%; }
  .pad > :nth-child(3) { top: 88%; }
  .pad > :nth-child(4) { left: 12%; }
  .knob {
    width: 32%; height: 32%; border-radius: 50%; pointer-events: none;
    background: var(--primary-color); box-shadow: 0 2px 6px rgb(0 0 0 / 30%);
  }
  .pad.held { cursor: grabbing; }
  .pad:not(.held) .knob { transition: left 0.12s, top 0.12s; }
  .lens { flex: 0 1 168px; min-width: 136px; display: flex; flex-direction: column; gap: 6px; }
  .axis { display: flex; align-items: center; justify-content: space-between; gap: 4px; }
  .axis button { touch-action: none; }
  .axis .wide { flex: 1; }
  .chip, .gamepad { display: inline-flex; align-items: center; gap: 6px; --mdc-icon-size: 18px; }
  .steering .error {
    position: sticky; bottom: 8px; z-index: 1;
    background: color-mix(in srgb, var(--error-color) 20%, var(--card-background-color));
  }
  .halted {
    display: flex; align-items: center; gap: 6px; padding: 6px 6px 6px 12px;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--warning-color) 20%, transparent);
  }
  .halted p { flex: 1; }
  .halted button { flex: none; }
  .pair, .saving { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 8px; }
  .saving { grid-template-columns: minmax(0, 1fr) 68px auto; }
  .more { margin-bottom: -12px; }
  .more details:not([open]):last-child { margin-bottom: 0; }
  .more details[open] { padding-bottom: var(--gap); }
`;
