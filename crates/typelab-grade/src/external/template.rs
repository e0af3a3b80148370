//! Command templates. They are split into words once, before any file name is put in.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::str::FromStr;

/// Commands that run one after another, each only if the one before it succeeded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Template {
    pub(super) steps: Vec<Step>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Step {
    /// The program and its arguments. There is at least one word.
    pub(super) words: Vec<String>,
    /// The file after `<`.
    pub(super) stdin: Option<String>,
    /// The file after `>`.
    pub(super) stdout: Option<String>,
    /// How many steps of `--check` and `--run` come before it, once it is anchored.
    pub(super) number: usize,
}

/// What a template's placeholders stand for.
pub(super) struct Places<'a> {
    pub(super) file: &'a OsStr,
    pub(super) stem: &'a OsStr,
    pub(super) here: &'a OsStr,
}

impl Places<'_> {
    pub(super) fn fill(&self, word: &str) -> OsString {
        let values = [("{}", self.file), ("{stem}", self.stem), ("{here}", self.here)];
        let (mut filled, mut rest) = (OsString::new(), word);
        while let Some(brace) = rest.find('{') {
            filled.push(&rest[..brace]);
            rest = &rest[brace..];
            let known = values.into_iter().find(|(name, _)| rest.starts_with(name));
            let (name, value) = known.unwrap_or(("{", OsStr::new("{")));
            filled.push(value);
            rest = &rest[name.len()..];
        }
        filled.push(rest);
        filled
    }
}

pub(super) fn names_program(word: &str) -> bool {
    word.contains("{}") || word.contains("{stem}")
}

impl Step {
    pub(super) fn names_program(&self) -> bool {
        self.words.iter().chain(&self.stdin).any(|word| names_program(word))
    }

    fn parse(words: &[String]) -> Result<Step, String> {
        let mut step = Step::default();
        let mut words = words.iter();
        while let Some(word) = words.next() {
            refuse_shell_syntax(word, step.words.is_empty())?;
            let (target, attached) = match word.split_at_checked(1) {
                Some(("<", attached)) if is_bare(word) => (&mut step.stdin, attached),
                Some((">", attached)) if is_bare(word) => (&mut step.stdout, attached),
                _ => {
                    step.words.push(word.clone());
                    continue;
                }
            };
            let file =
                if attached.is_empty() { words.next().cloned() } else { Some(attached.into()) };
            *target = Some(file.ok_or_else(|| format!("`{word}` needs a file name after it"))?);
        }
        if step.words.is_empty() { Err("a command is missing".into()) } else { Ok(step) }
    }
}

/// A word with a blank in it was quoted, so it is an argument whatever it looks like.
fn is_bare(word: &str) -> bool {
    !word.contains(char::is_whitespace)
}

/// Passing these on as arguments would fail every case for a reason that is hard to see.
fn refuse_shell_syntax(word: &str, is_program: bool) -> Result<(), String> {
    let starts = |marks: &[&str]| is_bare(word) && marks.iter().any(|mark| word.starts_with(mark));
    let is_variable = |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let advice = if starts(&["2>", "1>", "&>", ">&"]) {
        "leave it out, as both output streams are read"
    } else if starts(&["|"]) {
        "write `first > file && second < file`, or use a script"
    } else if starts(&["&", ">>", "<<"]) || is_bare(word) && word.ends_with(';') {
        "join commands with ` && `, or use a script"
    } else if is_program && word == "cd" {
        "each case runs in a folder of its own; give paths from here instead"
    } else if is_program && word.split_once('=').is_some_and(|(name, _)| is_variable(name)) {
        "put `env` before it"
    } else if ["{file}", "{input}", "{0}", "%s"].contains(&word) {
        return Err(format!("`{word}` is no placeholder; `{{}}` stands for the program's file"));
    } else {
        return Ok(());
    };
    Err(format!("`{word}` needs a shell, and none is used; {advice}"))
}

impl Template {
    /// Puts in the folder that `{settings}` stands for.
    pub(super) fn beside(mut self, folder: &Path) -> Template {
        for word in
            self.steps.iter_mut().flat_map(|step| step.words.iter_mut().chain(&mut step.stdin))
        {
            *word = word.replace("{settings}", &folder.to_string_lossy());
        }
        self
    }

    pub(super) fn names_program(&self) -> bool {
        self.steps.iter().any(Step::names_program)
    }
}

impl FromStr for Template {
    type Err = String;

    fn from_str(text: &str) -> Result<Template, String> {
        // On Windows a backslash separates folders, and escapes nothing.
        let text = if cfg!(windows) { text.replace('\\', "\\\\") } else { text.to_owned() };
        let words = shlex::split(&text).ok_or("a quote is not closed")?;
        let steps = words.split(|word| word == "&&").map(Step::parse).collect::<Result<_, _>>()?;
        Ok(Template { steps })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_words_and_redirections_are_told_apart() {
        let template: Template = "'my cc' -v <{} > out.s && ./a '< b'".parse().unwrap();
        let words = |words: [&str; 2]| words.map(String::from).to_vec();
        let (stdin, stdout) = (Some("{}".into()), Some("out.s".into()));
        let first = Step { words: words(["my cc", "-v"]), stdin, stdout, number: 0 };
        assert_eq!(
            template.steps,
            [first, Step { words: words(["./a", "< b"]), ..Step::default() }]
        );
    }

    #[test]
    fn what_needs_a_shell_is_refused_with_advice() {
        let refused = [
            ("", "a command is missing"),
            ("cc {} &&", "a command is missing"),
            ("cc '{}", "a quote is not closed"),
            ("cc <", "`<` needs a file name"),
            ("cc {} | vm", "first > file && second < file"),
            ("cc {} 2>&1", "both output streams are read"),
            ("cc {}; vm", "join commands with ` && `"),
            ("cd src && cc {}", "a folder of its own"),
            ("A=1 cc {}", "put `env` before it"),
            ("cc {file}", "`{}` stands for the program's file"),
        ];
        for (text, advice) in refused {
            let message = text.parse::<Template>().unwrap_err();
            assert!(message.contains(advice), "{text:?} gave {message:?}");
        }
    }

    #[test]
    fn what_is_put_in_is_not_searched_again() {
        let [file, stem, here] = ["/{here} a.c", "/a", "/{}"].map(OsStr::new);
        let filled = Places { file, stem, here }.fill("{x}:{}:{stem}.s:{here}{");
        assert_eq!(filled, "{x}:/{here} a.c:/a.s:/{}{");
    }
}
