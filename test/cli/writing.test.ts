import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { eps } from '../support/cli.js';
import { CLI, folderWith } from '../support/pipeline.js';

const UNTIDY = 'goods   a,b\nagent 1   prefers a>b\n';
const TIDY = 'goods a, b\nagent 1 prefers a > b\n';

describe('writing over a file', () => {
  let cwd;
  const at = (name) => join(cwd, name);
  const read = (name) => fs.readFileSync(at(name), 'utf8');
  const solveTo = (name) => eps(['solve', 'tidy.eps', '--format', 'json', '-o', name], { cwd });
  beforeEach(function () {
    if (process.platform === 'win32') this.skip();
    cwd = folderWith({ 'untidy.eps': UNTIDY, 'tidy.eps': TIDY, 'old.json': 'old' });
  });
  afterEach(() => assert.deepEqual(cwd ? fs.readdirSync(cwd).filter((name) => name.endsWith('.tmp')) : [], []));

  it('refuses a read-only file, in -o and in format', () => {
    for (const name of ['old.json', 'untidy.eps']) fs.chmodSync(at(name), 0o444);
    for (const { status, stderr } of [solveTo('old.json'), eps(['format', 'untidy.eps'], { cwd })]) {
      assert.equal(status, 1);
      assert.match(stderr, /unwritable-file.*read-only/);
    }
    assert.deepEqual([read('old.json'), read('untidy.eps')], ['old', UNTIDY]);
  });

  it('keeps the mode whatever the umask, and the owner', () => {
    // Only an administrator can give a file away.
    if (process.getuid() === 0) fs.chownSync(at('untidy.eps'), 1234, 4321);
    const permissions = ({ mode, uid, gid }) => [mode, uid, gid];
    for (const mode of [0o664, 0o600, 0o777]) {
      fs.writeFileSync(at('untidy.eps'), UNTIDY);
      fs.chmodSync(at('untidy.eps'), mode);
      const before = permissions(fs.statSync(at('untidy.eps')));
      eps(['format', 'untidy.eps'], { cwd });
      assert.deepEqual([read('untidy.eps'), permissions(fs.statSync(at('untidy.eps')))], [TIDY, before]);
    }
  });

  it('keeps hard links, whether the file grows or shrinks', () => {
    fs.linkSync(at('untidy.eps'), at('twin.eps'));
    fs.linkSync(at('old.json'), at('twin.json'));
    eps(['format', 'untidy.eps'], { cwd });
    solveTo('old.json');
    assert.deepEqual([read('twin.eps'), read('twin.json')], [TIDY, solveTo('-').stdout]);
  });

  it('leaves a linked file whole when the new text does not fit', () => {
    fs.linkSync(at('old.json'), at('twin.json'));
    const command = ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, CLI, 'solve', 'tidy.eps'];
    assert.equal(spawnSync('sh', [...command, '--format', 'html', '-o', 'old.json'], { cwd }).status, 1);
    assert.equal(read('twin.json'), 'old');
  });

  it('knows an input under another name', () => {
    fs.linkSync(at('tidy.eps'), at('twin.json'));
    assert.match(solveTo('twin.json').stderr, /The economy is read from it/);
    assert.equal(read('tidy.eps'), TIDY);
  });

  it('writes through a symbolic link to a file that is not there yet', () => {
    fs.symlinkSync('new.json', at('link.json'));
    solveTo('link.json');
    assert.ok(fs.lstatSync(at('link.json')).isSymbolicLink());
    assert.equal(read('new.json'), solveTo('-').stdout);
  });
});
