import type { Document } from '../../src/model/document.js';
import type { RenderContext } from '../../src/support/format.js';
import { applyPrintOptions } from '../../src/support/print-options.js';
import { resolveTheme } from '../../src/support/theme.js';
import { PdfFile } from './file/file.js';
import { embedFont } from './fonts/embed.js';
import { openFonts } from './fonts/font-set.js';
import { loadGraphics } from './graphics/index.js';
import { settle } from './layout/setting.js';
import type { PdfRenderOptions } from './options.js';
import { paginate } from './paginate/index.js';
import { lineSetter } from './paint/label.js';
import { paintPages } from './paint/pages.js';

export async function renderPdf(
  source: Document,
  options: PdfRenderOptions,
  context: RenderContext,
): Promise<Uint8Array> {
  const document = applyPrintOptions(source, options);
  const theme = resolveTheme(document, options.theme);
  const fonts = await openFonts(document, options, context);
  const file = new PdfFile(document.metadata, options, context);
  const setLine = lineSetter(fonts, theme);
  const graphics = await loadGraphics(document, file, setLine, context);
  const setting = await settle({ document, theme, fonts, graphics, context }, options.onPage !== undefined);

  await paintPages(await paginate(setting, options.toc), file, setting, setLine);
  await graphics.drawCanvases();
  fonts.report();
  for (const encoding of fonts.encodings) embedFont(encoding);
  return file.write();
}
