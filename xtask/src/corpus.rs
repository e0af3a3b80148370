//! `cargo xtask corpus`: our compilers against the expectations in `corpus/`.

use std::io::{self, Write};

use anyhow::ensure;
use typelab::cases::{Audit, Renderings};

/// Try the corpus on our compilers
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  cargo xtask corpus bpl/rules\n  cargo xtask corpus --bless")]
pub(crate) struct Args {
    /// Try only the cases whose path contains this text
    filter: Option<String>,
    /// Rewrite the renderings (NAME.stderr) of the cases that otherwise pass
    #[arg(long)]
    bless: bool,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let written = args.filter.as_deref().unwrap_or("");
    let filter = written.replace('\\', "/");
    let filter = filter.trim_start_matches("./").trim_start_matches("corpus/");
    let renderings = if args.bless { Renderings::Bless } else { Renderings::Compare };
    let corpus = crate::workspace::root().join("corpus");
    // Taken as mere text, `spl` would also select every case of `recspl`.
    let only = filter.split('/').next().and_then(typelab::language);
    let (mut cases, mut failures) = (0, 0);
    for &language in typelab::LANGUAGES.iter().filter(|&&each| only.is_none_or(|only| only == each))
    {
        let audit = Audit::of(language, &corpus, filter, renderings)?;
        if audit.cases() + audit.failures() > 0 {
            // The exit status tells the result even if nobody is reading.
            let _ = writeln!(io::stdout(), "{audit}");
        }
        cases += audit.cases();
        failures += audit.failures();
    }
    ensure!(failures == 0, "cases that failed or are missing: {failures}");
    ensure!(cases > 0, "no case has `{written}` in its path");
    let _ = writeln!(io::stdout(), "cases passed: all {cases}");
    Ok(())
}
