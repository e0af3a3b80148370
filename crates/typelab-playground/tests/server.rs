//! The answers that the page gets. `web/tests` has what it makes of them in a browser.

use serde_json::{Value, json};
use typelab_playground::{Playground, Server};

struct Page {
    server: Server,
    program: Value,
    units: Vec<u16>,
}

impl Page {
    fn new(lang: &str, code: &str) -> Page {
        let server = Server::new(Playground::new("test", &[&bpl::LANGUAGE, &cuppa4::LANGUAGE]));
        let program = json!({"lang": lang, "code": code});
        Page { server, program, units: code.encode_utf16().collect() }
    }

    /// The value of the reply, or else its refusal.
    fn ask(&mut self, name: &str, mut details: Value) -> Value {
        (details["ask"], details["program"]) = (json!(name), self.program.clone());
        let reply: Value = serde_json::from_str(&self.server.answer(&details.to_string())).unwrap();
        reply.get("value").unwrap_or(&reply["refusal"]).clone()
    }

    /// The text between two of JavaScript's offsets.
    fn at(&self, place: &Value) -> String {
        let [start, end] = [0, 1].map(|side| place[side].as_u64().unwrap() as usize);
        String::from_utf16(&self.units[start..end]).unwrap()
    }

    fn run(&mut self, stdin: &str) -> (String, Value) {
        assert_eq!(self.ask("run", json!({"stdin": stdin})), Value::Null);
        let mut output = String::new();
        loop {
            let slice = self.ask("resume", json!({}));
            output += slice["output"].as_str().unwrap();
            if !slice["ending"].is_null() {
                return (output, slice["ending"].clone());
            }
        }
    }

    fn seek(&mut self, step: u64) -> Value {
        self.ask("seek", json!({"stdin": "", "step": step}))
    }
}

fn each<'a>(list: &'a Value, field: &str) -> Vec<&'a Value> {
    list.as_array().unwrap().iter().map(|item| &item[field]).collect()
}

#[test]
fn places_count_as_javascript_does() {
    let mut page = Page::new("cuppa4", "\u{FEFF}string s = \"é😀\"; put s + nope;");
    let checked = page.ask("check", json!({}));
    assert_eq!(checked["verdict"], "scope");
    assert_eq!(page.at(&checked["problems"][0]["place"]), "nope");
    let card = page.ask("hover", json!({"at": 23}));
    assert_eq!((page.at(&card["place"]).as_str(), &card["judgement"]), ("s", &json!("s : string")));
}

#[test]
fn a_run_ends_with_the_status_of_the_command_line() {
    let run = |code: &str| {
        let (output, ending) = Page::new("bpl", &format!("void main(void) {{ {code} }}")).run("6");
        (output, ending["status"].as_u64().unwrap())
    };
    assert_eq!(run("write(read() * 7);"), ("42 ".to_owned(), 0));
    assert_eq!(run("write(x);"), (String::new(), 1));
    assert_eq!(run("write(1); write(1 / 0);"), ("1 ".to_owned(), 3));
}

#[test]
fn each_limit_is_named() {
    let (output, ending) = Page::new("cuppa4", "while (1) put \"ééééééé\";").run("");
    assert!(output.starts_with(&"ééééééé\n".repeat(69_000)) && output.len() < (1 << 20) + 3);
    assert_eq!(ending["reason"], "the output passes the playground's limit of 1 MiB");

    let long = Page::new("cuppa4", &" ".repeat((1 << 20) + 1)).ask("check", json!({}));
    assert_eq!(long, "the program passes the playground's limit of 1 MiB");

    let deep = format!("put {}1{};", "(".repeat(5000), ")".repeat(5000));
    assert_eq!(Page::new("cuppa4", &deep).ask("check", json!({}))["verdict"], "refused");
}

#[test]
fn stepping_back_takes_output_back() {
    let mut page = Page::new("cuppa4", "int x = 1; put x; x = 2; put x;");
    let value = |picture: &Value| picture["calls"][0]["variables"][0]["contents"]["text"].clone();
    let last = page.seek(1000);
    assert_eq!((&last["step"], &last["output"]), (&json!(5), &json!("1\n2\n")));
    for (step, statement, output, x) in [(4, "put x", "1\n", "2"), (2, "put x", "", "1")] {
        let picture = page.seek(step);
        assert!(page.at(&picture["place"]).starts_with(statement));
        assert_eq!((&picture["output"], value(&picture)), (&json!(output), json!(x)));
    }
    assert_eq!(page.seek(5), last);
}

#[test]
fn the_checkers_table_grows_and_shrinks() {
    let mut page = Page::new("cuppa4", "int x; { float x; put x; } put x;");
    let types: Vec<String> = (1..=7)
        .map(|step| {
            let scopes = page.ask("checker", json!({"step": step}))["scopes"].take();
            let scopes = each(&scopes, "symbols").into_iter().map(|it| each(it, "type"));
            json!(scopes.collect::<Vec<_>>()).to_string().replace('"', "")
        })
        .collect();
    let (outer, both) = ("[[int]]", "[[int],[float]]");
    assert_eq!(types, ["[[]]", outer, "[[int],[]]", both, both, outer, outer]);
}

#[test]
fn a_node_of_the_tree_covers_its_brackets() {
    let mut page = Page::new("bpl", "int f(int n) { return f((n + 1) * 2); } void main(void) { }");
    let tree = page.ask("tree", json!({}));
    let texts: Vec<_> =
        tree.as_array().unwrap().iter().map(|node| page.at(&json!([node[3], node[4]]))).collect();
    for text in ["n + 1", "(n + 1) * 2", "f((n + 1) * 2)"] {
        assert!(texts.iter().any(|found| found == text), "{text} in {texts:?}");
    }
}

#[test]
fn a_long_derivation_comes_in_parts_and_opens_at_its_fault() {
    let mut page = Page::new("cuppa4", &format!("{}int i = 1.5;", "put 1;\n".repeat(1000)));
    let root = page.ask("derivation", json!({"step": 0}));
    let holding = each(&root["premises"], "holds");
    assert!(root["count"].as_u64().unwrap() > 1000 && holding.len() <= 100);
    assert_eq!(holding.last(), Some(&&json!(false)));
}

#[test]
fn a_derivation_is_open_until_it_is_filled_in_and_right_only_with_its_key() {
    let mut page = Page::new("cuppa4", "");
    let mut steps = |answers: &[&str]| {
        let exercise = json!({"lang": "cuppa4", "kind": "fill-derivation", "seed": 1});
        page.ask("exercise", json!({"exercise": exercise, "answers": answers}))["proof"]["steps"]
            .take()
    };
    let blank = steps(&[]);
    assert!(each(&blank, "mark").iter().all(|mark| *mark == "open"));
    let pairs = each(&blank, "keyFigure").into_iter().zip(each(&blank, "keyType"));
    let key: Vec<&str> =
        pairs.flat_map(|(figure, ty)| [figure, ty].map(|it| it.as_str().unwrap_or(""))).collect();
    assert!(each(&steps(&key), "mark").iter().all(|mark| *mark == "right"));
    for slot in (0..key.len()).filter(|&slot| !key[slot].is_empty()) {
        let mut answers = key.clone();
        answers[slot] = if slot % 2 == 0 { "program" } else { "void" };
        assert_eq!(steps(&answers)[slot / 2]["mark"], "wrong", "{answers:?}");
    }
}

#[test]
fn a_faulty_file_without_its_extension_opens_in_its_language() {
    let code = "void main(void) { write(1) writeln(); }";
    let opened =
        Page::new("cuppa4", "").ask("open", json!({"name": "a.txt", "bytes": code.as_bytes()}));
    assert_eq!(opened, json!({"code": code, "lang": "bpl"}));
}

#[test]
fn the_root_of_a_listed_tree_lights_the_first_token_after_a_comment() {
    let mut page = Page::new("cuppa4", "// note\nput 1;");
    let listing = page.ask("listing", json!({"kind": "tree"}));
    assert_eq!(page.at(&listing["pieces"][1][1]), "put");
}
