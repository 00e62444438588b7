import { type Converter, createConverter } from './converter.js';

const converter = createConverter();

/** Converts content in memory. A string is the content itself, never a path. */
export const convert: Converter['convert'] = converter.convert;
/** Converts one file into another. A failure leaves an existing output as it was. */
export const convertFile: Converter['convertFile'] = converter.convertFile;
/** Reads content in memory into the model. */
export const parse: Converter['parse'] = converter.parse;
/** Reads a file into the model. */
export const open: Converter['open'] = converter.open;
/** Writes a document as bytes. */
export const render: Converter['render'] = converter.render;
/** Writes a document in a format that is text. */
export const renderToString: Converter['renderToString'] = converter.renderToString;
/** Writes a document to a file, and makes the file's folder if need be. */
export const save: Converter['save'] = converter.save;
/** The built-in formats. */
export const listFormats: Converter['listFormats'] = converter.listFormats;
