/* Values as tokens: n<bits>, s<UTF-16 in hex>, b0, b1, e<code>, i<integer>, _ for a blank, ? for an
 * omitted argument, "m rows columns rows-given cells...", and "r row column cell" for a reference.
 */
#include <stdlib.h>

#include "host.h"

enum { TOKEN_ROOM = 140000, LONGEST_TEXT = 32767 };

static const size_t PAGES = (size_t)1 << 30;
static char token[TOKEN_ROOM];

static const char *next_token(void) {
  REQUIRE(scanf("%139999s", token) == 1, "the command ended early");
  return token;
}

long read_integer(void) {
  return strtol(next_token(), NULL, 10);
}

static void unhex(const char *hex, wchar_t *units, size_t length) {
  for (size_t i = 0; i < length; i++) {
    char digits[5] = {0};
    memcpy(digits, hex + 4 * i, 4);
    units[i] = (wchar_t)strtoul(digits, NULL, 16);
  }
}

wchar_t *read_text(void) {
  size_t length = strlen(next_token() + 1) / 4;
  wchar_t *text = calloc(length + 1, sizeof(wchar_t));
  unhex(token + 1, text, length);
  return text;
}

static void *allot(Formula *formula, size_t size) {
  void *block = formula->pages + formula->used;
  formula->used += (size + 15) / 8 * 8;
  REQUIRE(VirtualAlloc(block, size + 8, MEM_COMMIT, PAGE_READWRITE), "the arguments are too large");
  return block;
}

static void read_value(Formula *formula, Oper *value, bool keep_reference) {
  const char *rest = next_token() + 1;
  switch (token[0]) {
    case 'n':
      *value = (Oper){.big.id = _strtoui64(rest, NULL, 16), .type = NUM};
      break;
    case 's': {
      size_t length = strlen(rest) / 4;
      *value = (Oper){.str = allot(formula, 2 * (length + 1)), .type = STR};
      value->str[0] = (wchar_t)length;
      unhex(rest, value->str + 1, length);
      /* Excel promises no terminator. */
      value->str[length + 1] = L'!';
      break;
    }
    case 'b':
    case 'e':
    case 'i':
      *value = (Oper){.w = atoi(rest),
                      .type = token[0] == 'b'   ? BOOLEAN_VALUE
                              : token[0] == 'e' ? ERR
                                                : INTEGER};
      break;
    case 'm': {
      int32_t rows = read_integer(), columns = read_integer();
      size_t given = (size_t)read_integer() * (size_t)columns,
             count = (size_t)rows * (size_t)columns;
      *value =
          (Oper){.array = {allot(formula, count * sizeof(Oper)), rows, columns}, .type = MULTI};
      for (size_t i = 0; i < count; i++) {
        value->array.cells[i].type = NIL;
        if (i < given) {
          read_value(formula, &value->array.cells[i], false);
        }
      }
      break;
    }
    case 'r': {
      int32_t row = read_integer(), column = read_integer();
      if (keep_reference) {
        *value = (Oper){.sref = {1, row, row, column, column}, .type = SREF};
        value = formula->referenced = allot(formula, sizeof(Oper));
      }
      read_value(formula, value, false);
      break;
    }
    default:
      *value = (Oper){.type = token[0] == '_' ? NIL : MISSING};
  }
}

void read_arguments(Formula *formula) {
  wchar_t *name = read_text();
  const Function *function = find_function(name);
  free(name);
  long given = read_integer();
  REQUIRE(given <= function->arity, "too many arguments");
  *formula = (Formula){.function = function,
                       .pages = VirtualAlloc(NULL, PAGES, MEM_RESERVE, PAGE_NOACCESS)};
  for (int i = 0; i < function->arity; i++) {
    formula->arguments[i] = allot(formula, sizeof(Oper));
    formula->arguments[i]->type = MISSING;
    if (i < given) {
      read_value(formula, formula->arguments[i], function->codes[i] == 'U');
    }
  }
  DWORD before;
  VirtualProtect(formula->pages, formula->used, PAGE_READONLY, &before);
}

void discard_arguments(Formula *formula) {
  /* The addresses stay reserved, so a pointer that the add-in kept can only fault. */
  VirtualFree(formula->pages, 0, MEM_DECOMMIT);
}

static char *describe_cell(const Oper *cell, uint32_t type, char *out) {
  static const char DIGITS[] = "0123456789abcdef";
  if (type == NUM) {
    REQUIRE(cell->num - cell->num == 0, "a result is NaN or infinite");
    out += sprintf(out, " n");
    for (int shift = 60; shift >= 0; shift -= 4) {
      *out++ = DIGITS[cell->big.id >> shift & 15];
    }
  } else if (type == STR) {
    out += sprintf(out, " s");
    for (int i = 4; i < 4 * (cell->str[0] + 1); i++) {
      *out++ = DIGITS[cell->str[i / 4] >> (12 - 4 * (i % 4)) & 15];
    }
  } else if (type == ERR) {
    REQUIRE(cell->w == 0 || cell->w == 7 || cell->w == 15 || cell->w == 23 || cell->w == 29 ||
                cell->w == 36 || cell->w == 42 || cell->w == 43,
            "a result holds the unknown error %d", cell->w);
    out += sprintf(out, " e%d", cell->w);
  } else {
    REQUIRE(type != NIL && type != MISSING, "a result is blank, which Excel shows as 0");
    REQUIRE(type == BOOLEAN_VALUE || type == INTEGER, "a cell of a result has the type 0x%x", type);
    out += sprintf(out, " %c%d", type == INTEGER ? 'i' : 'b', cell->w);
  }
  *out = 0;
  return out;
}

char *describe(const Oper *value) {
  uint32_t type = value->type & ~(uint32_t)(XL_FREE_BIT | DLL_FREE_BIT);
  bool is_array = type == MULTI;
  const Oper *cells = is_array ? value->array.cells : value;
  int32_t rows = is_array ? value->array.rows : 1, columns = is_array ? value->array.columns : 1;
  REQUIRE(rows >= 1 && rows <= 1048576 && columns >= 1 && columns <= 16384, "a result is %d x %d",
          rows, columns);
  size_t count = (size_t)rows * (size_t)columns, room = 64;
  for (size_t i = 0; i < count; i++) {
    bool is_text = (is_array ? cells[i].type : type) == STR;
    REQUIRE(!is_text || cells[i].str[0] <= LONGEST_TEXT, "a text is over 32,767 characters");
    room += 20 + (is_text ? 4u * cells[i].str[0] : 0);
  }
  char *tokens = malloc(room), *out = tokens;
  if (is_array) {
    out += sprintf(out, " m %d %d %d", rows, columns, rows);
  }
  for (size_t i = 0; i < count; i++) {
    out = describe_cell(&cells[i], is_array ? cells[i].type : type, out);
  }
  return tokens;
}

wchar_t *terminated(const Oper *text) {
  REQUIRE(text->type == STR, "an operand should be a text, but has the type 0x%x", text->type);
  REQUIRE(text->str[0] <= 255, "a text is over 255 characters");
  return memcpy(calloc(text->str[0] + 1u, sizeof(wchar_t)), text->str + 1, 2u * text->str[0]);
}

void print_text(const wchar_t *text) {
  printf("= s");
  for (; *text; text++) {
    printf("%04x", *text);
  }
  printf("\n");
}
