//! Visitors whose every move is read from some bytes, and what must hold whatever they do.
//!
//! The property tests and the fuzz target share this file.

use std::rc::Rc;

use super::rewriter::{Block, Content, Context, Element, Leaf, Options, Pass, Visit, Visitors};

const SELECTORS: &[&str] = &[
    "*",
    "b, a, i",
    "p, li, td",
    "body, head, html",
    ":not(:first-child)",
    "[id] *, * + *",
    ":nth-of-type(2)",
    ":last-child",
];
const MARKUP: &[&[u8]] =
    &[b"X", b"<u>", b"\n", b"script>", b"&", b"<hr>", b"</script>", b"<!--<script>"];

#[derive(Debug)]
pub struct Script<'a> {
    pub context: Option<&'a str>,
    /// Each bit switches on an option or a visitor.
    pub setup: u8,
    /// Used in turn, again and again. Without any, the visitors only look.
    pub moves: &'a [u8],
}

#[derive(Debug, PartialEq)]
struct Run {
    output: String,
    /// All that the visitors saw.
    seen: Vec<String>,
}

impl Script<'_> {
    /// Any split gives the same result, looking changes nothing, and giving up loses nothing.
    pub fn check(&self, html: &[u8], chunk_len: usize) {
        let Some(whole) = self.run(html, html.len().max(1), usize::MAX) else { return };
        let input = html.escape_ascii().to_string();
        assert_eq!(
            self.run(html, chunk_len, usize::MAX).as_ref(),
            Some(&whole),
            "{self:?} {input}"
        );
        let looking = Script { moves: &[], ..*self };
        for patience in [usize::MAX, chunk_len] {
            assert_eq!(
                looking.run(html, chunk_len, patience).map_or(input.clone(), |it| it.output),
                input,
                "{self:?}"
            );
        }
    }

    fn start(&self) -> Pass {
        let is_on = |bit: u8| self.setup & 1 << bit != 0;
        let mut visitors = Visitors::default();
        visitors.elements(SELECTORS[usize::from(self.setup >> 5) % SELECTORS.len()]).unwrap();
        if is_on(0) {
            visitors.text(None).unwrap();
            visitors.text(Some("script, style, title, textarea, plaintext")).unwrap();
        }
        if is_on(1) {
            visitors.comments(None).unwrap();
            visitors.blocks(None).unwrap();
        }
        let options = Options {
            context: self.context.map(|chain| Context::new(chain.as_bytes()).unwrap()),
            scripting: is_on(2),
            visit_templates: is_on(3),
            hold_head: is_on(4),
            ..Options::default()
        };
        Pass::new(Rc::new(visitors), &options)
    }

    /// Gives up after `patience` visits. Returns `None` if the pass refuses the input.
    fn run(&self, html: &[u8], chunk_len: usize, patience: usize) -> Option<Run> {
        let (mut pass, mut moves) = (self.start(), self.moves.iter().copied().cycle());
        let (mut output, mut seen, mut rest) = (Vec::new(), Vec::new(), html);
        'input: loop {
            let chunk;
            (chunk, rest) = rest.split_at(chunk_len.min(rest.len()));
            let is_last = chunk.is_empty() || chunk_len >= html.len();
            if is_last {
                pass.write_last(Vec::from(chunk))
            } else {
                pass.write(chunk)
            }
            while let Some(visit) = pass.next_visit().ok()? {
                if seen.len() == patience {
                    output.extend(pass.abort(|done| [done, rest].concat()));
                    break 'input;
                }
                let moves = moves.by_ref().take(2);
                seen.push(if let Some(element) = pass.element() {
                    visit_element(element, visit, moves)
                } else if let Some(leaf) = pass.leaf() {
                    visit_leaf(leaf, moves)
                } else {
                    visit_block(pass.block().unwrap(), moves)
                });
            }
            if is_last {
                output.extend(pass.take_last_output());
                seen.push(pass.ended_inside_token().to_string());
                break;
            }
            pass.take_output(|ready| output.extend_from_slice(ready));
        }
        Some(Run { output: output.escape_ascii().to_string(), seen })
    }
}

fn content(step: u8) -> Content<'static> {
    let bytes = MARKUP[usize::from(step >> 5)];
    if step.count_ones().is_multiple_of(2) { Content::Html(bytes) } else { Content::Text(bytes) }
}

fn visit_element(mut element: Element, visit: Visit, moves: impl Iterator<Item = u8>) -> String {
    let is_opening = matches!(visit, Visit::Match(_));
    let mut has_moved = false;
    for step in moves {
        has_moved = true;
        match step % 32 {
            0 => _ = element.set_attribute(b"id", Some(b"<\"")),
            1 => _ = element.remove_attribute(b"id"),
            2 => _ = element.add_class(b"c"),
            3 => _ = element.before(content(step)),
            4 => _ = element.after(content(step)),
            5 => _ = element.prepend(content(step)),
            6 => _ = element.append(content(step)),
            7 => _ = element.replace(content(step)),
            8 => _ = element.remove(),
            9 => _ = element.unwrap(),
            10 => _ = element.set_content(content(step)),
            11 => _ = element.move_to_head(),
            12 => _ = element.append_to_head(b"<link>"),
            20 => _ = element.set_tag(if step < 128 { b"pre" } else { b"em" }),
            13..20 if is_opening => element.on_end(0),
            _ => {}
        }
    }
    if is_opening && !has_moved {
        element.on_end(0);
    }
    let (path, offsets) = (element.ancestry().xpath(), element.offsets());
    let markup =
        [path, element.outer_html().unwrap_or_default(), element.text().unwrap_or_default()];
    format!("{offsets:?} {}", markup.join(&b' ').escape_ascii())
}

fn visit_leaf(mut leaf: Leaf, moves: impl Iterator<Item = u8>) -> String {
    for step in moves {
        match step % 8 {
            0 => _ = leaf.before(content(step)),
            1 => _ = leaf.after(content(step)),
            2 => _ = leaf.replace(content(step)),
            4 => _ = leaf.wrap(0..usize::from(step >> 6), b"b", &[]),
            3 => _ = leaf.set_text(MARKUP[usize::from(step >> 5)]),
            _ => {}
        }
    }
    format!("{:?} {}", leaf.offsets(), leaf.text().escape_ascii())
}

fn visit_block(mut block: Block, moves: impl Iterator<Item = u8>) -> String {
    for step in moves.filter(|step| step % 4 == 0) {
        block.replace(content(step));
    }
    format!("{} {}", block.inner_html().len(), block.outer_html().escape_ascii())
}
