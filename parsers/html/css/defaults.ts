// What a browser shows before any author's sheet, after the rendering section of the HTML standard.

/** Bold, italic and the other marks of inline tags are meaning, and are not repeated here. */
export const BROWSER_SHEET = `
html { font-family: "Times New Roman"; font-size: medium; color: #000; line-height: normal }
body { margin: 8px }
p, dl, ul, ol, menu, pre { margin: 1em 0 }
blockquote, figure { margin: 1em 40px }
dd { margin-left: 40px }
h1 { font-size: 2em; margin: .67em 0 }
h2 { font-size: 1.5em; margin: .83em 0 }
h3 { font-size: 1.17em; margin: 1em 0 }
h4 { margin: 1.33em 0 }
h5 { font-size: .83em; margin: 1.67em 0 }
h6 { font-size: .67em; margin: 2.33em 0 }
h1, h2, h3, h4, h5, h6, th { font-weight: bold }
address { font-style: italic }
small { font-size: smaller }
big { font-size: larger }
pre, code, kbd, samp, tt { font-family: monospace }
a[href] { color: #00e; text-decoration: underline }
mark { background: #ff0; color: #000 }
ul, ol, menu { padding-left: 40px }
ul, menu { list-style-type: disc }
ol { list-style-type: decimal }
:is(ul, ol) ul { list-style-type: circle }
:is(ul, ol) :is(ul, ol) ul { list-style-type: square }
:is(ul, ol, dl) :is(ul, ol, dl) { margin: 0 }
hr { margin: .5em auto; border: 1px inset; color: gray }
table { box-sizing: border-box; border-spacing: 2px; border-collapse: separate; text-indent: 0 }
thead, tbody, tfoot { vertical-align: middle }
tr, td, th { vertical-align: inherit }
td, th { padding: 1px }
caption { text-align: center }
fieldset { margin: 0 2px; border: 1px solid #c0c0c0; padding: .35em .75em .625em }
`;

/** For pages without a modern doctype. */
export const QUIRKS_SHEET = `
table { font-size: medium; line-height: normal; text-align: start }
:is(body, td, th) > :is(p, h1, h2, h3, h4, h5, h6, ul, ol):first-child { margin-top: 0 }
:is(td, th) > p:last-child { margin-bottom: 0 }
`;

/** Under the theme, which brings all other defaults. */
export const THEME_SHEET = `
a[href] { text-decoration: underline }
ul, menu { list-style-type: disc }
ol { list-style-type: decimal }
table { box-sizing: border-box }
tr, td, th { vertical-align: inherit }
`;
