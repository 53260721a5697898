//! The kernels of the functions that prepare content for display.

mod emoji;
mod markup;
mod smilies;
mod texturize;
mod words;

use zend::{Declared, Registrar, declare};

const FUNCTIONS: &[Declared] = declare! {
    r"WpHtml\Internal\texturize(mixed ...$variables): ?string" => |call| Ok(texturize::texturize(call)),
    r"WpHtml\Internal\autop(mixed $text, mixed $br): ?string" => |call| Ok(markup::autop(call)),
    r"WpHtml\Internal\unautop(mixed $text, mixed $shortcodes, mixed $spaces): ?string" => |call| Ok(markup::unautop(call)),
    r"WpHtml\Internal\replace_in_tags(mixed $html, mixed $pairs): ?string" => |call| Ok(markup::replace_in_tags(call)),
    r"WpHtml\Internal\has_nothing_to_embed(mixed $html): bool" => |call| Ok(markup::has_nothing_to_embed(call)),
    r"WpHtml\Internal\entities_to_numbers(mixed $text, mixed $numbers): ?string" => |call| Ok(markup::entities_to_numbers(call)),
    r"WpHtml\Internal\convert_smilies(mixed $html, mixed $pattern, mixed $smilies): ?string" => |call| Ok(smilies::convert(call)),
    r"WpHtml\Internal\encode_emoji(string $text, array $partials): string" => emoji::encode,
    r"WpHtml\Internal\emoji_in(string $text, array $partials, array $entities): string|array" => emoji::find,
    r"WpHtml\Internal\emoji_url(): string" => |_| Ok(emoji::url()),
    r"WpHtml\Internal\staticize_emoji(string $html, array $emoji, mixed $url, mixed $extension): string" => emoji::staticize,
    r"WpHtml\Internal\capital_p(mixed $text, mixed $opening_quote): ?string" => |call| Ok(words::capital_p(call)),
    r"WpHtml\Internal\first_words(mixed $html, int $count): ?string" => |call| Ok(words::first(call)),
    r"WpHtml\Internal\cut_words(string $words, int $count, bool $by_characters, string $more): string" => words::cut,
};

pub fn register(registrar: &mut Registrar) {
    registrar.functions(FUNCTIONS);
}
