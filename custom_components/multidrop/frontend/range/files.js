/** Giving the user a file, or a page to print. */

import { element } from "../dom.js";

const STYLE = `
  @page { margin: 12mm; }
  body { font: 10pt sans-serif; color: #000; background: #fff; }
  article:not(:last-child) { break-after: page; }
  h1 { margin: 0 0 4pt; font-size: 17pt; }
  h2 { margin: 8pt 0 4pt; font-size: 13pt; }
  p { margin: 2pt 0; }
  h1, p, td { overflow-wrap: anywhere; }
  table { width: 100%; margin: 6pt 0; border-collapse: collapse; font-size: 9pt; }
  tr, footer { break-inside: avoid; }
  th, td { padding: 1pt 4pt; border-bottom: 0.5pt solid #888; text-align: left; }
  .tower table { font-size: 7.5pt; line-height: 1; }
  .tower footer { margin-top: 20pt; }
  .tower th, .tower td { padding: 0 3pt; }
  .grid th, .grid td { border: 0.5pt solid #888; white-space: nowrap; }
  .grid :is(th, td):nth-child(n + 3) { text-align: center; }
  .sum { font-weight: 700; }
  footer { display: flex; gap: 2em; margin-top: 30pt; font-size: 8pt; }
  footer span { flex: 1; border-top: 1px solid #000; }
  small { display: block; margin-top: 4pt; font-size: 7pt; }
  @media screen { article { max-width: 190mm; margin: 0 auto 3em; } }
`;

/** @param {string} name @param {string} type @param {BlobPart[]} parts */
export function download(name, type, ...parts) {
  const href = URL.createObjectURL(new Blob(parts, { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Document} paper @param {string} title @param {HTMLElement[]} sheets */
function fill(paper, title, sheets) {
  paper.documentElement.lang = document.documentElement.lang;
  paper.head.replaceChildren(
    element("meta", { charset: "utf-8" }),
    element("meta", { name: "viewport", content: "width=760" }),
    element("title", {}, title),
    element("style", {}, STYLE),
  );
  paper.body.append(...sheets);
}

/** Save sheets as one page that needs no other file. @param {string} title @param {HTMLElement[]} sheets */
export function saveSheets(title, sheets) {
  const paper = document.implementation.createHTMLDocument();
  fill(paper, title, sheets);
  const { outerHTML } = paper.documentElement;
  download(`${title}.html`, "text/html", "<!doctype html>", outerHTML);
}

/**
 * Print from a frame of their own, since the dashboard would be printed with the card.
 * @param {string} title
 * @param {HTMLElement[]} sheets
 */
export function printSheets(title, sheets) {
  // Some browsers are still printing when `print` returns, so it stays until the next.
  document.getElementById("multidrop-scorecards")?.remove();
  const frame = element("iframe", {
    id: "multidrop-scorecards",
    "aria-hidden": "true",
    tabindex: -1,
    style: "position: fixed; width: 0; height: 0; border: 0",
  });
  document.body.append(frame);
  if (frame.contentDocument) fill(frame.contentDocument, title, sheets);
  frame.contentWindow?.print();
}
