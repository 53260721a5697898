<?php

namespace WpHtml\Operator\Code;

/** The manual's known differences, as far as they can be seen in code. */
final class Differences {
	/** @return ?string What the usage relies on, or null if it works alike with the native classes. */
	public static function describe( Usage $usage, Lineage $lineage ): ?string {
		if ( Action::ReplaceReferences === $usage->action ) {
			return 'replaces $html5_named_character_references, which the native classes do not consult';
		}
		if ( null === $usage->class ) {
			return in_array( $usage->member, Members::telltales(), true ) ? self::private_member( $usage ) : null;
		}
		$root = $lineage->root( $usage->class );
		if ( null === $root ) {
			return null;
		}
		$is_html_processor = Members::HTML_PROCESSOR === $root;
		$is_processor      = $is_html_processor || Members::TAG_PROCESSOR === $root;
		$is_subclass       = $lineage->is_subclass( $usage->class );

		return match ( $usage->action ) {
			Action::ListProperties => $is_processor && ! $is_subclass ? "lists the private properties of $root" : null,
			Action::ReadSource     => $is_subclass ? null : "asks Reflection for the source of a method of $root",
			Action::Duplicate      => $is_html_processor ? "clones a $root" : null,
			Action::Serialize      => $is_processor ? "serializes a $root, or reads it as an array" : null,
			Action::ReadBookmarks  => $is_html_processor ? "reads the bookmarks that $root sets for itself" : null,
			Action::HookProperty   => "puts a hook on $root::$usage->member",
			Action::MakeLazy       => "makes a lazy $root",
			default                => match ( true ) {
				null === $usage->member => $is_processor && ! $is_subclass ? "reaches into $root by a computed name" : null,
				// A subclass's reflector finds its ancestors' private methods, but not their private properties.
				$is_subclass && ( '$' === $usage->member[0] || $lineage->declares( $usage->class, $usage->member ) ) => null,
				// What is declared as a Tag Processor may well be an HTML Processor.
				$is_processor === ( 'WP_Block_Processor' !== Members::owner( $usage->member ) ) => self::private_member( $usage ),
				default => null,
			},
		};
	}

	private static function private_member( Usage $usage ): ?string {
		$owner = Members::owner( (string) $usage->member );
		return match ( true ) {
			null === $owner                                              => null,
			Action::Write === $usage->action                             => "writes the private $owner::$usage->member",
			in_array( $usage->member, Members::MISSING[ $owner ], true ) => "uses the private $owner::$usage->member",
			default                                                      => null,
		};
	}
}
