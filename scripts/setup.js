import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));
export const manifest = readJson(join(root, 'package.json'));

/** Installs the locked dependencies unless they are there, so that every npm script works on a fresh clone. */
export function installDependencies() {
  const isInstalled = ([name, version]) => {
    const file = join(root, 'node_modules', name, 'package.json');
    return existsSync(file) && readJson(file).version === version;
  };
  if (Object.entries({ ...manifest.dependencies, ...manifest.devDependencies }).every(isInstalled)) return;
  // The flags undo what a global install from git passes down to this script.
  npm(['ci', '--global=false', '--prefix', root, '--include=dev', '--ignore-scripts', '--dry-run=false']);
}

/** Runs the npm that started this script. Going through Node needs no shell, on any system. */
export function npm(args, options) {
  const script = process.env.npm_execpath;
  if (script) node([script, ...args], options);
  else run('npm', args, { shell: process.platform === 'win32', ...options });
}

export function node(args, options) {
  run(process.execPath, args, options);
}

function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

export function readJson(file) {
  return JSON.parse(readFileSync(file, 'utf8'));
}
