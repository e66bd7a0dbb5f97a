/* The exports that Excel calls for worksheet functions. */
#ifndef HALLEY_FUNCTIONS_H
#define HALLEY_FUNCTIONS_H

enum { FUNCTION_SLOTS = 512 };

typedef enum { KIND_QUICK, KIND_REFERENCE, KIND_BLOCKING, KIND_ASYNCHRONOUS, KIND_RTD } Kind;

/* Says how the export of this number is registered. */
void functions_assign(int index, Kind kind, int arity);

#endif
