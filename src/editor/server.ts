/** The language server: what it offers, and which function answers each request. */
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { InputError } from '../base/errors';
import { printable } from '../base/render';
import { wholeOf } from '../base/source';
import { formatEdits } from './language/formatting';
import { highlight, TOKEN_TYPES } from './language/highlighting';
import { Requests } from './requests';
import { Workspace } from './workspace';

/** Serves one editor on standard input and output. The process ends when the editor says so, or goes away. */
export function serve(version: string | undefined): void {
  const connection = createConnection(process.stdin, process.stdout);
  const workspace = new Workspace(connection);
  const requests = new Requests(workspace);
  let client: ClientCapabilities = {};

  connection.onInitialize((params) => {
    client = params.capabilities;
    workspace.initialize(params);
    return { capabilities: capabilitiesFor(client), serverInfo: { name: 'rulekit', version } };
  });
  connection.onInitialized(() => register(connection, workspace, client));

  const takesMarkdown = (): boolean =>
    client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
  connection.onCodeAction(quietly((params) => workspace.quickFixes(params)));
  connection.onCompletion(quietly((params) => requests.completion(params)));
  connection.onHover(quietly((params) => requests.hover(params, takesMarkdown())));
  connection.onDefinition(quietly((params) => requests.definition(params)));
  connection.onReferences(quietly((params) => requests.references(params)));
  connection.onPrepareRename(quietly((params) => requests.prepareRename(params)));
  connection.onRenameRequest(withReason((params) => requests.rename(params)));
  connection.onDocumentFormatting(withReason(({ textDocument }) => formatEdits(requests.sourceOf(textDocument))));
  connection.languages.semanticTokens.on(
    quietly(({ textDocument }) => highlight(wholeOf(requests.sourceOf(textDocument)))),
  );
  connection.languages.semanticTokens.onRange(quietly((params) => highlight(requests.spanOf(params))));
  connection.languages.inlayHint.on(quietly((params) => requests.inlayHints(params)));
  connection.listen();
}

function capabilitiesFor(client: ClientCapabilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    completionProvider: { triggerCharacters: ['$', '@', ':', ',', '"'] },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    documentFormattingProvider: true,
    semanticTokensProvider: { legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [] }, full: true, range: true },
    inlayHintProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** Asks for what only some editors can do. One that declines loses only that. */
function register(connection: Connection, workspace: Workspace, { workspace: can }: ClientCapabilities): void {
  const declined = (): void => {};
  if (can?.didChangeWatchedFiles?.dynamicRegistration) {
    // Terraform can load a file of any name.
    const watchers = [{ globPattern: '**/*' }];
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .then(() => (workspace.isToldOfDisk = true), declined);
  }
  if (can?.inlayHint?.refreshSupport) {
    workspace.onProofsChanged(() => connection.languages.inlayHint.refresh().catch(declined));
  }
}

/** For what an editor asks unbidden. A text that is past a limit gets no answer, since a finding already says why. */
function quietly<Params, Result>(answer: (params: Params) => Result | Promise<Result>) {
  return async (params: Params): Promise<Result | null> => {
    try {
      return await answer(params);
    } catch (error) {
      if (error instanceof InputError) return null;
      throw error;
    }
  };
}

/** For what the user has asked for, and so is owed the reason if it cannot be done. */
function withReason<Params, Result>(answer: (params: Params) => Result | Promise<Result>) {
  return async (params: Params): Promise<Result> => {
    try {
      return await answer(params);
    } catch (error) {
      throw error instanceof InputError
        ? new ResponseError(LSPErrorCodes.RequestFailed, printable(error.message))
        : error;
    }
  };
}
