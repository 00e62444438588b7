import { describe, expect, it } from 'vitest';
import { parsePath } from '../../../src/pictures/geometry/path-data.js';
import { solidPng } from '../../helpers/pictures.js';
import { times } from '../../helpers/typeset.js';
import { embedded, frame, p, place, sectionOf, style } from './markup.js';

const imageOf = async (content, parts?) => (await sectionOf(content, parts)).blocks[0].image;
const painted = (graphic, named = '', content = `<draw:rect draw:style-name="s" ${place()}/>`) =>
  imageOf(content, { named, automatic: style('s', 'graphic', { graphic }) });
const custom = (geometry, equations = '', at = place([0, 0, 200, 100])) =>
  `<draw:custom-shape ${at}><draw:enhanced-geometry ${geometry}>${equations}</draw:enhanced-geometry></draw:custom-shape>`;
const equation = (name, formula) => `<draw:equation draw:name="${name}" draw:formula="${formula}"/>`;
const traced = (path) => `svg:viewBox="0 0 100 100" draw:enhanced-path="${path}"`;
const dataOf = async (content) => (await imageOf(content)).shape.outline.paths.map(({ data }) => data);
/** Where each piece of the first path ends, in hundredths of the shape. */
async function stopsOf(content) {
  const ends = parsePath((await dataOf(content))[0]).filter(([command]) => command !== 'Z');
  return ends.map((segment) =>
    segment
      .slice(-2)
      .map((share) => Math.round(100 * share) || 0)
      .join(' '),
  );
}

describe('the outline of a shape', () => {
  it('fits a polygon to its frame, and leaves a polyline unfilled', async () => {
    const points = `${place()} svg:viewBox="10 10 20 40" draw:points="10,50 20,10 30,50"`;
    expect(await dataOf(`<draw:polygon ${points}/>`)).toEqual(['M0 1L0.5 0L1 1Z']);
    expect((await imageOf(`<draw:polyline ${points}/>`)).shape.outline.paths[0].fill).toBe('none');
  });

  it("lays a connector's route between its ends", async () => {
    const ends = 'svg:x1="100pt" svg:y1="150pt" svg:x2="200pt" svg:y2="100pt" svg:d="M0 500h250v-500h750"';
    const { placement, width, height, shape } = await imageOf(`<draw:connector ${ends}/>`);
    expect([placement.x, placement.y, width, height]).toEqual([100, 100, 100, 50]);
    expect(shape.outline.paths[0].data).toBe('M0 1L0.25 1L0.25 0L1 0');
  });

  it('works out equations and modifiers, also those that are defined later', async () => {
    const equations =
      equation('a', '?b - 2 * (3 + 2)') + equation('b', 'if($0, max(width / 2, 7), 0) + sin(pi / 2) * 10');
    expect(await dataOf(custom(`${traced('M $1 0 L ?a bottom')} draw:modifiers="1 25"`, equations))).toEqual([
      'M0.25 0L0.5 1',
    ]);
  });

  it('takes 0 for an equation that depends on itself or divides by zero, however long the chain', async () => {
    const chain = times(20_000, (index) => equation(`f${index}`, `?f${(index + 1) % 20_000}`)).join('');
    expect(await dataOf(custom(traced('M ?f0 ?z L 50 50'), chain + equation('z', '1/0')))).toEqual(['M0 0L0.5 0.5']);
  });

  it('keeps corners square where the shape stretches', async () => {
    const geometry = `${traced('M 20 0 L 100 0 ?f 100')} draw:path-stretchpoint-x="50"`;
    expect(await dataOf(custom(geometry, equation('f', 'right-20')))).toEqual(['M0.1 0L1 0L0.9 1']);
  });

  it.each([
    ['U 50 50 50 50 0 180', ['100 50', '50 100', '0 50']],
    ['M 0 50 X 50 0 100 50', ['0 50', '50 0', '100 50']],
    ['B 0 0 100 100 100 50 0 50', ['100 50', '50 0', '0 50']],
    ['M 0 50 G 50 50 180 180', ['0 50', '50 0', '100 50']],
  ])('draws the arc %s through its points', async (path, points) => {
    const stops = await stopsOf(custom(traced(path)));
    expect([...new Set(stops)].filter((stop) => points.includes(stop))).toEqual(points);
  });

  it('prefers the path that has the arcs of a shape from Office, at the size of the shape', async () => {
    const geometry = 'svg:viewBox="0 0 0 0" draw:enhanced-path="M 0 0 Z" drawooo:enhanced-path="M 0 0 L ?w 0 I S N"';
    const { shape } = await imageOf(custom(geometry, equation('w', 'logwidth/4')));
    expect(shape.outline.paths).toEqual([{ data: 'M0 0L0.25 0', fill: 'darkenLess', stroked: false }]);
  });

  it('is a preset where the file only names a type', async () => {
    expect((await imageOf(custom('draw:type="right-arrow"'))).shape.outline).toEqual({ preset: 'rightArrow' });
  });

  it('keeps text in its text area', async () => {
    const shape = custom(`${traced('M 0 0 L 100 50 0 100 Z')} draw:text-areas="0 25 50 75"`).replace(
      '<draw:enh',
      `${p('a')}<draw:enh`,
    );
    expect((await sectionOf(shape)).blocks[0].shape.outline.textInsets).toEqual({
      top: 0.25,
      right: 0.5,
      bottom: 0.25,
      left: 0,
    });
  });
});

describe('a transform', () => {
  const moved = (transform) =>
    `svg:width="200pt" svg:height="100pt" draw:transform="${transform} translate (300pt 300pt)"`;

  it('turns a shape counter-clockwise about its corner', async () => {
    const { placement, shape } = await imageOf(`<draw:rect ${moved(`rotate (${Math.PI / 2})`)}/>`);
    expect([placement.x, placement.y, shape.rotation]).toEqual([250, 150, 270]);
  });

  it('comes before a custom shape is mirrored', async () => {
    const geometry = `${traced('M 0 0 L 50 100')} draw:mirror-horizontal="true"`;
    const { shape } = await imageOf(custom(geometry, '', moved('rotate (30deg)')));
    expect(shape).toMatchObject({ rotation: 30, outline: { paths: [{ data: 'M1 0L0.5 1' }] } });
  });

  it('slants the outline', async () => {
    expect(await stopsOf(`<draw:rect ${moved('skewX (45deg)')}/>`)).toEqual(['33 0', '100 0', '67 100', '0 100']);
  });
});

describe('the paint of a shape', () => {
  const gradient = (stated) =>
    `<draw:gradient draw:name="g" draw:start-color="#ff0000" draw:end-color="#0000ff" ${stated}/>`;
  const fillOf = async (stated) =>
    (await painted('draw:fill="gradient" draw:fill-gradient-name="g"', gradient(stated))).shape.fill;
  const colorsOf = ({ stops }) =>
    stops.map(({ offset, color }) => `${offset} ${color}`).filter((stop) => !stop.includes('80'));

  it.each([
    ['30deg', 60],
    ['300', 60],
    ['90', 0],
  ])('has a gradient at the angle %s', async (angle, clockwise) => {
    expect((await fillOf(`draw:angle="${angle}"`)).angle).toBe(clockwise);
  });

  it.each([
    ['linear', ['0.2 #ff0000', '1 #0000ff']],
    ['axial', ['0.1 #0000ff', '0.5 #ff0000', '0.5 #ff0000', '0.9 #0000ff']],
    ['radial', ['0 #0000ff', '0.8 #ff0000']],
  ])('spreads a %s gradient within its border', async (kind, colors) => {
    expect(colorsOf(await fillOf(`draw:style="${kind}" draw:border="20%"`))).toEqual(colors);
  });

  it('stretches an elliptic gradient over the shape', async () => {
    expect(await fillOf('draw:style="ellipsoid" draw:cx="50%" draw:cy="50%"')).toMatchObject({
      center: { x: 0.5, y: 0.5 },
      stretched: true,
    });
  });

  it('fades a colour', async () => {
    const named = '<draw:opacity draw:name="o" draw:start="100%" draw:end="0%"/>';
    const { fill } = (await painted('draw:fill-color="#008000" draw:opacity-name="o"', named)).shape;
    expect(fill.stops).toMatchObject([1, 0.5, 0].map((opacity) => ({ color: '#008000', opacity })));
  });

  it('has a hatch, dashes, an arrowhead and a shadow', async () => {
    const named =
      '<draw:hatch draw:name="h" draw:style="double" draw:color="#112233" draw:distance="6pt" draw:rotation="450"/>' +
      '<draw:stroke-dash draw:name="d" draw:dots1="1" draw:dots1-length="12pt" draw:distance="200%"/>' +
      '<draw:marker draw:name="Arrow" svg:viewBox="0 0 20 30" svg:d="M10 0l-10 30h20z"/>';
    const graphic = `draw:fill="hatch" draw:fill-hatch-name="h" draw:stroke="dash" draw:stroke-dash="d" svg:stroke-width="4pt"
      draw:marker-end="Arrow" draw:marker-end-width="8pt" draw:shadow="visible" draw:shadow-offset-x="3pt" draw:shadow-opacity="40%"`;
    expect((await painted(graphic, named)).shape).toMatchObject({
      fill: { type: 'pattern', pattern: 'diagCross', color: '#112233' },
      line: { width: 4, dash: [3, 2], end: { form: 'triangle', width: 2, length: 3 } },
      shadow: { x: 3, opacity: 0.4 },
    });
  });

  it('tiles a picture at the size that it states', async () => {
    const named = `<draw:fill-image draw:name="b">${embedded(solidPng(40, 20))}</draw:fill-image>`;
    const graphic =
      'draw:fill="bitmap" draw:fill-image-name="b" draw:fill-image-width="60pt" draw:fill-image-ref-point="top-left"';
    expect(await painted(graphic, named)).toMatchObject({
      alt: '',
      shape: { picture: { tile: { x: 0, y: 0, scale: { x: 2, y: 1 } } } },
    });
  });
});

describe('a picture', () => {
  const cropped = (bytes) =>
    painted(
      'fo:clip="rect(0pt, 18pt, 9pt, 0pt)" style:mirror="horizontal"',
      '',
      frame(`<draw:image>${embedded(bytes)}</draw:image>`, 'draw:style-name="s"'),
    );

  it('is cropped by lengths on its own size, and mirrored', async () => {
    expect(await cropped(solidPng(96, 96))).toMatchObject({
      crop: { right: 0.25, bottom: 0.125 },
      shape: { flipH: true },
    });
  });

  it('is cropped at the resolution that its file states', async () => {
    const png = Buffer.from(solidPng(96, 96));
    const at192Dpi = Buffer.from('000000097048597300001d8700001d87018fe5f165', 'hex');
    const { crop } = await cropped(Buffer.concat([png.subarray(0, 33), at192Dpi, png.subarray(33)]));
    expect(crop).toEqual({ right: 0.5, bottom: 0.25 });
  });
});
