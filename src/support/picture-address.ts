import type { Context } from './format.js';
import { isSafeAddress, schemeOf } from './links.js';

/** Whether an output may point to a picture at this address. One that it may not is reported as lost. */
export function isSafePictureAddress(address: string, context: Context): boolean {
  if (isSafeAddress(address) || /^data:image\//i.test(address)) return true;
  context.warn('IMAGE_MISSING', `A picture at a "${schemeOf(address)}:" address was left out.`);
  return false;
}
