//! Why a kernel has left a call to WordPress's own body.

use wp_html::wordpress::content::escaping::Declined;
use zend::{Array, Class, Function, Key, Str, Thrown, Value, View, key, literal};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// An argument has an unusual type or value.
    Argument,
    /// The text has something rare, in which WordPress's result is an accident of its code.
    Input,
    /// `setlocale()` has changed which bytes are letters or blank space.
    Locale,
    /// The site's charset, or PHP's, is not UTF-8.
    Charset,
    /// A callback on this hook replaces something that the kernel assumes.
    Hook(&'static str),
    /// No cause of a decline: the call ends with an exception.
    Thrown,
}

impl Cause {
    /// Its row in `WpHtml\function_status()`.
    pub fn describe(self, count: usize) -> Array {
        let (name, hook) = match self {
            Cause::Argument => ("argument", None),
            Cause::Input | Cause::Thrown => ("input", None),
            Cause::Locale => ("locale", None),
            Cause::Charset => ("charset", None),
            Cause::Hook(hook) => ("hook", Some(hook)),
        };
        let file = hook.and_then(|hook| plugin_file(hook).or_else(|| plugin_file("all")));
        Array::record([
            (key!("cause"), name.into()),
            (key!("count"), count.into()),
            (key!("hook"), hook.into()),
            (key!("file"), file.into()),
        ])
    }
}

/// The file of the hook's first callback that is not WordPress's own.
fn plugin_file(hook: &str) -> Option<Str> {
    let hook = zend::global(key!("wp_filter")).as_array()?.get(Key::Bytes(hook.as_bytes()))?;
    let priorities = hook.as_object()?.property(&literal!("callbacks")).ok()?.cast_to_array();
    let callbacks: Vec<_> =
        priorities.values().flat_map(|it| Vec::from_iter(it.cast_to_array().values())).collect();
    let mut files =
        callbacks.iter().filter_map(|it| file_of(it.as_array()?.field(key!("function"))?));
    files.find(|file| memchr::memmem::find(file, b"/wp-includes/").is_none())
}

/// This loads no class, and calls no code of the site.
fn file_of(callback: &Value) -> Option<Str> {
    let lower =
        |name: &Str| String::from_utf8_lossy(name).trim_start_matches('\\').to_ascii_lowercase();
    match callback.view() {
        View::Str(name) => match lower(name).split_once(':') {
            Some((class, _)) => Class::declared(class)?.file(),
            None => Function::named(&lower(name))?.file(),
        },
        View::Array(pair) => file_of_owner(&pair.get(Key::Int(0))?),
        View::Object(closure) if Class::declared("Closure") == Some(closure.class()) => {
            let reflection =
                Class::declared("ReflectionFunction")?.construct(std::slice::from_ref(callback));
            reflection.ok()?.call("getfilename", &[]).ok()?.as_str().cloned()
        }
        _ => file_of_owner(callback),
    }
}

/// An object's class, or one that is named.
fn file_of_owner(owner: &Value) -> Option<Str> {
    match owner.view() {
        View::Object(object) => object.class().file(),
        _ => {
            Class::declared(str::from_utf8(owner.as_str()?).ok()?.trim_start_matches('\\'))?.file()
        }
    }
}

impl From<Declined> for Cause {
    fn from(_: Declined) -> Cause {
        Cause::Input
    }
}

impl From<Thrown> for Cause {
    fn from(_: Thrown) -> Cause {
        Cause::Thrown
    }
}
