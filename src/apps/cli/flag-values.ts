// Readers for the values of flags. Commander calls each with the text and the flag's value so far.
import { readFileSync } from 'node:fs';
import { InvalidArgumentError } from 'commander';
import { errorMessage } from '../../contract/errors.js';

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('It must be a number above 0.');
  return Number(text);
}

export function anyNumber(text: string): number {
  if (!text.trim() || !Number.isFinite(Number(text))) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export function commaSeparated(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())];
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function fileBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InvalidArgumentError(`The file cannot be read (${errorMessage(error)}).`);
  }
}

export function fileText(path: string): string {
  return new TextDecoder().decode(fileBytes(path));
}

export function fileJson(path: string): unknown {
  const text = fileText(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InvalidArgumentError(`It is not valid JSON (${errorMessage(error)}).`);
  }
}
