// The words of one paragraph in a shape.
import type { XmlElement } from '../../../codecs/xml/element.js';
import { reportUnhandled } from '../../../contract/unhandled.js';
import type { Link, Run } from '../../../model/document.js';
import type { TextLook, TextStyle } from '../../../model/looks.js';
import { appendText, runsOfLines } from '../../../model/nodes.js';
import { symbolText } from '../../../text/symbol-fonts.js';
import { blend } from '../../drawing/colors.js';
import { addDifferences, isEmpty } from '../../text/run-looks.js';
import { CollapsedSpace, readTextPieces } from '../inline.js';
import { splitByScript } from '../text/spans.js';
import { isBold, isItalic, readFontName, readMarks, readTextLook, type Script } from '../text-looks.js';
import { type Properties, readColor } from '../values.js';
import { readOpacity } from './fills.js';
import { readLink, type Scene } from './scene.js';

/** Text that has one look. A line end in it is a line break. */
export interface Stretch {
  text: string;
  properties: Properties;
  link?: Link | undefined;
}

/** What the runs of a paragraph are told apart from. */
export interface RunSetting {
  /** Missing where looks are not wanted. */
  look: Required<TextLook> | undefined;
  /** Bold and italic that are the paragraph's looks. */
  muted: Properties;
  /** The link of the whole shape. */
  link: Link | undefined;
  ground: string;
}

/** LibreOffice's, for a link whose text has the automatic colour. */
const LINK_COLOR = '#000080';

/** A span without text gives an empty stretch, which an empty line takes its height from. */
export function readStretches(paragraph: XmlElement, inherited: Properties, scene: Scene): Stretch[] {
  const { file, styles, slide, place } = scene;
  const pieces = readTextPieces(paragraph, new CollapsedSpace(), ({ name }) =>
    reportUnhandled(file.context, name, place),
  );
  return pieces.flatMap(({ text, spans, link, field }) => {
    const properties = styles.layOverSpans(inherited, [link?.attributes['text:style-name'], ...spans]);
    if (properties['text:display'] === 'none') return [];
    return { text: (field && slide?.readField(field)) ?? text, properties, link: link && readLink(link, scene) };
  });
}

export function buildRuns(stretches: Stretch[], setting: RunSetting): Run[] {
  const runs: Run[] = [];
  for (const stretch of stretches) {
    const whole = symbolText(stretch.text, readFontName(stretch.properties));
    for (const [text, script] of splitByScript(whole) ?? [[whole, 'western']]) {
      const [style, link] = [styleRun(stretch, script, setting), stretch.link ?? setting.link];
      if (!text.includes('\n')) appendText(runs, text, style, link);
      else for (const run of runsOfLines(text, style, link)) runs.push(run);
    }
  }
  return runs;
}

function styleRun({ properties, link }: Stretch, script: Script, setting: RunSetting): TextStyle | undefined {
  const { look, muted, ground } = setting;
  const style = readMarks(properties);
  if (isBold(properties, script) && !isBold(muted)) style.bold = true;
  if (isItalic(properties, script) && !isItalic(muted)) style.italic = true;
  const highlight = readColor(properties['fo:background-color']);
  if (highlight) style.highlight = highlight;
  if (link ?? setting.link) delete style.underline;
  if (!look) return isEmpty(style) ? undefined : style;

  const own = readLetters(properties, ground, script);
  // Digits among East Asian letters keep the Western font.
  addDifferences(style, script === 'asian' ? { ...own, font: readTextLook(properties).font } : own, look);
  if (script === 'asian') style.eastAsianFont = readFontName(properties, script) ?? own.font;
  if (link) Object.assign(style, { underline: true, color: hasOwnColor(properties) ? own.color : LINK_COLOR });
  // The link of a whole shape does not show in its text.
  else if (setting.link) style.color = own.color;
  return isEmpty(style) ? undefined : style;
}

/** Letters have one opaque colour, so translucent ones are blended with what lies behind them. */
export function readLetters(properties: Properties, ground: string, script?: Script): Required<TextLook> {
  const look = readTextLook(properties, ground, script);
  const opacity = hasOwnColor(properties) && readOpacity(properties['loext:opacity']);
  return opacity ? { ...look, color: blend(ground, look.color, opacity) } : look;
}

export function hasOwnColor(properties: Properties): boolean {
  return properties['fo:color'] !== undefined && properties['style:use-window-font-color'] !== 'true';
}
