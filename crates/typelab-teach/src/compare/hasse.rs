//! The Hasse diagram of a lattice, as text and as SVG.
//!
//! Each path from the bottom to the top gets a column, with every type at its own height.

use driver::render::escape_html;
use typing_core::{Lattice, Type};
use unicode_width::UnicodeWidthStr;

pub(super) const TOP: &str = "⊤ no type";
pub(super) const BOTTOM: &str = "⊥ error";

/// Sizes in the SVG, whose font is 15 units high.
const CHARACTER: usize = 9;
const LEVEL: usize = 64;
const BOX: usize = 28;

/// Enough for the drawing to be read in a page that has no styles for it.
const INK: &str = r#"fill="Canvas" stroke="currentColor" font-family="monospace" font-size="15" text-anchor="middle""#;

pub(super) struct Hasse {
    /// The names along each longest path, lowest first, without the bottom and the top.
    chains: Vec<Vec<&'static str>>,
}

impl Hasse {
    pub(super) fn new(lattice: &Lattice) -> Hasse {
        let edges = lattice.edges();
        let is_lowest = |&ty: &Type| edges.iter().all(|&(_, upper)| upper != ty);
        let mut open: Vec<Vec<Type>> =
            lattice.types().filter(is_lowest).map(|ty| vec![ty]).collect();
        let mut chains = Vec::new();
        while let Some(chain) = open.pop() {
            let steps = edges.iter().filter(|(lower, _)| chain.last() == Some(lower));
            let longer: Vec<_> = steps.map(|&(_, upper)| [&chain[..], &[upper]].concat()).collect();
            if longer.is_empty() {
                chains.push(chain.iter().map(|&ty| lattice.name(ty)).collect());
            }
            open.extend(longer);
        }
        chains.reverse();
        Hasse { chains }
    }

    /// The order in words.
    pub(super) fn summary(&self) -> String {
        let ordered = self.chains.iter().filter(|chain| chain.len() > 1);
        let ordered: Vec<_> = ordered.map(|chain| format!("`{}`", chain.join(" < "))).collect();
        match ordered.len() {
            0 => "The order is flat: no type lies below another.".to_owned(),
            _ => format!("The order is {}.", ordered.join(" and ")),
        }
    }

    pub(super) fn text(&self) -> String {
        let (centres, _) = self.columns(2);
        let middle = (centres[0] + centres[centres.len() - 1]) / 2;
        let stems = || line(centres.iter().map(|&centre| (centre, "│")));
        let mut lines = vec![line([(middle, TOP)]), rail(&centres, middle, true)];
        for level in (0..self.height()).rev() {
            let names = self.chains.iter().map(|chain| chain.get(level).copied().unwrap_or("│"));
            lines.push(line(centres.iter().copied().zip(names)));
            lines.extend((level > 0).then(stems));
        }
        lines.extend([rail(&centres, middle, false), line([(middle, BOTTOM)])]);
        lines.join("\n")
    }

    pub(super) fn svg(&self) -> String {
        let (centres, width) = self.columns(3);
        let (width, levels) = (width * CHARACTER, self.height() + 1);
        let y = |level: usize| (levels - level) * LEVEL + BOX / 2 + 2;
        let (mut edges, mut nodes) = (String::new(), String::new());
        for (chain, centre) in self.chains.iter().zip(centres) {
            let x = centre * CHARACTER + CHARACTER / 2;
            let (middle, low, high) = (width / 2, y(1) + BOX / 2, y(chain.len()) - BOX / 2);
            let (bottom, top) = (y(0) - BOX / 2, y(levels) + BOX / 2);
            edges += &format!("M{middle} {bottom}L{x} {low}V{high}L{middle} {top}");
            nodes.extend((1..).zip(chain).map(|(level, name)| node(name, "type", x, y(level))));
        }
        nodes.extend(
            [(TOP, levels), (BOTTOM, 0)].map(|(name, at)| node(name, "end", width / 2, y(at))),
        );
        let (label, height) = (escape_html(&self.summary().replace('`', "")), y(0) + BOX / 2 + 2);
        let size = format!(r#"viewBox="0 0 {width} {height}" style="width: {}em""#, width / 15);
        format!(
            r#"<svg class="hasse" role="img" aria-label="{label}" {size} {INK}><path fill="none" d="{edges}"/>{nodes}</svg>"#
        )
    }

    fn height(&self) -> usize {
        self.chains.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The middle of each column and the width of them all, in characters.
    fn columns(&self, gap: usize) -> (Vec<usize>, usize) {
        let mut end = 0;
        let centres = self.chains.iter().map(|chain| {
            let width = (chain.iter().map(|name| name.width()).fold(7, usize::max) + gap) | 1;
            end += width;
            end - width / 2 - 1
        });
        (centres.collect(), end)
    }
}

/// A line with each word centred on its column.
fn line<'a>(words: impl IntoIterator<Item = (usize, &'a str)>) -> String {
    words.into_iter().fold(String::new(), |line, (centre, word)| {
        let gap = centre.saturating_sub(line.width() + word.width() / 2);
        format!("{line}{}{word}", " ".repeat(gap))
    })
}

/// The bar that ties all columns to the top, or to the bottom, which stands at `middle`.
fn rail(centres: &[usize], middle: usize, is_top: bool) -> String {
    let (first, last) = (centres[0], centres[centres.len() - 1]);
    let [left, right, inward, outward] =
        if is_top { ['┌', '┐', '┬', '┴'] } else { ['└', '┘', '┴', '┬'] };
    let piece = |column| match (centres.contains(&column), column == middle) {
        _ if column < first => ' ',
        (true, true) => '┼',
        (true, false) if column == first => left,
        (true, false) if column == last => right,
        (true, false) => inward,
        (false, true) => outward,
        (false, false) => '─',
    };
    (0..=last).map(piece).collect()
}

fn node(name: &str, class: &str, x: usize, y: usize) -> String {
    let width = name.width() * CHARACTER + 16;
    let (left, top, name) = (x.saturating_sub(width / 2), y - BOX / 2, escape_html(name));
    format!(
        r#"<rect class="{class}" x="{left}" y="{top}" width="{width}" height="{BOX}" rx="6"/><text x="{x}" y="{y}" fill="currentColor" stroke="none" dominant-baseline="central">{name}</text>"#
    )
}
