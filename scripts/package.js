// Builds the extension and packs it as a .vsix.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { extensionPage } from './extension-page.js';
import { manifest, node, root } from './setup.js';

export const vsix = join(root, `${manifest.name}.vsix`);

node(['scripts/build.js']);
const { createVSIX, listFiles, PackageManager } = await import('@vscode/vsce');

// The extension has a manifest and a page of its own, so it is packed from a copy.
const copy = mkdtempSync(join(tmpdir(), 'eps-vsix-'));
try {
  const files = await listFiles({ cwd: root, packageManager: PackageManager.None });
  for (const file of [...files, '.vscodeignore']) cpSync(join(root, file), join(copy, file));
  // Under "type": "module", VS Code on the web takes the browser entry for an ES module, which it cannot load.
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, type: undefined }, undefined, 2));
  writeFileSync(join(copy, 'README.md'), extensionPage());
  // Everything is bundled, and the page needs no links to a repository, since it holds the manual.
  const options = { dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false };
  await createVSIX({ ...options, cwd: copy, packagePath: vsix });
} finally {
  rmSync(copy, { recursive: true });
}
console.log(`Packed ${vsix}`);
