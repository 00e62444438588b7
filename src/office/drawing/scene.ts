// What the shapes of one slide, sheet or diagram share while they are read.
import { child, type XmlElement } from '../../codecs/xml/element.js';
import type { HostContext } from '../../contract/format.js';
import type { Image, Link } from '../../model/document.js';
import type { Fill } from '../../model/drawn-shape.js';
import type { Rectangle } from '../../pictures/geometry/plane.js';
import type { ShapeFrame } from './frames.js';
import type { Graphics, Origin } from './graphics.js';
import type { Piece } from './pieces.js';
import type { TextLevels } from './text/formats.js';
import type { DrawingTheme } from './theme.js';

export interface Scene extends Origin {
  graphics: Graphics;
  context: HostContext;
  theme: DrawingTheme;
  /** False where only the text and the pictures are wanted. */
  looks: boolean;
  slide?: SlideScene;
}

/** What only PowerPoint has. */
export interface SlideScene {
  /** As a field shows it. */
  number: string;
  bounds: Rectangle;
  background: Background;
  inherit(shape: XmlElement): Heritage;
  /** The layout or master that an inherited `a:blip` stands in. */
  findOwner(blip: XmlElement): string | undefined;
  readLink(click: XmlElement, origin: Origin): Link | undefined;
  /** For a shape without text, which an outline leaves out. */
  reportShape(): void;
  /** Takes an `a:graphicData`. Gives nothing unless it holds a table or an embedded object. */
  readGraphic(data: XmlElement, frame: ShapeFrame, scene: Scene): Piece[] | undefined;
}

export interface Background {
  fill?: Fill | undefined;
  /** It has the slide's size. */
  picture?: Image;
  /** The nearest plain colour. */
  color: string;
}

/** What a placeholder on a slide inherits. */
export interface Heritage {
  /** Such as `title`, `body` or `sldNum`. Missing for a shape that is no placeholder. */
  type: string | undefined;
  /** The matching shapes of the layout and the master, nearest first. */
  shapes: XmlElement[];
  levels: TextLevels;
}

/** Takes a placeholder's type. */
export function isTitle(type: string | undefined): boolean {
  return type === 'title' || type === 'ctrTitle';
}

/** A date, footer, header or slide number. */
export function isFurniture(type: string | undefined): boolean {
  return type === 'dt' || type === 'ftr' || type === 'sldNum' || type === 'hdr';
}

/** Takes an element that holds an `a:blip`, which may be inherited from another part. */
export function readBlip(holder: XmlElement | undefined, scene: Scene): Image {
  const blip = child(holder, 'a:blip');
  const part = blip && scene.slide?.findOwner(blip);
  return scene.graphics.picture(holder, part ? { part, page: scene.page } : scene);
}

/** Takes an `a:hlinkClick`. */
export function readLink(click: XmlElement | undefined, scene: Scene): Link | undefined {
  return click && (scene.slide ? scene.slide.readLink(click, scene) : scene.graphics.link(click, scene));
}
