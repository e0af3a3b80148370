//! The four customary lines with which a compiler says how far a program got.

use driver::emit::{Job, Printer, Written};
use syntax_core::{Phase, Position};

pub(super) fn write(job: &Job, out: &mut Printer) -> Written {
    let first_of = |phase| job.analysis().errors().find(|error| error.phase == phase);
    // As in a compiler that scans the whole text first, any lexical error ends the list at once.
    let lexical = first_of(Phase::Syntax)
        .and_then(|_| job.lexical_diagnostics().all().iter().find(|found| found.is_error()));
    let phases = [
        ("Tokens accepted", "Lexical error:", lexical),
        ("Syntax accepted", "Syntax error:", first_of(Phase::Syntax)),
        ("Variable Naming and Function Naming accepted", "Naming error:", first_of(Phase::Scope)),
        ("Types accepted", "Type error:", first_of(Phase::Type)),
    ];
    for (passed, failed, error) in phases {
        if let Some(error) = error {
            let Position { line, column } = job.source().position(error.span.start);
            writeln!(out, "{failed} line {line}, column {column}: {}", error.message);
            break;
        }
        writeln!(out, "{passed}");
    }
    Ok(())
}
