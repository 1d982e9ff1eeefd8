// Builds the extension and packs it as a .vsix.
import { join } from 'node:path';
import { manifest, node, root } from './setup.js';

export const vsix = join(root, `${manifest.name}.vsix`);

node(['scripts/build.js']);
// Everything is bundled, and the README's links stay relative because the project has no public address.
const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
node(['node_modules/@vscode/vsce/vsce', 'package', ...flags, '--out', vsix]);
