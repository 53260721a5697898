//! The steps of KSES that run PHP, and with it the callbacks of plugins.

use wp_html::wordpress::content::escaping::{Attempt, Declined};
use wp_html::wordpress::content::kses::{Element, Piece, Plugins};
use zend::{Outcome, Value, View, call_function, key};

use super::allow_list::{self, Rules};
use super::offsets::has_offset;
use super::site::LiveSite;
use crate::content::lists::filtered_has_name;

impl LiveSite {
    /// Whatever is known of the site may be outdated after this.
    pub(super) fn call(&self, function: &str, arguments: &[Value]) -> Outcome<Value> {
        self.has_called.set(true);
        self.answers.forget();
        self.allow_list.take();
        call_function(function, arguments)
    }

    pub(super) fn with_arguments(&self, function: &str, first: Value) -> Outcome<Value> {
        let arguments =
            [first, self.allowed_html.borrow().clone(), self.protocols.borrow().clone()];
        self.call(function, &arguments)
    }

    fn run(&self, piece: Piece) -> Outcome<Value> {
        let protocols = || self.protocols.borrow().clone();
        match piece {
            Piece::CommentText(text) => {
                let mut text = Value::from(text);
                loop {
                    let filtered = self.nested_kses(&text)?;
                    if filtered.is_identical(&text) {
                        return Ok(text);
                    }
                    text = filtered;
                }
            }
            Piece::StartTag { name, attributes } => {
                let quiet = self.allow_list.borrow().clone().and_then(Result::ok);
                let list = self.filtered_list.borrow().clone().unwrap_or_else(|| quiet.into());
                self.call("wp_kses_attr", &[name.into(), attributes.into(), list, protocols()])
            }
            Piece::Url(url) => {
                let arguments = [url.into(), protocols()];
                self.call("wp_kses_bad_protocol", &arguments)
            }
            Piece::Css(css) => self.call("safecss_filter_attr", &[css.into()]),
            Piece::AttributeValue(text) => {
                // A filter's result goes through this function, which refuses what is no text.
                let escaped = self.call("esc_attr", &[text.into()])?;
                self.call("str_replace", &["a".into(), escaped, "a".into()])
            }
            Piece::Text(text) => self.call("esc_html", &[text.into()]),
            Piece::BlockAttributes { name, json } => self.clean_block_attributes(name, json),
        }
    }
}

impl Plugins for LiveSite {
    fn filtered_element(&self, name: &[u8]) -> Attempt<Element<Rules>> {
        let context = self.allowed_html.borrow().clone();
        let list = self.call("wp_kses_allowed_html", &[context]).or(Err(Declined))?;
        let element = match list.view() {
            View::Array(list) => allow_list::element(list, name),
            _ if has_offset(&list, name).or(Err(Declined))? => Element::Unusual,
            _ => Element::Refused,
        };
        self.filtered_list.replace(Some(list));
        Ok(element)
    }

    fn filtered_uri_attributes(&self) -> Attempt<impl Fn(&[u8]) -> Attempt<bool>> {
        let names = self.call("wp_kses_uri_attributes", &[]).or(Err(Declined))?;
        Ok(move |name: &[u8]| filtered_has_name(&names, name))
    }

    fn hand_over(&self, piece: Piece) -> Attempt<Vec<u8>> {
        let result = zend::check().and_then(|()| self.run(piece)?.cast_to_str());
        Ok(result.or(Err(Declined))?.to_vec())
    }

    /// `wp_kses_split()` keeps its arguments in globals, which any other call of it overwrites.
    #[inline]
    fn end_token(&self) {
        if self.has_called.take() {
            self.filtered_list.take();
            self.allowed_html.replace(zend::global(key!("pass_allowed_html")));
            self.protocols.replace(zend::global(key!("pass_allowed_protocols")));
            self.allow_list.take();
            self.answers.forget();
        }
    }
}
