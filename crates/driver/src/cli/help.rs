//! Fits the command line to the courses that it serves.

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, Command};
use indexmap::IndexMap;

use crate::Language;
use crate::listing::{Listing, Target, has_trace};

/// Fills in the help that follows the options of a tool's `verb`, for the command `program` and
/// the `languages` that it serves.
///
/// | In the text | Becomes |
/// |---|---|
/// | `{program}` | the command's name |
/// | `{lang}` | ` --lang L`, or nothing if there is only one language |
/// | `{rule}` | a rule of that language that can fail |
pub fn fill_in_help(verb: Command, program: &str, languages: &[&'static Language]) -> Command {
    let (Some(help), Some(language)) = (verb.get_after_help(), languages.first()) else {
        return verb;
    };
    let option = match languages {
        [_] => String::new(),
        _ => format!(" --lang {}", language.name()),
    };
    let help = help.to_string().replace("{program}", program).replace("{lang}", &option);
    verb.after_help(help.replace("{rule}", example_rule(language)))
}

pub(super) fn example_rule(language: &Language) -> &'static str {
    language.system().rules.iter().find(|rule| rule.can_fail()).map_or("", |rule| rule.name)
}

/// Fits the help of `emit`, `compile`, `run` and `check --debug` to the courses of `languages`.
pub(crate) fn describe(command: Command, languages: &[&'static Language]) -> Command {
    let program = command.get_name().to_owned();
    // In place, so that the verbs keep their order.
    command.mut_subcommands(|verb| match verb.get_name() {
        "check" => verb.mut_arg("debug", |debug| only_for(debug, languages, has_trace)),
        "run" => describe_run(verb, languages),
        "emit" => describe_emit(verb, languages),
        "compile" => describe_compile(verb, &program, languages),
        _ => verb,
    })
}

fn describe_emit(verb: Command, languages: &[&'static Language]) -> Command {
    let mut kinds: IndexMap<&str, (&Listing, Vec<&str>)> = IndexMap::new();
    let inlines = |it: &Language| it.about.course.kinds().any(|listing| listing.inlined.is_some());
    for language in languages {
        for listing in language.about.course.kinds() {
            kinds.entry(listing.name).or_insert((listing, Vec::new())).1.push(language.title());
        }
    }
    let kinds = kinds.into_values().map(|(listing, titles)| {
        PossibleValue::new(listing.name).help(match titles.len() == languages.len() {
            true => listing.about.to_owned(),
            false => format!("{} ({})", listing.about, titles.join(", ")),
        })
    });
    let kinds = PossibleValuesParser::new(kinds);
    verb.mut_args(|argument| match argument.get_id().as_str() {
        "kind" => argument.value_parser(kinds.clone()),
        "inline" => only_for(argument, languages, inlines),
        _ => argument,
    })
}

fn describe_compile(verb: Command, program: &str, languages: &[&'static Language]) -> Command {
    let frames = |it: &Language| it.about.course.target.as_ref()?.stack_depth;
    let verb = verb.mut_arg("stack_depth", |option| {
        let option = only_for(option, languages, |language| frames(language).is_some());
        match languages.iter().find_map(|language| frames(language)) {
            Some(frames) => add_help(option, &format!("[default: {frames}]")),
            None => option,
        }
    });
    match (languages, targets(languages).next()) {
        (_, None) => verb
            .about("The course has no target code; use `run`")
            .after_help(format!("Example:\n  {program} run prog.{program}")),
        ([_], Some(target)) => verb.about(format!(
            "Write the course's target code: {}, as a `.{}` file",
            target.title(),
            target.extension
        )),
        _ => verb,
    }
}

fn describe_run(verb: Command, languages: &[&'static Language]) -> Command {
    targets(languages).filter(|target| target.machine.is_some()).fold(verb, |verb, target| {
        let about = verb.get_about().map(ToString::to_string).unwrap_or_default();
        verb.about(format!("{about}; also runs {} (`.{}`)", target.title(), target.extension))
    })
}

/// Names the `languages` that `option` applies to, unless it is all of them, or hides it.
fn only_for(
    option: Arg,
    languages: &[&'static Language],
    applies: impl Fn(&Language) -> bool,
) -> Arg {
    let titles: Vec<_> = languages.iter().filter(|it| applies(it)).map(|it| it.title()).collect();
    match titles.len() {
        0 => option.hide(true),
        all if all == languages.len() => option,
        _ => add_help(option, &format!("({})", titles.join(", "))),
    }
}

fn add_help(option: Arg, more: &str) -> Arg {
    let help = format!("{} {more}", option.get_help().cloned().unwrap_or_default());
    option.help(help)
}

fn targets(languages: &[&'static Language]) -> impl Iterator<Item = &'static Target> {
    languages.iter().filter_map(|language| language.about.course.target.as_ref())
}
