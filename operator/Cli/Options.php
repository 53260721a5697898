<?php

namespace WpHtml\Operator\Cli;

/** The command line. PHP's getopt() will not do: it stops at the command's name, and ignores unknown options. */
final class Options {
	/** Each command's options, and whether they take a value. */
	private const COMMON   = array( 'help' => false, 'json' => false, 'library' => true, 'releases-file' => true );
	private const COMMANDS = array(
		'scan'    => array(),
		'compare' => array( 'rounds' => true, 'home' => true, 'cookie' => true, 'content' => false, 'allow-root' => false ),
	);

	public readonly string $command;

	/** @var list<string> */
	public readonly array $operands;

	/** @var array<string, string> */
	private array $given = array();

	/**
	 * @param list<string> $arguments
	 * @throws Misuse
	 */
	public function __construct( array $arguments ) {
		$known    = self::COMMON + self::COMMANDS['compare'];
		$operands = array();
		while ( null !== ( $argument = array_shift( $arguments ) ) && '--' !== $argument ) {
			if ( ! str_starts_with( $argument, '-' ) ) {
				$operands[] = $argument;
				continue;
			}
			$parts       = explode( '=', '-h' === $argument ? '--help' : $argument, 2 );
			$name        = substr( $parts[0], 2 );
			$takes_value = $known[ $name ] ?? throw new Misuse( "There is no option $parts[0]. See --help." );
			$value       = $parts[1] ?? ( $takes_value ? array_shift( $arguments ) : null ) ?? '';
			if ( $takes_value === ( '' === $value ) ) {
				throw new Misuse( $takes_value ? "--$name needs a value." : "--$name takes no value." );
			}
			$this->given[ $name ] = $value;
		}
		$operands       = array_merge( $operands, $arguments );
		$this->command  = $operands[0] ?? '';
		$this->operands = array_values( array_slice( $operands, 1 ) );
		if ( ! $this->has( 'help' ) ) {
			$this->check();
		}
	}

	public function has( string $name ): bool {
		return isset( $this->given[ $name ] );
	}

	public function value( string $name ): ?string {
		return $this->given[ $name ] ?? null;
	}

	/**
	 * The absolute path of the file that an option names.
	 *
	 * @throws Misuse
	 */
	public function file( string $name ): ?string {
		$file = $this->value( $name );
		if ( null !== $file && ! is_file( $file ) ) {
			throw new Misuse( "There is no file $file." );
		}
		return null === $file ? null : (string) realpath( $file );
	}

	/**
	 * The absolute path of a folder. Links in it stay where they can, as `current` outlives `releases/42`.
	 *
	 * @throws Misuse
	 */
	public static function folder( string $folder ): string {
		if ( ! is_dir( $folder ) ) {
			throw new Misuse( "There is no folder $folder." );
		}
		return preg_match( '~^(/[^/.][^/]*)+/?$~D', $folder ) ? rtrim( $folder, '/' ) : (string) realpath( $folder );
	}

	/** @throws Misuse */
	private function check(): void {
		$own = self::COMMANDS[ $this->command ] ?? throw new Misuse( 'Name a command: scan or compare. See --help.' );
		foreach ( array_keys( array_diff_key( $this->given, self::COMMON, $own ) ) as $name ) {
			throw new Misuse( "$this->command has no option --$name. See --help." );
		}
		if ( ! $this->operands ) {
			throw new Misuse( "$this->command needs a folder. See --help." );
		}
	}
}
