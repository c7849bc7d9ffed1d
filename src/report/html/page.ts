import { type Content, type Markup, markup } from "../markup.js";
import { PAGE_STYLES, STYLES } from "./styles.js";

/** The page needs nothing but itself, so the browser is told to run and fetch nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

export function page(title: string, body: Content): string {
  const styles: Markup = { source: `${STYLES}\n${PAGE_STYLES}` };
  return markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="icon" href="data:,">
    <style>${styles}</style>
    </head>
    <body>
    <main>${body}</main>
    <footer>Made by fairshuffle. Cards and positions count from 1, and position 1 is the top.</footer>
    </body>
    </html>
`.source;
}
