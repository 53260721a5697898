/* The headers that declare what sys.txt names. */

#include "php.h"
#include "main/php_main.h"
#include "Zend/zend_exceptions.h"
#include "Zend/zend_extensions.h"
#include "Zend/zend_inheritance.h"
#include "Zend/zend_observer.h"
#include "Zend/zend_system_id.h"
