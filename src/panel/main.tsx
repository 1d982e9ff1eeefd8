import { render } from 'preact';
import type { OfflineReport } from '../report/panel-data.js';
import { App } from './app.js';
import { offlineHost } from './hosts/offline.js';
import { webviewHost } from './hosts/webview.js';
import './styles/index.css';

const embeddedReport = document.getElementById('report')?.textContent;
const host = embeddedReport ? offlineHost(JSON.parse(embeddedReport) as OfflineReport) : webviewHost();
render(<App host={host} />, document.getElementById('root') ?? document.body);
