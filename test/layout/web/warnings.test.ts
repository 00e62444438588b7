import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { webPage } from '../../helpers/web-pages.js';

async function listWarnings(body) {
  const { warnings } = await convert(webPage(body), { from: 'html', to: 'pdf', render: { systemFonts: false } });
  return warnings.map(({ code, loss }) => [code, loss]);
}

describe('printing a page', () => {
  it.each([
    ['a property that is not done', '<p style="filter:blur(2px)">x', 'CSS_UNSUPPORTED', false],
    [
      'a property once, however often it is used',
      '<p style="filter:blur(2px)">x<p style="filter:blur(3px)">y',
      'CSS_UNSUPPORTED',
      false,
    ],
    ['an unknown at-rule', '<style>@wavy { p { color: red } }</style>x', 'CSS_UNSUPPORTED', false],
    ['a mask as a loss', '<p style="mask-image:linear-gradient(red,#0000)">x', 'CSS_UNSUPPORTED', true],
    ['a missing sheet as a loss', '<link rel=stylesheet href=gone.css>x', 'CSS_NOT_LOADED', true],
    ['a missing background as a loss', '<p style="background:url(gone.png)">x', 'CSS_PICTURE_MISSING', true],
    ['text beyond the page as a loss', '<p style="margin-left:2000px;width:50px">x', 'CONTENT_OFF_PAGE', true],
    ['text that its box cuts off', '<p style="height:20px;overflow:hidden">x<br>y', 'CONTENT_CLIPPED', false],
  ])('reports %s', async (_, body, code, loss) => {
    expect(await listWarnings(body)).toEqual([[code, loss]]);
  });

  it.each([
    ['rules that match nothing', '<style>.idle { filter: blur(2px); background: url(gone.png) }</style>x'],
    ['what has no effect on paper', '<p style="cursor:pointer;transition:all 1s;filter:none">x'],
    ['what it does', '<p style="display:grid;transform:scale(.5);box-shadow:0 0 2px red">x'],
  ])('is silent about %s', async (_, body) => {
    expect(await listWarnings(body)).toEqual([]);
  });
});
