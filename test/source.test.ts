import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { groupBy } from '../src/core/sets.js';
import { folderWith, ROOT } from './support/pipeline.js';

describe('the source', () => {
  it('does not let a Fraction pass for a Ratio, which would lose its sign', () => {
    const ratio = JSON.stringify(join(ROOT, 'src', 'core', 'ratio.js'));
    const lines = [
      `import { toFraction, toRatio, ONE, type Ratio } from ${ratio};`,
      'export const converted: Ratio = toRatio(toFraction(ONE));',
      'export const passed: Ratio = toFraction(ONE);',
    ];
    const file = join(folderWith({ 'sign.mts': lines.join('\n') }), 'sign.mts');
    const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
    const source = program.getSourceFile(file);
    const errors = program.getSemanticDiagnostics(source);
    assert.deepEqual(
      errors.map(({ start }) => source.getLineAndCharacterOfPosition(start).line),
      [2],
    );
  });

  it('exports each name once', () => {
    const files = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((name) =>
      /^(?!.*generated).*\.tsx?$/.test(name),
    );
    const names = files.flatMap((file) =>
      [...readFileSync(join(ROOT, 'src', file), 'utf8').matchAll(/^export (?:async )?[a-z]+\*? (\w+)/gm)].map(
        ([, name]) => name,
      ),
    );
    assert.ok(names.length > 500);
    const repeated = [...groupBy(names, (name) => name)].filter(([, all]) => all.length > 1);
    assert.deepEqual(repeated, []);
  });
});
