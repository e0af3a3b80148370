//! Finding the cases of one language among files, on disk or embedded.

use std::collections::BTreeMap;
use std::io;
use std::sync::Arc;

use driver::Language;
use syntax_core::Source;
use typing_core::Rule;

use crate::decisions::DECISIONS;
use crate::error::{LoadError, Problem};
use crate::toml_file::problem_at;
use crate::{Case, parse, split_extension};

/// The file in a language's corpus that answers the questions of `compare`. It is no case.
pub const ANSWERS: &str = "answers.toml";

/// The file in a language's corpus that exercises are made from. It is no case either.
pub const EXERCISES: &str = "exercises.toml";

/// Reads the cases of one language.
///
/// A program is a file whose extension is the language's name or `txt`. Expectations that stand
/// beside some other file belong to another language, and are passed over.
#[derive(Clone, Copy, Debug)]
pub struct Loader<'a> {
    language: &'a str,
    rules: &'a [&'a Rule],
    others: Option<&'a [&'static Language]>,
}

/// A file's path with `/`, and what its bytes are read from.
type Entry<T> = (String, T);

/// The files whose paths differ only in their extension.
struct Siblings<T> {
    programs: Vec<Entry<T>>,
    expectations: Option<Entry<T>>,
    rendering: Option<Entry<T>>,
    /// One of them may be a program in another language.
    others: bool,
}

impl<'a> Loader<'a> {
    /// A loader for the language with this name and these rules.
    pub fn new(language: &'a str, rules: &'a [&'a Rule]) -> Loader<'a> {
        Loader { language, rules, others: None }
    }

    /// Takes only the files of `languages` for programs in another language. Expectations that
    /// stand beside any other file are then a fault.
    #[must_use]
    pub fn among(self, languages: &'a [&'static Language]) -> Loader<'a> {
        Loader { others: Some(languages), ..self }
    }

    /// The cases among `(path, bytes)` pairs, sorted by name. The paths are relative, with `/`.
    pub fn files<'f>(
        &self,
        files: impl IntoIterator<Item = (&'f str, &'f [u8])>,
    ) -> Result<Vec<Case>, LoadError> {
        let files = files.into_iter().map(|(path, bytes)| (path.to_owned(), bytes));
        self.load(files, |bytes| Ok(bytes.to_vec()))
    }

    pub(crate) fn load<T>(
        &self,
        files: impl IntoIterator<Item = Entry<T>>,
        read: impl Fn(&T) -> io::Result<Vec<u8>>,
    ) -> Result<Vec<Case>, LoadError> {
        let decode = |(path, file): &Entry<T>| {
            let bytes =
                read(file).map_err(|e| Problem::new(path, format!("cannot read this: {e}")));
            Source::decode(path, bytes?).map_err(|error| Problem::new(path, error))
        };
        let (mut cases, mut problems) = (Vec::new(), Vec::new());
        for (name, siblings) in self.group(files) {
            match self.case(&name, &siblings, decode) {
                Ok(case) => cases.extend(case),
                Err(problem) => problems.push(problem),
            }
        }
        if problems.is_empty() { Ok(cases) } else { Err(LoadError { problems }) }
    }

    fn group<T>(&self, files: impl IntoIterator<Item = Entry<T>>) -> BTreeMap<String, Siblings<T>> {
        let mut groups = BTreeMap::new();
        for file in files {
            let (name, extension) = split_extension(&file.0);
            let group = groups.entry(name.to_owned()).or_insert_with(|| Siblings {
                programs: Vec::new(),
                expectations: None,
                rendering: None,
                others: false,
            });
            match extension.to_ascii_lowercase().as_str() {
                "toml" => group.expectations = Some(file),
                "stderr" => group.rendering = Some(file),
                own if own == self.language || own == "txt" => group.programs.push(file),
                other => {
                    group.others |=
                        self.others.is_none_or(|all| Language::named(all, other).is_some())
                }
            }
        }
        groups
    }

    fn case<T>(
        &self,
        name: &str,
        siblings: &Siblings<T>,
        decode: impl Fn(&Entry<T>) -> Result<Source, Problem>,
    ) -> Result<Option<Case>, Problem> {
        let stem = name.rsplit('/').next().unwrap_or(name);
        let (program, expectations) = match (&siblings.programs[..], &siblings.expectations) {
            ([program], Some(expectations)) => (program, expectations),
            ([], Some((path, _))) if !siblings.others && !is_about_language(path) => {
                let language = self.language;
                let message = format!(
                    "these expectations have no program; \
                     put `{stem}.{language}` or `{stem}.txt` beside them"
                );
                return Err(Problem::new(path, message));
            }
            ([], _) => return Ok(None),
            ([(path, _)], None) => return Err(Problem::new(path, lacks_expectations(stem))),
            ([(first, _), (second, _), ..], _) => {
                let message = format!("`{second}` has the same name; rename one of the two");
                return Err(Problem::new(first, message));
            }
        };
        let file = decode(expectations)?;
        let (expect, source) = (parse::parse(&file, self.rules)?, decode(program)?);
        if expect.twin.as_ref().is_some_and(|twin| twin.apply(source.text()).is_none()) {
            let message = "the text to replace must stand in the program exactly once";
            return Err(problem_at(&file, &["twin"], message.to_owned()));
        }
        let rendering = siblings.rendering.as_ref().map(&decode).transpose()?;
        let rendering = rendering.map(|source| source.text().to_owned());
        Ok(Some(Case { source: Arc::new(source), expect, rendering }))
    }
}

fn is_about_language(path: &str) -> bool {
    matches!(path.rsplit('/').next(), Some(ANSWERS | DECISIONS | EXERCISES))
}

fn lacks_expectations(stem: &str) -> String {
    if stem.to_ascii_lowercase().ends_with(".toml") {
        return format!("an editor has added `.txt` to this name; rename the file to `{stem}`");
    }
    format!(
        "this program has no expectations; put `{stem}.toml` beside it, \
         with a line such as `verdict = \"ok\"`"
    )
}
