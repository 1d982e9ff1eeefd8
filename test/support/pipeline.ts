import assert from 'node:assert/strict';
import { appendFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check, loadEconomy } from '../../src/index.js';
import { analyse } from '../../src/language/analyse.js';
import { checkAnalysis } from '../../src/language/check.js';
import { parse } from '../../src/language/syntax/parser.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist', 'cli.cjs');
export const example = (name) => readFileSync(join(ROOT, 'examples', name), 'utf8');

const LARGEST_LOGGED_FILES = 9_000;

/** The recorder of a release sets `EPS_ECONOMY_LOG`, to learn which data files the tests read, and by which statements. */
export function logEconomy(text, files) {
  const size = Object.values(files).reduce((sum, { length }) => sum + length, 0);
  if (!process.env.EPS_ECONOMY_LOG || size === 0 || size > LARGEST_LOGGED_FILES) return;
  const entries = Object.entries(files).map(([name, contents]) => [name, Buffer.from(contents).toString('base64')]);
  appendFileSync(process.env.EPS_ECONOMY_LOG, `${JSON.stringify({ text, files: Object.fromEntries(entries) })}\n`);
}

export const loadEconomyIn = (folder, text) =>
  loadEconomy(text, { readFile: (name) => readFileSync(join(folder, name)) });
export const loadFile = (path) => loadEconomyIn(dirname(path), readFileSync(path, 'utf8'));

export function load(text, files = {}) {
  logEconomy(text, files);
  return loadEconomy(text, { readFile: (name) => files[name] ?? Promise.reject(new Error('There is no such file.')) });
}

export const diagnose = async (text, files) => check(await load(text, files));
export const errorsOf = async (text, files) =>
  (await diagnose(text, files)).filter(({ severity }) => severity === 'error');

export const analysisOf = (text, files = {}) =>
  analyse(parse(text), async (name) => Buffer.from(files[name] ?? assert.fail('There is no such file.')));

/** The economy, its supply and how that was proved, as the mathematics sees them. */
export async function compile(text, files) {
  const { problems, valid } = checkAnalysis(await analysisOf(text, files));
  assert.ok(valid, problems.map(({ message }) => message).join('\n'));
  return valid;
}

/** A folder of others' data, which is not part of the repository. The test is skipped, with a reason, without it. */
export function sharedData(test, name, kind = 'data') {
  const folder = join(ROOT, '..', 'shared', kind, name);
  if (existsSync(folder)) return folder;
  test.test.title += ` (skipped: ../shared/${kind}/${name} is absent)`;
  return test.skip();
}

/** A temporary folder with these files, which is removed when the tests end. Its name has a space and an accent. */
export function folderWith(files) {
  if (!scratch) process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  scratch ??= mkdtempSync(join(tmpdir(), 'eps-'));
  const folder = mkdtempSync(join(scratch, 'mes données '));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

let scratch;
