//! `ent2ncr()`

use wp_html::wordpress::content::display;
use zend::{Call, Declared, Key, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, array, result, scalar};
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\ent2ncr(mixed $text, mixed $to_ncr): ?string" => |call| {
        attempt(const { listed("ent2ncr") }, |_| run(call))
    },
};

fn run(call: Call) -> Answer {
    let (text, numbers) = (&scalar(call.value(0))?, array(call.value(1))?);
    let number_of = |name: &[u8]| numbers.get(Key::Bytes(name))?.as_str().cloned();
    Ok(result(text, display::entities_to_numbers(text, number_of)))
}
