import type { Block } from '../../src/model/document.js';
import type { BlockStyle } from '../../src/model/looks.js';
import { namedStyle } from '../../src/model/theme.js';
import type { Measure } from '../../src/office/measuring/extents.js';
import { availableWidth, type Scope } from './scope.js';
import { roleStyleName } from './style-catalog.js';

/** Stands in for the fonts of a reference document, so that its text has room whichever they are. */
const WIDE_FAMILY = 'Verdana';

export function takeMeasure(scope: Scope): Measure {
  const { looks, materials, styles } = scope.job;
  return {
    resolveStyle(block: Block): BlockStyle | undefined {
      const role = roleStyleName(block);
      const own = 'style' in block ? block.style : undefined;
      if (!role && !own?.name) return own;
      return { ...(role && styles.paragraph(role).own), ...namedStyle(looks.theme, own?.name), ...own };
    },
    makeRuler: (font) => looks.ruler(styles.areGiven && font !== 'code' ? WIDE_FAMILY : font),
    pictureWidth: (image) => materials.pictureWidth(image, { width: availableWidth(scope), height: scope.height }),
  };
}
