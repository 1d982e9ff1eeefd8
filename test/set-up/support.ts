import assert from 'node:assert/strict';
import { runDataTask } from '../../src/data/tasks.js';
import { analyse } from '../../src/language/analyse.js';
import { checkAnalysis } from '../../src/language/check.js';
import { parse } from '../../src/language/syntax/parser.js';
import { changedText } from '../../src/set-up/changes.js';
import { setUpView } from '../../src/set-up/view.js';

/** What a school secretary should never meet. */
export const JARGON =
  /\b(econom(y|ies)|demands?|rank(s|ed|ings?)?|tight|eat(s|en|ing)?|agents?|goods|an? good|quotas?|supply|statements?|polymatroid|unacceptable)\b/i;

/** A text with its data files, seen and changed as the view does. */
export class Allocation {
  private readonly access;

  constructor(
    public text: string,
    files = {},
  ) {
    const bytes = new Map(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]));
    this.access = { read: async (path) => bytes.get(path) ?? assert.fail('There is no such file.'), run: runDataTask };
  }

  analysis() {
    return analyse(parse(this.text), this.access.read);
  }

  async view() {
    const analysis = await this.analysis();
    return setUpView(analysis, checkAnalysis(analysis).problems, this.access);
  }

  async change(...edits) {
    this.text = await changedText(this.text, edits, this.access);
    return this.view();
  }
}
