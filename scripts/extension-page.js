// The extension's page in VS Code. It can show no file beside it, so it holds the manual and its pictures itself.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from './setup.js';

const CODE = /^```[^]*?^```|`[^`\n]*`/;
const HEADING = /^(?<hashes>#+) (?<title>.*)/;
const LINK = /(?<image>!?)\[(?<label>[^\]]*)\]\((?!https:)(?<file>[^)#\s]*)#?(?<anchor>[^)\s]*)\)/;
const PARTS = new RegExp([CODE, HEADING, LINK].map(({ source }) => source).join('|'), 'gm');

/** The README, and after it each page of the manual that it leads to. */
export function extensionPage() {
  const pages = new Set(['README.md']);
  const shownImages = new Set();
  const texts = [];
  // A set's loop also visits the pages that are added on the way.
  for (const page of pages) {
    const rewrite = (match, ...rest) => {
      const { hashes, title, image, label, file, anchor } = rest.at(-1);
      if (hashes) {
        const id = idOf(page, hashes === '#' ? '' : slugOf(title));
        return `${page === 'README.md' ? '' : '#'}${hashes} <a id="${id}"></a>${title}`;
      }
      if (label === undefined) return match;
      const target = file === '' ? page : posix.join(posix.dirname(page), file);
      if (image) return shownImages.has(target) ? '' : (shownImages.add(target), `![${label}](${dataUrlOf(target)})`);
      if (!/^(README|docs\/.*)\.md$/.test(target)) return label;
      pages.add(target);
      return `[${label}](#${idOf(target, anchor)})`;
    };
    texts.push(readFileSync(join(root, page), 'utf8').replace(PARTS, rewrite));
  }
  return texts.join('\n');
}

function idOf(page, anchor) {
  return `page-${posix.basename(page, '.md').toLowerCase()}${anchor && `--${anchor}`}`;
}

/** As GitHub makes an anchor of a heading. */
function slugOf(title) {
  return title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

function dataUrlOf(image) {
  return `data:image/${posix.extname(image).slice(1)};base64,${readFileSync(join(root, image), 'base64')}`;
}
