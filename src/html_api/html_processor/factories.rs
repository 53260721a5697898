//! Creating an HTML Processor, of the class that the factory was called on.

use wp_html::tag::Tag;
use wp_html::tree::Node;
use wp_html::wordpress::edit::Extent;
use wp_html::wordpress::walk::Walk;
use zend::{Class, Instance, Key, Object, Outcome, Value, literal, throw};

use super::HtmlProcessor;
use crate::html_api::class_info::ClassInfo;
use crate::html_api::processors::TagProcessor;
use crate::html_api::properties::Property;
use crate::html_api::tag_processor::refuse_document;
use crate::html_api::wordpress::doing_it_wrong;

const UNLOCK_CODE: &str =
    "Use WP_HTML_Processor::create_fragment() instead of calling the class constructor directly.";
const CREATE_FRAGMENT: &str = "WP_HTML_Processor::create_fragment";

impl<'a> HtmlProcessor<'a> {
    pub(super) fn of(object: &'a Object) -> Outcome<HtmlProcessor<'a>> {
        let processor =
            Instance::of(object).map(TagProcessor).filter(|processor| processor.has_tree);
        processor
            .map(HtmlProcessor)
            .ok_or_else(|| throw("Error", "This object is no HTML Processor"))
    }

    pub(super) fn construct(self, html: &Value, unlock_code: &Value) -> Outcome<()> {
        self.parent().construct(html)?;
        if !unlock_code.is_text(UNLOCK_CODE) {
            let message = "An HTML Processor comes from create_fragment() or create_full_parser(), not from its constructor.";
            doing_it_wrong::<()>("WP_HTML_Processor::__construct", message, "6.4.0")?;
        }
        self.tree.walk.replace(Some(Box::new(Walk::new(self.profile))));
        self.tree.visited.set(None);
        self.tree.token_extent.set(None);
        Ok(())
    }
}

fn new_processor(class: &ClassInfo, html: &Value) -> Outcome<Object> {
    let arguments = [html.clone(), UNLOCK_CODE.into()];
    if !class.is_plain {
        return class.class.construct(&arguments);
    }
    let object = class.class.instantiate()?;
    HtmlProcessor::of(&object)?.construct(&arguments[0], &arguments[1])?;
    Ok(object)
}

pub fn full_parser(class: Class, html: &Value) -> Outcome<Option<Object>> {
    let class = ClassInfo::of(class);
    if html.as_str().is_none() && class.profile.document_must_be_string {
        return refuse_document("WP_HTML_Processor::create_full_parser");
    }
    let object = new_processor(&class, html)?;
    HtmlProcessor::of(&object)?.walk()?.confirm_encoding();
    Ok(Some(object))
}

pub fn fragment(class: Class, html: &Value) -> Outcome<Option<Object>> {
    let class = ClassInfo::of(class);
    if html.as_str().is_none() && class.profile.document_must_be_string {
        return refuse_document(CREATE_FRAGMENT);
    }
    if class.is_plain {
        return fragment_in(&class, html, Node::html(0, Tag::Body)).map(Some);
    }

    // WordPress finds the context by parsing it, and a subclass can see and steer each step.
    let document = class.class.call_static(
        "create_full_parser",
        &["<!DOCTYPE html><body>".into(), literal!("UTF-8").into()],
    )?;
    let Some(document) = document.as_object() else { return Ok(None) };
    let Some(context) = find_context(document)? else { return Ok(None) };
    let document = HtmlProcessor::of(document)?;
    let object = fragment_in(&document.class, html, context)?;
    HtmlProcessor::of(&object)?
        .slot(Property::CompatMode)
        .set(document.slot(Property::CompatMode).get());
    Ok(Some(object))
}

/// The last element of a document that has a start tag.
fn find_context(document: &Object) -> Outcome<Option<Node>> {
    let (processor, bookmark) = (HtmlProcessor::of(document)?, [literal!("final_node").into()]);
    while document.call("next_tag", &[])?.is_truthy() {
        if processor.tree.virtual_event().is_none() {
            document.call("set_bookmark", &bookmark)?;
        }
    }
    if !document.call("has_bookmark", &bookmark)?.is_truthy()
        || !document.call("seek", &bookmark)?.is_truthy()
    {
        return doing_it_wrong(CREATE_FRAGMENT, "The context has no element.", "6.8.0");
    }
    if !processor.is_on_tag()? || processor.this().is_tag_closer()? {
        return doing_it_wrong(
            "WP_HTML_Processor::create_fragment_at_current_node",
            "The context is no start tag.",
            "6.8.0",
        );
    }
    Ok(processor.tree.visited.get().map(|event| event.node()))
}

fn fragment_in(class: &ClassInfo, html: &Value, context: Node) -> Outcome<Object> {
    let html = match html.as_str() {
        Some(_) => html.clone(),
        None => crate::html_api::arguments::returned_text(html)?.into(),
    };
    let object = new_processor(class, &html)?;
    let processor = HtmlProcessor::of(&object)?;
    for name in [literal!("root-node"), literal!("context-node")] {
        processor.put_bookmark(Key::Str(&name), Extent::default())?;
    }
    processor.walk()?.enter_fragment(context);
    processor.follow_namespace()?;
    Ok(object)
}
