import type { Metadata } from '../../model/document.js';

const TITLES = new Map(
  Object.entries({
    ar: 'المحتويات',
    cs: 'Obsah',
    da: 'Indhold',
    de: 'Inhalt',
    el: 'Περιεχόμενα',
    es: 'Índice',
    fi: 'Sisällys',
    fr: 'Sommaire',
    he: 'תוכן העניינים',
    hi: 'विषय सूची',
    it: 'Indice',
    ja: '目次',
    ko: '목차',
    nb: 'Innhold',
    nl: 'Inhoud',
    pl: 'Spis treści',
    pt: 'Índice',
    ru: 'Содержание',
    sv: 'Innehåll',
    th: 'สารบัญ',
    tr: 'İçindekiler',
    uk: 'Зміст',
    zh: '目录',
  }),
);

export function contentsTitle({ language = '' }: Metadata): string {
  return TITLES.get(language.split('-')[0].toLowerCase()) ?? 'Contents';
}
