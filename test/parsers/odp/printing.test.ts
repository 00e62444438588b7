import { convert, parse } from 'refolio';
import { describe, expect, it } from 'vitest';
import { chartFrame } from '../../helpers/spreadsheets.js';
import { shapesOf, times, typeset } from '../../helpers/typeset.js';
import {
  box,
  fodp,
  item,
  list,
  listStyle,
  markdownOf,
  p,
  place,
  placeholder,
  sectionOf,
  slide,
  style,
  title,
} from './markup.js';

const print = async (slides, parts = {}) => typeset(await parse(fodp(slides, parts)));
const page = (name, stated) => style(name, 'drawing-page', { 'drawing-page': stated });
const filled = (color) => `draw:fill="solid" draw:fill-color="${color}"`;
/** Of Arial, in ems. */
const LINE = 1.149;

describe('a printed slide', () => {
  it("stacks the master's shapes under its own, and leaves out the master's prompts", async () => {
    const automatic = ['#ff0000', '#0000ff'].map((color, index) =>
      style(`s${index}`, 'graphic', { graphic: `${filled(color)} draw:stroke="none"` }),
    );
    const [under, over] = [0, 1].map((index) => `<draw:rect draw:style-name="s${index}" ${place()}/>`);
    const { pages, lines } = await print([over], {
      automatic: automatic.join(''),
      master: under + title('Click to edit'),
    });
    expect((await shapesOf(pages[0])).map(({ color }) => color).filter(Boolean)).toEqual(['#ff0000', '#0000ff']);
    expect(lines).toEqual([[]]);
  });

  it("has its own background, or else its master's, and automatic text that shows on it", async () => {
    const parts = {
      automatic: page('dark', filled('#101030')) + page('light', filled('#ffffe0')),
      masterMore: 'draw:style-name="dark"',
    };
    const sections = [
      await sectionOf(box('a'), parts),
      await sectionOf(slide(box('a'), 'draw:style-name="light"'), parts),
    ];
    expect(sections.map(({ page, blocks }) => [page.background, blocks[0].blocks[0].style.color])).toEqual([
      ['#101030', '#ffffff'],
      ['#ffffe0', '#000000'],
    ]);
  });

  it('shows the footer and number that it asks for, which an outline leaves out', async () => {
    const parts = {
      automatic:
        page('counted', 'presentation:display-page-number="true"') +
        page('bare', 'presentation:background-objects-visible="false"'),
      master:
        placeholder('footer', '<presentation:footer/>', [50, 300, 200, 30]) +
        placeholder('page-number', '<text:page-number>#</text:page-number>', [600, 350, 100, 30]),
      before: '<presentation:footer-decl presentation:name="f">Port authority</presentation:footer-decl>',
    };
    const slides = ['', 'counted', 'bare'].map((name) =>
      slide('', `presentation:use-footer-name="f" draw:style-name="${name}"`),
    );
    expect((await print(slides, parts)).lines).toEqual([['Port authority'], ['Port authority', '2'], []]);
    expect(await markdownOf(fodp(slides, parts))).not.toContain('Port');
  });

  it("leaves out the prompts of PowerPoint's layouts, and shows a footer once", async () => {
    const master = ['object', 'graphic', 'chart', 'footer'].map((kind) => placeholder(kind, 'Click here')).join('');
    expect((await print([placeholder('footer', 'Harbour')], { master })).lines).toEqual([['Harbour']]);
  });

  it('says that it lacks the current date, but only where it would show one', async () => {
    const parts = {
      master: placeholder('date-time', '<presentation:date-time/>'),
      before: '<presentation:date-time-decl presentation:name="now" presentation:source="current-date"/>',
    };
    const slides = [slide(box('a')), slide(box('b'), 'presentation:use-date-time-name="now"')];
    const warningsIn = async (to) =>
      (await convert(fodp(slides, parts), { to })).warnings.filter(({ code }) => code === 'FIELD_EMPTY');
    expect(await warningsIn('pdf')).toMatchObject([{ loss: true, page: 2 }]);
    expect(await warningsIn('md')).toMatchObject([{ loss: false, page: 2 }]);
  });

  it("draws a chart's lines black where they state no colour, and bars with a picture in their usual colour", async () => {
    const styles = style('bars', 'chart', { graphic: 'draw:fill="bitmap" svg:stroke-width="1pt"' });
    const plot =
      '<chart:axis chart:dimension="x"/><chart:axis chart:dimension="y"><chart:grid chart:class="major"/></chart:axis>' +
      '<chart:series chart:style-name="bars" chart:values-cell-range-address="local-table.B2:.B2"/>';
    const { blocks } = await sectionOf(
      chartFrame(
        'bar',
        plot,
        [
          ['', 'Dues'],
          ['May', 3],
        ],
        { styles },
      ),
    );
    const { groups, axes } = blocks[0].blocks[0].chart;
    const black = { fill: { color: '#000000' } };
    expect(groups[0].series[0]).toMatchObject({ fill: { color: '#004586' }, line: black });
    expect(axes[1]).toMatchObject({ line: black, grid: black });
  });

  it('gives each level of an outline its own style and indent', async () => {
    const named =
      style('main-outline1', 'presentation', { text: 'fo:font-size="30pt"' }) +
      style('main-outline2', 'presentation', { text: 'fo:font-size="50%"' }, 'main-outline1');
    const automatic = style('body', 'presentation', {}, 'main-outline1') + listStyle('dots', '•', '•');
    const text = list('dots', item(p('Outer') + list('dots', item('Inner'))));
    const { find } = await print([box(text, 'presentation:style-name="body"')], { named, automatic });
    expect([find('Outer'), find('Inner')]).toMatchObject([
      { size: 30, x: 70 },
      { size: 15, x: 100 },
    ]);
  });

  it('counts the indents once where a paragraph only repeats those of its level', async () => {
    const automatic =
      listStyle('dots', '•', '•') +
      style('again', 'paragraph', { paragraph: 'fo:margin-left="50pt" fo:text-indent="-20pt"' });
    const { find } = await print([box(list('dots', item(list('dots', item(p('Inner', 'again'))))))], { automatic });
    expect(find('Inner').x).toBeCloseTo(100);
  });

  it('places a placeholder that states no place as its master page does', async () => {
    const bare = `<draw:frame presentation:class="title"><draw:text-box>${p('Tides')}</draw:text-box></draw:frame>`;
    const { find } = await print([bare], { master: placeholder('title', '', [120, 10, 400, 60]) });
    expect(find('Tides').x).toBeCloseTo(120);
  });

  it('spaces lines by their font, and puts more room above them', async () => {
    const automatic = style('double', 'paragraph', { paragraph: 'fo:line-height="200%"' });
    const { find } = await print([box(p('a') + p('b') + p('c', 'double') + p('d'))], { automatic });
    const steps = ['ab', 'bc', 'cd'].map(([upper, lower]) => (find(lower).y - find(upper).y) / 20);
    expect(steps).toEqual([LINE, 2 * LINE, LINE].map((step) => expect.closeTo(step, 2)));
  });

  it.each([
    ['false', 30],
    ['true', 40],
  ])('combines the spaces between paragraphs as the setting %s says', async (adds, gap) => {
    const automatic = style('apart', 'paragraph', { paragraph: 'fo:margin-top="10pt" fo:margin-bottom="30pt"' });
    const settings = `<office:settings><config:config-item config:name="ParagraphSummation">${adds}</config:config-item></office:settings>`;
    const { find } = await print([box(p('a', 'apart') + p('b', 'apart'))], { automatic, settings });
    expect(find('b').y - find('a').y).toBeCloseTo(20 * LINE + gap, 1);
  });

  it('shrinks text to fit where its shape asks for that', async () => {
    const automatic = style('fitted', 'graphic', { graphic: 'style:shrink-to-fit="true"' });
    const text = times(10, (index) => p(`line ${index}`)).join('');
    const { find } = await print([box(text, 'draw:style-name="fitted"', [50, 100, 400, 115])], { automatic });
    expect(find('line 9').size).toBeCloseTo(10, 0);
    expect(find('line 9').y).toBeLessThan(215);
  });
});
