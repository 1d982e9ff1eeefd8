// The economies that administrators have: students with correlated lists, options of unequal size, and some rules.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dice } from '../test/support/dice.js';
import { scratch, setOf, upTo, weightedPicker } from './inputs.js';
import { drawOf } from './measure.js';

const CLASS_COUNT = 20;
const MOST_OF_A_CLASS = 2;
const OPTIONS_OF_A_DEPARTMENT = 25;

/** Popularity falls as 1 / (rank + 3), and is six times as great within the student's own department. */
function listsOf(students, options, length) {
  const random = dice(students + options);
  const departments = Math.ceil(options / OPTIONS_OF_A_DEPARTMENT);
  const pickers = upTo(departments).map((own) =>
    weightedPicker(
      random,
      upTo(options).map((option) => (option % departments === own ? 6 : 1) / (option + 3)),
    ),
  );
  return upTo(students).map(() => {
    const pick = random.pick(pickers);
    const list = new Set();
    while (list.size < length) list.add(pick());
    return [...list];
  });
}

/** Bounds beside each option's own quota, which both EPS and the optimiser are given. */
const BOUNDS = {
  /** Four options have one supervisor, who takes nine tenths of their places. */
  supervisors: ({ quotas }) => {
    const shuffled = dice(4).sample([...quotas.keys()]);
    return upTo(quotas.length / 4)
      .map((index) => shuffled.slice(4 * index, 4 * index + 4))
      .map((options) => ({ options, most: Math.floor(0.9 * options.reduce((sum, one) => sum + quotas[one], 0)) }));
  },
  crossing: ({ quotas: [a, b, c] }) => {
    const shared = Math.ceil(Math.min(a, b, c) / 3);
    return [
      { options: [0, 1], most: a + b - shared },
      { options: [1, 2], most: b + c - shared },
      { options: [0, 1, 2], most: a + b + c - 2 * shared },
    ];
  },
  minimums: ({ quotas, lists }) => {
    const listed = quotas.map(() => 0);
    for (const option of lists.flat()) listed[option]++;
    return quotas.map((quota, one) => ({ options: [one], least: Math.floor(Math.min(quota, listed[one]) / 3) }));
  },
};

/** There are a tenth more places than are asked for. */
export function campusOf({ students, options, courses = 1, bounds = [], hasTies, priority, hasClasses }) {
  const random = dice(1);
  const mean = (1.1 * students * courses) / options;
  const quotas = upTo(options).map(() => Math.round((mean * random.int(500, 1500)) / 1000));
  const lists = listsOf(students, options, courses === 1 ? 6 : 12);
  const positionsIn = (list) => {
    let position = 0;
    return list.map((_, place) => (position += Number(place === 0 || !hasTies || random.chance(0.4))));
  };
  return {
    courses,
    quotas,
    lists,
    positions: lists.map(positionsIn),
    priorities: priority && lists.map((_, student) => (priority === 'own' ? student + 1 : random.int(1, 4))),
    classes: hasClasses && { of: lists.map((_, student) => student % CLASS_COUNT), most: MOST_OF_A_CLASS },
    bounds: bounds.flatMap((name) => BOUNDS[name]({ quotas, lists })),
  };
}

/** Writes the economy, and its twin with the same students, strict lists, the options' own quotas and no rule. */
export function campusFiles(campus, { rules = '' }) {
  const { courses, quotas, lists, bounds, classes } = campus;
  const positions = lists.map((list) => list.map((_, place) => place + 1));
  const twin = writeCampus('twin', { courses, quotas, lists, positions }, []);
  const savedDraw = () => {
    execFileSync(process.execPath, [...drawOf(twin), '-o', scratch('draw.csv')], { stdio: 'ignore' });
    return 'draw.csv';
  };
  const statements = [
    ...bounds.map(({ options, least, most }) => `${most ? 'quota' : 'minimum'} ${setOf(options)} = ${most ?? least}`),
    ...(classes ? [`quota each for each Class = ${classes.most}`] : []),
    ...(courses > 1 ? ['limit each = 1'] : []),
    typeof rules === 'string' ? rules : rules({ lists, savedDraw }),
  ];
  return [writeCampus('campus', campus, statements), twin];
}

function writeCampus(name, { courses, quotas, lists, positions, priorities, classes }, statements) {
  const header = ['agent', 'demand', 'good', 'position', priorities && 'priority', classes && 'Class'].filter(Boolean);
  const rows = lists.flatMap((list, student) => {
    const more = [priorities?.[student], classes && `c${classes.of[student]}`].filter(Boolean);
    return list.map((option, place) => [`a${student}`, courses, `g${option}`, positions[student][place], ...more]);
  });
  writeFileSync(scratch(`${name}.csv`), `${[header, ...rows].join('\n')}\n`);
  const roles = `name: "agent", demand: "demand", good: "good", position: "position"${priorities ? ', priority: "priority"' : ''}`;
  const lines = [
    `goods g0..g${quotas.length - 1}`,
    `agents from "${name}.csv" { ${roles} }`,
    ...quotas.map((quota, option) => `quota g${option} = ${quota}`),
    ...statements,
  ];
  writeFileSync(scratch(`${name}.eps`), `${lines.join('\n')}\n`);
  return { economy: scratch(`${name}.eps`) };
}

const SCHOOL = { students: 5000, options: 300 };
const UNIVERSITY = { students: 20_000, options: 1000 };
const EVERYONE = { rules: 'place everyone' };

function waitingList({ lists, savedDraw }) {
  const gone = upTo(lists.length / 20).map((index) => `a${20 * index}`);
  return `withdraw ${gone.join(', ')}\nimprove places from "${savedDraw()}"`;
}

function writtenAllocation({ lists }) {
  const rows = lists.map((list, student) => `a${student}: {${list.map((option) => `g${option}: 1/1000`).join(', ')}}`);
  return `allocation proposal {\n${rows.join('\n')}\n}`;
}

/** Those of the manual. An optimiser is timed where it has a plain program for the same rules. */
export const USUAL_CAMPUSES = {
  'Place everyone': { ...SCHOOL, ...EVERYONE, hasOptimiser: true },
  'Aim for the best average': { ...SCHOOL, rules: 'aim for best average', hasOptimiser: true },
  'Place everyone, at most two of a class in an option': {
    ...SCHOOL,
    ...EVERYONE,
    hasClasses: true,
    hasOptimiser: true,
  },
  'Place everyone, under quotas that cross': { ...SCHOOL, ...EVERYONE, bounds: ['crossing'], hasOptimiser: true },
  'Place everyone, in the order of their grades': { ...SCHOOL, ...EVERYONE, priority: 'own' },
  'Three periods': { ...SCHOOL, rules: 'periods Morning, Midday, Afternoon' },
  'A waiting list, after one in twenty has left': { ...SCHOOL, rules: waitingList },
  'Four courses each, place everyone': { ...SCHOOL, ...EVERYONE, courses: 4, hasOptimiser: true },
  'Four courses each, with minimums': { ...SCHOOL, courses: 4, bounds: ['minimums'], hasOptimiser: true },
  'Four courses each, unlisted ones last': { ...SCHOOL, courses: 4, rules: 'unlisted last' },
  'Place everyone, at a university': { ...UNIVERSITY, ...EVERYONE, hasOptimiser: true },
  'The same with ties, unlisted options, supervisors, minimums and four years': {
    ...UNIVERSITY,
    rules: 'place everyone\nunlisted last',
    bounds: ['supervisors', 'minimums'],
    hasTies: true,
    priority: 'years',
  },
};

export const FURTHER_CAMPUSES = {
  ...Object.fromEntries(
    ['listed choices\nunlisted last', 'best average', 'most first choices', 'fewest last choices'].map((aim) => [
      `Aim for ${aim.replace('\n', ', ')}`,
      { ...UNIVERSITY, rules: `aim for ${aim}`, hasOptimiser: aim === 'best average' },
    ]),
  ),
  'At most two of a class': { ...UNIVERSITY, hasClasses: true },
  'At most two of a class, place everyone': { ...UNIVERSITY, ...EVERYONE, hasClasses: true },
  'Three periods': { ...UNIVERSITY, rules: 'periods Morning, Midday, Afternoon' },
  'A waiting list': { ...UNIVERSITY, rules: waitingList },
  'Ties broken, unlisted last': { ...UNIVERSITY, hasTies: true, rules: 'unlisted last\nbreak ties with seed "a"' },
  'A written allocation': { students: 33_000, options: 20, rules: writtenAllocation },
};
