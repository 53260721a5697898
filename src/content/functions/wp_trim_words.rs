//! `wp_trim_words()`: first the words that may be kept, and their number. The guard then asks how the
//! site counts words, and has them cut.

use wp_html::wordpress::content::display;
use zend::{Array, Call, Declared, Outcome, Str, Value, View, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, scalar, text};
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wp_trim_words(mixed $text, mixed $num_words, mixed $more): ?array" => |call| {
        attempt(const { listed("wp_trim_words") }, |_| run(call))
    },
    r"WpHtml\Internal\cut_words(string $words, int $count, bool $by_characters, mixed $more): string" => cut,
};

fn run(call: Call) -> Answer<Array> {
    let count = match call.value(1).view() {
        View::Int(_) | View::Str(_) => call.value(1).cast_to_int()?,
        _ => return Err(Cause::Argument),
    };
    // Themes put `__return_false` on `excerpt_more`.
    scalar(call.value(2))?;
    // WordPress adds one to the count.
    if !(1..isize::MAX).contains(&count) {
        return Err(Cause::Argument);
    }
    let words =
        display::first_words(&text(call.value(0))?, count.unsigned_abs()).ok_or(Cause::Input)?;
    Ok(Array::from_iter([Value::from(Str::from_vec(words)), count.into()]))
}

fn cut(call: Call) -> Outcome<Str> {
    let (words, more) = (call.string(0)?, call.value(3).cast_to_str()?);
    let kept = display::cut_words(&words, call.int(1)?.unsigned_abs(), call.bool(2)?);
    Ok(kept.map_or_else(|| words.clone(), |kept| Str::concat(&[kept, &more])))
}
