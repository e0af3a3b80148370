//! Where the words of a command point.

use super::super::template::Template;
use super::*;

/// The template's words, and the files that it has copied, in a folder that has them all.
fn anchored(template: &str) -> (String, Vec<PathBuf>) {
    let here = tempfile::tempdir().unwrap();
    fs::create_dir(here.path().join("lib")).unwrap();
    for file in ["main.py", "main", "run", "in.txt", "out.s"] {
        fs::write(here.path().join(file), "").unwrap();
    }
    let mut home = Home::new(here.path().to_owned(), "in.txt", true);
    let mut steps = template.parse::<Template>().unwrap().steps;
    steps.iter_mut().for_each(|step| home.anchor(step));
    let words: Vec<_> =
        steps.iter().map(|step| home.resolve(&step.words.join(" "), step)).collect();
    let mut copies: Vec<_> = home.copies.into_iter().map(|(_, to)| to).collect();
    copies.dedup();
    (words.join(" && "), copies)
}

#[test]
fn the_parts_of_the_compiler_are_found_from_any_folder() {
    assert_eq!(anchored("python3 main.py {}").0, "python3 {here}/main.py {}");
    assert_eq!(anchored("python3 main in.txt").0, "python3 {here}/main in.txt");
    assert_eq!(anchored("cc run --rules=main.py {}").0, "cc run --rules={here}/main.py {}");
    let list = anchored(&format!("java -cp lib/*{LIST_SEPARATOR}. Main")).0;
    assert_eq!(list, format!("java -cp {{here}}/lib/*{LIST_SEPARATOR}{{here}}/. Main"));
}

#[test]
fn no_case_is_pointed_at_an_old_output() {
    for template in ["cc -o out.s {} && as out.s", "cc {} && vm in.txt"] {
        assert_eq!(anchored(template), (template.into(), vec![]));
    }
    assert_eq!(anchored("cc {} > out.s && as out.s").0, "cc {} && as out.s");
    let copied = "cc {} out.s && as out.s";
    assert_eq!(anchored(copied), (copied.into(), vec!["out.s".into()]));
}
