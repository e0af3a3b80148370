//! Putting one compiler's report where it was asked for.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use driver::render::Style;
use typelab_cases::compiler::Halt;
use typelab_cases::runner::Outcome;

use crate::args::{Args, Format, Reporting};
use crate::external::Recipe;
use crate::format;
use crate::report::{Report, Stop};
use crate::settings::Settings;
use crate::suite::Origin;

/// Better to hear now than after the grading that a report cannot be written.
pub(crate) fn check_destinations(args: &Args, settings: Option<&Settings>) -> Result<()> {
    let Reporting { formats, outputs, .. } = &args.reporting;
    let are_paired = formats.len() == outputs.len() || formats.len() == 1 && outputs.is_empty();
    ensure!(are_paired, "give one -o FILE for each --format, in the same order");
    for (place, file) in outputs.iter().enumerate() {
        ensure!(
            !outputs[..place].contains(file),
            "two reports cannot both go to {}",
            file.display()
        );
        ensure!(
            !is_input(args, settings, file),
            "{} is part of the compiler, the settings or the cases; choose another name for the report",
            file.display()
        );
        let is_new = file.symlink_metadata().is_err();
        fs::File::options()
            .append(true)
            .create(true)
            .open(file)
            .with_context(cannot_write(file))?;
        // If we are stopped, no report is better than an empty one.
        if is_new {
            fs::remove_file(file).with_context(cannot_write(file))?;
        }
    }
    Ok(())
}

/// Whether `file` is the settings, is named in a command, or is a case's program or expectations.
fn is_input(args: &Args, settings: Option<&Settings>, file: &Path) -> bool {
    let Ok(file) = file.canonicalize() else { return false };
    let is_it = |path: &Path| path.canonicalize().is_ok_and(|path| path == file);
    let recipe = settings.and_then(|settings| {
        Recipe::new(&settings.commands(args.submission.as_deref()), settings).ok()
    });
    let folders = &settings.map_or(&args.selection, |settings| &settings.selection).folders;
    let is_among_cases = folders
        .iter()
        .filter_map(|folder| folder.canonicalize().ok())
        .any(|folder| file.starts_with(folder));
    args.settings.as_deref().is_some_and(is_it)
        || recipe.is_some_and(|recipe| recipe.words().any(|word| is_it(Path::new(word))))
        || is_among_cases && file.with_extension("toml").is_file()
}

pub(crate) fn publish(report: &Report, options: &Reporting, style: Style) -> Result<()> {
    for (&format, file) in options.formats.iter().zip(&options.outputs) {
        fs::write(file, format::render(report, format, options, Style::Plain))
            .with_context(cannot_write(file))?;
    }
    let format = if options.outputs.is_empty() { options.formats[0] } else { Format::Human };
    let text = match report.stop {
        // The error says all that there is to say.
        Some(Stop::Halted(Halt::CannotStart(_))) if format == Format::Human => String::new(),
        _ => format::render(report, format, options, style),
    };
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        written => written.context("cannot write the report")?,
    }
    options.save_failed.as_ref().map_or(Ok(()), |folder| save_failed(report, folder))
}

/// A teacher's cases are left out: they have their files, which must not be written over.
fn save_failed(report: &Report, folder: &Path) -> Result<()> {
    for graded in &report.cases {
        let has_failed = !matches!(graded.trial.outcome, Outcome::Passed | Outcome::NotTried);
        if has_failed && graded.entry.origin != Origin::Folder {
            graded.entry.case.write(folder).with_context(cannot_write(folder))?;
        }
    }
    Ok(())
}

pub(crate) fn cannot_write(path: &Path) -> impl Fn() -> String {
    move || format!("cannot write {}", path.display())
}
