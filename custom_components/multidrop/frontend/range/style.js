export const STYLE = `
  /* It stays in reach on a range that is longer than the screen. */
  .cease { position: sticky; top: calc(var(--header-height, 0px) + 4px); z-index: 1; }
  /* Last, so that no button moves under a finger when it comes or goes. */
  .error {
    position: sticky; bottom: 8px; border: 2px solid var(--error-color);
    background: color-mix(in srgb, var(--error-color) 20%, var(--card-background-color));
  }
  /* The same red in every theme. */
  button.cease, button.cease:enabled:active {
    display: flex; align-items: center; justify-content: center; gap: 12px;
    min-height: 76px; color: #fff; background: #c62828; --mdc-icon-size: 32px;
    font-size: 1.8em; font-weight: 700; letter-spacing: 0.05em; text-transform: uppercase;
  }
  button.cease:enabled:active { background: #8e0000; }
  .ceased {
    justify-content: flex-end; padding: 10px 12px; border-radius: var(--radius);
    border: 2px solid var(--tone); background: color-mix(in srgb, var(--tone) 14%, transparent);
  }
  .ceased > p { flex: 1 1 100%; font-weight: 500; white-space: pre-line; }
  .ceased button { width: min(160px, 50% - 4px); padding: 0 4px; }
  .ceased button:first-of-type { margin-right: auto; }
  .all button { flex: 1; }
  .lanes {
    display: grid; gap: var(--gap);
    grid-template-columns: repeat(auto-fit, minmax(min(280px, 100%), 1fr));
  }
  .lane {
    display: flex; flex-direction: column; gap: 8px; padding: 10px;
    border: 1px solid var(--divider-color); border-radius: var(--radius);
  }
  .target { display: flex; align-items: center; gap: 8px; }
  .facts { flex: 1; min-width: 0; overflow-wrap: anywhere; }
  .facts .row { gap: 2px 6px; }
  .facts b { font-weight: 500; }
  .score { color: var(--secondary-text-color); font-variant-numeric: tabular-nums; }
  .berm { flex: none; width: 32px; height: 40px; border-bottom: 3px solid var(--tone); }
  .figure {
    height: 100%; margin: 0 3px; background: var(--tone); opacity: 0.35;
    clip-path: path("M0 37V21q0-5 5-6l3-1a7.5 7.5 0 1 1 10 0l3 1q5 1 5 6v16z");
    transform-origin: bottom; transition: transform 0.3s;
  }
  [data-position="up"] .figure { opacity: 1; }
  [data-position="moving"] .figure { opacity: 1; transform: scaleY(0.6); }
  [data-position="down"] .figure { opacity: 0.6; transform: scaleY(0.2); }
  .drill { gap: 8px; }
  .drill select { flex: 1; width: 0; }
  @media (prefers-reduced-motion) { .figure { transition: none; } }
`;
