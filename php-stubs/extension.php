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
 *     reason: null|'not-loaded'|'disabled'|'excluded'|'fuse-tripped'|'preloaded'|'loaded-late'|'unknown-file'|'unknown-combination'|'parent-not-native',
 *     file: ?string
 * }>
 */
function status(): array {}

/**
 * Says, for each WordPress function that has a native version, whether this request uses it.
 *
 * `native`, `reason` and `file` are as in status(). `calls` counts this request's calls of the native version, and
 * `declined` those of them that it left to WordPress's PHP. `causes` counts those by cause, the most frequent first.
 *
 * @return array<string, array{
 *     native: bool,
 *     reason: null|'not-loaded'|'disabled'|'excluded'|'fuse-tripped'|'preloaded'|'loaded-late'|'unknown-file'|'unknown-combination'|'parent-not-native',
 *     file: ?string,
 *     calls: int,
 *     declined: int,
 *     causes: list<array{cause: 'argument'|'input'|'locale'|'charset'|'hook', count: int, hook: ?string, file: ?string}>
 * }>
 */
function function_status(): array {}

/**
 * Declares WordPress's HTML and block parsers in a program that has no WordPress, with the newest release's behaviour.
 *
 * Classes that already exist stay as they are.
 */
function load(): void {}
