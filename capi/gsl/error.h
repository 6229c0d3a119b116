/* Reporting a failure as GSL's own functions do. */
#ifndef LUXRAND_GSL_ERROR_H
#define LUXRAND_GSL_ERROR_H

/* Calls the error handler of the GSL that the code at `caller` uses, and returns GSL_EFAILED. */
__attribute__((visibility("hidden"))) int luxrand_gsl_fail(const char *reason, const void *caller);

#endif
