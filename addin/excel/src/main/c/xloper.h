/* Excel's value type, XLOPER12. Nothing here depends on Windows. */
#ifndef HALLEY_XLOPER_H
#define HALLEY_XLOPER_H

#include <stddef.h>
#include <stdint.h>

enum {
  XL_NUM = 0x1,
  XL_STR = 0x2,
  XL_BOOL = 0x4,
  XL_REF = 0x8,
  XL_ERR = 0x10,
  XL_MULTI = 0x40,
  XL_MISSING = 0x80,
  XL_NIL = 0x100,
  XL_SREF = 0x400,
  XL_INT = 0x800,
  XL_BIGDATA = 0x802,
  XL_EXCEL_FREES = 0x1000,
  XL_DLL_FREES = 0x4000
};

enum { XL_ERROR_VALUE = 15, XL_ERROR_NUM = 36, XL_ERROR_NA = 42, XL_ERROR_GETTING_DATA = 43 };

enum { XL_LONGEST_TEXT = 32767 };

typedef struct {
  int32_t first_row, last_row, first_column, last_column;
} XlArea;

typedef struct {
  uint16_t count;
  XlArea first;
} XlAreas;

typedef struct XlValue {
  union {
    double number;
    uint16_t *text;  /* UTF-16. Unit 0 is the length, and there is no terminator. */
    int32_t integer; /* Also a logical value or an error code. */
    XlAreas sref;
    struct {
      XlAreas *areas;
      uintptr_t sheet;
    } ref;
    struct {
      struct XlValue *cells;
      int32_t rows, columns;
    } array;
    struct {
      uintptr_t handle;
      int32_t size;
    } big;
  } as;
  uint32_t type;
} XlValue;

_Static_assert(sizeof(XlValue) == 32 && offsetof(XlValue, type) == 24, "the layout of XLOPER12");

/* Types are compared whole, because XL_BIGDATA shares bits with XL_STR and XL_INT. */
static inline uint32_t xl_type(const XlValue *value) {
  return value->type & ~(uint32_t)(XL_EXCEL_FREES | XL_DLL_FREES);
}

/* Returns the areas of a reference of either kind, or NULL if the value is no reference. */
static inline const XlAreas *xl_areas(const XlValue *value) {
  return xl_type(value) == XL_SREF  ? &value->as.sref
         : xl_type(value) == XL_REF ? value->as.ref.areas
                                    : NULL;
}

#endif
