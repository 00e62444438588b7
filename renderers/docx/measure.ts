import type { Block } from '../../src/model/document.js';
import type { BlockStyle } from '../../src/model/looks.js';
import type { Measure } from '../../src/support/office/extents.js';
import { namedStyle } from '../../src/support/theme.js';
import { roomOf, type Scope } from './scope.js';
import { roleStyleName } from './style-catalog.js';

export function measureOf(scope: Scope): Measure {
  const { looks, materials, styles } = scope.job;
  return {
    styleOf(block: Block): BlockStyle | undefined {
      const role = roleStyleName(block);
      const own = 'style' in block ? block.style : undefined;
      if (!role && !own?.name) return own;
      return { ...(role && styles.paragraph(role).own), ...namedStyle(looks.theme, own?.name), ...own };
    },
    rulerOf: (font) => looks.ruler(font),
    pictureWidth: (image) => materials.pictureWidth(image, { width: roomOf(scope), height: scope.height }),
  };
}
