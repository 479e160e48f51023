export const STYLE = `
  :host { --gap: 6px; }
  ha-card { padding: 8px 12px 12px; }
  header { flex-wrap: wrap; min-height: 44px; }
  header > h2 { flex: 1 1 0; white-space: normal; }
  .tabs { display: flex; flex: 1 1 100%; gap: 4px; }
  .tabs button { flex: 1 1 auto; padding: 0 6px; }
  .page { display: flex; flex-direction: column; gap: var(--gap); }
  button.main:enabled { background: color-mix(in srgb, var(--primary-color) 28%, transparent); }

  /* It stays in view on a page that is longer than the screen. */
  .safety {
    position: sticky; top: var(--header-height, 0px); z-index: 1; padding: 2px 0;
    display: grid; gap: var(--gap); background: var(--card-background-color);
  }
  /* The same red in every theme. */
  button.cease, button.cease:enabled:active {
    display: flex; align-items: center; justify-content: center; gap: 12px;
    min-height: 64px; color: #fff; background: #c62828; --mdc-icon-size: 32px;
    font-size: 1.8em; font-weight: 700; letter-spacing: 0.05em; text-transform: uppercase;
  }
  button.cease:enabled:active { background: #8e0000; }
  /* Its buttons are at its top, so that nothing else comes under a finger as it shrinks. */
  .banner {
    display: flex; align-items: flex-start; gap: 8px; min-height: 64px; padding: 8px;
    border: 2px solid var(--tone); border-radius: var(--radius);
    background: color-mix(in srgb, var(--tone) 14%, transparent);
  }
  .banner p { flex: 1; align-self: center; }
  .banner b { display: block; font-size: 1.15em; }
  .ending { display: flex; gap: 8px; }
  .ending button { width: 84px; padding: 0 4px; }
  /* Last, so that no button moves under a finger when it comes or goes. */
  .error {
    position: sticky; bottom: 8px; border: 2px solid var(--error-color);
    background: color-mix(in srgb, var(--error-color) 20%, var(--card-background-color));
  }
  .error > span { flex: 1; }
  .error .insist { flex: 0 0 96px; padding: 0 6px; background: var(--fill); }

  .controls { gap: var(--gap); }
  .controls > * { flex: 1 1 auto; padding: 0 5px; }
  .controls > select:first-child { flex: 4 1 130px; width: 130px; }
  .controls .main { width: 56px; }
  .progress { min-height: 24px; line-height: 24px; }
  .progress.busy { font-size: 1.2em; font-weight: 700; }
  .lanes { display: flex; flex-direction: column; }
  .lane {
    display: grid; grid-template-columns: 1fr auto; align-items: center; gap: 4px;
    padding: 2px 0; border-top: 1px solid var(--divider-color);
  }
  .lane .tick p { line-height: 20px; }
  .lane b { font-weight: 500; }
  .score { display: flex; flex-wrap: wrap; gap: 0 6px; font-size: 0.9em; }
  .score .status { padding: 0 6px; gap: 4px; }
  .moves { display: flex; gap: 4px; }
  .targets {
    grid-area: 2 / 1 / auto / -1; display: grid; gap: 4px;
    grid-template-columns: repeat(auto-fill, minmax(min(146px, 100%), 1fr));
  }
  .target {
    display: flex; align-items: center; min-height: 44px; padding-left: 6px;
    border-radius: var(--radius); background: var(--fill);
  }
  .target:not([data-tone=""]) { background: color-mix(in srgb, var(--tone) 45%, transparent); }
  .target.faulty { box-shadow: inset 0 0 0 2px var(--error-color); }
  .target p { flex: 1; font-size: 11.5px; line-height: 14px; }
  .target p > * { display: block; }
  .target button { min-width: 32px; background: none; }

  fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }
  /* What a user may not change must still be legible. */
  fieldset:disabled, fieldset:disabled :not(button) { opacity: 1; }
  fieldset:disabled :is(input, select, textarea) { background: var(--fill); }
  legend { padding: 8px 0 4px; font-weight: 500; }
  textarea {
    padding: 10px; resize: vertical; font: inherit; color: inherit; background: none;
    border: 1px solid var(--divider-color); border-radius: var(--radius);
  }
  input[type="number"] { width: 84px; }
  .field { display: flex; flex-direction: column; gap: 2px; max-width: 100%; }
  .field > span { font-size: 0.9em; color: var(--secondary-text-color); }
  .row.bottom { align-items: flex-end; }
  .row.bottom > .hint { flex: 1 1 200px; padding-bottom: 12px; }
  .tick { display: flex; align-items: center; gap: 8px; min-height: 44px; min-width: 0; }
  .tick input { flex: none; width: 24px; min-width: 24px; min-height: 24px; margin: 0; }
  .relays {
    display: grid; gap: 4px 16px;
    grid-template-columns: repeat(auto-fill, minmax(min(260px, 100%), 1fr));
  }
  .relays .field { flex-direction: row; align-items: center; gap: 8px; margin-bottom: 2px; }
  .relays .field > span { width: 88px; overflow-wrap: anywhere; }
  .relays input { flex: 1; width: 0; }
  .steps { margin: 0; padding-left: 28px; }
  .steps li { margin-bottom: 4px; }
  .steps input.places { width: 150px; }
  .field.wide, .labels .field { flex: 1 1 140px; }
  .field.wide input, .labels input { width: 100%; }
  .relays .hint { margin: 0 0 4px 96px; }
  .preview { padding: 8px; border: 2px solid var(--primary-color); border-radius: var(--radius); }
  .preview td { padding-block: 2px; }
  .scroll { overflow-x: auto; }
  .preview .scroll { max-height: 300px; }
  button.link { padding: 0; background: none; text-align: left; text-decoration: underline; }
  .replaced td:nth-child(n + 3):nth-child(-n + 5) { text-decoration: line-through; }
  details:not([open]):last-child { margin-bottom: 0; }
  details[open] { padding-bottom: 8px; }
  summary { overflow-wrap: anywhere; }
  td { padding-block: 0; }
  details td:nth-child(2) { width: 30%; }
  td.remark { padding: 0 0 6px 32px; border: 0; }
  td .status { white-space: normal; overflow-wrap: normal; }

  @container (min-width: 700px) {
    .tabs { flex: 0 0 400px; }
    .safety { grid-template-columns: 2fr 3fr; }
    .ending button { width: 140px; }
    .lane { grid-template-columns: max(204px, 22%) 1fr auto; }
    /* A long name takes a second line, and the lane is no taller for it. */
    .lane .tick p { font-size: 13px; line-height: 15px; }
    .targets { grid-area: auto; grid-template-columns: repeat(auto-fit, minmax(140px, 1fr)); }
    .long .targets { grid-template-columns: repeat(auto-fill, minmax(140px, 1fr)); }
  }
  @container (min-width: 860px) {
    .controls { flex-wrap: nowrap; }
    .controls > button { flex-shrink: 0; }
  }
`;
