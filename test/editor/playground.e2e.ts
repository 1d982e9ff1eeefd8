import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fixtureFiles } from '../data/cases.js';
import { workbookOf } from '../data/support.js';
import { eps } from '../support/cli.js';
import { formExport, ODD_NAMES, PROJECTS } from '../support/form-export.js';
import { folderWith } from '../support/pipeline.js';
import { sheetsIn } from '../support/workbook.js';
import { closingName, crowd, hostileEconomy, linkName, markupName } from './support/economies.js';
import { button, firstRowOfExample2, inPanel, matrixRow, nameIn } from './support/panel.js';
import { playgroundFile, PlaygroundTab, usePlayground } from './support/playground.js';
import { SetUpView } from './support/set-up.js';
import { eventually, lists, shows, textsOf, until } from './support/waiting.js';
import { example } from './support/workbench.js';

const survey = 'goods apple, pear\nagents from "data/my answers.csv"\n';
const apart = 'name,first,second\nnorth,apple,pear\nsouth,pear,apple\n';
const alike = 'name,first,second\nnorth,apple,pear\nsouth,apple,pear\n';

describe('The playground', () => {
  const tab = usePlayground();
  const view = new SetUpView(() => tab.panel);

  it('is one file under 5 MB, which opens on Example 2 and holds the licences', async () => {
    assert.ok(statSync(playgroundFile).size < 5e6);
    await lists(matrixRow(tab.panel, 1), firstRowOfExample2);
    await shows(tab.page.locator('.tok-keyword'), 'economy\ngoods\nrank');
    await tab.screenshot('playground desktop');
    await tab.click('About');
    await shows(tab.page.locator('dialog pre'), /MIT License.*@codemirror\/view.*Apache License.*langium/);
  });

  it('draws as the command line does, from an example with data files', async () => {
    await tab.click('Examples…');
    await tab.pick('projects');
    await shows(tab.panel.locator('h1'), 'Final-year projects');
    await tab.showMathematics();
    await tab.panel.getByLabel('Seed').fill('Spring 2026');
    await tab.panel.getByLabel('Seed').press('Enter');
    const command = ['draw', 'examples/projects/projects.eps', '--seed', 'Spring 2026', '--format'];
    const drawn = JSON.parse(eps([...command, 'json']).stdout);
    await shows(tab.panel.locator('.assignment'), drawn.fingerprint);
    const saved = await tab.downloadFrom(() => button(tab.panel, 'Save as CSV…').click());
    assert.equal(String(saved.bytes), eps([...command, 'csv']).stdout);
  });

  it('goes from a dropped export to the workbook that the command line writes', async () => {
    await tab.drop({ 'responses.csv': formExport() });
    await view.goTo('Options');
    await view.type('Places where none are given', '8');
    await view.goTo('Rules');
    await view.tick(/^Whoever misses all their choices/);
    await view.goTo('Draw');
    await view.type('Lottery number', 'Spring');
    await view.goTo('Send');
    const { name, bytes } = await tab.downloadFrom(() => view.click('Save the workbook'));
    assert.equal(name, 'responses-draw.xlsx');
    const rows = sheetsIn(bytes)['By agent'].slice(1);
    for (const project of PROJECTS) assert.equal(rows.filter(([, , gets]) => gets === project).length, 8);
    for (const name of ODD_NAMES) assert.ok(rows.some(([other]) => other === name));

    const economy = await tab.downloadFrom(() => tab.click('Save'));
    const cwd = folderWith({ [economy.name]: economy.bytes, 'responses.csv': formExport() });
    eps(['draw', 'responses.eps', '--seed', 'Spring', '--format', 'xlsx', '-o', 'draw.xlsx'], { cwd });
    assert.deepEqual(sheetsIn(bytes), sheetsIn(readFileSync(join(cwd, 'draw.xlsx'))));
  });

  it('starts from a picked workbook, and leads to the rule that places more', async () => {
    const { bytes } = await workbookOf({
      Answers: [
        ['Name', 'Choice 1', 'Choice 2'],
        ['A', 'x', 'y'],
        ['B', 'x'],
      ],
    });
    const [chooser] = await Promise.all([
      tab.page.waitForEvent('filechooser'),
      tab.click('Allocate from a spreadsheet…'),
    ]);
    await chooser.setFiles({ name: 'Form #1 (50%).xlsx', mimeType: 'application/zip', buffer: Buffer.from(bytes) });
    await view.goTo('Draw');
    await view.type('Lottery number', '1');
    await shows(view.notices, 'Some go without, while places stay free.');
    await view.click('Go to Rules');
    await view.tick(/^Place everyone/);
    await view.click('Show the text');
    await shows(tab.text, /^place everyone$/m);
    await tab.screenshot('playground set-up beside the text');
    await tab.click('Hide the text');
    assert.equal(await tab.text.first().isVisible(), false);
    await tab.showMathematics();
    await lists(matrixRow(tab.panel, 1), ['0', '1', '0', '1']);
    await button(tab.panel, 'Back to the set-up').click();
    await shows(view.main, 'How are the places shared out?');
  });

  it('offers a file of the same name as a new version, and loses neither', async () => {
    await tab.drop({ 'survey.eps': survey, 'my answers.csv': apart });
    await view.goTo('People');
    await tab.drop({ 'my answers.csv': alike });
    await view.click('Use it in place of data/my answers.csv');
    await view.goTo('People');
    assert.equal((await view.rows('People'))[1][1], 'apple, then pear');
    await view.click('Undo');
    await shows(view.notices, 'Nothing in it counts yet.');
    await view.goTo('People');
    assert.equal((await view.rows('People'))[1][1], 'pear, then apple');
  });

  it('takes a list of places that is dropped after the responses', async () => {
    await tab.drop({ 'my answers.csv': alike });
    await view.settled();
    await tab.drop({ 'fruit.csv': 'Name,Places\napple,2\npear,1\n' });
    await shows(view.notices, 'Nothing in this counts.');
    await view.choose('What fruit.csv is', 'The list of options');
    await tab.showMathematics();
    await lists(matrixRow(tab.panel, 2), ['1', '0', '0', '1']);
  });

  it('keeps saying that a file is not used, until it is', async () => {
    await tab.drop({ 'survey.eps': survey, 'my answers.csv': alike, 'my answers (1).csv': apart });
    await shows(tab.notice, /^my answers \(1\)\.csv is not used\./);
    await tab.screenshot('playground unused file');
    await tab.click('Say what it is');
    await view.click('Use it in place of data/my answers.csv');
    await tab.showMathematics();
    await lists(matrixRow(tab.panel, 2), ['0', '1', '0', '1']);
    assert.equal(await tab.page.locator('.unused').count(), 0);
  });

  it('finds a file whose name has its accents apart, and reads a code page as Node does', async () => {
    const { 'korean-cp949.csv': bytes, 'korean-cp949.want': names } = fixtureFiles('encodings');
    await tab.drop({ 'a.eps': 'agents from "réponses.csv"', ['réponses.csv'.normalize('NFD')]: bytes });
    await tab.showMathematics();
    await shows(tab.panel.locator('#allocation'), String(names).split(' | ').at(-1)!);
  });

  it('says why it cannot use a file', async () => {
    await tab.drop({ 'old.eps': Uint8Array.of(0x67, 0xe9, 0, 0, 1) });
    await shows(tab.notice, 'old.eps is not text.');
    await tab.drop({ 'scan.pdf': '%PDF-1.4\n\0\0' });
    await shows(view.notices, 'scan.pdf: this is a binary file');
    await view.click('Show the text');
    await tab.click('Messages');
    await shows(tab.page.locator('.cm-panel-lint'), 'this is a binary file');
  });

  it('underlines a mistake, keeps the last result, and mends it by a quick fix', async () => {
    await lists(matrixRow(tab.panel, 1), firstRowOfExample2);
    await tab.replaceText('goods apple, pear\nagent 1 prefers aple > pear\n');
    await lists(tab.page.locator('.cm-lintRange-error'), ['aple']);
    await shows(tab.panel.locator('.status-line'), 'This is the last good result.');
    await tab.pointAt('aple');
    await tab.page.locator('.cm-diagnosticAction', { hasText: 'apple' }).first().waitFor();
    await tab.screenshot('playground quick fix');
    await tab.page.locator('.cm-diagnosticAction', { hasText: 'apple' }).first().click();
    await shows(tab.text, 'agent 1 prefers apple > pear');
    await lists(matrixRow(tab.panel, 1), ['1', '0', '0', '1']);
  });

  it('completes on Tab, and leaves Enter to the text', async () => {
    await tab.replaceText('goods apple, "Pear tree"\nagent 1 prefers ');
    const suggestions = tab.page.locator('.cm-completionLabel');
    // CodeMirror ignores a key that comes just as the list opens.
    const typeAndWait = async (text, suggestion) => {
      await tab.page.keyboard.type(text);
      await lists(suggestions, [suggestion]);
      await tab.page.waitForTimeout(200);
    };
    await typeAndWait('Pea', 'Pear tree');
    await tab.page.keyboard.press('Tab');
    await typeAndWait(' > app', 'apple');
    await tab.page.keyboard.press('Enter');
    await lists(tab.text, ['goods apple, "Pear tree"', 'agent 1 prefers "Pear tree" > app', '']);
  });

  it('tells of a result in a hover, with names as text', async () => {
    await tab.replaceText(hostileEconomy);
    await lists(tab.panel.locator('#allocation .name'), [markupName, linkName, linkName, closingName]);
    await tab.pointAt('</script>');
    const hover = tab.page.locator('.cm-lsp-hover-tooltip');
    await shows(hover, `Agent ${closingName}`);
    await shows(hover, /<img src=x.*1\/2|1\/2.*<img src=x/);
    assert.equal(await hover.locator('img, a, b').count(), 0);
  });

  it('goes to a section of the panel, and from a name there to its line', async () => {
    await tab.panel.getByRole('link', { name: 'Draw', exact: true }).click();
    await until(async () => (await inPanel(tab.panel, 'scrollY')) > 300);
    await nameIn(tab.panel, '#allocation', '3').click();
    await button(tab.panel, 'Show in the source').click();
    await eventually(async () =>
      assert.match(
        await tab.page.evaluate('getSelection().anchorNode.parentElement.closest(".cm-line").textContent'),
        /^agent 3/,
      ),
    );
  });

  it('asks for a missing data file, takes it by a drop, and keeps both over a reload', async () => {
    await tab.drop({ 'survey.eps': survey });
    await shows(view.notices, 'This page has no file named my answers.csv. Drop that file on the page.');
    await tab.drop({ 'my answers.csv': apart }, tab.panel.locator('h1'));
    await tab.showMathematics();
    await lists(matrixRow(tab.panel, 2), ['0', '1', '0', '1']);
    await tab.page.locator('.cm-content').press('Control+End');
    await tab.page.keyboard.insertText('agent west prefers pear > apple');
    await tab.reload();
    await lists(tab.panel.locator('#allocation tbody th'), ['north', 'south', 'west']);
  });

  it('never takes one file for two paths', async () => {
    await tab.drop({ 'two.eps': 'goods from "a/x.csv"\nagents from "b/x.csv"\n', 'x.csv': 'name\napple\n' });
    await shows(view.notices, 'Two paths end in x.csv');
  });

  it('saves the economy, a data file and exports as files', async () => {
    const files = { 'survey.eps': survey.replace('data/', ''), 'my answers.csv': alike };
    await tab.drop(files);
    await view.click('Show the text');
    await tab.showMathematics();
    await lists(matrixRow(tab.panel, 2), ['1/2', '1/2', '0', '1']);
    for (const [name, label] of [
      ['survey.eps', 'Save'],
      ['my answers.csv', 'Save my answers.csv'],
    ])
      assert.deepEqual(await tab.downloadFrom(() => tab.click(label)), { name, bytes: Buffer.from(files[name]) });

    const cwd = folderWith(files);
    for (const [label, format] of [
      ['JSON', 'json'],
      ['Web page', 'html'],
    ]) {
      await button(tab.panel, 'Export…').click();
      const { name, bytes } = await tab.downloadFrom(() => tab.pick(label));
      assert.equal(name, `survey-allocation.${format}`);
      assert.equal(String(bytes), eps(['solve', 'survey.eps', '--format', format], { cwd }).stdout);
    }
  });

  it('makes a link that carries the text and no data, and tells of a damaged one', async () => {
    await tab.drop({ 'survey.eps': `// Écoles 学校\n${survey}`, 'my answers.csv': apart });
    await view.click('Show the text');
    await tab.showMathematics();
    await lists(matrixRow(tab.panel, 2), ['0', '1', '0', '1']);
    await tab.click('Copy link');
    await shows(tab.notice, 'It holds the text, and none of the data files.');
    const link = await tab.page.evaluate('navigator.clipboard.readText()');

    const other = await new PlaygroundTab().start(tab.page.context(), link);
    await lists(other.text, await textsOf(tab.text));
    await shows(other.panel.locator('.notice'), 'This page has no file named my answers.csv.');
    await other.page.reload();
    await shows(other.panel.locator('.notice'), 'This page has no file named my answers.csv.');
    await other.page.goto(link.slice(0, -8));
    await shows(other.notice, 'This link is damaged');
  });

  it('compares with random priority, and gives out its figures', async () => {
    await button(tab.panel, 'Compare').click();
    await shows(tab.panel.locator('#compare .mechanisms'), /random priority/i);
    const timeline = tab.panel.locator('#timeline');
    const { name, bytes } = await tab.downloadFrom(() => timeline.getByRole('button', { name: 'SVG' }).click());
    assert.equal(name, 'example-2-timeline.svg');
    assert.match(String(bytes), /<svg[^]*16\/7/);
    await timeline.getByRole('button', { name: 'TikZ' }).click();
    await shows(tab.notice, 'Copied the timeline as TikZ.');
    assert.match(await tab.page.evaluate('navigator.clipboard.readText()'), /\\begin\{tikzpicture\}/);
  });

  it('still works in a browser that keeps nothing and lends no clipboard, and says so', async () => {
    await tab.page
      .addInitScript(`for (const [owner, name] of [[window, 'indexedDB'], [window, 'localStorage'], [navigator, 'clipboard']])
      Object.defineProperty(owner, name, { get() { throw new DOMException('Denied', 'SecurityError'); } });`);
    await tab.reload();
    await lists(matrixRow(tab.panel, 1), firstRowOfExample2);
    await tab.replaceText('goods mine\nagent 1 prefers mine');
    await lists(matrixRow(tab.panel, 1), ['1', '0', '1']);
    await shows(tab.notice, 'This browser is not keeping your work.');
    assert.equal(await tab.mayLeave(), false);
    await tab.click('Copy link');
    assert.match(await tab.page.locator('dialog textarea').inputValue(), /#name=example-2\.eps&economy=/);
  });

  it('keeps changed work when another is opened, follows another tab, and removes it on request', async () => {
    await tab.replaceText('goods mine\nagent 1 prefers mine');
    await lists(matrixRow(tab.panel, 1), ['1', '0', '1']);
    await tab.click('Examples…');
    await tab.pick('Blank economy');
    await shows(tab.page.locator('#file-bar h2'), 'economy.eps');
    await tab.click('Open…');
    await tab.pick('example-2.eps');
    await shows(tab.text, 'goods mine');

    const other = await new PlaygroundTab().start(tab.page.context());
    await shows(other.text, 'goods mine');
    await other.replaceText('goods theirs');
    await eventually(async () => {
      await tab.page.evaluate('dispatchEvent(new Event("focus"))');
      assert.deepEqual(await textsOf(tab.text), ['goods theirs']);
    });

    await tab.click('Remove from this browser…');
    await tab.pick('Remove it');
    await shows(tab.notice, 'Removed example-2.eps');
    await tab.click('Open…');
    await lists(tab.page.locator('dialog strong'), ['Files on this computer…']);
  });

  it('works from a web site, which is asked for the page and nothing else', async () => {
    const asked: string[] = [];
    const site = createServer(({ url }, response) => {
      asked.push(url);
      response.setHeader('Content-Type', 'text/html').end(readFileSync(playgroundFile));
    });
    await once(site.listen(0, '127.0.0.1'), 'listening');
    try {
      await tab.page.goto(`http://127.0.0.1:${site.address().port}/playground.html`);
      await tab.click('Explore the mechanism');
      await lists(matrixRow(tab.panel, 1), firstRowOfExample2);
      await tab.drop(crowd(2000, 50));
      await tab.showMathematics();
      await shows(tab.panel.locator('#agents .range'), 'of 2,000');
      assert.deepEqual(asked, ['/playground.html']);
    } finally {
      site.close().closeAllConnections();
    }
  });

  it('has nothing that axe finds, in light or dark', async () => {
    await tab.drop({ 'budget.eps': example('budget.eps'), 'my answers.csv': apart });
    await shows(tab.notice, 'my answers.csv is not used.');
    await tab.click('Copy link');
    await tab.page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
    for (const colorScheme of ['light', 'dark'] as const) {
      await tab.page.emulateMedia({ colorScheme });
      const found = await tab.page.evaluate(
        'axe.run({ iframes: false }).then(({ violations }) => violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`))',
      );
      assert.deepEqual(found, []);
    }
    await tab.screenshot('playground dark');
  });
});

describe('The playground on a phone', () => {
  const tab = usePlayground({ width: 360, height: 700 });

  it('shows the result or the text, and never scrolls sideways', async () => {
    await lists(matrixRow(tab.panel, 1), firstRowOfExample2);
    assert.equal(await tab.text.first().isVisible(), false);
    assert.equal(await tab.page.evaluate('document.documentElement.scrollWidth'), 360);
    assert.ok(await inPanel(tab.panel, 'document.documentElement.scrollWidth <= document.documentElement.clientWidth'));
    await tab.screenshot('playground phone result');
    await nameIn(tab.panel, '#allocation', '3').click();
    await button(tab.panel, 'Show in the source').click();
    await tab.text.first().waitFor();
    assert.equal(await tab.page.evaluate('document.documentElement.scrollWidth'), 360);
    await tab.screenshot('playground phone text');
  });
});
