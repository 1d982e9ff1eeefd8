// The peer: HiGHS finds one assignment that places as many as possible, with the least sum of positions among those.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { groupBy } from '../src/core/sets.js';
import { scratch } from './inputs.js';
import { median } from './measure.js';

/** A unit that is placed is worth this much less its position. */
const WORTH_OF_A_PLACE = 1000;

const installed = spawnSync('highs', ['--version'], { encoding: 'utf8' }).stdout?.match(/version (\S+)/)?.[1];

/** The program `highs` if it is installed, and else the WebAssembly build that `eps close` uses. */
export const OPTIMISER = installed ? `HiGHS ${installed}, native` : 'HiGHS as WebAssembly';
const COMMAND = installed ? ['highs'] : [process.execPath, fileURLToPath(new URL('highs.js', import.meta.url))];

/** The median time of a process that reads the linear program and solves it. Writing that is not counted. */
export function timeOptimiser(campus, repeats) {
  const file = scratch('program.lp');
  writeFileSync(file, programOf(campus));
  const times = Array.from({ length: repeats }, () => {
    const start = performance.now();
    const { stdout } = spawnSync(COMMAND[0], [...COMMAND.slice(1), file], { encoding: 'utf8', cwd: scratch('') });
    if (!/status\s*: Optimal/.test(stdout)) throw new Error(`HiGHS found no best assignment:\n${stdout}`);
    return performance.now() - start;
  });
  return median(times);
}

/** The rules make a network or a polymatroid, so a best vertex is whole, and no variable need be declared so. */
function programOf({ courses, quotas, lists, positions, classes, bounds }) {
  const cells = lists.flatMap((list, student) =>
    list.map((option, place) => ({ student, option, position: positions[student][place] })),
  );
  const nameOf = ({ student, option }) => `x${student}_${option}`;
  const sum = (some) => some.map(nameOf).join('\n + ');
  const atMost = (keyOf, mostOf) => [...groupBy(cells, keyOf)].map(([key, some]) => `${sum(some)} <= ${mostOf(key)}`);
  const byOption = groupBy(cells, ({ option }) => option);
  const constraints = [
    ...atMost(
      ({ student }) => student,
      () => courses,
    ),
    ...[...byOption].map(([option, some]) => `${sum(some)} <= ${quotas[option]}`),
    ...(classes
      ? atMost(
          ({ student, option }) => `${classes.of[student]} ${option}`,
          () => classes.most,
        )
      : []),
    ...bounds.flatMap(({ options, least, most }) => {
      const some = options.flatMap((option) => byOption.get(option) ?? []);
      return some.length === 0 ? [] : `${sum(some)} ${most ? `<= ${most}` : `>= ${least}`}`;
    }),
  ];
  return [
    'Maximize',
    cells.map((cell) => `${WORTH_OF_A_PLACE - cell.position} ${nameOf(cell)}`).join('\n + '),
    'Subject To',
    ...constraints.map((constraint, row) => `r${row}: ${constraint}`),
    'Bounds',
    ...cells.map((cell) => `${nameOf(cell)} <= 1`),
    'End\n',
  ].join('\n');
}
