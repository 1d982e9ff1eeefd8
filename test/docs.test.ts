import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { check, loadEconomy, solve } from '../src/index.js';
import { eps } from './support/cli.js';
import { folderWith, ROOT } from './support/pipeline.js';

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');
const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w+)(.*)\n([^]*?)^```/gm)].map(([, language, info, body]) => ({
    language,
    info: info.trim().split(' '),
    body,
  }));

describe('the manual', () => {
  for (const page of pages) {
    it(`${page} has examples that work as shown, and no dead links`, async () => {
      const cwd = folderWith({});
      cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
      for (const { language, info, body } of blocksOf(page)) {
        if (language === 'eps') {
          if (info.at(-1) !== '') writeFileSync(join(cwd, info.at(-1)), body);
          const economy = await loadEconomy(body, { readFile: (path) => read('examples', 'projects', path) });
          if (info[0] === 'invalid') assert.equal(check(economy)[0].severity, 'error');
          else assert.ok(solve(economy).toJSON().agents.length > 0);
        } else if (language === 'console') {
          const [command, ...shown] = body.split('\n');
          const { stdout, stderr } = eps(
            command
              .match(/"[^"]*"|\S+/g)
              .slice(2)
              .map((word) => word.replaceAll('"', '')),
            { cwd },
          );
          assert.equal(shown.join('\n'), stdout || stderr);
        } else if (language === 'js') {
          const printed = execFileSync(process.execPath, ['--input-type=module'], {
            input: body,
            cwd: ROOT,
            encoding: 'utf8',
          });
          assert.deepEqual(
            printed.trim().split(/\r?\n/),
            [...body.matchAll(/; \/\/ (.*)/g)].map(([, value]) => value),
          );
        }
      }
      for (const [, file, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
        const target = file === '' ? page : join(dirname(page), file);
        assert.ok(existsSync(join(ROOT, target)), target);
        if (anchor) assert.match(read(target), new RegExp(`^#+ ${anchor.replaceAll('-', '\\.?[- ]')}$`, 'im'));
      }
    });
  }

  it('lists every code of a diagnostic', () => {
    const sources = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((name) =>
      /^(core|language|solving|report|node|library).*\.ts$/.test(name),
    );
    const codes = sources.flatMap((name) =>
      [...read('src', name).matchAll(/(?:code: |\.error\(\s*|new (?:Refusal|EpsError)\(\s*)'([a-z-]+)'/g)].map(
        ([, code]) => code,
      ),
    );
    assert.ok(codes.length > 40);
    assert.deepEqual(
      codes.filter((code) => !read('docs', 'diagnostics.md').includes(`\`${code}\``)),
      [],
    );
  });
});
