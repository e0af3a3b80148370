//! Completes a grammar, and has LALRPOP make a parser of it.

use std::error::Error;
use std::fs;
use std::path::Path;

use crate::flatten::flatten;
use crate::{Outcome, out_dir, tokens};

/// LALRPOP keeps its state machine private, but error recovery has to ask it which tokens could
/// come next. This function, added to the generated module, hands it out.
const MACHINE: &str = "
    pub(crate) fn machine(tree: &mut Tree) -> impl syntax_core::Machine<Token> {
        __StateMachine { tree, __phantom: core::marker::PhantomData }
    }
";

pub(crate) fn generate(grammar: &Path) -> Outcome {
    const MODULE: &str = "mod __parse__Program {";
    let out_dir = out_dir()?;
    let copy = out_dir.join("tables.lalrpop");
    fs::write(&copy, completed(fs::read_to_string(grammar)?)?)?;
    // LALRPOP does nothing if only the corpus has changed, as it keeps a hash of the grammar.
    lalrpop::Configuration::new().process_file(&copy)?;

    let code = flatten(&fs::read_to_string(copy.with_extension("rs"))?);
    let (before, after) = code.split_once(MODULE).ok_or("the grammar needs a `pub Program`")?;
    let export = "pub(crate) use self::__parse__Program::machine;\n";
    Ok(fs::write(out_dir.join("grammar.rs"), [before, MODULE, MACHINE, after, export].concat())?)
}

/// Adds the lexer's tokens and the prelude, unless the grammar declares its tokens itself.
fn completed(grammar: String) -> Result<String, Box<dyn Error>> {
    const LEXER: &str = "src/lexer.rs";
    if grammar.lines().any(|line| line.trim_start().starts_with("extern")) {
        return Ok(grammar);
    }
    println!("cargo::rerun-if-changed={LEXER}");
    let lexer =
        fs::read_to_string(LEXER).map_err(|error| format!("cannot read {LEXER}: {error}"))?;
    let terminals = tokens::terminals(&lexer)?;
    let has_names = terminals.iter().any(|terminal| terminal.spelling == "NAME");
    let own: Vec<&str> = defined(&grammar).collect();
    let is_wanted = |name: &str| !own.contains(&name) && (has_names || name != "Name");
    let prelude = include_str!("prelude.lalrpop").replace('\r', "");
    let shared: Vec<&str> =
        prelude.split("\n\n").filter(|rule| defined(rule).all(is_wanted)).collect();
    // Nothing is put before the grammar's lines, so LALRPOP's messages give their true numbers.
    let (shared, tokens) = (shared.join("\n\n"), tokens::extern_block(&terminals));
    Ok(format!("use crate::lexer::Token; {grammar}\n{shared}\n{tokens}"))
}

/// The first word of each line that starts at the margin, as that of a nonterminal does.
fn defined(grammar: &str) -> impl Iterator<Item = &str> {
    let words = grammar.lines().filter_map(|line| line.split([':', '<', ' ']).next());
    words.filter(|word| word.starts_with(char::is_uppercase))
}
