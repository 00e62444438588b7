import type { Members } from '../../src/contract/detection.js';

export const CONTAINER = 'META-INF/container.xml';

/** Other formats have a container too, and careless programs get the `mimetype` wrong or leave it out. */
export function isBook(members: Members): boolean {
  const read = (name: string): string => new TextDecoder().decode(members.read(name));
  if (/^\s*application\/(epub|x-ibooks)\+zip/.test(read('mimetype'))) return true;
  return /oebps-package|\.opf["']/.test(read(CONTAINER));
}
