export const STYLE = `
  .content { gap: 20px; }
  .content:empty { display: none; }
  section.stack { gap: 4px; }
  input[type="search"] { flex: 1 1 90px; width: 0; }
  .scroll { overflow-x: auto; }
  table { border-collapse: separate; border-spacing: 0; }
  th, td { padding: 0 2px; }
  tbody th { border-top: 1px solid var(--divider-color); }
  tbody th { color: var(--primary-text-color); font-size: 1em; }
  thead button {
    padding: 0 8px; background: none; color: inherit; font-weight: 400;
    text-align: left; overflow-wrap: normal;
  }
  [aria-sort] button { color: var(--primary-text-color); font-weight: 500; }
  [aria-sort="ascending"] button::after { content: "\\00a0↑" / ""; }
  [aria-sort="descending"] button::after { content: "\\00a0↓" / ""; }
  .scroll th:first-child {
    position: sticky; left: 0; z-index: 1; padding: 0;
    background: var(--ha-card-background, var(--card-background-color));
  }
  .scroll th:first-child > div { display: flex; align-items: center; }
  .check { flex: none; display: grid; place-items: center; width: 36px; height: 44px; }
  .check input {
    min-width: 0; min-height: 0; width: 24px; height: 24px; margin: 0;
    accent-color: var(--primary-color); cursor: pointer;
  }
  .about { display: flex; flex-wrap: wrap; align-items: center; width: max-content; max-width: 36cqw; }
  .chips { display: flex; flex-wrap: wrap; gap: 4px; margin: 2px 4px; }
  .chips:empty { display: none; }
  .chips .status { padding-inline: 8px; font-size: 0.85em; }
  .chips button.status {
    min-height: 32px; font-weight: 400; text-align: left; --mdc-icon-size: 16px;
  }
  button.link {
    min-height: 36px; padding: 0 8px; background: none; text-align: left;
    text-decoration: underline; text-underline-offset: 3px;
    text-decoration-color: var(--divider-color);
  }
  button.value {
    min-height: 40px; margin: 2px 0; padding: 0 8px; background: none;
    font-weight: 400; text-align: left; white-space: nowrap; scroll-margin-left: 50cqw;
  }
  button.value[data-tone] { background: color-mix(in srgb, var(--tone) 18%, transparent); }
  button.value ha-icon { --mdc-icon-size: 16px; margin-left: 4px; vertical-align: -2px; }
  .scroll :focus-visible { outline-offset: -2px; }
  .off { padding: 0 10px; font-weight: 500; white-space: nowrap; }
  .device tbody th { padding-block: 4px; overflow-wrap: anywhere; }
  .device thead th:nth-child(2) { padding-left: 10px; }
  .device button.value { white-space: normal; overflow-wrap: normal; }
  .device td:nth-child(3) { white-space: nowrap; color: var(--secondary-text-color); }
  .device tbody th > div { display: flex; align-items: center; }
  .device tbody th .chips { margin-inline: 0; }
  .device td.plain { padding: 0 10px; }
  .device td:last-child { width: 132px; padding: 0; text-align: right; white-space: nowrap; }
  .device td:last-child button { background: none; }
  .device thead td { border: 0; }
  @container (max-width: 460px) {
    .device thead { display: none; }
    .device tbody tr { display: flex; flex-wrap: wrap; align-items: center; }
    .device tbody th { flex: 1 0 100%; padding-bottom: 0; }
    .device tbody td { border: 0; }
    .device tbody td:last-child { flex: 1 0 auto; width: auto; }
  }
  .dock { position: sticky; bottom: 0; z-index: 2; gap: 4px; }
  .dock:not(:has(> :not([hidden], :empty))) { margin-top: calc(-1 * var(--gap)); }
  .said:empty { position: absolute; }
  .said:not(:empty), .ticks { padding: 8px 0; background: var(--card-background-color); }
  .naming { max-height: 80vh; overflow-y: auto; }
  .naming > * { flex: none; }
  .naming .fields .name { flex-basis: 220px; }
  .naming .check { display: flex; gap: 8px; width: auto; height: auto; min-height: 40px; }
  .naming .check input { flex: none; }
  .naming details { border: 0; }
  .naming summary { padding: 8px 0; font-weight: 400; color: var(--secondary-text-color); }
  .naming .others { column-gap: 20px; }
  .naming .error { padding: 10px 12px; }
  .command {
    gap: 4px; padding: 0 12px 12px;
    border: 1px solid var(--primary-color); border-radius: var(--radius);
    background: var(--card-background-color);
  }
  .command .title { flex-wrap: nowrap; margin-right: -12px; }
  .command .title button { background: none; }
  .fields { align-items: end; }
  .fields label { flex: 1 1 110px; display: flex; flex-direction: column; min-width: 0; }
  .fields .row { flex: 1 1 auto; }
  .fields button { flex: 1 1 auto; }
  .command .hint[role="status"] { color: var(--primary-text-color); }
  .error span { max-height: 20vh; overflow-y: auto; }
  .error span, .freshness { white-space: pre-line; }
`;
