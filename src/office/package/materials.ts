import type { XmlElement } from '../../codecs/xml/element.js';
import type { Context } from '../../contract/format.js';
import type { Code, Document, Image, Run, Text } from '../../model/document.js';
import { textRun } from '../../model/nodes.js';
import { walk } from '../../model/walk.js';
import type { Size } from '../../pictures/raster/bitmap.js';
import { type CodeSpan, loadHighlighter } from '../../text/code/highlight.js';
import { hasMath, loadMathWriter } from '../../text/mathml.js';
import { type Picture, type PictureDemands, pictureSize, preparePicture } from '../drawing/write-pictures.js';
import { officeMathXml } from '../maths/write.js';
import { mathTextRuns } from '../maths/write-text.js';

/** What takes loading or converting, made ready so that writing need not wait. */
export interface Materials {
  /** Gives nothing, after a warning, for a picture that cannot be shown. */
  picture(image: Image): Picture | undefined;
  /** For measuring: it does not warn of a picture that cannot be shown. */
  pictureSize(image: Image, room: Size): Size | undefined;
  /** Gives nothing, after a notice, for TeX that cannot be read. */
  mathMl(tex: string, display: boolean): XmlElement | undefined;
  /** As Office's own markup. */
  equation(tex: string, display: boolean): string | undefined;
  /** The formula as ordinary text, or else its TeX. */
  equationText(tex: string): Text[];
  highlight(code: Code): CodeSpan[];
}

export async function loadMaterials(
  document: Document,
  context: Context,
  demands?: PictureDemands,
): Promise<Materials> {
  const pictures = await preparePictures(document, context, demands);
  const toMathMl = await loadMathMlTrees(document, context);
  return {
    picture(image): Picture | undefined {
      if (image.asset === undefined && image.src) {
        const place = { location: image.src.slice(0, 200) };
        context.warn('IMAGE_MISSING', 'A picture that was not loaded is shown as its alt text.', place);
      }
      return pictures.get(image.asset);
    },
    pictureSize(image, room): Size | undefined {
      const picture = pictures.get(image.asset);
      return picture && pictureSize(image, picture, room);
    },
    mathMl: toMathMl,
    equation(tex, display): string | undefined {
      const mathml = toMathMl(tex, display);
      return mathml && officeMathXml(mathml, display);
    },
    equationText(tex): Text[] {
      const mathml = toMathMl(tex, false);
      return mathml ? mathTextRuns(mathml) : [textRun(tex, { code: true })];
    },
    highlight: await loadHighlighter(document),
  };
}

async function loadMathMlTrees(
  document: Document,
  context: Context,
): Promise<(tex: string, display: boolean) => XmlElement | undefined> {
  if (!hasMath(document)) return () => undefined;
  const write = await loadMathWriter(document, context);
  const { parseXml } = await import('../../codecs/xml/parse.js');
  return (tex, display) => {
    const mathml = write(tex, display);
    return mathml ? parseXml(mathml, 'A formula', context.limits) : undefined;
  };
}

export async function preparePictures(
  document: Document,
  context: Context,
  demands?: PictureDemands,
): Promise<Map<string | undefined, Picture>> {
  const ids = new Set<string>();
  walk(document, {
    run: (run: Run): void => void (run.type === 'image' && run.asset !== undefined && ids.add(run.asset)),
  });
  const pictures = new Map<string | undefined, Picture>();
  for (const id of ids) {
    await context.checkpoint();
    const picture = await preparePicture(document.assets[id], context, demands);
    if (picture) pictures.set(id, picture);
  }
  return pictures;
}
