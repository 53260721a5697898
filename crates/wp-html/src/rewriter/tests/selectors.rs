//! A selector that looks ahead visits the elements that it matches in the tree.

use fastrand::Rng;

use super::{pick, run, visitors};
use crate::dom::{Dom, Extra, ROOT};
use crate::rewriter::{Context, Options};
use crate::selector::{Matcher, Selector};
use crate::soup::{context, soup};
use crate::tree::Shape;

#[test]
fn the_pass_and_the_tree_agree_on_which_element_is_which() {
    let mut random = Rng::with_seed(28);
    for _ in 0..1_500 {
        // A FRAMESET takes elements out of the tree again.
        let html = soup(&mut random).replace("frameset", "div");
        let (context, source) =
            (context(&mut random), pick(&mut random, &[":last-child", ":empty", ":has(b)"]));
        let chain = context.map(str::as_bytes).or(Shape::of(html.as_bytes()).context());
        let scripting = random.bool();
        let dom = Dom::parse_with(html.as_bytes(), chain, Extra::Tags { scripting }, 99).unwrap();
        let found = Matcher::new(&Selector::parse(source).unwrap()).select(&dom, ROOT);
        let mut expected: Vec<_> =
            found.iter().map(|&id| dom.spelling(dom.node(id)).to_vec()).collect();

        let context = context.map(|chain| Context::new(chain.as_bytes()).unwrap());
        let (options, mut visited) =
            (Options { context, scripting, ..Options::default() }, Vec::new());
        let output = run(html.as_bytes(), (&visitors(source), &options), 7, |pass, _| {
            visited.push(pass.element().unwrap().name().to_ascii_uppercase());
        });
        assert_eq!(output.unwrap(), html.as_bytes());
        expected.sort();
        visited.sort();
        assert_eq!(visited, expected, "{source} {html:?}");
    }
}
