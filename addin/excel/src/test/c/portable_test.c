/* Tests of the add-in's portable C, built for this machine with AddressSanitizer and UBSan. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "settings.h"
#include "wire.h"

#define CHECK(condition) \
  ((condition) ? (void)0 : (printf("line %d: %s\n", __LINE__, #condition), exit(1)))

static unsigned below(unsigned limit) {
  static uint64_t state = 1;
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (unsigned)(state >> 33) % limit;
}

/* Each text has a block of exactly its size, so reading a terminator is caught. */
static XlValue random_cell(void) {
  static const uint32_t TYPES[] = {XL_NUM, XL_STR, XL_BOOL, XL_ERR, XL_NIL};
  XlValue cell = {.type = TYPES[below(5)]};
  if (cell.type == XL_STR) {
    unsigned length = below(100) ? below(9) : XL_LONGEST_TEXT;
    cell.as.text = malloc(2 * (length + 1));
    for (unsigned i = 0; i <= length; i++) {
      cell.as.text[i] = (uint16_t)(i ? below(65536) : length);
    }
  } else if (cell.type == XL_NUM) {
    cell.as.number = below(1000000) / 7.0;
  } else {
    cell.as.integer = (int32_t)below(2);
  }
  return cell;
}

static bool same(const XlValue *sent, const XlValue *back) {
  if (sent->type == XL_NIL) {
    return back->type == XL_STR && back->as.text[0] == 0;
  }
  return sent->type == back->type &&
         (sent->type == XL_STR ? !memcmp(sent->as.text, back->as.text, 2u * (sent->as.text[0] + 1u))
          : sent->type == XL_NUM ? sent->as.number == back->as.number
                                 : sent->as.integer == back->as.integer);
}

/* A cut buffer is refused, and a damaged one is refused or read, but never overrun. */
static void damage(const Wire *wire) {
  size_t cut = below((unsigned)wire->size);
  uint8_t *copy = memcpy(malloc(cut), wire->bytes, cut);
  CHECK(wire_read_value(copy, cut) == NULL);
  free(copy);
  wire->bytes[below((unsigned)wire->size)] = (uint8_t)below(256);
  free(wire_read_value(wire->bytes, wire->size));
}

static void round_trip(void) {
  int32_t rows = 1 + (int32_t)below(6), columns = 1 + (int32_t)below(6), count = rows * columns;
  XlValue *cells = malloc((size_t)count * sizeof(XlValue));
  for (int i = 0; i < count; i++) {
    cells[i] = i == count - 1 ? (XlValue){.as.number = 1, .type = XL_NUM} : random_cell();
  }
  bool single = below(4) == 0;
  Wire wire = {0};
  wire_put_value(&wire,
                 single ? cells : &(XlValue){.as.array = {cells, rows, columns}, .type = XL_MULTI});
  XlValue *back = wire_read_value(wire.bytes, wire.size);
  CHECK(back && (single ? same(cells, back)
                        : back->as.array.rows == rows && back->as.array.columns == columns));
  for (int i = 0; i < count; i++) {
    CHECK(single || same(&cells[i], &back->as.array.cells[i]));
    free(cells[i].type == XL_STR ? cells[i].as.text : NULL);
  }
  damage(&wire);
  wire_release(&wire);
  free(back);
  free(cells);
}

static void blank_rows_do_not_cross(void) {
  XlValue cells[] = {
      {.as.integer = 7, .type = XL_INT}, {.type = XL_NIL}, {.type = XL_NIL}, {.type = XL_NIL}};
  static const uint8_t EXPECTED[] = {5, 2, 0, 0, 0, 2, 0, 0, 0,    1,    0, 0,
                                     0, 1, 0, 0, 0, 0, 0, 0, 0x1c, 0x40, 0};
  Wire wire = {0};
  wire_put_value(&wire, &(XlValue){.as.array = {cells, 2, 2}, .type = XL_MULTI | XL_EXCEL_FREES});
  CHECK(wire.size == sizeof EXPECTED && !memcmp(wire.bytes, EXPECTED, sizeof EXPECTED));
  wire_release(&wire);
}

static void places(void) {
  XlValue sheet = {.as.text = (uint16_t[]){1, 'S'}, .type = XL_STR};
  static const uint8_t EXPECTED[] = {0, 6, 1, 0, 0, 0, 2, 0, 0, 0,   3, 0,
                                     0, 0, 4, 0, 0, 0, 2, 1, 0, 'S', 0};
  Wire wire = {0};
  wire_put_place(&wire, &sheet, &(XlValue){.type = XL_REF});
  wire_put_place(&wire, &sheet, &(XlValue){.as.sref = {1, {1, 2, 3, 4}}, .type = XL_SREF});
  CHECK(wire.size == sizeof EXPECTED && !memcmp(wire.bytes, EXPECTED, sizeof EXPECTED));
  wire_release(&wire);
}

static void settings(void) {
  const wchar_t *file =
      L"\xFEFF; java=no\r\n[Halley]\r\njavac=no\r\n  JAVA = \"C:\\My Java\" \r\nheap=\n";
  wchar_t value[11];
  CHECK(settings_find(file, L"java", value, 11) && !wcscmp(value, L"C:\\My Java"));
  CHECK(!settings_find(file, L"java", value, 10));
  CHECK(!settings_find(file, L"heap", value, 11) && !settings_find(L"jav", L"java", value, 11));
  CHECK(settings_java_version(L"JAVA_VERSION_DATE=\"2025\"\nJAVA_VERSION=\"17.0.2\"") == 17);
  CHECK(settings_java_version(L"JAVA_VERSION=\"1.8.0_392\"") == 8 &&
        settings_java_version(L"") == 0);
  CHECK(settings_is_on(L"On") && settings_is_on(L"1") && !settings_is_on(L"off") &&
        !settings_is_on(L"once") && !settings_is_on(L""));
  CHECK(settings_megabytes(L"512") == 512 && settings_megabytes(L"4 GB") == 4096 &&
        settings_megabytes(L"64m") == 64);
  CHECK(!settings_megabytes(L"1.5g") && !settings_megabytes(L"-1g") &&
        !settings_megabytes(L"99999999999999999999g"));
}

int main(void) {
  for (int i = 0; i < 5000; i++) {
    round_trip();
  }
  blank_rows_do_not_cross();
  places();
  settings();
  puts("all checks hold");
  return 0;
}
