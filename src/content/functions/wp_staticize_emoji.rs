//! `wp_staticize_emoji()`: first the text with its emoji encoded, and if it has any, a list of them and
//! the default address of their images. The guard filters that address, and asks for the images.

use wp_html::wordpress::content::display::{self, Image};
use wp_html::wordpress::profile::Profile;
use zend::{Array, Call, Declared, Outcome, Str, Value, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, string, strings};
use crate::content::wp_encode_emoji::{emoji_list, encode, ensure_utf8};
use crate::takeover::attempt;

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\wp_staticize_emoji(mixed $text): string|array|null" => |call| {
        attempt(const { listed("wp_staticize_emoji") }, |profile| run(call, profile))
    },
    r"WpHtml\Internal\emoji_as_images(string $html, array $emoji, mixed $url, mixed $extension): string" => as_images,
};

fn run(call: Call, profile: &Profile) -> Answer<Value> {
    let mut text = string(call.value(0))?.clone();
    // WordPress takes a text with one hexadecimal reference to be encoded already.
    if display::has_hexadecimal_reference(&text) {
        ensure_utf8()?;
    } else {
        let encoded = encode(&text)?;
        if encoded.is(&text) {
            return Ok(text.into());
        }
        text = encoded;
    }
    let entities = emoji_list("entities")?;
    let emoji: Array = display::emoji_in(&text, strings(&entities)).into_iter().collect();
    if emoji.is_empty() {
        return Ok(text.into());
    }
    Ok(Array::from_iter([Value::from(text), emoji.into(), images_url(profile).into()]).into())
}

fn images_url(profile: &Profile) -> Str {
    let version = match (profile.emoji_17, profile.emoji_16) {
        (true, _) => "17.0.2",
        (_, true) => "16.0.1",
        _ => "15.1.0",
    };
    Str::concat(&[b"https://s.w.org/images/core/emoji/", version.as_bytes(), b"/72x72/"])
}

fn as_images(call: Call) -> Outcome<Str> {
    let (html, emoji) = (call.string(0)?, call.array(1)?);
    let image = || {
        Ok(Image { folder: call.value(2).cast_to_str()?, extension: call.value(3).cast_to_str()? })
    };
    display::staticize_emoji(&html, &Vec::from_iter(strings(&emoji)), image)
        .map(|it| result(&html, it))
}
