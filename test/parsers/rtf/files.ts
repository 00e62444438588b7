// Small RTF files. The tags keep backslashes, so a file is written here as it is on disk.
import { convert } from 'refolio';
import { read } from '../../helpers/documents.js';

export const r = String.raw;

const FONTS = r`{\fonttbl{\f0\froman\fcharset0 Times New Roman;}{\f1\fswiss\fcharset0 Arial;}{\f2\fcharset2 Symbol;}
{\f3\fcharset204 Arial Cyr;}{\f4\fcharset128 \'82\'6c\'82\'72 \'96\'be\'92\'a9;}{\f5\fmodern Courier New;}{\f6\fcharset2 Wingdings;}}`;
const COLORS = r`{\colortbl;\red255\green0\blue0;\red0\green0\blue128;\red255\green255\blue0;}`;

/** One character for each byte. */
export const bytes = (text) => Buffer.from(text, 'latin1');
export const rtf = (body) => bytes(`${r`{\rtf1\ansi\ansicpg1252\deff0`}${FONTS}${COLORS}${body}}`);

export const markdown = async (file, parse = {}) =>
  (await convert(typeof file === 'string' ? rtf(file) : file, { to: 'md', parse })).text().trimEnd();
export const readRtf = (body, parse = {}) => read(rtf(body), { parse });
export const field = (instruction, result = '') => r`{\field{\*\fldinst ${instruction}}{\fldrslt ${result}}}`;
export const property = (name, value) => r`{\sp{\sn ${name}}{\sv ${value}}}`;
