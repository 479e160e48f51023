export const STYLE = `
  .figures {
    display: grid; grid-template-columns: repeat(4, 1fr); gap: 8px; margin: 0;
  }
  @container (max-width: 400px) { .figures { grid-template-columns: 1fr 1fr; } }
  .figures div { padding: 8px 10px; border-radius: var(--radius); background: var(--fill); }
  dt { color: var(--secondary-text-color); font-size: 0.85em; }
  dd { margin: 0; font-size: 1.2em; font-weight: 500; white-space: nowrap; }
  .devices { max-height: 380px; overflow-y: auto; }
  .devices :is(th, td):last-child { padding-right: 0; text-align: right; white-space: nowrap; }
  .devices a { color: inherit; text-decoration: none; }
  .devices a:hover { text-decoration: underline; }
  input[type="search"] { flex: 1; width: 0; }
  .frames {
    height: 300px; margin: 0; padding: 6px 10px; overflow-y: auto; list-style: none;
    border-radius: var(--radius); background: var(--fill); font-size: 0.88em;
  }
  .frames li {
    display: grid; grid-template-columns: auto auto 1fr; column-gap: 8px; padding: 3px 0;
    overflow-wrap: anywhere;
  }
  .frames :is(time, code) {
    color: var(--secondary-text-color); font-family: var(--ha-font-family-code, monospace);
    font-size: 0.92em;
  }
  .frames time { white-space: nowrap; }
  .frames code { grid-column: 3; }
  .way { font-weight: 700; color: var(--success-color); }
  .sent .way { color: var(--primary-color); }
  .damaged { background: color-mix(in srgb, var(--error-color) 16%, transparent); }
  .damaged .way { color: var(--error-color); }
`;
