// Installs a real VS Code (code-server) for test/editor, once, and prints the path of its entry script.
// It lives outside the package because it is 320 MB that no user of the package needs.
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { npm } from './setup.js';

const version = '4.100.3';
const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'eps-assignment', `code-server-${version}`);
const codeServer = join(cache, 'node_modules', 'code-server');
// The mark is written last, so an installation that was cut short starts again.
const finishedMark = join(cache, 'finished');

requirePrograms({ chromium: 'chromium', rg: 'ripgrep' });
if (!existsSync(finishedMark)) install();
console.log(join(codeServer, 'out', 'node', 'entry.js'));

function install() {
  requirePrograms({ python3: 'python3', make: 'make', 'g++': 'g++' });
  console.error(`Installing code-server ${version} in ${cache}. This takes a minute or two.`);
  rmSync(cache, { recursive: true, force: true });
  mkdirSync(cache, { recursive: true });
  writeFileSync(join(cache, 'package.json'), '{ "private": true }\n');

  // The install scripts download binaries from outside the registry, so what they do is done here instead.
  const vscode = join(codeServer, 'lib', 'vscode');
  npmIn(cache, 'install', '--ignore-scripts', '--save-exact', `code-server@${version}`);
  npmIn(cache, 'rebuild', 'argon2');
  npmIn(vscode, 'install', '--ignore-scripts', '--omit=dev');
  npmIn(join(vscode, 'extensions'), 'install', '--ignore-scripts', '--omit=dev');
  npmIn(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  const ripgrepFolder = join(vscode, 'node_modules', '@vscode', 'ripgrep', 'bin');
  mkdirSync(ripgrepFolder, { recursive: true });
  symlinkSync(findProgram('rg'), join(ripgrepFolder, 'rg'));
  writeFileSync(finishedMark, '');
}

function npmIn(folder, ...args) {
  npm([...args, '--prefix', folder, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd: folder,
    env: { ...process.env, npm_config_build_from_source: 'true', JOBS: '2' },
    stdio: ['ignore', 2, 2],
  });
}

function requirePrograms(packageOfProgram) {
  const missing = Object.keys(packageOfProgram).filter((program) => !findProgram(program));
  if (missing.length === 0) return;
  const packages = missing.map((program) => packageOfProgram[program]).join(' ');
  console.error(`The editor tests need ${missing.join(' and ')} on the PATH. On Debian: apt-get install ${packages}`);
  process.exit(1);
}

function findProgram(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}
