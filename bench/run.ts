// Prints the tables of docs/performance.md, and with --all some further ones. Other arguments choose the rows that hold them.
import { cpus } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../test/support/pipeline.js';
import { campusFiles, campusOf, FURTHER_CAMPUSES, USUAL_CAMPUSES } from './campus.js';
import { HARD_CASES } from './hard-cases.js';
import { economyFiles } from './inputs.js';
import { bareRead, drawOf, eps, time, timeProcesses, whole } from './measure.js';
import { OPTIMISER, timeOptimiser } from './optimiser.js';

const REPEATS = 5;

const sizeOf = (...counts) => counts.map((count) => count.toLocaleString('en')).join(' × ');
const times = (ms, baseline) => `${(ms / baseline).toFixed(1)} ×`;
const memoryOf = (...runs) => `${Math.max(...runs.map(({ megabytes }) => megabytes))} MB`;
const rowsOf = (cases, measure) => Object.entries(cases).map(([name, one]) => [name, () => measure(one)]);

function campusRow(plan) {
  const campus = campusOf(plan);
  const [files, twin] = campusFiles(campus, plan);
  const [solving, plain, drawing] = timeProcesses([eps('solve', files), eps('solve', twin), drawOf(files)], REPEATS);
  return [
    sizeOf(plan.students, plan.options),
    time(solving.ms),
    times(solving.ms, plain.ms),
    time(drawing.ms),
    plan.hasOptimiser ? time(timeOptimiser(campus, REPEATS)) : '',
    memoryOf(solving, drawing),
  ];
}

function paperRow([agents, goods, length]) {
  const files = economyFiles(agents, goods, length);
  const [solving, drawing, reading] = timeProcesses([whole(files), drawOf(files), bareRead(files)], REPEATS);
  return [time(solving.ms), time(drawing.ms), time(reading.ms), memoryOf(solving, drawing)];
}

function startUpRow() {
  const files = { economy: join(ROOT, 'examples', 'example-2.eps') };
  const [solving, drawing, idle] = timeProcesses([whole(files), drawOf(files), ['--eval', '']], 3 * REPEATS);
  return [time(solving.ms), time(drawing.ms), time(idle.ms), memoryOf(solving, drawing)];
}

function growthRow(plan) {
  const [small, large] = [1, 10].map((factor) => {
    const sized = { ...plan, students: 2000 * factor, options: 100 * factor };
    return timeProcesses([eps('solve', campusFiles(campusOf(sized), sized)[0])], 3)[0];
  });
  return [time(small.ms), time(large.ms), times(large.ms, small.ms), memoryOf(large)];
}

const CAMPUS_HEADINGS = ['Students × options', 'Solve', 'Against no rules', 'Solve and draw', 'HiGHS', 'Memory'];

const USUAL_TABLES = [
  [['Rules', ...CAMPUS_HEADINGS], rowsOf(USUAL_CAMPUSES, campusRow)],
  [
    ['Agents × goods', 'Solve', 'Solve and draw', 'Node alone', 'Memory'],
    [
      ['Example 2, which is all start-up', startUpRow],
      ...rowsOf(
        {
          '1,000 × 1,000, complete lists': [1000, 1000, 1000],
          '100,000 × 500, lists of 12': [100_000, 500, 12],
          '1,000,000 × 500, lists of 12': [1_000_000, 500, 12],
        },
        paperRow,
      ),
    ],
  ],
];

const ofSchools = Object.entries(USUAL_CAMPUSES).filter(([name]) => !name.includes('university'));

const FURTHER_TABLES = [
  [['Further rules', ...CAMPUS_HEADINGS], rowsOf(FURTHER_CAMPUSES, campusRow)],
  [
    ['Ten times the size', sizeOf(2000, 100), sizeOf(20_000, 1000), 'Growth', 'Memory'],
    rowsOf(Object.fromEntries(ofSchools), growthRow),
  ],
  [['Hard cases', 'Measured'], rowsOf(HARD_CASES, async (measure) => [await measure()])],
];

const words = process.argv.slice(2).filter((word) => word !== '--all');
const isChosen = (text) => words.length === 0 || words.some((word) => text.includes(word));
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

console.log(`Node ${process.version} and ${OPTIMISER}, on ${cpus().length} cores of ${cpus()[0].model}`);
for (const [headings, rows] of [...USUAL_TABLES, ...(process.argv.includes('--all') ? FURTHER_TABLES : [])]) {
  const chosen = rows.filter(([name]) => isChosen(`${headings[0]}: ${name}`));
  if (chosen.length === 0) continue;
  console.log();
  printRow(headings);
  printRow(headings.map(() => '---'));
  for (const [name, measure] of chosen) printRow([name, ...(await measure())]);
}
