import * as vscode from 'vscode';

/** Gives the webview a page that can run the panel's bundle and nothing else, with no way to the network. */
export function loadPage(panel: vscode.WebviewPanel, extensionUri: vscode.Uri): void {
  const { webview } = panel;
  const bundles = vscode.Uri.joinPath(extensionUri, 'dist');
  const addressOf = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(bundles, file)).toString();
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;

  panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
  webview.options = { enableScripts: true, localResourceRoots: [bundles] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>EPS preview</title>
    <link rel="stylesheet" href="${addressOf('panel.css')}">
  </head>
  <body>
    <div id="root"></div>
    <script nonce="${nonce}" src="${addressOf('panel.js')}"></script>
  </body>
</html>`;
}
