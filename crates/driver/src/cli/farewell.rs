//! How a command ends when the host has no more memory to give. Rust's own way is to abort.
//!
//! No vector can go on once it has been refused, so the process ends inside the allocator. All that
//! it says then has been put together beforehand.

use std::cell::RefCell;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fs, mem, process};

use super::input::display_name;
use crate::render::{self, Style, json};
use crate::{Language, Status};

const PROBLEM: &str = "this needs more memory than is available";

/// What there is to do if memory runs out on this thread.
#[derive(Default)]
struct Farewell {
    message: Option<String>,
    /// Takes the place of the message, on standard output.
    report: Option<Vec<u8>>,
    draft: Option<PathBuf>,
}

thread_local! {
    static FAREWELL: RefCell<Farewell> = RefCell::default();
}

/// From now on, a lack of memory ends the process with a refusal.
pub(super) fn install() {
    engine::Allocator::on_exhaustion(give_up);
}

/// This thread now works on the file at `path`.
pub(super) fn will_name(path: &Path) {
    let problem = format!("{}: {PROBLEM}", render::printable(&display_name(path)));
    let message = Some(render::refusal(&problem, Style::Plain));
    FAREWELL.with_borrow_mut(|farewell| farewell.message = message);
}

/// The refusal of the file at `path` is to be JSON.
pub(super) fn will_write_json(path: &Path, language: Option<&'static Language>) {
    let report = Some(json::refusal(path, language, PROBLEM));
    FAREWELL.with_borrow_mut(|farewell| farewell.report = report);
}

/// The half-written file at `path` is not to be left behind.
pub(super) fn will_remove(path: &Path) {
    let draft = Some(path.to_owned());
    FAREWELL.with_borrow_mut(|farewell| farewell.draft = draft);
}

extern "C" fn give_up() {
    let taken = FAREWELL.try_with(|farewell| mem::take(&mut *farewell.borrow_mut()));
    let Farewell { message, report, draft } = taken.unwrap_or_default();
    // Whatever fails here, there is nobody left to tell.
    match (report, message) {
        (Some(report), _) => io::stdout().write_all(&report).ok(),
        (None, Some(message)) => io::stderr().write_all(message.as_bytes()).ok(),
        (None, None) => writeln!(io::stderr(), "error: {PROBLEM}").ok(),
    };
    draft.map(fs::remove_file);
    process::exit(Status::NotJudged as i32);
}
