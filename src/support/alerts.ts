import type { AlertKind } from '../model/document.js';

/** The word that heads an alert. */
export function alertLabel(kind: AlertKind): string {
  return kind[0].toUpperCase() + kind.slice(1);
}
