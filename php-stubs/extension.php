<?php

namespace WpHtml;

/**
 * Says, for each WordPress class that the extension can replace, whether it has done so in this request.
 *
 * `profile` is the release whose behaviour a native class has. `reason` says why a class is not native, and `file`
 * names the file that the extension does not know.
 *
 * @return array<string, array{
 *     native: bool,
 *     profile: ?string,
 *     reason: null|'not-loaded'|'disabled'|'excluded'|'preloaded'|'unknown-file'|'unknown-combination'|'parent-not-native',
 *     file: ?string
 * }>
 */
function status(): array {}

/**
 * Declares WordPress's HTML and block parsers in a program that has no WordPress, with the newest release's behaviour.
 *
 * Classes that already exist stay as they are.
 */
function load(): void {}
