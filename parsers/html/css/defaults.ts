// What a browser shows before any author's sheet, after the rendering section of the HTML standard.

export const BROWSER_SHEET = `
html, body, div, p, address, article, aside, blockquote, center, dd, details, dialog, dir, dl, dt, fieldset, figcaption,
figure, footer, form, h1, h2, h3, h4, h5, h6, header, hgroup, hr, legend, listing, main, menu, nav, ol, plaintext, pre,
search, section, summary, ul, xmp { display: block }
li { display: list-item }
body { margin: 8px }
p, dl, ul, ol, menu, dir, pre, listing, xmp, plaintext { margin: 1em 0 }
blockquote, figure { margin: 1em 40px }
dd { margin-inline-start: 40px }
h1 { font-size: 2em; margin: .67em 0 }
h2 { font-size: 1.5em; margin: .83em 0 }
h3 { font-size: 1.17em; margin: 1em 0 }
h4 { margin: 1.33em 0 }
h5 { font-size: .83em; margin: 1.67em 0 }
h6 { font-size: .67em; margin: 2.33em 0 }
h1, h2, h3, h4, h5, h6, th { font-weight: bold }
b, strong { font-weight: bolder }
i, em, cite, dfn, var, address { font-style: italic }
u, ins { text-decoration-line: underline }
s, strike, del { text-decoration-line: line-through }
abbr[title], acronym[title] { text-decoration: underline dotted }
small, sub, sup { font-size: smaller }
big { font-size: larger }
sub { vertical-align: sub }
sup { vertical-align: super }
pre, code, kbd, samp, tt, listing, xmp, plaintext { font-family: monospace }
pre, listing, xmp, plaintext { white-space: pre }
nobr { white-space: nowrap }
a[href] { color: #00e; text-decoration-line: underline }
mark { background-color: #ff0; color: #000 }
q::before { content: open-quote }
q::after { content: close-quote }
bdi, [dir] { unicode-bidi: isolate }
bdo[dir] { unicode-bidi: isolate-override }
ul, ol, menu, dir { padding-inline-start: 40px; counter-reset: list-item }
ul, menu, dir { list-style-type: disc }
ol { list-style-type: decimal }
:is(ul, ol, menu) ul { list-style-type: circle }
:is(ul, ol, menu) :is(ul, ol, menu) ul { list-style-type: square }
:is(ul, ol, menu) ul, :is(ul, ol, menu) ol { margin-block: 0 }
summary { display: list-item; list-style: disclosure-closed inside; counter-increment: list-item 0 }
[open] > summary { list-style-type: disclosure-open }
hr { margin: .5em auto; border: 1px inset #eee; color: gray; overflow: hidden }
table { display: table; box-sizing: border-box; border-spacing: 2px; border-collapse: separate; text-indent: 0 }
caption { display: table-caption; text-align: -webkit-center }
colgroup { display: table-column-group }
col { display: table-column }
thead { display: table-header-group; break-inside: avoid }
tbody { display: table-row-group }
tfoot { display: table-footer-group; break-inside: avoid }
thead, tbody, tfoot { vertical-align: middle; border-color: inherit }
tr { display: table-row; vertical-align: inherit; border-color: inherit }
td, th { display: table-cell; vertical-align: inherit; padding: 1px }
fieldset { margin: 0 2px; border: 2px groove #efefef; padding: .35em .75em .625em; min-width: min-content }
legend { padding: 0 2px; width: fit-content }
iframe { border: 2px inset #eee }
input, select, textarea, button {
  display: inline-block; font: 13.333px Arial; color: #000; letter-spacing: normal; word-spacing: normal; text-transform: none;
  text-indent: 0; text-align: start; text-shadow: none; appearance: auto; background-color: #fff; border: 2px inset #767676;
}
input { padding: 1px 2px; white-space: pre; overflow: clip }
textarea { padding: 2px; border: 1px solid #767676; font-family: monospace; white-space: pre-wrap; overflow-wrap: break-word; overflow: hidden }
select { border: 1px solid #767676; box-sizing: border-box; white-space: pre; overflow: clip }
button, input[type=button], input[type=submit], input[type=reset] {
  padding: 1px 6px; border: 2px outset #767676; background-color: #efefef; box-sizing: border-box; text-align: center;
}
input[type=checkbox], input[type=radio] { box-sizing: border-box; padding: 0; border: none; background-color: transparent }
input[type=checkbox] { margin: 3px 3px 3px 4px }
input[type=radio] { margin: 3px 3px 0 5px }
input[type=hidden] { display: none !important }
input::placeholder, textarea::placeholder { color: #757575 }
progress, meter { display: inline-block; box-sizing: border-box; width: 10em; height: 1em; vertical-align: -.2em }
meter { width: 5em }
`;

/** For pages without a modern doctype. */
export const QUIRKS_SHEET = `
table { font-size: medium; font-weight: normal; font-style: normal; line-height: normal; white-space: normal; text-align: start }
:is(body, td, th) > :is(p, h1, h2, h3, h4, h5, h6, ul, ol):first-child { margin-top: 0 }
:is(td, th) > p:last-child { margin-bottom: 0 }
form { margin-bottom: 1em }
`;

/** Under the theme, which brings all other defaults. */
export const THEME_SHEET = `
a[href] { text-decoration: underline }
ul, menu { list-style-type: disc }
ol { list-style-type: decimal }
table { box-sizing: border-box }
tr, td, th { vertical-align: inherit }
`;
