//! What a lecturer needs of the pages: a class that guesses first, and a laptop's screen.

use anyhow::Result;
use serde_json::json;

use super::{Check, DESKTOP, PANEL, PHONE, Pages, cell};

const LAPTOP: u32 = 1366;

pub(super) const CHECKS: &[(&str, Check)] = &[
    ("a class sees the programs before the answers", programs_come_first),
    ("five programs fit side by side", programs_fit_side_by_side),
    ("a problem sheet can be typed into, also on a phone", sheets_fit),
];

fn programs_come_first(pages: &mut Pages) -> Result<()> {
    let told = "['✓', '-3.5', '-4', 'rounds down', 'quotient']
        .filter(word => document.body.innerText.includes(word))";
    pages.open(&["compare", "negative-division"], DESKTOP)?;
    pages.browser.click("document.getElementById('quiz')")?;
    pages.browser.click(&cell("negative-division", 0))?;
    pages.shows(PANEL, &["div(-7, 2)", "put -7 / 2;"])?;
    pages.expect(told, json!([]))?;
    pages.press(&["ArrowRight"])?;
    pages.shows(PANEL, &["div(-7, 2)"])?;
    pages.expect(told, json!([]))?;
    pages.press(&["ArrowLeft"])?;

    pages.browser.click(&format!("{PANEL}.querySelector('[data-answer=\"5\"] .reveal')"))?;
    pages.expect(told, json!(["✓", "-4", "rounds down"]))?;
    pages.browser.click(&format!("{PANEL}.querySelector('.reveal')"))?;
    pages.expect(told, json!(["✓", "-3.5", "-4", "rounds down", "quotient"]))?;
    pages.press(&["Escape"])?;
    pages.shows(&cell("negative-division", 1), &["-3.5"])
}

fn programs_fit_side_by_side(pages: &mut Pages) -> Result<()> {
    let misfits = "[...document.querySelectorAll('tr[data-question]')].filter(row => {
        row.querySelector('button').click();
        const dialog = document.querySelector('dialog[open]');
        const columns = [...dialog.querySelectorAll('.programs > div')];
        const wraps = columns.some(column => column.offsetTop !== columns[0].offsetTop);
        const parts = [dialog, ...dialog.querySelectorAll('.programs pre')];
        const scrolls = parts.some(part => part.scrollWidth > part.clientWidth);
        dialog.close();
        return columns.length !== 5 || wraps || scrolls;
    }).map(row => row.dataset.question)";
    pages.open(&["compare"], LAPTOP)?;
    pages.expect(misfits, json!([]))
}

fn sheets_fit(pages: &mut Pages) -> Result<()> {
    let fits = "document.documentElement.scrollWidth <= document.documentElement.clientWidth";
    for width in [DESKTOP, PHONE] {
        pages.open(&["exercises", "--count", "25", "--answers"], width)?;
        pages.expect(fits, true)?;
        pages.expect("document.querySelectorAll('input, textarea').length", 0)?;
        pages.open(&["exercises", "--count", "25"], width)?;
        pages.expect(fits, true)?;
        pages.expect("document.querySelectorAll('section:has(input, textarea)').length", 25)?;
    }
    Ok(())
}
