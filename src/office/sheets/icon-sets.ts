// Excel's sets of icons, each from its lowest to its highest.
import type { SheetIcon } from '../../model/sheet.js';

const [RED, YELLOW, GREEN, GREY, BLACK, PINK, BLUE] = [
  '#d65532',
  '#eac282',
  '#68a490',
  '#808080',
  '#404040',
  '#eeab9c',
  '#4d82b8',
];

function arrows(rotations: number[], isGrey: boolean): SheetIcon[] {
  const colors = [RED, ...rotations.slice(2).map(() => YELLOW), GREEN];
  return rotations.map((rotation, index) => ({ form: 'arrow', rotation, color: isGrey ? GREY : colors[index] }));
}

function signals(...forms: SheetIcon['form'][]): SheetIcon[] {
  return [RED, YELLOW, GREEN].map((color, index) => ({ form: forms[index] ?? forms[0], color }));
}

function circles(...colors: string[]): SheetIcon[] {
  return colors.map((color) => ({ form: 'circle', color }));
}

function gauges(form: SheetIcon['form'], color: string, shares: number[]): SheetIcon[] {
  return shares.map((share) => ({ form, color, share }));
}

const QUARTERS = [0, 0.25, 0.5, 0.75, 1];

export const ICON_SETS: ReadonlyMap<string, SheetIcon[]> = new Map(
  Object.entries<SheetIcon[]>({
    '3Arrows': arrows([180, 90, 0], false),
    '3ArrowsGray': arrows([180, 90, 0], true),
    '4Arrows': arrows([180, 135, 45, 0], false),
    '4ArrowsGray': arrows([180, 135, 45, 0], true),
    '5Arrows': arrows([180, 135, 90, 45, 0], false),
    '5ArrowsGray': arrows([180, 135, 90, 45, 0], true),
    '3Flags': signals('flag'),
    '3TrafficLights1': signals('circle'),
    '3TrafficLights2': signals('circle'),
    '3Signs': signals('diamond', 'triangle', 'circle'),
    '3Symbols': signals('cross', 'exclamation', 'tick'),
    '3Symbols2': signals('cross', 'exclamation', 'tick'),
    '3Triangles': [{ form: 'triangle', color: RED, rotation: 180 }, ...signals('triangle', 'dash').slice(1)],
    '3Stars': gauges('star', YELLOW, [0, 0.5, 1]),
    '4RedToBlack': circles(BLACK, GREY, PINK, RED),
    '4TrafficLights': circles(BLACK, RED, YELLOW, GREEN),
    '4Rating': gauges('bars', BLUE, QUARTERS.slice(1)),
    '5Rating': gauges('bars', BLUE, QUARTERS),
    '5Quarters': gauges('pie', BLACK, QUARTERS),
    '5Boxes': gauges('boxes', BLUE, QUARTERS),
  }),
);
