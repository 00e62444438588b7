import type { Fields } from '../../src/model/shape.js';

export type TextRenderOptions = Record<never, never>;

export const textRenderOptions: Fields<TextRenderOptions> = {};
