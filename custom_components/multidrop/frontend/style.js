/** The look that the cards share. Its colours are the theme's. */
export const STYLE = `
  :host {
    display: block;
    --gap: 12px;
    --radius: 10px;
    --fill: color-mix(in srgb, var(--primary-text-color) 7%, transparent);
  }
  * { box-sizing: border-box; }
  [hidden], .status:empty, .notice:empty, .hint:empty { display: none !important; }
  [data-tone] { --tone: var(--secondary-text-color); }
  [data-tone="good"] { --tone: var(--success-color); }
  [data-tone="busy"] { --tone: var(--primary-color); }
  [data-tone="warn"] { --tone: var(--warning-color); }
  [data-tone="bad"] { --tone: var(--error-color); }
  ha-card { height: 100%; padding: 16px; container-type: inline-size; }
  ha-icon { display: inline-flex; pointer-events: none; }
  header, .row { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; }
  h2, h3, p { margin: 0; min-width: 0; overflow-wrap: anywhere; }
  h2 { flex: 1 1 auto; font-size: 1.3em; font-weight: 500; }
  /* One line, or a longer status would move the controls under a finger. */
  header { flex-wrap: nowrap; }
  header > :is(h2, .status) {
    display: block; overflow: hidden; white-space: nowrap; text-overflow: ellipsis;
  }
  header > .status::before { display: inline-block; margin-right: 6px; }
  h3 { flex: 1 1 auto; font-size: 1em; font-weight: 500; }
  .body, .stack { display: flex; flex-direction: column; gap: var(--gap); }
  .body, ha-card > .notice { margin-top: var(--gap); }
  .hint { color: var(--secondary-text-color); font-size: 0.9em; }
  .status {
    display: inline-flex; align-items: center; gap: 6px;
    padding: 2px 10px; border-radius: 12px; font-size: 0.9em; overflow-wrap: anywhere;
    background: color-mix(in srgb, var(--tone) 16%, transparent);
  }
  .status::before {
    content: ""; flex: none; width: 8px; height: 8px; border-radius: 50%;
    background: var(--tone);
  }
  .notice, .error {
    padding: 10px 12px; border-radius: var(--radius); overflow-wrap: anywhere;
    background: color-mix(in srgb, var(--warning-color) 20%, transparent);
  }
  .error {
    display: flex; align-items: center; justify-content: space-between; gap: 8px;
    padding-block: 4px; padding-right: 4px;
    background: color-mix(in srgb, var(--error-color) 20%, transparent);
  }
  .error button { background: none; }
  button, input, select {
    min-height: 44px; min-width: 44px; max-width: 100%; padding: 0 14px;
    border: 0; border-radius: var(--radius);
    font: inherit; color: var(--primary-text-color); background: var(--fill);
  }
  input, select {
    padding: 0 10px; border: 1px solid var(--divider-color);
    background: var(--card-background-color);
  }
  button {
    font-weight: 500; cursor: pointer; overflow-wrap: anywhere; touch-action: manipulation;
    user-select: none; -webkit-user-select: none; -webkit-touch-callout: none;
  }
  button.icon {
    flex: none; display: inline-flex; align-items: center; justify-content: center; padding: 0;
  }
  @media (hover: hover) {
    button:enabled:hover { box-shadow: inset 0 0 0 100px var(--fill); }
  }
  button:enabled:active, button.held, button[aria-current="true"], button[aria-pressed="true"] {
    background: color-mix(in srgb, var(--primary-color) 28%, transparent);
  }
  :disabled, [aria-disabled="true"] { opacity: 0.4; cursor: not-allowed; }
  :focus-visible { outline: 2px solid var(--primary-color); outline-offset: 2px; }
  summary { padding: 12px 0; font-weight: 500; cursor: pointer; }
  details { border-top: 1px solid var(--divider-color); }
  details:not([open]):last-child { margin-bottom: -12px; }
  table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
  th { color: var(--secondary-text-color); font-size: 0.9em; font-weight: 400; }
  th, td { padding: 6px 8px 6px 0; text-align: left; }
  td { border-top: 1px solid var(--divider-color); }
  td:nth-child(2) { overflow-wrap: anywhere; }
  td .status { white-space: nowrap; }
`;
