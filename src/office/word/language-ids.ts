// The numbers by which Windows names languages ([MS-LCID]). The low ten bits are the language, and the rest its region.

/** From 1, each in its first region. */
const LANGUAGES =
  `ar-SA bg-BG ca-ES zh-TW cs-CZ da-DK de-DE el-GR en-US es-ES fi-FI fr-FR he-IL hu-HU is-IS it-IT ja-JP ko-KR
  nl-NL nb-NO pl-PL pt-BR rm-CH ro-RO ru-RU hr-HR sk-SK sq-AL sv-SE th-TH tr-TR ur-PK id-ID uk-UA be-BY sl-SI et-EE lv-LV
  lt-LT tg-TJ fa-IR vi-VN hy-AM az-AZ eu-ES hsb-DE mk-MK st-ZA ts-ZA tn-ZA ve-ZA xh-ZA zu-ZA af-ZA ka-GE fo-FO hi-IN mt-MT
  se-NO ga-IE yi ms-MY kk-KZ ky-KG sw-KE tk-TM uz-UZ tt-RU bn-IN pa-IN gu-IN or-IN ta-IN te-IN kn-IN ml-IN as-IN mr-IN
  sa-IN mn-MN bo-CN cy-GB km-KH lo-LA my-MM gl-ES`.split(/\s+/);

const OTHER_REGIONS = new Map([
  [0x0804, 'zh-CN'],
  [0x0c04, 'zh-HK'],
  [0x1004, 'zh-SG'],
  [0x0807, 'de-CH'],
  [0x0c07, 'de-AT'],
  [0x0809, 'en-GB'],
  [0x0c09, 'en-AU'],
  [0x1009, 'en-CA'],
  [0x1409, 'en-NZ'],
  [0x1809, 'en-IE'],
  [0x1c09, 'en-ZA'],
  [0x4009, 'en-IN'],
  [0x080a, 'es-MX'],
  [0x0c0a, 'es-ES'],
  [0x080c, 'fr-BE'],
  [0x0c0c, 'fr-CA'],
  [0x100c, 'fr-CH'],
  [0x0810, 'it-CH'],
  [0x0813, 'nl-BE'],
  [0x0814, 'nn-NO'],
  [0x0816, 'pt-PT'],
  [0x081a, 'sr-Latn'],
  [0x0c1a, 'sr-Cyrl'],
  [0x141a, 'bs'],
  [0x241a, 'sr-Latn-RS'],
  [0x281a, 'sr-Cyrl-RS'],
  [0x081d, 'sv-FI'],
]);
const REGION_UNIT = 0x400;

export function findLanguageTag(id: number): string | undefined {
  const tag: string | undefined = LANGUAGES[(id % REGION_UNIT) - 1];
  return OTHER_REGIONS.get(id) ?? (Math.floor(id / REGION_UNIT) === 1 ? tag : tag?.split('-')[0]);
}
