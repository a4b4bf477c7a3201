//! The language server: documents, hover, diagnostics, completion and code actions.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{InitializeParams, InitializeResult, ServerInfo};
use tower_lsp::{ClientSocket, LanguageServer, LspService};

use crate::rpc::Service;

pub struct Backend;

/// The service that the daemon's loop feeds, and the socket of its messages to the client.
pub fn service(_methods: Service) -> (LspService<Backend>, ClientSocket) {
    LspService::new(|_client| Backend)
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, _: InitializeParams) -> Result<InitializeResult> {
        let server = ServerInfo { name: "matroidd".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        Ok(InitializeResult { server_info: Some(server), ..InitializeResult::default() })
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }
}
