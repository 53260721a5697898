//! The same trees as html5ever, on random markup.

use fastrand::Rng;
use html5ever::tendril::TendrilSink;
use html5ever::{ParseOpts, QualName, ns, parse_document, parse_fragment};
use markup5ever_rcdom::{Handle, NodeData, RcDom};

use crate::soup::{context, soup};
use crate::tools::tree;

pub fn their_tree(html: &str, context: Option<&str>) -> String {
    let mut options = ParseOpts::default();
    options.tree_builder.scripting_enabled = false;
    let mut out = String::new();
    let Some(context) = context else {
        outline(&parse_document(RcDom::default(), options).one(html).document, 0, &mut out);
        return out;
    };
    let namespace = match context {
        _ if context.starts_with("<svg>") => ns!(svg),
        _ if context.starts_with("<math>") => ns!(mathml),
        _ => ns!(html),
    };
    let name = context.trim_end_matches('>').rsplit('<').next().unwrap();
    let element = QualName::new(None, namespace, name.into());
    let dom = parse_fragment(RcDom::default(), options, element, Vec::new(), false).one(html);
    outline(&dom.document.children.borrow()[0], 0, &mut out);
    out
}

fn outline(parent: &Handle, depth: usize, out: &mut String) {
    let line = |depth, text: String| format!("| {}{text}\n", "  ".repeat(depth));
    for node in parent.children.borrow().iter() {
        match &node.data {
            NodeData::Doctype { name, .. } => *out += &line(depth, format!("<!DOCTYPE {name}>")),
            NodeData::Text { contents } => {
                *out += &line(depth, format!("\"{}\"", contents.borrow()))
            }
            NodeData::Comment { contents } => *out += &line(depth, format!("<!-- {contents} -->")),
            NodeData::Element { name, attrs, template_contents, .. } => {
                *out += &line(depth, format!("<{}>", spelled(name)));
                let mut attributes = attrs.borrow().clone();
                attributes.sort_by_key(|it| spelled(&it.name));
                for it in attributes {
                    *out += &line(depth + 1, format!("{}=\"{}\"", spelled(&it.name), it.value));
                }
                if let Some(contents) = &*template_contents.borrow() {
                    *out += &line(depth + 1, "content".into());
                    outline(contents, depth + 2, out);
                }
                outline(node, depth + 1, out);
            }
            _ => unreachable!(),
        }
    }
}

fn spelled(name: &QualName) -> String {
    let prefix = match name.ns {
        ns!(svg) => "svg ",
        ns!(mathml) => "math ",
        ns!(xlink) => "xlink ",
        _ => "",
    };
    format!("{prefix}{}", name.local)
}

/// Whether the input has what it takes to reach a point where html5ever leaves the standard.
fn may_meet_a_departure(html: &str, context: &str) -> bool {
    let has = |parts: &[&str]| parts.iter().any(|it| html.contains(it) || context.contains(it));
    // Foreign elements that hold HTML are not special to it, and ANNOTATION-XML bounds no scope.
    (has(&["<svg"]) && has(&["<desc", "<title", "<foreignObject"]))
        || (has(&["<math"]) && has(&["<mi", "<annotation-xml"]))
        // It drops an end tag if only foreign elements are open in a fragment.
        || (has(&["<svg", "<math"]) && !context.is_empty() && html.contains("</"))
        // It does not close a THEAD that has no TABLE around it.
        || (has(&["<thead"]) && (has(&["<template"]) || context == "<table>"))
        // It takes blank space between table parts in a TEMPLATE for text.
        || (has(&["<template"]) && has(&["<tbody", "<tr", "<td", "<th", "<caption", "<col"]))
        // A doctype does not end a run of text in a table.
        || (has(&["<!doctype"]) && has(&["<table", "<tbody", "<thead", "<tr"]))
        // A parse error makes it keep the newline after `<pre>`.
        || (has(&["<pre", "<listing"]) && has(&["</>"]))
        // It keeps an INPUT in the context of a SELECT.
        || (has(&["<input"]) && context == "<select>")
}

#[test]
fn random_markup_gives_the_same_tree() {
    const CASES: usize = 30_000;
    let mut random = Rng::with_seed(7);
    let mut departures = 0;
    for _ in 0..CASES {
        let (html, context) = (soup(&mut random), context(&mut random));
        let ours = tree(html.as_bytes(), context.map(str::as_bytes)).unwrap();
        let theirs = their_tree(&html, context);
        if may_meet_a_departure(&html, context.unwrap_or_default()) {
            departures += usize::from(ours != theirs);
        } else {
            assert_eq!(ours, theirs, "{html:?} in {context:?}");
        }
    }
    assert!(departures * 200 < CASES, "{departures} of {CASES} trees differ");
}
