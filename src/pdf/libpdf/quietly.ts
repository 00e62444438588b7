/** `@libpdf/core` prints what it finds odd in a file. Only work that does not wait can be kept quiet safely. */
export function quietly<T>(work: () => T): T {
  const { warn } = console;
  console.warn = (): void => {};
  try {
    return work();
  } finally {
    console.warn = warn;
  }
}
