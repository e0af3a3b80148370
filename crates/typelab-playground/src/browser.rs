//! The one function that the page's worker calls.

use std::cell::RefCell;
use std::process::ExitCode;

use wasm_bindgen::prelude::wasm_bindgen;

use crate::{Playground, Server};

thread_local! {
    static SERVER: RefCell<Option<Server>> = const { RefCell::new(None) };
}

/// wasm-bindgen runs `main` as the module loads, so this comes before any request.
pub(crate) fn serve(playground: Playground) -> ExitCode {
    SERVER.set(Some(Server::new(playground)));
    ExitCode::SUCCESS
}

#[wasm_bindgen]
#[allow(unreachable_pub, reason = "JavaScript reaches it")]
pub fn answer(request: &str) -> String {
    SERVER.with_borrow_mut(|server| server.as_mut().expect("main has run").answer(request))
}
