<?php

namespace WpHtml\Operator\Code;

/** Which of a site's classes descend from the replaced ones. */
final class Lineage {
	private const PARENT = '/parent';

	/** @var array<string, string> */
	private array $parents = array();

	/** @var array<string, true> */
	private array $namesakes = array();

	/** A name for the parent of a class, which may be declared in a file that is read later. */
	public static function parent_of( string $class ): string {
		return $class . self::PARENT;
	}

	public static function short_name( string $class ): string {
		return basename( strtr( $class, '\\', '/' ) );
	}

	public function learn( Facts $facts ): void {
		foreach ( $facts->parents as $class => $parent ) {
			$this->parents[ $class ] = $parent;
		}
		foreach ( $facts->namesakes as $method => $_ ) {
			$this->namesakes[ $method ] = true;
		}
	}

	/** @return list<string> The site's descendants of the replaced classes, without their namespaces. */
	public function subclasses(): array {
		$found = array_filter( array_keys( $this->parents ), fn ( string $class ): bool => null !== $this->root( $class ) );
		return array_values( array_unique( array_map( self::short_name( ... ), $found ) ) );
	}

	/** The replaced class that a class is, or descends from most directly. */
	public function root( string $class ): ?string {
		$ancestry = $this->ancestry( $class );
		return Members::CLASSES[ (string) end( $ancestry ) ] ?? null;
	}

	public function is_subclass( string $class ): bool {
		return count( $this->ancestry( $class ) ) > 1;
	}

	/** Whether the site's own code gives the class this method. */
	public function declares( string $class, string $method ): bool {
		foreach ( $this->ancestry( $class ) as $ancestor ) {
			if ( isset( $this->namesakes[ "$ancestor::$method" ] ) && ! isset( Members::CLASSES[ $ancestor ] ) ) {
				return true;
			}
		}
		return false;
	}

	/** @return list<string> The class and its ancestors, up to the first replaced one. */
	private function ancestry( string $name ): array {
		$class = explode( self::PARENT, $name )[0];
		for ( $steps = substr_count( $name, self::PARENT ); $steps > 0; $steps-- ) {
			$class = 'wp_html_processor' === $class ? 'wp_html_tag_processor' : $this->parents[ $class ] ?? '';
		}
		$ancestry = array( $class => $class );
		while ( ! isset( Members::CLASSES[ $class ] ) && isset( $this->parents[ $class ] ) && ! isset( $ancestry[ $this->parents[ $class ] ] ) ) {
			$class              = $this->parents[ $class ];
			$ancestry[ $class ] = $class;
		}
		return array_values( $ancestry );
	}
}
