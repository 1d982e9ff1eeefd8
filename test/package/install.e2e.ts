// What a stranger gets: the committed files, installed outside the checkout.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { example, folderWith, ROOT } from '../support/pipeline.js';

// The variables of the npm script that runs these tests would point a nested npm back at the checkout.
const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package_|lifecycle_|config_(local_)?prefix)/i.test(name)),
);
const run = (cwd, command, args, env = cleanEnv) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
const npm = (cwd, args, env) => run(cwd, process.execPath, [process.env.npm_execpath, ...args], env);

const CONSUMER = {
  'package.json': '{ "type": "module", "private": true }',
  'example.eps': example('example-2.eps'),
  'main.ts': `import { loadEconomy, solve } from 'eps-assignment';
const share: string = solve(await loadEconomy(${JSON.stringify(example('example-2.eps'))})).share('1', 'a').toFraction();
// @ts-expect-error The types are real, and not any.
const wrong: number = await loadEconomy('');
console.log(share);`,
};

function assertWorksWhenInstalled(source) {
  const folder = folderWith(CONSUMER);
  npm(folder, ['install', source]);
  assert.match(npm(folder, ['exec', '--no', '--', 'eps', 'solve', 'example.eps']), /16\/7 +12\/7/);
  assert.match(
    npm(folder, ['exec', '--no', '--', 'eps', 'solve', 'example.eps', '--format', 'html']),
    /"fraction":"16\/7"/,
  );
  const shipped = (file) => readFileSync(join(folder, 'node_modules', 'eps-assignment', file), 'utf8');
  for (const file of ['dist/THIRD-PARTY-NOTICES.txt', 'dist/playground.html'])
    assert.match(
      shipped(file),
      /^chevrotain [\d.]+ \(Apache-2\.0\)\n[^]*?Apache License[^]*^saxes .*\n[^]*?Schlueter/m,
    );
  assert.match(shipped('CHANGELOG.md'), new RegExp(`^## ${JSON.parse(shipped('package.json')).version}$`, 'm'));
  run(folder, process.execPath, [
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    'main.ts',
  ]);
  assert.equal(run(folder, process.execPath, ['main.js']), '16/7\n');
}

describe('the packages', () => {
  let clone;
  let started;
  before(() => {
    clone = folderWith({});
    run(ROOT, 'git', ['clone', '--quiet', ROOT, clone]);
    // This `code` fails, as a missing one does, so that the test never opens a developer's editor.
    const path = [folderWith({ code: '#!/bin/sh\nexit 127\n' }), dirname(process.execPath), process.env.PATH];
    run(path[0], 'chmod', ['+x', 'code']);
    started = npm(clone, ['start'], { ...cleanEnv, PATH: path.join(delimiter) });
  });

  it('npm start sets up a fresh clone, and without VS Code solves Example 2 and names the playground and the .vsix', () => {
    assert.match(started, /16\/7 +12\/7[^]*dist\/playground\.html\n[^]*eps-assignment\.vsix\n$/);
  });

  it('the .vsix is under 5 MB and holds no sources or dependencies', () => {
    const vsix = join(clone, 'eps-assignment.vsix');
    // Half of it is HiGHS, which the desktop and the web each have a copy of.
    assert.ok(statSync(vsix).size < 5e6);
    const files = Object.keys(unzipSync(readFileSync(vsix)));
    assert.deepEqual(
      files
        .filter((file) => file.startsWith('extension/dist/'))
        .map((file) => file.slice(15))
        .sort(),
      [
        'THIRD-PARTY-NOTICES.txt',
        'browser-extension.js',
        'extension.cjs',
        'highs.wasm',
        'panel.css',
        'panel.js',
        'server.cjs',
        'worker.cjs',
      ],
    );
    assert.deepEqual(
      files.filter((file) => /\/(src|test|bench|node_modules|\.git)\//.test(file)),
      [],
    );
  });

  it('the command and the library work from npm pack', () => {
    const [{ filename }] = JSON.parse(npm(clone, ['pack', '--json']));
    assertWorksWhenInstalled(join(clone, filename));
  });

  it('the command and the library work from a git URL', () =>
    assertWorksWhenInstalled(`git+${pathToFileURL(ROOT).href}`));

  it('the command works from a global install of the clone', () => {
    const prefix = folderWith({});
    npm(clone, ['install', '--global', '--prefix', prefix, '.']);
    assert.match(run(clone, join(prefix, 'bin', 'eps'), ['solve', 'examples/example-2.eps']), /16\/7 +12\/7/);
  });
});
