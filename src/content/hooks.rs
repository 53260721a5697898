//! Which filters have callbacks, read from `$wp_filter` at the moment of a call.

use wp_html::wordpress::content::escaping::{Attempt, Declined, decline_if};
use wp_html::wordpress::content::kses::PreFilters;
use zend::{Array, Key, Literal, Str, Value, key, literal};

/// A function's name, and the number of arguments that it is given.
type Callback = (&'static str, isize);

const LESS_THAN: Callback = ("wp_pre_kses_less_than", 1);
const BLOCK_ATTRIBUTES: Callback = ("wp_pre_kses_block_attributes", 3);

/// WordPress adds its own callbacks with the default priority.
const PRIORITY: isize = 10;

/// This is never held across a call into PHP, which may change the hooks.
pub struct Hooks(Array);

impl Hooks {
    #[inline]
    pub fn current() -> Attempt<Hooks> {
        global_array(key!("wp_filter")).map(Hooks)
    }

    /// As [`Hooks::current`], for code that skips filters: the `all` hook would see those.
    #[inline]
    pub fn unwatched() -> Attempt<Hooks> {
        let hooks = Hooks::current()?;
        decline_if(hooks.has(key!("all")))?;
        Ok(hooks)
    }

    #[inline]
    pub fn has(&self, filter: &'static Literal) -> bool {
        self.0.field(filter).is_some()
    }

    /// Whether the filter has no callbacks, or else exactly these.
    pub fn has_at_most(&self, filter: &'static Literal, expected: &[Callback]) -> bool {
        !self.has(filter) || self.has_exactly(filter, expected)
    }

    pub fn has_exactly(&self, filter: &'static Literal, expected: &[Callback]) -> bool {
        self.callbacks(filter).is_some_and(|found| are(&found, expected))
    }

    /// `None` if other code would see a call of `wp_kses()`.
    pub fn pre_filters(&self) -> Option<PreFilters> {
        if !self.has(key!("pre_kses")) {
            return Some(PreFilters::None);
        }
        let found = self.callbacks(key!("pre_kses"))?;
        if are(&found, &[LESS_THAN, BLOCK_ATTRIBUTES]) {
            (!self.has(key!("block_parser_class"))).then_some(PreFilters::LessThanAndBlocks)
        } else {
            are(&found, &[LESS_THAN]).then_some(PreFilters::LessThan)
        }
    }

    /// Whether taking `wp_pre_kses_block_attributes()` off its filter and adding it again would
    /// leave the filter as it is. It does if that is the last of several callbacks of its priority.
    pub fn is_block_filter_last(&self) -> Option<bool> {
        let hook = self.0.field(key!("pre_kses"))?.resolved();
        let read = |name| hook.as_object()?.property(&name).ok()?.into_array().ok();
        let (all, order) = (read(literal!("callbacks"))?, read(literal!("priorities"))?);
        // Adding a callback also puts this right, after a plugin has written to `$callbacks`.
        let is_in_order = all.len() == order.len()
            && all.iter().zip(order.iter()).all(|((key, _), (_, priority))| {
                matches!(key, Key::Int(key) if priority.as_int() == Some(key))
            });
        let callbacks = all.element(Key::Int(PRIORITY))?.as_array()?;
        let (Key::Str(id), last) = callbacks.iter().next_back()? else { return None };
        let is_last = **id == *BLOCK_ATTRIBUTES.0.as_bytes() && is(last, &BLOCK_ATTRIBUTES);
        Some(is_in_order && is_last && callbacks.len() > 1)
    }

    /// The filter's callbacks, if they all have the default priority.
    fn callbacks(&self, filter: &'static Literal) -> Option<Array> {
        let hook = self.0.field(filter)?.resolved();
        let priorities = hook.as_object()?.property(&literal!("callbacks")).ok()?;
        let priorities = priorities.as_array().filter(|priorities| priorities.len() == 1)?;
        priorities.get(Key::Int(PRIORITY))?.into_array().ok()
    }
}

fn are(callbacks: &Array, expected: &[Callback]) -> bool {
    callbacks.len() == expected.len()
        && callbacks.iter().zip(expected).all(|((_, callback), expected)| is(callback, expected))
}

fn is(callback: &Value, &(name, arguments): &Callback) -> bool {
    callback.as_array().is_some_and(|callback| {
        callback.field(key!("function")).is_some_and(|function| function.is_text(name))
            && callback.field(key!("accepted_args")).and_then(Value::as_int) == Some(arguments)
    })
}

/// Whether any callback would run if the filter were applied.
#[inline]
pub fn is_watched(filter: &'static Literal) -> bool {
    !zend::global_array_lacks(key!("wp_filter"), [filter, key!("all")])
}

/// The result of a function whose last step is a filter. If that has callbacks, the result comes in
/// a list, and the guard applies the filter.
#[inline]
pub fn before_filter(result: Str, filter: &'static Literal) -> Value {
    if !is_watched(filter) {
        count(filter, 1);
        result.into()
    } else {
        Array::from_iter([result]).into()
    }
}

/// Lets `did_filter()` count a filter that has been skipped.
#[inline]
pub fn count(filter: &'static Literal, times: usize) {
    zend::count_in_global(key!("wp_filters"), filter, times);
}

#[inline]
pub fn global_array(name: &'static Literal) -> Attempt<Array> {
    zend::global(name).into_array().or(Err(Declined))
}
