// The computed value of each property that layout follows, by its name in camel case. Lengths are pixels.
import type { CssColor } from './color.js';
import type { ClipShape, Shadow, Transform } from './effects.js';
import type { Pair } from './grammar.js';
import type { GridLine, TrackPart, TrackSize } from './grids.js';
import type { CssImage } from './images.js';
import type { Length } from './lengths.js';

type Side = 'Top' | 'Right' | 'Bottom' | 'Left';
type Line = `border${Side}` | 'outline' | 'columnRule';
type Each<Name extends string, Value> = Record<Name, Value>;

/** `null` is the colour of the text, whatever that is where it is used. */
export type Paint = CssColor | null;
export type Size = Length | 'auto' | 'min-content' | 'max-content' | 'fit-content' | 'stretch';
export type LineStyle =
  'none' | 'hidden' | 'solid' | 'dashed' | 'dotted' | 'double' | 'groove' | 'ridge' | 'inset' | 'outset';
export type Place =
  | ('auto' | 'normal' | 'stretch' | 'baseline' | 'center' | 'left' | 'right')
  | (`${'' | 'flex-'}${'start' | 'end'}` | `space-${'between' | 'around' | 'evenly'}`);
export type Display =
  | (
      | 'none'
      | 'contents'
      | 'inline'
      | 'flow-root'
      | 'list-item'
      | '-webkit-box'
      | `${'' | 'inline-'}${'block' | 'flex' | 'grid' | 'table'}`
    )
  | `table-${'caption' | 'row' | 'cell' | 'column' | `${'header' | 'row' | 'footer' | 'column'}-group`}`;
type TextAlign = 'start' | 'end' | 'justify' | `${'' | '-webkit-'}${'left' | 'center' | 'right'}`;
type BoxEdge = `${'border' | 'padding' | 'content'}-box`;

interface BoxValues
  extends Each<'top' | 'right' | 'bottom' | 'left' | `margin${Side}`, Length | 'auto'>,
    Each<'width' | 'height' | `${'min' | 'max'}${'Width' | 'Height'}`, Size>,
    Each<`padding${Side}`, Length>,
    Each<`overflow${'X' | 'Y'}`, 'visible' | 'hidden' | 'clip'> {
  display: Display;
  /** A keyword, or `running(name)`. */
  position: string;
  float: 'none' | 'left' | 'right' | 'footnote';
  clear: 'none' | 'left' | 'right' | 'both';
  zIndex: number | 'auto';
  boxSizing: 'content-box' | 'border-box';
  /** Where it `isFallback`, a picture's own ratio comes first. */
  aspectRatio: { ratio: number; isFallback: boolean } | null;
  objectFit: 'fill' | 'contain' | 'cover' | 'none' | 'scale-down';
  objectPosition: Pair<Length>;
  appearance: string;
  containerType: 'normal' | 'inline-size' | 'size';
  containerName: string[];
  listStyleType: string;
  listStylePosition: 'outside' | 'inside';
  listStyleImage: CssImage | null;
  content: string;
}

interface PaintValues
  extends Each<`${Line}Width` | 'outlineOffset' | 'opacity', number>,
    Each<`${Line}Style`, LineStyle>,
    Each<`${Line | 'background' | 'accent' | 'webkitTextFill'}Color`, Paint>,
    Each<`border${'Top' | 'Bottom'}${'Left' | 'Right'}Radius`, Pair<Length>>,
    Each<`backgroundPosition${'X' | 'Y'}`, Length[]>,
    Each<'translate' | 'rotate' | 'scale', Transform | null> {
  visibility: 'visible' | 'hidden' | 'collapse';
  isolation: 'auto' | 'isolate';
  color: CssColor;
  backgroundImage: (CssImage | null)[];
  backgroundSize: ('cover' | 'contain' | Pair<Length | 'auto'>)[];
  backgroundRepeat: (readonly string[])[];
  backgroundOrigin: BoxEdge[];
  backgroundClip: (BoxEdge | 'text')[];
  backgroundAttachment: ('scroll' | 'fixed' | 'local')[];
  boxShadow: Shadow[];
  textShadow: Shadow[];
  zoom: number;
  boxDecorationBreak: 'slice';
  transform: Transform[] | null;
  transformOrigin: Pair<Length>;
  clipPath: ClipShape | null;
  clip: (number | 'auto')[] | 'auto';
}

interface TextValues
  /** The settings are OpenType tags with their values, such as `tnum=1`. */
  extends Each<
      `font${'Family' | 'Kerning' | `Variant${'Numeric' | 'Ligatures' | 'Position'}` | `${'Feature' | 'Variation'}Settings`}`,
      string[]
    >,
    Each<'fontSize' | 'fontWeight' | 'letterSpacing' | 'wordSpacing' | 'tabSize', number>,
    Each<'textDecorationThickness' | 'textUnderlineOffset' | 'webkitLineClamp', number | null> {
  fontStyle: string;
  fontVariantCaps: 'normal' | 'small-caps' | 'all-small-caps';
  lineHeight: 'normal' | number | { factor: number };
  textAlign: TextAlign;
  textAlignLast: TextAlign | 'auto';
  textIndent: Length;
  textTransform: 'none' | 'uppercase' | 'lowercase' | 'capitalize';
  textDecorationLine: ('none' | 'underline' | 'overline' | 'line-through' | 'blink')[];
  textDecorationStyle: 'solid' | 'double' | 'dotted' | 'dashed' | 'wavy';
  textDecorationColor: Paint;
  textOverflow: 'clip' | 'ellipsis';
  webkitBoxOrient: 'horizontal' | 'vertical';
  whiteSpace: 'normal' | 'nowrap' | 'pre' | 'pre-wrap' | 'pre-line' | 'break-spaces';
  textWrap: 'wrap' | 'nowrap' | 'pretty' | 'stable';
  wordBreak: 'normal' | 'break-all' | 'keep-all' | 'break-word';
  overflowWrap: 'normal' | 'break-word' | 'anywhere';
  hyphens: 'none' | 'manual' | 'auto';
  /** From the `lang` attribute. */
  webkitLocale: string;
  verticalAlign: Length | 'baseline' | 'sub' | 'super' | 'top' | 'text-top' | 'middle' | 'bottom' | 'text-bottom';
  direction: 'ltr' | 'rtl';
  unicodeBidi: 'normal' | 'embed' | 'isolate' | 'bidi-override' | 'isolate-override' | 'plaintext';
  writingMode: 'horizontal-tb' | `${'vertical' | 'sideways'}-${'rl' | 'lr'}`;
}

interface ModeValues
  extends Each<`${'justify' | 'align'}${'Content' | 'Items' | 'Self'}`, Place>,
    Each<'rowGap' | 'columnGap', Length | 'normal'>,
    Each<'flexGrow' | 'flexShrink' | 'order' | 'tableColumnSpan' | 'tableRowSpan' | 'fieldWidth' | 'fieldRows', number>,
    Each<`gridTemplate${'Columns' | 'Rows'}`, TrackPart[]>,
    Each<`gridAuto${'Columns' | 'Rows'}`, TrackSize[]>,
    Each<`grid${'Column' | 'Row'}${'Start' | 'End'}`, GridLine | 'auto'>,
    Each<'columnCount' | 'columnWidth', number | 'auto'> {
  borderCollapse: 'separate' | 'collapse';
  borderSpacing: Pair<number>;
  tableLayout: 'auto' | 'fixed';
  captionSide: 'top' | 'bottom';
  emptyCells: 'show' | 'hide';
  flexDirection: `${'row' | 'column'}${'' | '-reverse'}`;
  flexWrap: 'nowrap' | 'wrap' | 'wrap-reverse';
  flexBasis: Size | 'content';
  gridTemplateAreas: string[][];
  gridAutoFlow: ('row' | 'column' | 'dense')[];
  columnFill: 'balance' | 'auto';
  columnSpan: 'none' | 'all';
}

interface PageValues
  extends Each<'breakBefore' | 'breakAfter', 'auto' | 'avoid' | 'page' | 'column' | 'left' | 'right'>,
    Each<'orphans' | 'widows', number>,
    Each<'page' | 'size' | 'stringSet' | 'bookmarkLabel', string> {
  breakInside: 'auto' | 'avoid';
  bookmarkLevel: number | 'auto' | 'none';
}

export interface ComputedValues extends BoxValues, PaintValues, TextValues, ModeValues, PageValues {}
