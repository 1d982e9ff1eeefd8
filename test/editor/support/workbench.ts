import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { host, root } from './host.js';
import { eventually, patience } from './waiting.js';

export type Files = Readonly<Record<string, string | Uint8Array>>;

/** Gives the enclosing suite a window on a new folder of these files, or else an empty one, and a screenshot of any test that fails. */
export function useWorkbench(files?: () => Files, scheme = ''): Workbench {
  const workbench = new Workbench();
  before(() => workbench.start(files?.(), scheme));
  afterEach(async function (this: { currentTest?: { state?: string; title: string } }) {
    if (this.currentTest?.state === 'failed') await workbench.screenshot(`failed ${this.currentTest.title}`);
  });
  after(() => workbench.close());
  return workbench;
}

export function example(name: string): string {
  return readFileSync(join(root, 'examples', name), 'utf8');
}

/** A VS Code window, driven as a user would. */
export class Workbench {
  page!: Page;
  folder!: string;

  get panel(): FrameLocator {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  get editor(): Locator {
    return this.page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
  }

  get notifications(): Locator {
    return this.page.locator('.notifications-toasts .notification-list-item-message');
  }

  async start(files: Files | undefined, scheme: string): Promise<void> {
    const { address, browser, scratch } = await host();
    this.folder = join(mkdtempSync(join(scratch, 'workspace-')), 'economies');
    mkdirSync(this.folder);
    for (const [name, content] of Object.entries(files ?? {})) this.write(name, content);
    this.page = await browser.newPage({
      viewport: { width: 1500, height: 950 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    this.page.setDefaultTimeout(patience);
    await this.page.goto(`${address}/?${files ? this.queryFor(scheme) : 'ew=true'}`);
    await this.page
      .locator(files ? '.explorer-folders-view [role=treeitem]' : '.editor-group-watermark dl')
      .first()
      .waitFor();
  }

  async close(): Promise<void> {
    // Leaving the page tells the server to end this window's extension host, which closing it would not.
    await this.page.goto('about:blank');
    await this.page.close();
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), content);
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /** Opens a file in the first editor group, so that it never covers a preview to the side. */
  async open(name: string): Promise<void> {
    await this.run('View: Focus First Editor Group');
    await this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true }).dblclick();
    await this.page.locator(`.editor-group-container.active .tab.active[data-resource-name="${name}"]`).waitFor();
    await this.editor.and(this.page.locator('.focused')).waitFor();
  }

  /** Previews an economy with data files, and goes on from its set-up view. */
  async previewMathematics(name: string): Promise<void> {
    await this.preview(name);
    await this.panel.getByRole('button', { name: 'Show the mathematics' }).click();
  }

  async preview(name: string): Promise<void> {
    await this.open(name);
    await this.run('EPS: Open Preview to the Side');
    await this.page.getByRole('tab', { name: `Preview ${name}` }).waitFor();
    await this.panel.locator('h1').waitFor();
  }

  /**
   * Makes the preview the active editor, for a command that acts on it. A click inside the panel is not enough:
   * VS Code looks for the focus in a webview only four times a second, and misses a shorter visit.
   */
  async activatePreview(): Promise<void> {
    const tab = this.page.getByRole('tab', { name: /^Preview / });
    await tab.click();
    await tab.and(this.page.locator('.editor-group-container.active .tab.active')).waitFor();
  }

  async run(command: string): Promise<void> {
    await this.ask(`>${command}`);
    // The palette lists the commands that were known when it opened, which in a new window may not be all.
    await eventually(() =>
      this.choice(command)
        .waitFor({ timeout: 4000 })
        .catch(async (error) => {
          await this.page.keyboard.press('Escape');
          await this.ask(`>${command}`);
          throw error;
        }),
    );
    await this.pick(command);
  }

  async pick(label: string): Promise<void> {
    await this.choice(label).click();
  }

  /** Types into the box that a command has opened, and confirms. */
  async answer(text: string): Promise<void> {
    await this.page.locator('.quick-input-box input').fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Puts the cursor at the mark `‸`, in the first place where the saved file has the text around it. */
  async goTo(name: string, marked: string): Promise<void> {
    const text = this.read(name);
    const start = text.indexOf(marked.replace('‸', ''));
    if (start < 0) throw new Error(`${name} does not hold “${marked}”.`);
    const lines = text.slice(0, start + marked.indexOf('‸')).split('\n');
    const [line, column] = [lines.length, lines[lines.length - 1].length + 1];
    await this.open(name);
    await this.ask(`:${line}:${column}`);
    await this.page.locator('.quick-input-list').getByText(`Go to line ${line} and character ${column}.`).click();
    await this.page.locator('.statusbar').getByText(`Ln ${line}, Col ${column}`).waitFor();
  }

  /** Types over the text between two marks `‸`. */
  async replace(name: string, marked: string, replacement: string): Promise<void> {
    const [before, old, after] = marked.split('‸');
    await this.goTo(name, `${before}‸${old}${after}`);
    for (let count = 0; count < old.length; count++) await this.page.keyboard.press('Shift+ArrowRight');
    await this.page.keyboard.insertText(replacement);
    await this.page.locator('.tab.dirty').waitFor();
  }

  async save(): Promise<void> {
    await this.page.keyboard.press('Control+S');
    await this.page.locator('.tab.dirty').waitFor({ state: 'detached' });
  }

  /** A hover is not renewed when the result arrives, so it is asked for until it holds the text. */
  async hover(expected: string): Promise<Locator> {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: expected });
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('Control+K');
      await this.page.keyboard.press('Control+I');
      await hover.waitFor({ timeout: 3000 });
    });
    return hover;
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: join(root, 'test/editor/screenshots', `${name.replace(/\W+/g, '-')}.png`) });
  }

  private choice(label: string): Locator {
    return this.page.locator('.quick-input-list .label-name').getByText(label, { exact: true }).first();
  }

  /** A folder of another scheme can be opened only through a workspace file. */
  private queryFor(scheme: string): string {
    if (scheme === '') return `folder=${encodeURIComponent(this.folder)}`;
    const workspace = `${this.folder}.code-workspace`;
    writeFileSync(workspace, JSON.stringify({ folders: [{ uri: scheme + this.folder }] }));
    return `workspace=${encodeURIComponent(workspace)}`;
  }

  /** Opens the quick input by mouse, which works wherever the focus is. */
  private async ask(text: string): Promise<void> {
    await this.page.locator('.command-center-quick-pick').click();
    await this.page.locator('.quick-input-box input').fill(text);
  }
}
