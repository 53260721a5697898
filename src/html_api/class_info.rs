//! What is worked out once per request about a processor class or a subclass.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use wp_html::wordpress::profile::Profile;
use zend::{Class, Function, Outcome, PerClass, Str, View, literal, request_local};

use super::method::{Method, MethodSet};
use super::wordpress::UriAttributes;
use crate::catalog::{classes, newest};
use crate::takeover::profile_of;

pub struct ClassInfo {
    pub class: Class,
    pub profile: &'static Profile,
    /// Whether it is, or extends, the native HTML Processor.
    pub has_tree: bool,
    /// Whether it is one of WordPress's two classes, and no subclass.
    pub is_plain: bool,
    pub overridden: MethodSet,
    /// By [`Method`]. Empty for a plain class.
    overrides: Vec<Option<Function>>,
    /// The declaration's private method, for a Tag Processor that overrides `next_token()`.
    pub next_candidate: Option<Function>,
    max_bookmarks: Cell<Option<usize>>,
    span_class: Cell<Option<Class>>,
    edit_class: Cell<Option<Class>>,
    /// What `wp_kses_uri_attributes()` returns while nothing filters it.
    pub uri_attributes: OnceCell<UriAttributes>,
}

request_local!(static KNOWN: PerClass<ClassInfo>);

impl ClassInfo {
    pub fn of(class: Class) -> Rc<ClassInfo> {
        KNOWN.get().of(class, || ClassInfo::new(class))
    }

    #[cold]
    fn new(class: Class) -> ClassInfo {
        let native_ancestor = |name: &str, file: &str| {
            Class::declared(name).filter(|&ancestor| class.is_a(ancestor)).zip(profile_of(file))
        };
        let tags = native_ancestor("WP_HTML_Tag_Processor", classes::TAG_PROCESSOR);
        let tree = native_ancestor("WP_HTML_Processor", classes::PROCESSOR);
        let native = [tags, tree].map(|found| found.map(|(ancestor, _)| ancestor));

        let mut overridden = MethodSet::default();
        let is_plain = native.contains(&Some(class));
        let methods = if is_plain { &[] } else { Method::ALL };
        let overrides = Vec::from_iter(methods.iter().map(|&method| {
            class.override_of(method.name(), &native).inspect(|_| overridden.insert(method))
        }));
        ClassInfo {
            class,
            profile: tree.or(tags).map_or(&newest().profile, |(_, profile)| profile),
            has_tree: tree.is_some(),
            is_plain,
            overridden,
            overrides,
            next_candidate: tags
                .filter(|_| tree.is_none() && overridden.contains(Method::NextToken))
                .and_then(|(declared, _)| declared.method("next_candidate")),
            max_bookmarks: Cell::new(None),
            span_class: Cell::new(None),
            edit_class: Cell::new(None),
            uri_attributes: OnceCell::new(),
        }
    }

    pub fn override_of(&self, method: Method) -> Option<Function> {
        *self.overrides.get(method as usize)?
    }

    /// The count of bookmarks at which no more can be set.
    pub fn max_bookmarks(&self) -> Outcome<usize> {
        cached(&self.max_bookmarks, || Ok(self.number(literal!("MAX_BOOKMARKS"))?.ceil() as usize))
    }

    pub fn known_max_bookmarks(&self) -> Option<usize> {
        self.max_bookmarks.get()
    }

    pub fn max_seeks(&self) -> Outcome<f64> {
        self.number(literal!("MAX_SEEK_OPS"))
    }

    /// A subclass may lift a limit with `INF`.
    fn number(&self, constant: Str) -> Outcome<f64> {
        let value = self.class.constant(&constant)?;
        match value.view() {
            View::Float(number) => Ok(number),
            _ => Ok(value.cast_to_int()? as f64),
        }
    }

    #[inline]
    pub fn span_class(&self) -> Outcome<Class> {
        cached(&self.span_class, || Class::named("WP_HTML_Span"))
    }

    #[inline]
    pub fn edit_class(&self) -> Outcome<Class> {
        cached(&self.edit_class, || Class::named("WP_HTML_Text_Replacement"))
    }
}

fn cached<T: Copy>(cell: &Cell<Option<T>>, find: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    cell.get().map_or_else(|| find().inspect(|&found| cell.set(Some(found))), Ok)
}
