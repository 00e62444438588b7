import type { Block, Document } from '../model/document.js';
import { findDocumentFault } from '../model/validate.js';
import { walk } from '../model/walk.js';
import { InvalidDocumentError } from './errors.js';
import { enforceLimit, type Limits } from './limits.js';

/** Throws an `InvalidDocumentError` that names the first place where the value breaks the model's rules. */
export function validate(value: unknown): asserts value is Document {
  const fault = findDocumentFault(value);
  if (fault) throw new InvalidDocumentError(fault);
}

/** For documents that come from outside, which a renderer must be able to trust. */
export function assertDocument(value: unknown, limits: Limits): asserts value is Document {
  validate(value);
  walk(value, { block: (_: Block, depth: number): void => enforceLimit(limits, 'nestingDepth', depth) });
}
