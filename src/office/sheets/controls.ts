// Form controls, as a printed sheet shows them.
import type { Box } from '../../model/document.js';
import type { DrawnShape } from '../../model/drawn-shape.js';
import type { BoxStyle, TextLook } from '../../model/looks.js';
import type { Size } from '../../model/units.js';

export interface Control extends Size {
  /** As Excel names it, such as `Checkbox`. */
  kind: string | undefined;
  label: string;
  isOn: boolean;
  look: TextLook;
}

export const LABEL_SIZE = 8;

const OUTLINED: DrawnShape = { line: { width: 0.5, fill: { type: 'solid', color: '#808080' } } };
const RAISED: DrawnShape = { ...OUTLINED, fill: { type: 'solid', color: '#f0f0f0' } };
/** How each kind of control prints. `signs` come before its label when it is off and on. */
const CONTROLS = new Map<string | undefined, { shape: DrawnShape; style?: BoxStyle; signs?: string }>([
  ['Checkbox', { shape: {}, signs: '☐☑' }],
  ['Radio', { shape: {}, signs: '○◉' }],
  ['Button', { shape: RAISED, style: { align: 'center' } }],
  ['Label', { shape: {}, style: { verticalAlign: 'top' } }],
  ['GBox', { shape: OUTLINED, style: { verticalAlign: 'top' } }],
  ['Edit', { shape: OUTLINED }],
  ['Spin', { shape: RAISED }],
  ['Scroll', { shape: RAISED }],
]);

/** Gives nothing for a kind that cannot be drawn. */
export function drawControl({ kind, label, isOn, look, width, height }: Control): Box | undefined {
  const control = CONTROLS.get(kind);
  if (!control) return undefined;
  const text = `${control.signs?.[Number(isOn)] ?? ''} ${label}`.replace(/\s+/g, ' ').trim();
  return {
    type: 'box',
    blocks: text ? [{ type: 'paragraph', runs: [{ type: 'text', text }] }] : [],
    shape: { ...control.shape, text: { overflow: 'shrink' } },
    style: {
      width,
      minHeight: height,
      verticalAlign: 'middle',
      padding: { left: 2, right: 2 },
      ...look,
      ...control.style,
    },
  };
}
