//! Links of format 1 keep opening, and no damage to one goes unnoticed or stops the reader.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use proptest::prelude::*;
use typelab_playground::link::{self, Link};

/// As the first release of the page writes them. They must never change.
const EDITING: &str = "#v=1&bytes=38&lang=cuppa4&code=get%20x%3B%0Aput%20%22%C3%A9%22%20%2B%20x%3B\
    &stdin=4%0A&view=steps&step=20000";
const COMPARING: &str =
    "#v=1&bytes=33&page=compare&question=negative-division&shown=bpl&code.cuppa4=put%201%3B";
const PRACTISING: &str =
    "#v=1&bytes=30&page=practice&lang=bpl&kind=find-error&seed=7&answer=&answer=if-cond1";

fn read(fragment: &str) -> Link {
    link::read(fragment, &[&bpl::LANGUAGE, &cuppa4::LANGUAGE])
}

#[test]
fn links_of_format_1_open_whole() {
    let [editing, comparing, practising] = [EDITING, COMPARING, PRACTISING].map(read);
    for link in [&editing, &comparing, &practising] {
        assert_eq!(link.faults, [""; 0]);
    }
    assert_eq!(editing.lang.as_deref(), Some("cuppa4"));
    assert_eq!(editing.code.as_deref(), Some("get x;\nput \"é\" + x;"));
    assert_eq!(editing.stdin.as_deref(), Some("4\n"));
    assert_eq!((editing.view.as_deref(), editing.step), (Some("steps"), Some(20_000)));

    assert_eq!(comparing.page.as_deref(), Some("compare"));
    assert_eq!(comparing.question.as_deref(), Some("negative-division"));
    assert_eq!(comparing.shown, ["bpl"]);
    assert_eq!(comparing.programs["cuppa4"], "put 1;");

    assert_eq!((practising.kind.as_deref(), practising.seed), (Some("find-error"), Some(7)));
    assert_eq!(practising.answers, ["", "if-cond1"]);
}

#[test]
fn a_link_may_be_written_by_hand() {
    let link = read("lang=Cuppa4&code=put 1+2 == 3;%0D%0A&");
    assert_eq!(link.faults, [""; 0]);
    assert_eq!(link.lang.as_deref(), Some("cuppa4"));
    assert_eq!(link.code.as_deref(), Some("put 1+2 == 3;\n"));
    assert_eq!(read("code=void main(void) { }").lang.as_deref(), Some("bpl"));
    assert_eq!(read("#"), Link::default());
}

#[test]
fn each_sort_of_damage_is_named_and_the_program_is_kept() {
    for (damage, fault) in [
        ("v=2", "it was made by a newer playground"),
        ("lang=cobol", "this page has no language `cobol`"),
        ("code.cobol=x", "this page has no language `cobol`"),
        ("view=side", "there is no view `side`"),
        ("step=-1", "`step` should be a whole number, not `-1`"),
        ("stdin=7%2", "`stdin` has a `%` without two hexadecimal digits"),
        ("stdin=%C3", "`stdin` is not UTF-8"),
        ("code=other", "it has `code` twice"),
        ("colour=red", "it has the unknown part `colour`"),
        ("rubbish", "it has the unknown part `rubbish`"),
        ("bytes=3", "it has been cut short or changed"),
    ] {
        let link = read(&format!("code=put%201;&{damage}"));
        assert_eq!(link.faults, [fault]);
        assert_eq!(link.code.as_deref(), Some("put 1;"));
    }
}

#[test]
fn a_link_that_is_cut_short_anywhere_says_so() {
    for whole in [EDITING, COMPARING, PRACTISING] {
        for end in "#v=1&b".len()..whole.len() {
            assert!(!read(&whole[..end]).faults.is_empty(), "{}", &whole[..end]);
        }
    }
}

proptest! {
    #[test]
    fn any_input_comes_back_as_it_was(text in any::<String>()) {
        let link = read(&format!("stdin={}", utf8_percent_encode(&text, NON_ALPHANUMERIC)));
        prop_assert_eq!((link.stdin, link.faults), (Some(text), vec![]));
    }

    #[test]
    fn any_damage_gives_a_short_message(
        at in 0..EDITING.len(),
        junk in "[%&=#.a-f0-9é\u{0}]{0,300}",
    ) {
        let link = read(&format!("{}{junk}{}", &EDITING[..at], &EDITING[at..]));
        prop_assert!(link.faults.concat().len() < 1000);
    }
}
