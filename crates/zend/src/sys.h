/* The headers that declare what sys.txt names. */

#include "php.h"
#include "main/php_main.h"
#include "Zend/zend_exceptions.h"
#include "Zend/zend_extensions.h"
#include "Zend/zend_inheritance.h"
#include "Zend/zend_observer.h"
#include "Zend/zend_system_id.h"

/* A macro until PHP 8.5, and then a member of an enum. */
static const unsigned INTERNAL_CLASS = ZEND_INTERNAL_CLASS;
