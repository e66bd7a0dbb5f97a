/* The COM object that Excel knows as Halley's RTD server. Its methods never call Excel's C API. */
#ifndef HALLEY_RTD_SERVER_H
#define HALLEY_RTD_SERVER_H

#include "rtd_interfaces.h"

IClassFactory *rtd_server_factory(void);

#endif
