<?php

namespace WpHtml\Harness\Support;

/**
 * A way to start the PHP that runs the tests, with or without the extension.
 *
 *     Php::native()->ini( array( 'memory_limit' => '16M' ) )->wordpress()->evaluate( 'return esc_url( $url );', compact( 'url' ) );
 *
 * No php.ini is read, so an installed copy of the extension never gets in. Diagnostics go to the error stream.
 */
final class Php {
	/** What WordPress and the tests use, in an order that loads. Each is skipped where it is built in or absent. */
	private const MODULES = array( 'ctype', 'iconv', 'mbstring', 'intl', 'tokenizer', 'posix', 'xml', 'dom', 'simplexml', 'xmlwriter', 'mysqlnd', 'mysqli' );

	private array $ini = array(
		'error_reporting' => '-1',
		'display_errors'  => 'stderr',
		'log_errors'      => '0',
		'memory_limit'    => '1G',
	);

	private array $modules     = self::MODULES;
	private array $env         = array();
	private array $wrapper     = array();
	private ?string $wordpress = null;

	private function __construct( private ?string $extension ) {
	}

	/** With the extension. In `bin/test valgrind`, it runs under Valgrind. */
	public static function native( ?string $extension = null ): self {
		$php  = new self( $extension ?? Env::extension() );
		$logs = Env::valgrind_logs();
		$list = getenv( 'WP_HTML_RELEASES_FILE' );
		$php  = $list ? $php->ini( array( 'wp_html_native.releases_file' => "\"$list\"" ) ) : $php;
		// Tracking keeps memory_limit in force, and frees what a fatal error leaves.
		return null === $logs ? $php : $php->valgrind( "--log-file=$logs/%p.log" )->env( array( 'USE_TRACKED_ALLOC' => '1' ) )->ini( array( 'max_execution_time' => '0', 'default_socket_timeout' => '3600' ) );
	}

	/** Without the extension. */
	public static function plain(): self {
		return ( new self( null ) )->own_heap();
	}

	/** With PHP's own allocator even under Valgrind, for a test that measures or exhausts it. */
	public function own_heap(): self {
		return null === Env::valgrind_logs() ? $this : $this->env( array( 'USE_ZEND_ALLOC' => '1' ) );
	}

	public function ini( array $settings ): self {
		$php      = clone $this;
		$php->ini = $settings + $this->ini;
		return $php;
	}

	public function env( array $variables ): self {
		$php      = clone $this;
		$php->env = $variables + $this->env;
		return $php;
	}

	/** Loads one more of PHP's modules, if it has that. */
	public function module( string $name ): self {
		$php            = clone $this;
		$php->modules[] = $name;
		return $php;
	}

	/** Turns OPcache on, also for files written a moment ago. */
	public function opcache(): self {
		return $this->ini(
			array(
				'opcache.enable'                 => '1',
				'opcache.enable_cli'             => '1',
				'opcache.file_update_protection' => '0',
			)
		);
	}

	/** Runs PHP under another program, such as valgrind. */
	public function under( string ...$command ): self {
		$php          = clone $this;
		$php->wrapper = $command;
		return $php;
	}

	/** Runs PHP under Valgrind, with the system's allocator so that each block is checked. */
	public function valgrind( string ...$options ): self {
		return $this->under( 'valgrind', '--quiet', '--read-inline-info=no', '--suppressions=' . __DIR__ . '/valgrind.supp', ...$options )
			->env( array( 'USE_ZEND_ALLOC' => '0', 'ZEND_DONT_UNLOAD_MODULES' => '1' ) )
			->ini( array( 'pcre.jit' => '0' ) );
	}

	/** Has run(), evaluate() and call() load WordPress's parsers first. */
	public function wordpress( ?string $folder = null ): self {
		$php            = clone $this;
		$php->wordpress = $folder ?? Env::wordpress();
		return $php;
	}

	/** This configuration as the text of an INI file. */
	public function as_ini(): string {
		return implode( "\n", $this->settings() ) . "\n";
	}

	/** The options that give this configuration to any of PHP's programs. */
	private function options(): array {
		return array( '-n', ...array_map( static fn ( $setting ) => "-d$setting", $this->settings() ) );
	}

	/** @return list<string> */
	private function settings(): array {
		$folder   = rtrim( ini_get( 'extension_dir' ), "\0" ); // Conda pads it.
		$settings = array( "extension_dir=$folder" );
		foreach ( $this->modules as $module ) {
			if ( is_file( "$folder/$module.so" ) ) {
				$settings[] = "extension=$module";
			}
		}
		if ( isset( $this->ini['opcache.enable'] ) || isset( $this->ini['opcache.enable_cli'] ) ) {
			if ( is_file( "$folder/opcache.so" ) ) {
				$settings[] = 'zend_extension=opcache';
			}
		}
		if ( null !== $this->extension ) {
			$settings[] = "extension=$this->extension";
		}
		foreach ( $this->ini as $name => $value ) {
			$settings[] = "$name=$value";
		}
		return $settings;
	}

	/** @return list<string> The command line for these arguments to `php`. */
	public function command( string ...$arguments ): array {
		return $this->command_of( PHP_BINARY, ...$arguments );
	}

	/** @return list<string> The command line for one of PHP's programs, such as php-fpm. */
	public function command_of( string $program, string ...$arguments ): array {
		$variables = array_map( static fn ( $name, $value ) => "$name=$value", array_keys( $this->env ), $this->env );
		return array( ...( $variables ? array( 'env', ...$variables ) : array() ), ...$this->wrapper, $program, ...$this->options(), ...$arguments );
	}

	/** Starts `php` with these arguments. */
	public function start( string ...$arguments ): Process {
		return new Process( $this->command( ...$arguments ) );
	}

	/** Runs `php` with these arguments: a script and its own, or an option such as `--ri`. */
	public function script( string ...$arguments ): Result {
		return $this->start( ...$arguments )->wait();
	}

	/** The command line for these arguments to `phpunit`. */
	public function phpunit_command( string ...$arguments ): array {
		$phpunit  = Process::find( 'phpunit' ) ?? throw new \RuntimeException( 'PHPUnit is not installed. Run bin/setup tests.' );
		$settings = array(
			// Debian keeps PHPUnit's classes there, where another PHP would not look.
			'include_path'    => dirname( realpath( $phpunit ), 2 ) . '/share/php',
			// PHPUnit may be older than this PHP. Our configuration turns deprecations back on for the tests.
			'error_reporting' => E_ALL & ~E_DEPRECATED,
		);
		return $this->ini( $settings )->command( $phpunit, ...$arguments );
	}

	/** Runs PHPUnit on code, given without `<?php`, that declares a class whose name ends in `Test`. */
	public function run_test_class( string $code ): Result {
		$files = new TempDir();
		preg_match( '~\bclass (\w+Test)\b~', $code, $class );
		$cache   = version_compare( \PHPUnit\Runner\Version::id(), '10', '<' ) ? '--do-not-cache-result' : "--cache-directory=$files->path";
		$command = $this->phpunit_command( '--no-configuration', $cache, $files->write( "$class[1].php", "<?php $code" ) );
		return ( new Process( $command ) )->wait();
	}

	/** Runs code, given without `<?php`, that sees the variables and can use the classes that Autoloader knows. */
	public function run( string $code, array $variables = array(), float $seconds = 120 ): Result {
		return $this->run_in( new TempDir(), $code, $variables, $seconds );
	}

	/** Like run(), but gives what the code returns. Throws if the process fails, or PHP reports anything. */
	public function evaluate( string $code, array $variables = array(), float $seconds = 120 ): mixed {
		$files  = new TempDir();
		$result = $this->run_in( $files, $code, $variables, $seconds );
		$result->output();
		if ( ! is_file( "$files->path/returned" ) ) {
			throw new \RuntimeException( "The code did not return. $result" );
		}
		return unserialize( file_get_contents( "$files->path/returned" ) );
	}

	/** Like evaluate(), for a static method of such a class that does not need PHPUnit. */
	public function call( array|string $method, mixed ...$arguments ): mixed {
		return $this->evaluate( 'return $method( ...$arguments );', compact( 'method', 'arguments' ) );
	}

	private function run_in( TempDir $files, string $code, array $variables, float $seconds ): Result {
		$files->write( 'code.php', "<?php $code" );
		$files->write( 'input', serialize( array( Autoloader::folders(), $this->wordpress, serialize( $variables ) ) ) );
		return $this->start( __DIR__ . '/child.php', $files->path )->wait( $seconds );
	}
}
