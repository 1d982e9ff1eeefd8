import { checkCase } from './cases.js';

/** The headings of time, name, two choices, a good, its places, a position and a ranking; then two positions. */
const FORMS = {
  English: 'Timestamp|Your name|First choice|Second choice|Project|Places|Rank|Your ranking|1st choice|2nd choice',
  German:
    'Zeitstempel|Vollständiger Name|Erstwunsch|Zweitwunsch|Projekt|Anzahl Plätze|Priorität|Reihenfolge|1. Wahl|2. Wahl',
  French:
    'Horodateur|Nom et prénom|Premier vœu|Deuxième vœu|Projet|Nombre de places|Rang|Votre classement|1er choix|2ème choix',
  Spanish:
    'Marca temporal|Nombre y apellidos|Primera opción|Segunda opción|Proyecto|Plazas|Posición|Orden de preferencia|1ª opción|2.ª opción',
  Portuguese:
    'Carimbo de data/hora|Nome completo|1ª escolha|2ª escolha|Projeto|Vagas|Posição|Ordem|Primeira opção|Segunda opção',
  Italian:
    'Informazioni cronologiche|Nome e cognome|Prima scelta|Seconda scelta|Progetto|Posti|Posizione|Classifica|1° posto|2° posto',
  Dutch: 'Tijdstempel|Volledige naam|Eerste keuze|Tweede keuze|Onderwerp|Plaatsen|Positie|Volgorde|1e keuze|2de keuze',
  Japanese: 'タイムスタンプ|氏名|第一希望|第２希望|テーマ|定員|希望順位|希望順|1位|2位',
  Chinese: '提交时间|姓名|第一志愿|志愿二|项目名称|名额|排名|志愿排序|第1志愿|第二志愿',
};

const MEANING = 'Art = 2 | Bio = 1 | a: Bio > Art | b: Art';

describe('headings and positions', () => {
  for (const [language, words] of Object.entries(FORMS)) {
    const [time, name, first, second, good, places, position, ranking, one, two] = words.split('|');
    const layouts = {
      choices: `${time},${name},${second},${first}\n9:00,a,Art,Bio\n9:05,b,,Art`,
      grid: `${time},${name},${ranking} [Art],${ranking} [Bio]\n9:00,a,${two},${one}\n9:05,b,${one},`,
      'one cell': `${time},${name},${ranking}\n9:00,a,Bio > Art\n9:05,b,Art`,
      long: `${name},${good},${position}\na,Art,2\na,Bio,1\nb,Art,1`,
    };
    for (const [layout, text] of Object.entries(layouts)) {
      it(`are understood in ${language}, as ${layout}`, async () => {
        const files = { 'g.csv': `${good},${places}\nArt,2\nBio,1`, 'r.csv': text };
        await checkCase({ economy: 'goods from "g.csv"\nagents from "r.csv"', files, means: MEANING });
        const means = 'a: Bio > Art | b: Art';
        await checkCase({
          economy: 'agents from "r.csv"',
          files,
          codes: ['goods-from-responses'],
          means,
          offers: [means],
        });
      });
    }
  }

  describe('in any other language, come with a statement that works', () => {
    const means = 'a: Bio > Art | b: Art';
    const refused = (text: string, code: string, offers = [means]) =>
      checkCase({ files: { 'r.csv': text }, codes: [code], offers });

    it('for choices', () =>
      refused(
        'Отметка времени,Имя,1-й выбор,2-й выбор\n01.02.2026 9:00,a,Bio,Art\n01.02.2026 9:05,b,Art,',
        'unclear-header',
      ));
    it('for numbered positions', () =>
      refused('이름,선호 [Art],선호 [Bio]\na,2순위,1순위\nb,1순위,', 'ties', [means, 'a: Art > Bio | b: Art']));
    it('for the long layout', () => refused('Kuka,Kurssi,Sija\na,Art,2\na,Bio,1\nb,Art,1', 'unclear-header'));
    it('for words on a scale', () =>
      refused('Imię,Art,Bio\na,Może,Chętnie\nb,Chętnie,', 'ties', [
        'a: Art > Bio | b: Art',
        means,
        'a: Art | b:',
        'a: Bio | b: Art',
      ]));
    it('for goods', () =>
      checkCase({
        economy: 'goods from "g.csv"\nagent s prefers only Art',
        files: { 'g.csv': 'Aihe,Paikat\nArt,2\nBio,1' },
        codes: ['unclear-header'],
        offers: ['Art = 2 | Bio = 1'],
      }));
  });
});
