//! Any list of languages in one web page, which needs no server and no network.
//!
//! A package whose whole program is this gets a playground:
//!
//! ```no_run
//! # static LANGUAGES: &[&typelab_playground::Language] = &[];
//! fn main() -> std::process::ExitCode {
//!     typelab_playground::Playground::new("Our course", LANGUAGES).main()
//! }
//! ```
//!
//! With the feature `build`, `cargo run` compiles that same program to WebAssembly and writes the
//! page. There it answers the page's requests, which are JSON; the TypeScript in the folder `web`
//! only draws the answers. The crate names no language.
//!
//! | Module | Job |
//! |---|---|
//! | `server`, `request` | what the page can ask, and who answers |
//! | `text`, `limits` | a program with the browser's offsets; what a browser can take |
//! | `link` | reads the state that an address holds |
//! | `catalogue`, `rules` | the languages with their examples; explanations |
//! | `editing`, `problems` | colours, hovers, completion and fixes; diagnostics |
//! | `views` | the derivation, the tree, the listings and the checker's steps |
//! | `running`, `stepping` | a run in slices; a run by statements |
//! | `comparing`, `practice` | the questions; the exercises |
//! | `browser`, `build` | the way in from JavaScript; making the page |

#[cfg(target_arch = "wasm32")]
mod browser;
#[cfg(all(feature = "build", not(target_arch = "wasm32")))]
mod build;
mod catalogue;
mod comparing;
mod editing;
mod limits;
#[doc(hidden)]
pub mod link;
mod practice;
mod problems;
mod request;
mod rules;
mod running;
mod server;
mod stepping;
mod text;
mod views;

use std::process::ExitCode;

pub use driver::Language;
#[doc(hidden)]
pub use server::Server;

/// A playground for some languages.
#[derive(Clone, Debug)]
pub struct Playground {
    title: &'static str,
    languages: Vec<&'static Language>,
    opening: Option<(&'static Language, &'static str)>,
}

impl Playground {
    /// The page called `title`, which offers `languages`.
    pub fn new(title: &'static str, languages: &[&'static Language]) -> Playground {
        Playground { title, languages: languages.to_vec(), opening: None }
    }

    /// Sets what a first visit shows. Otherwise that is the first language's shortest sample.
    #[must_use]
    pub fn opening_with(self, language: &'static Language, program: &'static str) -> Playground {
        Playground { opening: Some((language, program)), ..self }
    }

    /// Writes the page. In the page itself, it starts to serve.
    pub fn main(self) -> ExitCode {
        cfg_select! {
            target_arch = "wasm32" => browser::serve(self),
            feature = "build" => build::main(self.title),
            _ => {
                eprintln!("error: to build the page, turn on typelab-playground's feature `build`");
                driver::Status::NotJudged.into()
            }
        }
    }
}
