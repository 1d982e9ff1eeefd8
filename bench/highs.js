// Solves the linear program in a file, as the program `highs` does.
import { readFileSync } from 'node:fs';
import start from 'highs';

const { Status } = (await start()).solve(readFileSync(process.argv[2], 'utf8'), { output_flag: false });
console.log(`Model status: ${Status}`);
