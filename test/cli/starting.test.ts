import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { workbookOf } from '../data/support.js';
import { CLI, example, folderWith } from '../support/pipeline.js';
import { sheetsIn } from '../support/workbook.js';

/** Tells whether V8 took the compiled code, and which files were loaded as modules. */
const WATCHER = `
const vm = require('node:vm');
let isCacheUsed = false;
vm.Script = class extends vm.Script {
  constructor(...parameters) {
    super(...parameters);
    isCacheUsed = this.cachedDataRejected === false;
  }
};
process.on('exit', () => require('node:fs').writeFileSync('start.json', JSON.stringify({ isCacheUsed, loaded: Object.keys(require.cache) })));`;

function run(args, files, cli = CLI) {
  const cwd = folderWith({ ...files, 'watcher.cjs': WATCHER });
  const stdout = execFileSync(process.execPath, ['-r', './watcher.cjs', cli, ...args], {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const { isCacheUsed, loaded } = JSON.parse(readFileSync(join(cwd, 'start.json'), 'utf8'));
  return { cwd, stdout, isCacheUsed, parts: loaded.filter((file) => file.includes('cli-parts')).join(' ') };
}

describe('the start of the command line', () => {
  const plain = { 'a.eps': example('example-2.eps') };

  it('uses the compiled code of the build, and loads no library that it does not need', () => {
    const { stdout, isCacheUsed, parts } = run(['solve', 'a.eps'], plain);
    assert.match(stdout, /16\/7 +12\/7/);
    assert.deepEqual({ isCacheUsed, parts }, { isCacheUsed: true, parts: '' });
  });

  it('works without that code, as under another Node', () => {
    const copy = folderWith({});
    cpSync(dirname(CLI), copy, { recursive: true, filter: (file) => !/\.bin$|[\\/]types$/.test(file) });
    const { stdout, isCacheUsed } = run(['solve', 'a.eps'], plain, join(copy, 'cli.cjs'));
    assert.match(stdout, /16\/7 +12\/7/);
    assert.equal(isCacheUsed, false);
  });

  it('loads the libraries for workbooks when it reads and writes one', async () => {
    const { bytes } = await workbookOf({
      Answers: [
        ['Name', 'Choice 1'],
        ['north', 'apple'],
      ],
    });
    const files = { 'a.eps': 'goods apple\nagents from "a.xlsx"', 'a.xlsx': bytes };
    const { cwd, parts } = run(['draw', 'a.eps', '--seed', '1', '--format', 'xlsx', '-o', 'b.xlsx'], files);
    assert.match(parts, /zip.*saxes/);
    assert.deepEqual(sheetsIn(readFileSync(join(cwd, 'b.xlsx')))['By agent'][1].slice(0, 2), ['north', 'apple']);
  });

  it('loads the detector of encodings for a file that several of them fit', () => {
    const inEucKr = { 김철수: 'b1e8c3b6bcf6', 이영희: 'c0ccbfb5c8f1', 수학: 'bcf6c7d0' };
    const rows = ['Name,Choice 1', '김철수,수학', '이영희,수학'].join('\n').split(/([^\p{ASCII}]+)/u);
    const answers = Buffer.concat(
      rows.map((text) => (text in inEucKr ? Buffer.from(inEucKr[text], 'hex') : Buffer.from(text))),
    );
    const { stdout, parts } = run(['solve', 'a.eps'], { 'a.eps': 'goods 수학\nagents from "a.csv"', 'a.csv': answers });
    assert.match(stdout, /김철수/);
    assert.match(parts, /chardet/);
  });
});
