import { render } from 'preact';
import { FileBar, TopBar, Welcome } from './bars.js';
import { takeFiles } from './incoming-files.js';
import { acceptDrops } from './local-files.js';
import { catchUpWithOtherTabs, openFirstWork } from './opening.js';
import { actForPanel, PanelFrame } from './panel-frame.js';
import { Playground, type PageState } from './playground.js';
import { saveEconomy } from './saving.js';
import './style.css';

const element = (id: string): HTMLElement => document.getElementById(id)!;

const playground = new Playground(element('editor'), (message) => panel.post(message), showState);
const panel = new PanelFrame(
  element('result'),
  (message) => playground.attempt(() => actForPanel(playground, message)),
  listenIn,
);
listenIn(window);
addEventListener('beforeunload', (event) => playground.unkept && event.preventDefault());
addEventListener('hashchange', () => playground.attempt(() => openFirstWork(playground)));
playground.attempt(() => openFirstWork(playground));

function showState({ work, side, isTextFolded, isWelcoming }: PageState): void {
  document.title = `${work.name} · EPS playground`;
  document.body.dataset.side = side;
  document.body.classList.toggle('text-folded', isTextFolded);
  document.body.classList.toggle('welcoming', isWelcoming);
  render(isWelcoming && <Welcome playground={playground} />, element('welcome'));
  render(<TopBar playground={playground} />, element('top-bar'));
  render(<FileBar playground={playground} />, element('file-bar'));
}

/** The panel's frame has events of its own, which never reach the page. */
function listenIn(target: Window): void {
  acceptDrops(target, (files) => playground.attempt(() => takeFiles(playground, files)));
  target.addEventListener('focus', () => playground.attempt(() => catchUpWithOtherTabs(playground)));
  target.addEventListener('keydown', (event) => {
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    saveEconomy(playground);
  });
}
