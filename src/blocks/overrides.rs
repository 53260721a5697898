//! Which of a native class's methods a subclass overrides, worked out once for each class.

use wp_html::wordpress::profile::Profile;
use zend::{Class, Function, Object, Outcome, Value};

use crate::catalog::newest;
use crate::takeover::profile_of;

/// What an object needs to know of its class, for `N` methods that native code calls.
pub struct Overrides<const N: usize> {
    pub profile: &'static Profile,
    /// In the order of the names given. `None` where the native method stands.
    pub methods: [Option<Function>; N],
    pub any: bool,
}

impl<const N: usize> Overrides<N> {
    /// `class` is or extends the class from `file_name`, whose parent is its native base.
    pub fn new(class: Class, file_name: &str, names: [&str; N]) -> Self {
        let taken_over = class.lineage().take_while(|class| class.file().is_some()).last();
        let methods = names.map(|name| class.override_of(name, &[taken_over]));
        let profile = profile_of(file_name).unwrap_or(&newest().profile);
        Overrides { profile, methods, any: methods.iter().any(Option::is_some) }
    }

    /// Calls the method's override if there is one, and otherwise `native`.
    pub fn dispatch<T: Into<Value>>(
        &self,
        object: &Object,
        method: usize,
        arguments: &[Value],
        native: impl FnOnce() -> Outcome<T>,
    ) -> Outcome<Value> {
        match self.methods[method] {
            Some(function) => function.call_on(object, arguments),
            None => native().map(Into::into),
        }
    }
}
