//! Feeds editor messages to the tower-lsp service, which runs on a tokio thread of its own.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use futures::{FutureExt, SinkExt, StreamExt};
use serde_json::{Value, json};
use tokio::sync::mpsc;
use tower_lsp::jsonrpc::{Request, Response};
use tower_service::Service as _;

use super::output::Output;
use super::pending::Responder;
use crate::budget::parallel::STACK_BYTES;
use crate::rpc::{Fault, Service};

/// Messages that may wait for the service before reading pauses.
const QUEUE: usize = 256;

/// Whether `method` belongs to the Language Server Protocol.
pub fn handles(method: &str) -> bool {
    const GROUPS: [&str; 6] =
        ["textDocument/", "workspace/", "window/", "completionItem/", "codeAction/", "$/setTrace"];
    matches!(method, "initialize" | "initialized" | "shutdown")
        || GROUPS.iter().any(|group| method.starts_with(group))
}

type Incoming = (Request, Option<Responder>);

pub struct Editor {
    calls: mpsc::Sender<Incoming>,
    /// Apart from the calls, since a handler may be waiting for one.
    responses: mpsc::Sender<Response>,
}

impl Editor {
    pub fn start(service: Service, output: Arc<Output>) -> Editor {
        let ((calls, incoming), (responses, answers)) = (mpsc::channel(QUEUE), mpsc::channel(QUEUE));
        // Should the thread not start, each request is dropped, and so answered with an error.
        let _ = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let mut builder = tokio::runtime::Builder::new_current_thread();
            if let Ok(runtime) = builder.enable_time().thread_stack_size(STACK_BYTES).build() {
                runtime.block_on(serve(service, output, incoming, answers));
            }
        });
        Editor { calls, responses }
    }

    /// Passes a request under the id `number`, since tower-lsp knows fewer kinds of id than JSON-RPC.
    pub fn request(&self, number: i64, method: String, params: &str, responder: Responder) {
        match build(method, Some(number), params) {
            Ok(request) => drop(self.calls.blocking_send((request, Some(responder)))),
            Err(error) => responder.reply(Err(Fault::invalid("", error.to_string()))),
        }
    }

    pub fn notify(&self, method: String, params: &str) {
        match build(method, None, params) {
            Ok(notification) => drop(self.calls.blocking_send((notification, None))),
            Err(error) => tracing::warn!("ignored a notification: {error}"),
        }
    }

    pub fn cancel(&self, number: i64) {
        self.notify("$/cancelRequest".into(), &json!({ "id": number }).to_string());
    }

    pub fn pass_response(&self, text: &str) {
        if let Ok(response) = serde_json::from_str(text) {
            let _ = self.responses.try_send(response);
        }
    }
}

fn build(method: String, id: Option<i64>, params: &str) -> serde_json::Result<Request> {
    // tower-lsp refuses any parameters, even empty ones, on a method that takes none.
    let params = if method == "shutdown" { Value::Null } else { serde_json::from_str(params)? };
    let mut request = Request::build(method);
    if let Some(id) = id {
        request = request.id(id);
    }
    Ok(if params.is_null() { request } else { request.params(params) }.finish())
}

async fn serve(
    service: Service,
    output: Arc<Output>,
    mut incoming: mpsc::Receiver<Incoming>,
    mut answers: mpsc::Receiver<Response>,
) {
    let (mut editor, socket) = crate::editor::service(service);
    let (mut to_client, mut from_client) = socket.split();
    tokio::spawn(async move {
        while let Some(request) = to_client.next().await {
            output.send(&[&json!(request).to_string()]);
        }
    });
    tokio::spawn(async move {
        while let Some(response) = answers.recv().await {
            let _ = from_client.send(response).await;
        }
    });
    while let Some((request, responder)) = incoming.recv().await {
        if std::future::poll_fn(|context| editor.poll_ready(context)).await.is_err() {
            continue;
        }
        let handled = AssertUnwindSafe(editor.call(request)).catch_unwind();
        let Some(responder) = responder else {
            // Documents change in the order of their notifications.
            let _ = handled.await;
            continue;
        };
        let mut answered = Box::pin(async move {
            if let Ok(Ok(Some(response))) = handled.await {
                responder.reply(response.into_parts().1.map(|result| result.to_string()).map_err(fault_of));
            }
        });
        // The first poll lets the request see the documents as they are now.
        if answered.as_mut().now_or_never().is_none() {
            tokio::spawn(answered);
        }
    }
}

fn fault_of(error: tower_lsp::jsonrpc::Error) -> Fault {
    let fault = Fault::new(error.code.code(), error.message);
    match error.data {
        Some(data) => fault.with_data(data),
        None => fault,
    }
}
