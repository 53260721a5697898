use fastrand::Rng;

use super::{Matcher, Problem, Selector};
use crate::dom::{Dom, Edge, Id, ROOT};

/// The `id` of each match, or else its name.
fn found(html: &str, context: Option<&str>, selector: &str) -> String {
    let dom = Dom::parse(html.as_bytes(), context.map(str::as_bytes)).unwrap();
    let label = |id| match dom.attribute(id, b"id") {
        Some(attribute) => String::from_utf8_lossy(&attribute.value).into_owned(),
        None => String::from_utf8_lossy(&dom.local_name(dom.node(id))).into_owned(),
    };
    let ids = Matcher::new(&Selector::parse(selector).unwrap()).select(&dom, ROOT);
    ids.into_iter().map(label).collect::<Vec<_>>().join(" ")
}

#[test]
fn structure_is_matched_in_both_directions() {
    let html = "<ul id=u><li id=a class=x><b></b><li id=b><!--c--><li id=c class=x> </ul>\
        <h2></h2><p id=p><template><i></i></template><p id=q>";
    for (selector, expected) in [
        ("li:last-child", "c"),
        ("li:nth-last-child(n+2)", "a b"),
        (":nth-child(2 of .x)", "c"),
        (":nth-last-child(2 of .x)", "a"),
        (":only-child", "b template"),
        ("body > :only-of-type", "u h2"),
        ("p:last-of-type", "q"),
        (":empty", "b b h2 template q"),
        (":has(b)", "u a"),
        (":has(> b)", "a"),
        (":has(+ p)", "h2 p"),
        (":has(~ p:empty)", "u h2 p"),
        ("ul:has(> .x + li ~ .x)", "u"),
        ("li:not(:has(*), :empty)", "c"),
        (":has(i), i", ""),
        (":scope > p", "p q"),
        (".post > h2 ~ *", "p q"),
        (":root, body", ""),
    ] {
        assert_eq!(found(html, Some("<body class=post>"), selector), expected, "{selector}");
    }
    assert_eq!(found("<p class=A><body id=b>", None, ":root, :scope > #B, .a"), "html b p");
    assert_eq!(found("<!doctype html><p class=A>", None, ".a"), "");
}

#[test]
fn options_are_disabled_with_their_group_or_their_select() {
    let html = "<select disabled><option id=a><optgroup id=b><option id=c></select>\
        <select><option id=d></option><optgroup id=e disabled><div><option id=f></select>\
        <fieldset disabled><select><option id=g></option><datalist><option id=h>";
    assert_eq!(found(html, None, ":is(option, optgroup):disabled"), "a b c e f g");
    assert_eq!(found(html, None, ":is(option, optgroup):enabled"), "d h");
}

#[test]
fn an_empty_system_identifier_counts_as_none() {
    let page =
        |id| format!("<!doctype html public '-//W3C//DTD HTML 4.01 Frameset//' '{id}'><p class=A>");
    assert_eq!(found(&page(""), None, ".a"), "p");
    assert_eq!(found(&page("a.dtd"), None, ".a"), "");
}

#[test]
fn states_are_read_from_attributes() {
    let html = "<div lang=en-GB><a id=a href></a><a id=b lang=de><i></i></a></div>\
        <fieldset disabled><legend><input id=c required></legend><input id=d></fieldset>\
        <input id=e type=radio checked><textarea placeholder=x readonly></textarea>\
        <p contenteditable><b></b><u contenteditable=false></u></p><details open></details>";
    for (selector, expected) in [
        (":any-link", "a"),
        (":lang(en)", "div a"),
        (":lang(fr, 'DE')", "b i"),
        (":disabled", "fieldset d"),
        (":enabled", "c e textarea"),
        (":checked", "e"),
        (":required", "c"),
        (":optional", "d e textarea"),
        (":read-write", "c p b"),
        ("input:read-only", "d e"),
        (":placeholder-shown", "textarea"),
        (":open", "details"),
    ] {
        assert_eq!(found(html, Some("<body>"), selector), expected, "{selector}");
    }
}

#[test]
fn what_needs_a_browser_or_is_too_deep_is_refused() {
    let problem = |selector: &str| Selector::parse(selector).err().map(|error| error.problem);
    assert_eq!(problem("a:hover"), Some(Problem::Unsupported));
    assert_eq!(problem("a::before"), Some(Problem::Unsupported));
    assert_eq!(problem("a >"), Some(Problem::Invalid));
    assert_eq!(problem(&"a ".repeat(64)), None);
    assert_eq!(problem(&"a ".repeat(10_000)), Some(Problem::TooComplex));
}

/// A random selector, and the elements that it matches by the definitions alone.
struct Model<'a> {
    dom: &'a Dom<'a>,
    elements: Vec<Id>,
    scope: Id,
    random: &'a mut Rng,
}

impl Model<'_> {
    fn filter(&self, wanted: impl Fn(Id) -> bool) -> Vec<Id> {
        self.elements.iter().copied().filter(|&id| wanted(id)).collect()
    }

    fn siblings(&self, id: Id) -> Vec<Id> {
        self.filter(|other| self.dom.parent_id(other) == self.dom.parent_id(id))
    }

    fn are_related(&self, left: Id, combinator: char, right: Id) -> bool {
        let place = |id| self.siblings(right).iter().position(|&it| it == id);
        match combinator {
            '>' => self.dom.parent_id(right) == left,
            '+' => place(left).map(|at| at + 1) == place(right),
            '~' => place(left).is_some() && place(left) < place(right),
            _ => self.dom.lineage(right).skip(1).any(|id| id == left),
        }
    }

    fn simple(&mut self, depth: u8, in_has: bool) -> (String, Vec<Id>) {
        let dom = self.dom;
        match self.random.u8(..if depth == 0 { 4 } else { 8 }) {
            0 => (":scope".into(), self.filter(|id| id == self.scope)),
            1 => (
                ":nth-last-of-type(2)".into(),
                self.filter(|id| {
                    let namesakes = self
                        .siblings(id)
                        .into_iter()
                        .filter(|&it| dom.node(it).name == dom.node(id).name);
                    namesakes.rev().nth(1) == Some(id)
                }),
            ),
            4 => {
                let (text, ids) = self.complex(depth - 1, in_has);
                (format!(":not({text})"), self.filter(|id| !ids.contains(&id)))
            }
            5 => {
                let (text, ids) = self.complex(depth - 1, in_has);
                let odd =
                    |id| self.siblings(id).into_iter().filter(|it| ids.contains(it)).step_by(2);
                (format!(":nth-child(odd of {text})"), self.filter(|id| odd(id).any(|it| it == id)))
            }
            6 | 7 if !in_has => {
                let (mut text, mut ids) = (String::new(), self.elements.clone());
                for _ in 0..self.random.u8(1..3) {
                    let ((part, own), combinator) =
                        (self.simple(depth - 1, true), self.combinator());
                    ids.retain(|id| own.contains(id));
                    text = format!("{combinator} {part} {text}");
                    ids = self
                        .filter(|id| ids.iter().any(|&it| self.are_related(id, combinator, it)));
                }
                (format!(":has({text})"), ids)
            }
            _ => {
                let name = self.random.choice(["X", "Y"]).unwrap();
                (name.into(), self.filter(|id| dom.spelling(dom.node(id)) == name.as_bytes()))
            }
        }
    }

    fn combinator(&mut self) -> char {
        self.random.choice([' ', '>', '+', '~']).unwrap()
    }

    fn complex(&mut self, depth: u8, in_has: bool) -> (String, Vec<Id>) {
        let (mut text, mut ids) = self.simple(depth, in_has);
        for _ in 0..self.random.u8(..3) {
            let ((part, mut own), combinator) = (self.simple(depth, in_has), self.combinator());
            own.retain(|&id| ids.iter().any(|&left| self.are_related(left, combinator, id)));
            (text, ids) = (format!("{text} {combinator} {part}"), own);
        }
        (text, ids)
    }
}

#[test]
fn remembered_answers_are_those_of_the_definitions_in_any_order_and_scope() {
    let (mut random, mut matches) = (Rng::with_seed(17), 0);
    for _ in 0..1_000 {
        let pieces = ["<x>", "<y>", "</x>", "</y>", "<x></x>", "<y></y>", "t"];
        let html: String = (0..24).map(|_| random.choice(pieces).unwrap()).collect();
        let dom = Dom::parse(html.as_bytes(), None).unwrap();
        let left = |edge| if let Edge::Leave(id) = edge { Some(id) } else { None };
        let mut elements: Vec<Id> = dom.traverse(ROOT).filter_map(left).collect();
        elements.sort_unstable();
        let (seed, mut matcher) = (random.u64(..), None);
        for _ in 0..2 {
            let scope = *random.choice(&elements).unwrap();
            let same_selector = &mut Rng::with_seed(seed);
            let mut model =
                Model { dom: &dom, elements: elements.clone(), scope, random: same_selector };
            let (text, expected) = model.complex(2, false);
            let matcher =
                matcher.get_or_insert_with(|| Matcher::new(&Selector::parse(&text).unwrap()));
            matcher.set_scope(scope);
            let mut actual = elements.clone();
            random.shuffle(&mut actual);
            actual.retain(|&id| matcher.matches(&dom, id));
            actual.sort_unstable();
            assert_eq!(actual, expected, "{text} in {html} with scope {scope}");
            assert_eq!(matcher.select(&dom, ROOT).len(), expected.len());
            matches += expected.len();
        }
    }
    assert!(matches > 2_000, "{matches}");
}
