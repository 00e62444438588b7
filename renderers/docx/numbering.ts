import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import { clamp } from '../../src/layout/word-processor/looks.js';
import {
  LARGEST_START,
  type Level,
  type ListInstance,
  listLevels,
  type NumberingDefinitions,
  resolveLevel,
} from '../../src/layout/word-processor/numbering.js';
import { indentXml } from './properties.js';

export function numberingElements(numbering: NumberingDefinitions): { definitions: string; instances: string } {
  const { definitions, definitionIds } = numbering.shareDefinitions();
  return {
    definitions: Array.from(definitions, ([id, instance]) => definitionXml(instance, id)).join(''),
    instances: numbering.instances.map((instance, index) => instanceXml(instance, definitionIds[index])).join(''),
  };
}

export function numberingXml(numbering: NumberingDefinitions): string {
  const { definitions, instances } = numberingElements(numbering);
  return `<w:numbering${declareNamespaces('w')}>${definitions}${instances}</w:numbering>`;
}

function definitionXml(instance: ListInstance, id: number): string {
  const levels = listLevels(instance).map(levelXml);
  // Word takes definitions with the same `w:nsid` for one when text is pasted between files.
  const unique = (0x5e000000 + id).toString(16).toUpperCase();
  return (
    `<w:abstractNum w:abstractNumId="${id}"><w:nsid w:val="${unique}"/><w:multiLevelType w:val="multilevel"/>` +
    `${levels.join('')}</w:abstractNum>`
  );
}

function levelXml({ format, text, start, left, first }: Level, index: number): string {
  return (
    `<w:lvl w:ilvl="${index}"><w:start w:val="${clamp(start, 0, LARGEST_START)}"/><w:numFmt w:val="${format}"/>` +
    `${text ? '' : '<w:suff w:val="nothing"/>'}<w:lvlText w:val="${escapeXml(text)}"/><w:lvlJc w:val="left"/>` +
    `<w:pPr>${indentXml(left, undefined, first)}</w:pPr></w:lvl>`
  );
}

function instanceXml(instance: ListInstance, definitionId: number): string {
  const { format, start } = resolveLevel(instance, instance.top);
  const override = `<w:startOverride w:val="${clamp(start, 0, LARGEST_START)}"/>`;
  const restart =
    format === 'bullet' || format === 'none'
      ? ''
      : `<w:lvlOverride w:ilvl="${instance.top}">${override}</w:lvlOverride>`;
  return `<w:num w:numId="${instance.id}"><w:abstractNumId w:val="${definitionId}"/>${restart}</w:num>`;
}
