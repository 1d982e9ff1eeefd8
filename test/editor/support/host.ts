// One real VS Code server with the packaged extension, and one browser, for the whole run.
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, type Browser } from 'playwright-core';
import { mirrorExtension } from './virtual-files.js';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

export interface Host {
  readonly address: string;
  readonly browser: Browser;
  /** A folder that is removed when the run ends. */
  readonly scratch: string;
}

/** Nothing here bears on editing or on the preview, which the tests must meet as users do. */
const userSettings = {
  // This is the default of the desktop program. In a browser it is `afterDelay`, which one test turns on.
  'files.autoSave': 'off',
  'workbench.startupEditor': 'none',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'chat.commandCenter.enabled': false,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
};

const browserFlags = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

// Mocha requires the files that it can and imports the rest, so this one may be loaded twice.
const run: { started?: Promise<Host>; launched?: Promise<Browser>; cleanUps: (() => unknown)[] } =
  (globalThis.editorRun ??= { cleanUps: [] });
const { cleanUps } = run;

export function host(): Promise<Host> {
  return (run.started ??= start());
}

/** For pages that need no VS Code. */
export function sharedBrowser(): Promise<Browser> {
  return (run.launched ??= launch());
}

/** Changes the user's settings for the windows that open next. With none, it puts them back. */
export async function setUserSettings(settings = {}): Promise<void> {
  writeSettings((await host()).scratch, settings);
}

export async function stopHost(): Promise<void> {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
}

async function start(): Promise<Host> {
  const scratch = mkdtempSync(join(tmpdir(), 'eps-editor-'));
  cleanUps.push(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  writeSettings(scratch, {});

  const entry = outputOf(process.execPath, join(root, 'scripts', 'install-editor.js'));
  const folders = ['--user-data-dir', join(scratch, 'data'), '--extensions-dir', join(scratch, 'extensions')];
  const command = [entry, ...folders, '--disable-telemetry', '--disable-update-check'];
  const env = { PATH: process.env.PATH, HOME: scratch, TMPDIR: scratch, EXTENSIONS_GALLERY: '{}' };
  const extensions = [join(root, 'eps-assignment.vsix'), join(scratch, 'mirror.vsix')];
  writeFileSync(extensions[1], mirrorExtension);
  execFileSync(process.execPath, [...command, ...extensions.flatMap((file) => ['--install-extension', file])], { env });

  const serving = ['--bind-addr', '127.0.0.1:0', '--auth', 'none'];
  const quiet = ['--disable-workspace-trust', '--disable-proxy', '--disable-getting-started-override'];
  // A process group of its own lets the extension hosts and language servers be ended along with it.
  const server = spawn(process.execPath, [...command, ...serving, ...quiet], { env, detached: true });
  const endServer = (): void => {
    if (server.pid && server.exitCode === null && server.signalCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  process.once('exit', endServer);
  const exited = once(server, 'exit');
  cleanUps.push(() => exited, endServer);
  const address = await addressOf(server);

  return { address, browser: await sharedBrowser(), scratch };
}

async function launch(): Promise<Browser> {
  const browser = await chromium.launch({
    executablePath: outputOf('which', 'chromium'),
    args: browserFlags,
    // Scroll bars take up room on users' screens, so they do here too.
    ignoreDefaultArgs: ['--hide-scrollbars'],
  });
  cleanUps.push(() => browser.close());
  return browser;
}

function writeSettings(scratch: string, settings: object): void {
  mkdirSync(join(scratch, 'data', 'User'), { recursive: true });
  writeFileSync(join(scratch, 'data', 'User', 'settings.json'), JSON.stringify({ ...userSettings, ...settings }));
}

function addressOf(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk: Buffer): void => {
      log += chunk.toString();
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (address) resolve(address);
    };
    server.stdout?.on('data', read);
    server.stderr?.on('data', read);
    server.once('exit', () => reject(new Error(`code-server did not start:\n${log}`)));
  });
}

function outputOf(program: string, ...args: string[]): string {
  return execFileSync(program, args, { encoding: 'utf8' }).trim();
}
