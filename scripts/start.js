// Builds the extension and opens the examples with it, or shows the command line where there is no VS Code.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { vsix } from './package.js';
import { node, root } from './setup.js';

const playground = join(root, 'dist', 'playground.html');

// On Windows `code` is a batch file, which needs the shell, and so paths need quotes.
const isWindows = process.platform === 'win32';
const code = (args) =>
  spawnSync('code', isWindows ? args.map((arg) => `"${arg}"`) : args, { cwd: root, shell: isWindows, stdio: 'ignore' })
    .status === 0;

if (code(['--version']) && code([`--extensionDevelopmentPath=${root}`, 'examples', 'examples/example-2.eps'])) {
  console.log('\nVS Code is opening examples/ with the extension loaded.');
} else {
  console.log('\nThere is no "code" command to open VS Code with, so here is Example 2 in the terminal.\n');
  node(['dist/cli.cjs', 'solve', 'examples/example-2.eps']);
  console.log(`\nFor an editor that needs no installation, open this file in a browser:\n  ${playground}`);
}
console.log(`\nTo install the extension, run "Extensions: Install from VSIX…" in VS Code and choose\n  ${vsix}`);
