import { format } from '../language/format.js';
import { visible } from '../report/escape.js';
import { printProblems } from './diagnostics.js';
import { parseSource, readSource } from './source-file.js';
import { deliver, INPUT_ERROR } from './terminal.js';

export async function formatCommand(files: string[], { check }: { check?: boolean }): Promise<void> {
  for (const file of files) {
    const source = await readSource(file);
    const parsed = parseSource(source);
    const formatted = format(parsed);
    if (formatted === undefined) {
      printProblems(source, parsed.problems);
      process.exitCode = INPUT_ERROR;
    } else if (!check) {
      if (file === '-' || formatted !== source.text) await deliver([formatted], file, []);
    } else if (formatted !== source.text) {
      process.stderr.write(`${visible(source.label)}: needs formatting. Run "eps format" on it.\n`);
      process.exitCode = INPUT_ERROR;
    }
  }
}
