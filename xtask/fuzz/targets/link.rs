//! Fuzzes the reader of the playground's links.
#![no_main]

libfuzzer_sys::fuzz_target!(|fragment: &str| {
    let link = typelab_playground::link::read(fragment, &[&bpl::LANGUAGE, &cuppa4::LANGUAGE]);
    assert!(link.lang.as_deref().is_none_or(|name| ["bpl", "cuppa4"].contains(&name)));
    assert!(link.code.iter().chain(link.programs.values()).all(|code| !code.contains('\r')));
    assert!(link.faults.concat().len() < 2000);
});
