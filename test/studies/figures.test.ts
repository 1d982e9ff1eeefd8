import assert from 'node:assert/strict';
import { SaxesParser } from 'saxes';
import { polytopeKeyOf, withKeyBelow } from '../../src/panel/logic/polytope-key.js';
import { polytopeDrawing } from '../../src/panel/logic/polytope-drawing.js';
import { edgesOf, polytopeOf, pulled } from '../../src/panel/logic/polytope.js';
import { replayPointAt } from '../../src/panel/logic/replay.js';
import { timelineDrawing } from '../../src/panel/logic/timeline-drawing.js';
import { svgOf } from '../../src/report/formats/svg.js';
import { tikzOf } from '../../src/report/formats/tikz.js';
import { overviewOf } from '../../src/report/overview.js';
import { Rows } from '../../src/report/rows.js';
import { solutionOf } from '../../src/solving/solution.js';
import { forRandomCases } from '../support/dice.js';
import { randomEconomy } from '../support/economies.js';
import { compile, example } from '../support/pipeline.js';

async function subjectOf(text, time = 1) {
  const solution = solutionOf(await compile(text));
  const [overview, rows] = [overviewOf(solution), new Rows(solution.result)];
  return {
    overview,
    numbers: 'fractions',
    replay: replayPointAt(overview.times, { value: time }),
    rows: solution.economy.agentNames.map((_, agent) => rows.row(agent)),
  };
}

const BOX = 'goods a, b, c\nquota each = 1\nagent 1 demands 3 prefers a > b > c';
const textsIn = ({ shapes }) => shapes.flatMap(({ text }) => text ?? []);

describe('figures', () => {
  it('finds the edges of a box, a simplex, a body with every face, and a flat one', () => {
    const ranks = [
      [0, 1, 2, 3, 3, 4, 5, 6],
      [0, 1, 1, 1, 1, 1, 1, 1],
      [0, 3, 3, 5, 3, 5, 5, 6],
      [0, 2, 0, 2, 2, 3, 2, 3],
    ];
    assert.deepEqual(
      ranks.map((ranks) => edgesOf(polytopeOf(ranks)).length),
      [12, 6, 24, 5],
    );
  });

  it('hides the three edges at the far corner of a box, from any side', async () => {
    const subject = await subjectOf(BOX);
    for (const turn of [30, 120, 210, 300]) {
      for (const tilt of [-40, 24]) {
        const hidden = polytopeDrawing(subject, 400, { turn, tilt }).shapes.filter(
          ({ look }) => look === 'hidden-edge',
        );
        assert.deepEqual([hidden.length, new Set(hidden.flatMap(({ points }) => points.map(String))).size], [3, 4]);
      }
    }
    const { shapes } = polytopeDrawing(subject, 400);
    const origin = String(shapes.find(({ look }) => look === 'path').points[0]);
    assert.ok(shapes.every(({ look, points }) => look !== 'hidden-edge' || points.map(String).includes(origin)));
  });

  it('turns all the way round, but not over the top', () => {
    assert.deepEqual(pulled({ turn: 30, tilt: 24 }, 40, 100), { turn: 350, tilt: 90 });
  });

  it(
    'keeps every shape on the page',
    forRandomCases(60, async (random, show) => {
      const subject = await subjectOf(
        show(randomEconomy(random, 'table', { mostGoods: 3 }).text),
        random.int(0, 4) / 4,
      );
      const viewpoint = { turn: random.int(0, 24) * 15, tilt: random.int(-6, 6) * 15 };
      const drawings = [timelineDrawing(subject, subject.rows)];
      if (subject.overview.polytope) drawings.push(polytopeDrawing(subject, random.int(240, 900), viewpoint));
      for (const { width, height, shapes } of drawings)
        for (const [x, y] of shapes.flatMap(({ at, points }) => points ?? [at]))
          assert.ok(x >= 0 && x <= width && y >= 0 && y <= height, `${x}, ${y}`);
    }),
  );

  it('draws the timeline up to the time of the slider', async () => {
    const textsAt = async (time) => {
      const subject = await subjectOf(example('random-priority.eps'), time);
      return textsIn(timelineDrawing(subject, subject.rows.slice(0, 1)));
    };
    assert.deepEqual(await textsAt(1), ['0', '1/2', '1', '1', 'a: 1/2', 'c: 1/2', '1 of 4 agents']);
    assert.deepEqual((await textsAt(0.75)).slice(4, -1), ['a: 1/2', 'c']);
    assert.deepEqual((await textsAt(0.25)).slice(4, -1), ['a']);
  });

  it('has every share of the timeline, however narrow its piece', async () => {
    const names = ['First seminar', 'Second seminar', 'Third seminar', 'Fourth seminar'].map((name) => `"${name}"`);
    const subject = await subjectOf(`goods ${names} agents 1..13 prefer ${names.join(' > ')}`);
    const text = textsIn(timelineDrawing(subject, subject.rows.slice(0, 1))).join('\n');
    for (const name of names) assert.ok(text.includes(`${JSON.parse(name)}: 1/13`), text);
    assert.match(text, /unmet: 9\/13/);
  });

  it('saves the polymatroid with its key', async () => {
    const subject = await subjectOf(BOX, 0.5);
    const drawing = withKeyBelow(polytopeDrawing(subject, 400), polytopeKeyOf(subject, false));
    assert.match(
      textsIn(drawing).join(' '),
      /P\(ρ\), the totals.* ρ\(E\) = 3 The path of eating.* At t = 1\/2, x = \(1, 1\/2, 0\)$/,
    );
    assert.doesNotMatch(tikzOf(drawing), /ρ|LuaLaTeX/);
  });

  it('is well-formed SVG for any name', async () => {
    const subject = await subjectOf(BOX);
    for (const name of ['\uffff', '\ufffe', '\ud800', '\0', '\u0001', ']]>', '<!--', '&']) {
      const svg = svgOf(timelineDrawing(subject, [{ ...subject.rows[0], name }]));
      assert.ok(svg.isWellFormed());
      new SaxesParser().write(svg).close();
    }
  });

  it('keeps names as text', async () => {
    const subject = await subjectOf('goods "<a>&", "};$%#_^"\nquota each = 1\nagent 1 prefers "<a>&" > "};$%#_^"');
    const drawing = polytopeDrawing(subject, 340);
    assert.ok(svgOf(drawing).includes('>&#60;a&#62;&#38;</text>'));
    assert.ok(tikzOf(drawing).includes(String.raw`{\textbf{\};\$\%\#\_\textasciicircum{}}};`));
  });
});
