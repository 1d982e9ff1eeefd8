import assert from 'node:assert/strict';
import { checkCase, fixtureFiles, understand, type Case } from './cases.js';

function sample(folder: string, expected: Omit<Case, 'files'>): Case {
  const files = fixtureFiles(`tables/${folder}`);
  return { economy: String(files['economy.eps']), files, ...expected };
}

const responses = (text: string, expected: Omit<Case, 'files'>): Case => ({ files: { 'r.csv': text }, ...expected });
const stating = (settings: string): string => `goods Art, Bio, Chem\nagents from "r.csv" { ${settings} }`;
const projects = (text: string, expected: Omit<Case, 'files'>): Case => ({
  economy: 'goods from "g.csv"\nagent s prefers only p',
  files: { 'g.csv': text },
  ...expected,
});
const NO_GOODS = 'agents from "r.csv"';
const NUMBERED = 'goods 1, 2, 3\nagents from "r.csv"';
const WITH_LIST = 'goods from "g.csv"\nagents from "r.csv"';
const named = (text: string, means: string, economy = NO_GOODS): Case =>
  responses(text, { economy, codes: ['goods-from-responses'], means, offers: [means] });

const KINDS: Record<string, Record<string, Case>> = {
  'a scale whose highest number is the best': {
    'in the cells': sample('high-is-best-reversed', {
      codes: ['ties'],
      offers: ['s1: Art > Bio > Chem | s2: Bio > Chem > Art', 's1: Chem > Bio > Art | s2: Art > Chem > Bio'],
    }),
    'in a heading': responses('Name,"Order these, 3 is best [Art]","Order these, 3 is best [Bio]"\na,3,2', {
      codes: ['ties'],
      offers: ['a: Art > Bio', 'a: Bio > Art'],
    }),
    'in German, in the long layout': responses('Name;Projekt;Rang (1 = am wenigsten gern)\na;Art;1\na;Bio;2', {
      codes: ['ties'],
      offers: ['a: Bio > Art', 'a: Art > Bio'],
    }),
    'in a title': responses('Higher numbers are better\nName,Art,Bio\na,1,2', {
      codes: ['ties'],
      offers: ['a: Bio > Art', 'a: Art > Bio'],
    }),
    'but not the other way round': responses(
      'Name,Rank your 2 best (1 = best) [Art],Rank your 2 best (1 = best) [Bio]\na,2 (least preferred),1 (most preferred)',
      { means: 'a: Bio > Art' },
    ),
    'nor for a count': responses(
      'Name,Your top 2 (most preferred first) [Art],Your top 2 (most preferred first) [Bio]\na,2,1',
      { means: 'a: Bio > Art' },
    ),
    'under named columns': responses('Name,Score [Art],Score [Bio]\na,1,2', {
      economy: stating('grid: "B:C"'),
      codes: ['assumed-direction'],
      means: 'a: Art > Bio',
      offers: ['a: Bio > Art', 'a: Art > Bio'],
    }),
    'against the statement': responses('Name,Art,Bio\na,1 (best),2', {
      economy: stating('best: "highest"'),
      codes: ['assumed-direction'],
      means: 'a: Bio > Art',
    }),
  },
  'one person who is counted twice': {
    'by address': sample('one-person-counted-twice', {
      codes: ['same-person'],
      message: /row 2, row 4/,
      means: 'Pupil One: Art > Bio | Pupil Two: Art > Bio | pupil one: Art > Chem',
      offers: [
        'Pupil Two: Art > Bio | pupil one: Art > Chem',
        'Pupil One: Art > Bio | Pupil Two: Art > Bio',
        'Pupil One: Art > Bio | Pupil Two: Art > Bio | pupil one: Art > Chem',
      ],
    }),
    'under an ID that counts responses': responses(
      'ID,Email,1st\n1,x@example.org,Art\n2,y@example.org,Art\n3,X@example.org,Bio',
      {
        codes: ['same-person'],
        means: '1: Art | 2: Art | 3: Bio',
        offers: ['2: Art | 3: Bio', '1: Art | 2: Art', '1: Art | 2: Art | 3: Bio'],
      },
    ),
    'by accents and punctuation': responses('Nom,Choix 1\nÉlève-Un,Art\neleve un,Bio', {
      codes: ['same-person'],
      means: 'Élève-Un: Art | eleve un: Bio',
      offers: ['eleve un: Bio', 'Élève-Un: Art', 'Élève-Un: Art | eleve un: Bio'],
    }),
    'in the long layout': responses(
      'Name,Email,Course,Rank\nA One,x@example.org,Art,1\nOne,x@example.org,Bio,1\nOne,,Art,2',
      {
        economy: stating('repeats: "last"'),
        codes: ['merged-people', 'answers-left-out'],
        means: 'One: Bio > Art',
        offers: ['A One: Art | One: Bio > Art', 'One: Bio > Art'],
      },
    ),
    'for the same goods in the long layout': responses('Name,Course,Rank\na,Art,1\na,Bio,2\na,Bio,3\na,Art,4', {
      economy: stating('best: "lowest"'),
      codes: ['repeated-good'],
      means: 'a: Art > Bio',
      offers: ['a: Bio > Art', 'a: Art > Bio'],
    }),
    'but not for an anonymous form': responses('ID,Email,1st\n1,anonymous,Art\n2,anonymous,Bio', {
      means: '1: Art | 2: Bio',
    }),
    'in a file that is not in order of time': responses(
      'Timestamp,Name,1st\n2026-03-02 10:00,a,Art\n2026-03-02 9:00,a,Bio',
      { economy: stating('repeats: "last"'), codes: ['answers-out-of-order', 'answers-left-out'], means: 'a: Bio' },
    ),
  },
  'a name that repeats': {
    'beside a first name': sample('repeated-name-dead-end', {
      means: 'Xx Aa: Art > Bio | Xx Bb: Bio > Chem | Yy Aa: Chem > Art',
    }),
    'in two columns': responses('Voornaam,Achternaam,Keuze 1\nAa,Xx,Art\nAa,Yy,Bio', {
      means: 'Aa Xx: Art | Aa Yy: Bio',
    }),
    'with nothing else to go by': responses('Name,1st\na,Art\nb,Art\na,Bio\nb,Chem', {
      codes: ['duplicate-name'],
      message: /"a" \(row 2, row 4\), "b" \(row 3, row 5\)/,
      offers: [
        'a: Bio | b: Chem',
        'a: Art | b: Art',
        'a (row 2): Art | b (row 3): Art | a (row 4): Bio | b (row 5): Chem',
      ],
    }),
    'with different numbers, even if the last answer is to count': responses(
      'Name,Student number,1st\na,71,Art\na,58,Bio',
      {
        economy: stating('repeats: "last"'),
        codes: ['namesakes'],
        means: 'a (71): Art | a (58): Bio',
        offers: ['a (71): Art | a (58): Bio', 'a: Bio'],
      },
    ),
    'or for siblings with one address': responses(
      'Name,Email,Student number,1st\na,x@example.org,71,Art\nb,x@example.org,58,Bio',
      { economy: stating('repeats: "last"'), means: 'a: Art | b: Bio' },
    ),
    'with different addresses, beside one who answered twice': responses(
      'Name,Email,1st\na,x@example.org,Art\nb,z@example.org,Art\na,y@example.org,Bio\nb,z@example.org,Chem',
      {
        economy: stating('repeats: "last"'),
        codes: ['namesakes', 'answers-left-out'],
        means: 'a (x@example.org): Art | a (y@example.org): Bio | b: Chem',
        offers: ['a (x@example.org): Art | a (y@example.org): Bio | b: Chem', 'a: Bio | b: Chem'],
      },
    ),
    'with different addresses that a stored statement joins': responses(
      'Name,Email,1st\na,x@example.org,Art\na,y@example.org,Bio',
      {
        economy: stating('repeats: "last", identity: "Name", "Email"'),
        codes: ['merged-people', 'answers-left-out'],
        means: 'a: Bio',
        offers: ['a (x@example.org): Art | a (y@example.org): Bio'],
      },
    ),
    'for namesakes in the long layout': responses(
      'Name,Student number,Course,Rank\na,71,Art,1\na,58,Bio,1\na,71,Chem,2',
      { economy: stating('identity: "Student number"'), means: 'a (71): Art > Chem | a (58): Bio' },
    ),
  },
  'a column that is dropped': {
    'of team sizes': sample('capacity-column-dropped', {
      economy: 'goods from "goods.csv"\nagent s prefers only p1',
      codes: ['unused-column'],
      message: /"Team size"/,
      means: '',
      offers: ['p1 = 3 | p2 = 3 | p3 = 2', 'p1 = 3 | p2 = 3 | p3 = 2', ''],
    }),
    "of supervisors' capacities": projects('Project,Places,Supervisor,Supervisor capacity\np,2,T,3\nq,2,T,\nr,1,,', {
      codes: ['unused-column'],
      means: 'p = 2 | q = 2 | r = 1',
      offers: ['p = 2 | q = 2 | r = 1 | p+q = 3', 'p = 2 | q = 2 | r = 1'],
    }),
    'of room sizes, in Spanish': projects('Proyecto;Plazas;Tamaño del aula\np;2;1', {
      codes: ['unused-column'],
      means: 'p = 2',
      offers: ['p = 1', 'p = 2'],
    }),
    'of minimums': projects('Project,Min size\np,2', {
      codes: ['unused-column'],
      message: /minimum: "Min size"/,
      means: '',
      offers: ['', ''],
    }),
    'of demands, in German': responses('Name,Anzahl Kurse,1. Wahl\na,2,Art', {
      codes: ['unused-column'],
      means: 'a: Art',
      offers: ['a ×2: Art', 'a: Art'],
    }),
  },
  'tick boxes': {
    'in one cell': sample('tick-boxes-read-as-ranking', {
      codes: ['unclear-columns'],
      message: /unordered/,
      offers: ['s1: Art ~ Bio | s2: Art ~ Chem | s3: Bio ~ Chem', 's1: Art > Bio | s2: Art > Chem | s3: Bio > Chem'],
    }),
    'in Japanese': responses('氏名,希望（複数選択可）\na,Bio;Art', {
      codes: ['unclear-columns'],
      offers: ['a: Art ~ Bio', 'a: Bio > Art'],
    }),
    'as crosses in a grid': responses('Name,Art,Bio,Chem\na,x,,X\nb,,x,', {
      codes: ['ties'],
      offers: ['a: Art ~ Chem | b: Bio'],
    }),
    'as TRUE and FALSE': responses('Name,Art,Bio\na,TRUE,FALSE', {
      codes: ['ties'],
      offers: ['a: Art', 'a: Art > Bio'],
    }),
    'that show only in their order': responses('Name,Choices\na,p;q\nb,p;r\nc,q;r\nd,p;q;r\ne,p;q;s\nf,q;r;s', {
      economy: 'goods p, q, r, s\nagents from "r.csv"',
      codes: ['assumed-order'],
      means: 'a: p > q | b: p > r | c: q > r | d: p > q > r | e: p > q > s | f: q > r > s',
      offers: [
        'a: p > q | b: p > r | c: q > r | d: p > q > r | e: p > q > s | f: q > r > s',
        'a: p ~ q | b: p ~ r | c: q ~ r | d: p ~ q ~ r | e: p ~ q ~ s | f: q ~ r ~ s',
      ],
    }),
  },
  'another code page': { 'of Japan': sample('code-page-garbled', { means: '学生一: Art > Bio | 学生二: Bio > Art' }) },
  'agents in columns': {
    'beside ordinals': sample('students-in-columns', {
      codes: ['unclear-columns'],
      offers: ['s1: Art > Bio > Chem | s2: Bio > Chem > Art | s3: Chem > Art > Bio'],
    }),
    'beside goods': responses(',a,b\nArt,2,1\nBio,1,2', {
      codes: ['unclear-columns'],
      offers: ['a: Bio > Art | b: Art > Bio'],
    }),
    'beside French headings': responses('Nom;a;b\nVœu 1;Art;Chem\nVœu 2;Bio;', {
      codes: ['unclear-columns'],
      offers: ['a: Art > Bio | b: Chem'],
    }),
    'whose faults are placed as the file has them': responses('Name,a,b\n1st,Art,Bio\n2nd,Bio,Zoo', {
      economy: stating('turned: "yes"'),
      codes: ['unknown-name'],
      message: /row 3, column C:/,
    }),
  },
  'advice that could mislead': {
    'on ranks of numbered goods': sample('pasted-fix-is-wrong', { means: 's1: 3 > 1 > 2 | s2: 2 > 3 > 1' }),
    'on headings that could be either': responses('Name,Project 1,Project 2,Project 3\na,2,3,1', {
      economy: NUMBERED,
      codes: ['unclear-columns'],
      offers: ['a: 3 > 1 > 2', 'a: 2 > 3 > 1'],
    }),
    'on goods at the start of headings': responses('Name,Art (rank),Bio (rank)\na,2,1', { means: 'a: Bio > Art' }),
    'on timestamps': responses('Timestamp,Name,Colour\n2026-01-01 9:00,a,red', { codes: ['missing-column'] }),
    'on timestamps, with no goods': responses(
      'Aika,Kuka,Mieluisin,Varalla\n1.2.2026 9:00,a,Art,Bio\n1.2.2026 9:05,b,Bio,Art',
      { economy: NO_GOODS, codes: ['missing-column'], offers: ['a: Art > Bio | b: Bio > Art'] },
    ),
  },
  'responses alone': {
    'as choices': sample('responses-only', {
      codes: ['goods-from-responses'],
      message: /Art, Bio, Chem/,
      means: 's1: Art > Bio | s2: Art > Chem | s3: Art > Bio',
      offers: ['s1: Art > Bio | s2: Art > Chem | s3: Art > Bio'],
    }),
    "as a form's grid": named(
      'Timestamp,Name,Rank these [Art: old],"Rank these [Data, applied]",Year\n9:00,a,2nd,1st,2',
      'a: Data, applied > Art: old',
    ),
    'as a bare grid': named('Name,Year,Art,Bio\na,3,2,1', 'a: Bio > Art'),
    'with a good that sounds like something else': named(
      'Name,Time series,Art,Bio\na,1,3,2',
      'a: Time series > Bio > Art',
    ),
    'with times for goods': named('Name,1st,2nd\na,Mon 9:00,Tue 9:00', 'a: Mon 9:00 > Tue 9:00'),
    'with numbers for goods': responses('StudentID / ProjectID,7,8,9\na,2,1,1', {
      economy: NO_GOODS,
      codes: ['missing-column'],
      offers: ['a: 8 ~ 9 > 7'],
    }),
    'as rankings': named('Name,Ranking\na,"Data, applied;Art;"\nb,art;', 'a: Data, applied > Art | b: Art'),
    'in the long layout': named('student,course,rank\na,Art,2\na,Bio,1', 'a: Bio > Art'),
    'under goods from': named(
      'Name,1st choice,2nd choice\na,Art,Bio\nb,Bio,N/A',
      'a: Art > Bio | b: Bio',
      'goods from "r.csv"\nagents from "r.csv"',
    ),
    'with a slip': responses('Name,1st,2nd\na,Biology,Lab 1\nb,Biolgy,Lab 2', {
      economy: NO_GOODS,
      codes: ['similar-goods', 'goods-from-responses'],
      message: /"Biolgy" and "Biology"/,
      means: 'a: Biology > Lab 1 | b: Biolgy > Lab 2',
      offers: ['a: Biology > Lab 1 | b: Biolgy > Lab 2'],
    }),
    'but not where agents rank one another': responses('Name,1st choice\na,b\nb,a\nc,a', {
      economy: 'goods from "r.csv"\nagents from "r.csv"',
      means: 'a: b | b: a | c: a',
    }),
  },
  ratings: {
    'as numbers': sample('ties-and-ratings', {
      codes: ['ties'],
      offers: [
        's1: Art ~ Bio > Chem | s2: Art > Bio | s3: Chem > Bio',
        's1: Art ~ Bio > Chem | s2: Art > Bio > Chem | s3: Chem > Bio > Art',
      ],
    }),
    'as words': responses('Name,Art,Bio,Chem\na,If needed,Keen,Cannot\nb,Keen,keen,If needed', {
      codes: ['ties'],
      offers: ['a: Bio > Art | b: Art ~ Bio > Chem', 'a: Bio > Art > Chem | b: Art ~ Bio > Chem'],
    }),
    'as points in the long layout': responses('student,course,points\na,Art,30\na,Bio,70\nb,Art,50\nb,Chem,50', {
      codes: ['ties'],
      offers: ['a: Bio > Art | b: Art ~ Chem', 'a: Art > Bio | b: Art ~ Chem'],
    }),
    'as words in the long layout': responses('Nombre,Curso,Valoración\na,Art,Tal vez\na,Bio,Sí', {
      codes: ['ties'],
      offers: ['a: Bio > Art'],
    }),
    'as stars and labels': responses('Name,Art,Bio,Chem\na,★★,★★★★,★★\nb,5 - superb,"2,5",10', {
      economy: stating('best: "highest"'),
      means: 'a: Bio > Art ~ Chem | b: Chem > Art > Bio',
    }),
    'as many unknown words': responses('Name,Art,Bio\na,aa,bb\nb,cc,dd', {
      codes: ['ties'],
      message: /"aa", "bb", "cc", "dd".*best first/,
    }),
  },
  'the layouts of survey tools': {
    Qualtrics: sample('survey-tool-layouts', { means: 's1: Chem > Art > Bio | s2: Art > Chem > Bio' }),
    Moodle: responses('Last name,First name,Ranking\nXx,Aa,{Chem} {Art} {Bio}', { means: 'Xx Aa: Chem > Art > Bio' }),
    'a row of units': responses('Name,Art,Bio\n(text),(1-2),(1-2)\na,2,1', {
      codes: ['rows-left-out'],
      means: 'a: Bio > Art',
    }),
    'a row of units with no label': responses('Name,Art,Bio\n,rank,rank\na,2,1', {
      codes: ['rows-left-out'],
      means: 'a: Bio > Art',
    }),
    'a row of units with a label': responses('Name,Art,Bio\ntext,rank,rank\na,2,1', {
      codes: ['rows-left-out'],
      means: 'a: Bio > Art',
    }),
    'a row of units over choices': responses('Name,1st,2nd\ntext,project,project\na,Bio,Art', {
      codes: ['unknown-name'],
      offers: ['a: Bio > Art'],
    }),
    'a row of dashes': projects('Project,Places\n,-\np,2', { codes: ['rows-left-out'], means: 'p = 2' }),
    'a row of totals': responses('Name,Art,Bio\na,2,1\nb,1,2\nSumme,3,3', {
      codes: ['rows-left-out'],
      means: 'a: Bio > Art | b: Art > Bio',
    }),
    'an agent who may be a total': responses('Name,1st\na,Art\nSum,Bio', {
      codes: ['total-row'],
      means: 'a: Art | Sum: Bio',
      offers: ['a: Art'],
    }),
    'a total of goods': projects('Project,Places\np,1\nq,2\nTotal,3', {
      codes: ['total-row'],
      means: 'p = 1 | q = 2 | Total = 3',
      offers: ['p = 1 | q = 2'],
    }),
  },
  'cells that mean no': {
    'as 0 in a grid': sample('zero-as-unacceptable', {
      codes: ['ties'],
      offers: [
        's1: Art > Bio | s2: Bio | s3: Chem > Art > Bio',
        's1: Bio > Art | s2: Bio | s3: Bio > Art > Chem',
        's1: Bio > Art > Chem | s2: Bio > Art ~ Chem | s3: Bio > Art > Chem',
      ],
    }),
    'as #N/A among ranks': responses('Name,Rank [Art],Rank [Bio],Rank [Chem]\na,2,#N/A,1', {
      codes: ['ties'],
      offers: ['a: Chem > Art'],
    }),
    'as 0 in choice columns': responses('Name,1st,2nd\na,Art,0\nb,Bio,0.0\nc,Chem,#N/A', {
      codes: ['unknown-name'],
      offers: ['a: Art | b: Bio | c: Chem'],
    }),
    'but not where positions count from 0': responses('Name,Rank [Art],Rank [Bio]\na,1,0', {
      codes: ['ties'],
      offers: ['a: Art', 'a: Bio > Art'],
    }),
  },
  'East Asian text': {
    'in cells': sample('cjk-headings', { means: 's1: Art > Bio | s2: Bio > Art > Chem' }),
    'in full width': responses('Ｎａｍｅ,Ｃｈｏｉｃｅ　２,Ｃｈｏｉｃｅ　１\na,Ａｒｔ,Ｂｉｏ', {
      means: 'a: Bio > Art',
    }),
    'in brackets': responses('姓名,请排序【Art】,请排序【Bio】\na,２,１', { means: 'a: Bio > Art' }),
  },
  'goods that go by another column': {
    'of codes': sample('goods-by-code-no-hint', {
      codes: ['unknown-name'],
      message: /"course_id" of goods.csv/,
      offers: ['K1 = 1 | K2 = 1 | s1: K1 > K2 | s2: K2'],
    }),
    'of titles, in a grid': {
      economy: WITH_LIST,
      files: { 'g.csv': 'Nr;Thema;Plätze\n1;Art;2\n2;Bio;1', 'r.csv': 'Name;Art;Bio\na;2.;1.' },
      codes: ['missing-column'],
      offers: ['Art = 2 | Bio = 1 | a: Bio > Art'],
    },
    'of codes, in one cell': {
      economy: WITH_LIST,
      files: { 'g.csv': 'Name,Ref\nPottery,K1\nChess,K2', 'r.csv': 'Name,Ranking\na,K2>K1' },
      codes: ['unknown-name'],
      offers: ['a: K2 > K1'],
    },
  },
};

describe('tables that could be misread', () => {
  for (const [kind, cases] of Object.entries(KINDS)) {
    describe(kind, () => {
      for (const [name, each] of Object.entries(cases)) it(name, () => checkCase(each));
    });
  }

  it('writes out the goods in the order in which the responses name them', async () => {
    const { problems } = await understand(NO_GOODS, { 'r.csv': 'Name,1st,2nd\na,Bio,"Data, applied"\nb,all,bio' });
    assert.equal(problems[0].fixes![0].text, 'goods Bio, "Data, applied", "all"\n');
  });
});
