// Puts the playground, with all that it needs, into one page.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { bundle } from './bundle.js';
import { noticesFor } from './notices.js';
import { manifest, readJson, root } from './setup.js';

const read = (path, encoding = 'utf8') => readFileSync(join(root, path), encoding);

export async function buildPlayground(server, panel) {
  const embedded = {
    serverScript: server.script,
    panel: { script: panel.script, style: panel.style },
    textMatePatterns: readJson(join(root, 'syntaxes/eps.tmLanguage.json')).patterns,
    examples: examples(),
    version: manifest.version,
  };
  const page = await bundle('src/playground/main.tsx', undefined, { constants: { EMBEDDED: embedded } });
  // After "<!--", the start of a script tag would keep the browser from seeing the end of this one.
  const script = page.script.replace(/<(?=script[\s/>])/gi, '\\x3c');
  const parts = {
    policy: policyFor([script, panel.script]),
    icon: `data:image/png;base64,${read('media/icon.png', 'base64')}`,
    style: `<style>${page.style}</style>`,
    licences: `${read('LICENSE')}\n${noticesFor([page, server, panel])}`
      .replaceAll('&', '&amp;')
      .replaceAll('<', '&lt;'),
    script: `<script>${script}</script>`,
  };
  const html = read('src/playground/page.html').replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
  writeFileSync(join(root, 'dist/playground.html'), html);
  return page;
}

/** No way to the network, and no scripts but these, their workers and HiGHS. CodeMirror writes its styles as it runs. */
function policyFor(scripts) {
  const hashes = scripts.map((script) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`);
  return [
    "default-src 'none'",
    `script-src ${hashes.join(' ')} 'wasm-unsafe-eval'`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** The paper's examples come first. One that has data files has a folder of its own. */
function examples() {
  const paths = readdirSync(join(root, 'examples'), { recursive: true }).map((path) => join('examples', path));
  const sortKey = (path) => basename(path, '.eps').replace(/^example/, ' ');
  const isEconomy = (path) => path.endsWith('.eps');
  return paths
    .filter(isEconomy)
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
    .map((path) => {
      const folder = dirname(path);
      const files = folder === 'examples' ? [] : paths.filter((file) => dirname(file) === folder && !isEconomy(file));
      const dataFiles = Object.fromEntries(files.map((file) => [basename(file), read(file, 'base64')]));
      return { name: basename(path), text: read(path), dataFiles };
    });
}
