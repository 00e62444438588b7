// What a folder or an archive holds besides its documents.

/** Hidden files, Office's lock files, and what file managers leave behind. */
const CLUTTER = /^(\.|~\$|Thumbs\.db$|desktop\.ini$|__MACOSX$)/i;

/** A browser saves `news.html` with its pictures, scripts and frames in `news_files`. */
const PAGE = /^(.+)\.[sx]?html?$/is;

/** In the languages of browsers and of Office. */
const FOLDER_ENDINGS = [
  '_files',
  '.files',
  '-dateien',
  '-filer',
  '_archivos',
  '_arquivos',
  '_bestanden',
  '_bylos',
  '_datoteke',
  '_dosyalar',
  '_elemei',
  '_failid',
  '_fails',
  '_fajlovi',
  '_ficheiros',
  '_fichiers',
  '_file',
  '_fitxategiak',
  '_fitxers',
  '_pliki',
  '_soubory',
  '_tiedostot',
];

export function isClutter(name: string): boolean {
  return CLUTTER.test(name);
}

/** Given the names of a folder's files, it tells which of the folders beside them belong to a page. */
export function matchPageFolders(fileNames: string[]): (folderName: string) => boolean {
  const pages = new Set(fileNames.map((name) => PAGE.exec(name)?.[1]));
  return (folderName) =>
    FOLDER_ENDINGS.some(
      (ending) => folderName.toLowerCase().endsWith(ending) && pages.has(folderName.slice(0, -ending.length)),
    );
}

/** For all the paths of an archive. */
export function withoutClutter(paths: string[]): string[] {
  const isPageFolder = matchPageFolders(paths);
  const liesInPageFolder = (path: string): boolean =>
    Array.from(path.matchAll(/\//g)).some(({ index }) => isPageFolder(path.slice(0, index)));
  return paths.filter((path) => !path.split('/').some(isClutter) && !liesInPageFolder(path));
}
