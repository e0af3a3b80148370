//! Chooses where in a cache line a unit starts.
//!
//! A processor fetches one line at a time, so a tight loop that straddles two can take half as long
//! again. Cranelift does not align loops, but the whole unit can be moved.

use std::ops::Range;

use cranelift_codegen::CompiledCode;

pub(super) const LINE_BYTES: u32 = 64;

/// For a longer loop, one more line makes no difference.
const TIGHT_BYTES: usize = 256;

/// How many bytes into a line the code should start.
pub(super) fn best_lead(code: &CompiledCode) -> u32 {
    let loops = tight_loops(&code.bb_starts, &code.bb_edges);
    lead_for(&loops, code.buffer.alignment.max(8))
}

fn lead_for(loops: &[Range<u32>], step: u32) -> u32 {
    // The lines that a loop touches, as a percentage of those that it needs.
    let spread = |Range { start, end }: &Range<u32>, lead: u32| {
        let lines = (end + lead).div_ceil(LINE_BYTES) - (start + lead) / LINE_BYTES;
        100 * lines / (end - start).div_ceil(LINE_BYTES)
    };
    let cost = |&lead: &u32| loops.iter().map(|bytes| spread(bytes, lead)).sum::<u32>();
    (0..LINE_BYTES).step_by(step as usize).min_by_key(cost).unwrap_or(0)
}

/// The bytes of the short innermost loops. Blocks are named by their starts, as in the `edges`.
fn tight_loops(starts: &[u32], edges: &[(u32, u32)]) -> Vec<Range<u32>> {
    let end_of = |block: u32| starts.get(starts.partition_point(|&start| start <= block));
    let backward = edges.iter().filter(|(from, to)| to <= from);
    let mut loops: Vec<_> = backward.filter_map(|&(from, to)| Some(to..*end_of(from)?)).collect();
    loops.retain(|bytes| bytes.len() <= TIGHT_BYTES);
    let is_innermost = |outer: &&Range<u32>| {
        !loops.iter().any(|inner| outer.start < inner.start && inner.end <= outer.end)
    };
    loops.iter().filter(is_innermost).cloned().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_inner_of_two_loops_counts() {
        let edges = [(0, 10), (10, 40), (40, 40), (40, 80), (80, 10), (80, 90)];
        assert_eq!(tight_loops(&[0, 10, 40, 80, 90], &edges), [Range { start: 40, end: 80 }]);
    }

    #[test]
    fn code_is_moved_just_far_enough_for_its_loops_to_fit_in_lines() {
        assert_eq!(lead_for(&[], 8), 0);
        assert_eq!(lead_for(&[4..60, 64..128], 8), 0);
        assert_eq!(lead_for(&[40..80, 110..130], 8), 24);
        assert_eq!(lead_for(&[40..80, 110..130], 16), 32);
    }
}
