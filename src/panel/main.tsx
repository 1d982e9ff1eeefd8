import { render } from 'preact';
import type { OfflineReport } from '../report/view.js';
import { App } from './app.js';
import { offlineSource } from './sources/offline.js';
import { webviewSource } from './sources/webview.js';
import './styles/index.css';

const embeddedReport = document.getElementById('report')?.textContent;
const source = embeddedReport ? offlineSource(JSON.parse(embeddedReport) as OfflineReport) : webviewSource();
render(<App source={source} />, document.getElementById('root') ?? document.body);
