//! `stepwell lsp`: a language server on standard input and output.

mod completion;
mod explanation;
mod places;
mod workspace;

use std::io::ErrorKind;
use std::time::Duration;

use clap::Args;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{CompletionOptions, HoverProviderCapability, OneOf, ServerCapabilities};
use lsp_types::{TextDocumentPositionParams, TextDocumentSyncKind, TextDocumentSyncOptions};
use serde::Serialize;
use serde_json::json;
use stepwell_base::{Failure, Json};
use stepwell_runner::events::{Problem, Verdict};

use crate::arguments::ProjectArguments;
use workspace::{View, Workspace};

/// How long typing must rest before the files are checked.
const REST: Duration = Duration::from_millis(150);

#[derive(Args)]
pub struct LspArguments {
    #[command(flatten)]
    project: ProjectArguments,

    /// Has no effect; some editors pass it
    #[arg(long, hide = true)]
    stdio: bool,
}

struct Server {
    connection: Connection,
    workspace: Workspace,
    has_snippets: bool,
}

/// Serves until the editor says `exit`, or closes the input.
pub fn serve(arguments: LspArguments) -> Result<Verdict, Problem> {
    let broken = |why: String| Failure::error(format!("the editor does not speak the language server protocol: {why}"));
    let (connection, threads) = Connection::stdio();
    let (id, client) = connection.initialize_start().map_err(|error| broken(error.to_string()))?;
    let about = json!({ "name": "stepwell", "version": env!("CARGO_PKG_VERSION") });
    let greeting = json!({ "capabilities": capabilities(), "serverInfo": about });
    connection.initialize_finish(id, greeting).map_err(|error| broken(error.to_string()))?;

    let has_snippets = client["capabilities"]["textDocument"]["completion"]["completionItem"]["snippetSupport"] == true;
    let folders = client["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
    let folders = folders.chain([&client["rootUri"]]).filter_map(|uri| places::path(uri.as_str()?));
    let workspace = Workspace::new(folders.chain(std::env::current_dir()).collect(), arguments.project);
    let was_shut_down = Server { connection, workspace, has_snippets }.work();
    if let Some(error) = threads.join().err().filter(|error| error.kind() != ErrorKind::BrokenPipe) {
        return Err(broken(error.to_string()).into());
    }
    Ok(if was_shut_down { Verdict::Passed } else { Verdict::Failed })
}

fn capabilities() -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::FULL),
        save: Some(true.into()),
        ..Default::default()
    };
    ServerCapabilities {
        text_document_sync: Some(sync.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec![" ".into()]),
            ..Default::default()
        }),
        hover_provider: Some(HoverProviderCapability::Simple(true)),
        definition_provider: Some(OneOf::Left(true)),
        ..Default::default()
    }
}

impl Server {
    /// Returns whether the editor asked for the end, as the protocol has it.
    fn work(mut self) -> bool {
        let mut is_shut_down = false;
        loop {
            let waited = self.connection.receiver.recv_timeout(REST);
            let message = match waited {
                Ok(message) => Some(message),
                Err(error) if error.is_timeout() => {
                    self.refresh();
                    self.connection.receiver.recv().ok()
                }
                Err(_) => None,
            };
            match message {
                Some(Message::Request(request)) => {
                    is_shut_down |= request.method == asked::Shutdown::METHOD;
                    let response = self.answer(request);
                    self.send(response.into());
                }
                Some(Message::Notification(news)) if news.method != told::Exit::METHOD => self.hear(&news),
                Some(Message::Response(_)) => {}
                _ => return is_shut_down,
            }
        }
    }

    fn hear(&mut self, Notification { method, params }: &Notification) {
        let (document, changes) = (&params["textDocument"], params["contentChanges"].as_array());
        let uri = document["uri"].as_str().unwrap_or_default();
        let text = changes.and_then(|changes| changes.last()).unwrap_or(document)["text"].as_str();
        match (method.as_str(), text) {
            (told::DidOpenTextDocument::METHOD | told::DidChangeTextDocument::METHOD, Some(text)) => {
                self.workspace.edit(uri, text);
            }
            (told::DidCloseTextDocument::METHOD, _) => self.workspace.close(uri),
            (told::DidSaveTextDocument::METHOD | told::DidChangeWatchedFiles::METHOD, _) => self.workspace.touch(),
            _ => {}
        }
    }

    fn answer(&mut self, request: Request) -> Response {
        let has_snippets = self.has_snippets;
        match request.method.as_str() {
            asked::Shutdown::METHOD => Response::new_ok(request.id, Json::Null),
            asked::Completion::METHOD => self.at(request, false, |view| completion::complete(view, has_snippets)),
            asked::HoverRequest::METHOD => self.at(request, true, explanation::hover),
            asked::GotoDefinition::METHOD => self.at(request, true, explanation::definition),
            other => {
                Response::new_err(request.id, ErrorCode::MethodNotFound as i32, format!("{other} is not supported"))
            }
        }
    }

    /// Answers a question about a place. Completion comes with every key, so it makes do with the last check.
    fn at<T: Serialize>(
        &mut self,
        request: Request,
        is_exact: bool,
        answer: impl Fn(&View<'_>) -> Option<T>,
    ) -> Response {
        let place: TextDocumentPositionParams = match serde_json::from_value(request.params) {
            Ok(place) => place,
            Err(error) => return Response::new_err(request.id, ErrorCode::InvalidParams as i32, error.to_string()),
        };
        if is_exact || self.workspace.view(&place).is_none_or(|view| view.phrasebook.is_none()) {
            self.refresh();
        }
        Response::new_ok(request.id, self.workspace.view(&place).as_ref().and_then(answer))
    }

    fn refresh(&mut self) {
        for diagnostics in self.workspace.refresh() {
            self.send(Notification::new(told::PublishDiagnostics::METHOD.to_owned(), diagnostics).into());
        }
    }

    /// If the editor has gone, the input ends too.
    fn send(&self, message: Message) {
        drop(self.connection.sender.send(message));
    }
}
