import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CLI, example, folderWith, ROOT } from '../support/pipeline.js';

const SCENARIO = `
local seen = {}
vim.cmd('edit invalid.eps')
vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end)
seen.diagnostic = vim.diagnostic.get(0)[1].message
vim.cmd('edit valid.eps')
vim.fn.search('agent \\\\zs1')
vim.wait(30000, function()
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/hover', vim.lsp.util.make_position_params(), 5000) or {})
  seen.hover = answer and answer.result and answer.result.contents.value or ''
  return seen.hover:find('Demand') ~= nil
end, 100)
vim.cmd('edit figure.eps')
seen.figure = vim.bo.filetype
vim.fn.writefile({ vim.json.encode(seen) }, 'seen.json')
`;

describe('Neovim, set up as the manual says', () => {
  it('gets diagnostics and hovers, and leaves figures alone', () => {
    const cwd = folderWith({
      'init.lua': /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs', 'other-editors.md'), 'utf8'))[1],
      'scenario.lua': SCENARIO,
      'valid.eps': example('example-2.eps'),
      'invalid.eps': example('example-1-as-printed.eps'),
      'figure.eps': '%!PS-Adobe-3.0 EPSF-3.0\n',
      eps: `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
    });
    chmodSync(join(cwd, 'eps'), 0o755);
    const env = { ...process.env, HOME: cwd, PATH: cwd + delimiter + process.env.PATH };
    execFileSync(
      'nvim',
      ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', '-c', 'luafile scenario.lua', '-c', 'qall!'],
      { cwd, env, timeout: 120_000 },
    );
    const { diagnostic, hover, figure } = JSON.parse(readFileSync(join(cwd, 'seen.json'), 'utf8'));
    assert.match(diagnostic, /not submodular/);
    assert.match(hover, /16\/7/);
    assert.equal(figure, 'postscr');
  });
});
