// A second extension, which shows folders of the disk under the scheme `mirror`, as a virtual workspace.
import { strToU8, zipSync } from 'fflate';

const manifest = {
  name: 'mirror',
  publisher: 'test',
  version: '1.0.0',
  engines: { vscode: '^1.91.0' },
  main: 'main.js',
  activationEvents: ['onFileSystem:mirror'],
};

const main = `
const fs = require('node:fs');
const { EventEmitter, FileChangeType, FileSystemError, FileType, Uri, workspace } = require('vscode');
const changed = new EventEmitter();
const found = (uri) => {
  if (!fs.existsSync(uri.path)) throw FileSystemError.FileNotFound(uri);
  return uri.path;
};
const typeOf = (entry) => (entry.isDirectory() ? FileType.Directory : FileType.File);
exports.activate = () =>
  workspace.registerFileSystemProvider('mirror', {
    onDidChangeFile: changed.event,
    watch(uri) {
      if (!fs.existsSync(uri.path)) return { dispose() {} };
      const tell = (_, name) => changed.fire([{ type: FileChangeType.Changed, uri: Uri.joinPath(uri, name) }]);
      const watcher = fs.watch(uri.path, tell);
      return { dispose: () => watcher.close() };
    },
    stat(uri) {
      const status = fs.statSync(found(uri));
      return { type: typeOf(status), size: status.size, ctime: status.ctimeMs, mtime: status.mtimeMs };
    },
    readDirectory: (uri) => fs.readdirSync(found(uri), { withFileTypes: true }).map((entry) => [entry.name, typeOf(entry)]),
    readFile: (uri) => fs.readFileSync(found(uri)),
    writeFile: (uri, bytes) => fs.writeFileSync(uri.path, bytes),
    createDirectory: (uri) => fs.mkdirSync(uri.path),
    delete: (uri) => fs.rmSync(found(uri)),
    rename: (from, to) => fs.renameSync(found(from), to.path),
  }, { isCaseSensitive: true });
`;

export const mirrorExtension = zipSync({
  'extension/package.json': strToU8(JSON.stringify(manifest)),
  'extension/main.js': strToU8(main),
});
