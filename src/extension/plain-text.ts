// VS Code reads markup in places that look like plain text. Names and paths pass through here on their way to them.
import * as vscode from 'vscode';

const zeroWidthSpace = '\u200b';

/** Notifications turn `[x](command:…)` into a link, and labels turn `$(x)` into an icon. Neither has one escape. */
export function asPlainText(text: string): string {
  return text.replace(/([\]$])\(/g, `$1${zeroWidthSpace}(`);
}

export function showError(message: string): void {
  void vscode.window.showErrorMessage(asPlainText(message));
}

export function fileNameOf(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}
