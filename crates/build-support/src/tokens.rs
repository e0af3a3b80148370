//! Reads a lexer's `tokens!`, and declares the same tokens to LALRPOP.
//!
//! In a grammar, a keyword or symbol is written in quotes: `"while"`. Any other token is its name
//! in capitals: `IntLiteral` is `INT_LITERAL`.

use heck::ToShoutySnakeCase;
use proc_macro2::{TokenStream, TokenTree};

/// One token, as a grammar sees it.
pub(crate) struct Terminal {
    /// How the grammar writes it.
    pub(crate) spelling: String,
    variant: String,
    is_name: bool,
}

/// The tokens that the Rust file `lexer` declares.
pub(crate) fn terminals(lexer: &str) -> Result<Vec<Terminal>, String> {
    let file: TokenStream = lexer.parse().map_err(|_| "the lexer is not valid Rust")?;
    let call = group_after(&file, "tokens").ok_or("the lexer has no `syntax_core::tokens!`")?;
    let mut terminals: Vec<Terminal> = Vec::new();
    for section in ["keywords", "symbols", "patterns"] {
        let entries = group_after(&call, section).ok_or(format!("`tokens!` lacks `{section}`"))?;
        for entry in split(entries) {
            let (variant, class, text) = match &entry[..] {
                [variant, text] => (variant, "Keyword", text),
                [variant, class, text] => (variant, class.as_str(), text),
                _ => return Err(format!("cannot read the token `{}`", entry.join(" "))),
            };
            let is_taken = terminals.iter().any(|earlier| earlier.spelling == *text);
            let is_quoted = matches!(class, "Keyword" | "Symbol") && !is_taken;
            let spelling = if is_quoted { text.clone() } else { variant.to_shouty_snake_case() };
            terminals.push(Terminal {
                spelling,
                variant: variant.clone(),
                is_name: class == "Name",
            });
        }
    }
    Ok(terminals)
}

/// LALRPOP's `extern` block. A name carries its symbol.
pub(crate) fn extern_block(terminals: &[Terminal]) -> String {
    let mut block =
        String::from("extern {\n    type Location = u32;\n    enum syntax_core::Lexeme<Token> {\n");
    for Terminal { spelling, variant, is_name } in terminals {
        let symbol = if *is_name { "<syntax_core::Symbol>" } else { "_" };
        block +=
            &format!("        {spelling} => syntax_core::Lexeme(Token::{variant}, {symbol}),\n");
    }
    block + "    }\n}\n"
}

/// What stands between the first brackets after `word`.
fn group_after(code: &TokenStream, word: &str) -> Option<TokenStream> {
    let is_word = |tree: &TokenTree| matches!(tree, TokenTree::Ident(found) if found == word);
    code.clone().into_iter().skip_while(|tree| !is_word(tree)).find_map(|tree| match tree {
        TokenTree::Group(group) => Some(group.stream()),
        _ => None,
    })
}

/// The words and literals of each entry of a list. Attributes and punctuation are left out.
fn split(list: TokenStream) -> Vec<Vec<String>> {
    let (mut entries, mut entry) = (Vec::new(), Vec::new());
    for tree in list {
        match tree {
            TokenTree::Ident(_) | TokenTree::Literal(_) => entry.push(tree.to_string()),
            TokenTree::Punct(mark) if mark.as_char() == ',' => {
                entries.push(std::mem::take(&mut entry));
            }
            TokenTree::Punct(_) | TokenTree::Group(_) => {}
        }
    }
    entries
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keywords_and_symbols_are_quoted_and_the_rest_are_capitals() {
        let lexer = r#"
            //! The tokens, with a comma, in a comment.
            syntax_core::tokens! {
                #[logos(skip r"[ ,]+")]
                keywords { Let = "let", }
                symbols { Comma = ",", }
                patterns {
                    #[regex("[a-z]+", priority = 2)]
                    TypeName: Name = "a name",
                    Return: Keyword = "return",
                    BareReturn: Keyword = "return",
                }
            }"#;
        let found = terminals(lexer).unwrap();
        let spellings: Vec<_> = found.iter().map(|terminal| terminal.spelling.as_str()).collect();
        assert_eq!(spellings, ["\"let\"", "\",\"", "TYPE_NAME", "\"return\"", "BARE_RETURN"]);
        assert!(extern_block(&found).contains("Token::TypeName, <syntax_core::Symbol>"));
    }
}
