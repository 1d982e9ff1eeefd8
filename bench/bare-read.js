// The baseline for a whole run: read a PrefLib file and split it into numbers.
import { readFileSync } from 'node:fs';

const lines = readFileSync(process.argv[2], 'utf8').split('\n');
const lists = lines
  .filter((line) => line !== '' && line[0] !== '#')
  .map((line) =>
    line
      .slice(line.indexOf(':') + 1)
      .split(',')
      .map(Number),
  );
console.log(lists.length);
