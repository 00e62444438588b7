// The control words that need no reader. Any other without one is reported, if it could be seen.
import type { Context } from '../../src/contract/format.js';
import { reportUnhandled } from '../../src/contract/unhandled.js';
import { noteUnsupported } from '../../src/office/word/notices.js';
import type { Story } from './story.js';

function listNames(...lines: string[]): string[] {
  return lines.flatMap((line) => line.split(' '));
}

/** Groups that show nothing, or repeat for older readers what is read elsewhere. */
export const SKIPPED_GROUPS: string[] = listNames(
  'nonshppict nonesttables shprslt mmathPict mmathPr pnseclvl bkmkend xe tc txe rxe comment private template',
  'ftnsep ftnsepc ftncn aftnsep aftnsepc aftncn atnid atnref atndate atntime atnicn atnparent atrfstart atrfend',
  'objdata objclass objname objalias objsect objtime oleclsid datafield datastore themedata colorschememapping',
  'latentstyles defchp defpap revtbl filetbl pgptbl pgdsctbl xmlnstbl xmlopen xmlclose userprops docvar fchars lchars',
  'protusertbl protstart protend password passwordhash writereservation wgrffmtfilter xform mailmerge nextfile',
  'oldtprops oldsprops mvfmf mvfml mvtof mvtol htmltag mhtmltag expandedcolortbl keycode ebcstart ebcend fldtype',
);

/** They only wrap content, or change nothing that a reader would notice. */
export const HARMLESS_WORDS: string[] = listNames(
  // Groups, and marks that renderers supply.
  'shppict ud result chatn chftnsep chftnsepc softline softpage softcol softlheight lbr htmlrtf',
  'flddirty fldedit fldlock fldpriv fldalt',
  // Editing sessions, tracked changes and proofing.
  'insrsid delrsid charrsid pararsid sectrsid tblrsid revauth revdttm revauthdel revdttmdel crauth crdate prauth prdate',
  'srauth srdate trauth trdate mvauth mvdate noproof langnp langfenp webhidden spv protect disabled',
  // Characters.
  'fcs cgrid cchs acf aul aulnone acaps ascaps astrike aexpnd aup adn animtext accnone nosectexpand',
  'flomajor fhimajor fdbmajor fbimajor flominor fhiminor fdbminor fbiminor AppleTypeServices CocoaLigature',
  // Paragraphs.
  'wrapdefault wraparound wraptight wrapthrough overlay absnoovrlp abslock faauto fahang facenter faroman favar fafixed',
  'jclisttab adjustright nocwrap nooverflow hyphpar toplinepunct cufi culi curi lisb lisa ipgp yts collapsed level',
  'ptablnone ptabldot ptablminus ptabluscore ptablmdot',
  'qnatural pardirnatural pardeftab partightenfactor tightenfactor slleading slmaximum slminimum txbxtwno txbxtwalways',
  // Rows and cells, whose edges and own formats say all of this again.
  'irow irowband lastrow ltrrow ts trautofit trkeepfollow trftsWidth trwWidth trftsWidthB trwWidthB trftsWidthA trwWidthA',
  'trcbpat trcfpat trpat trshdng tabsnoovrlp clftsWidth clmgf clvmgf clvertalt cltxlrtb cltxlrtbv clshdrawnil clNoWrap',
  'clcbpatraw clcfpatraw clshdngraw clFitText clhidemark tcelld tblind tblindtype',
  'taflags gaph clheight clminw clmaxw',
  // Sections.
  'ltrsect endnhere sectdefaultcl sectunlocked sectspecifygen binfsxn binsxn psz ds pgnx pgny pgdscno horzsect',
  'pgbrdrhead pgbrdrfoot pgbrdrsnap pgnhnsh pgnhnsp pgnhnsc pgnhnsm pgnhnsn viewkind viewscale viewzk',
);

/** Families of the same. */
const HARMLESS_FAMILIES =
  /^(tbllk|tsc|trsp|trpado|clsp|cl(ins|del|mrgd|split)|obj|rslt|linkself|pnr|df|xmlsdtt|cocoa|stroke)/;
const CONTENT = /\\(par|cell|pict)\b/;

/** For a control word that has no action. */
export function passOver({ scanner, reading: { context }, isInHeader }: Story, value: number): void {
  const { name, position } = scanner;
  if (scanner.isStarred) {
    scanner.skipGroup();
    if (CONTENT.test(scanner.source.slice(position, scanner.position))) reportUnhandled(context, `\\${name}`);
  } else if (name === 'subdocument') reportUnhandled(context, `\\${name}`);
  // Before the text come hundreds of switches for Word's own window and for its older versions.
  else if (!isInHeader && value !== 0 && !HARMLESS_FAMILIES.test(name)) noteUnsupported(`\\${name}`, context);
}

export function reportCut(context: Context): void {
  context.warn('FILE_CUT_OFF', 'The file is cut off, so its end is missing. Save or download it again.');
}
