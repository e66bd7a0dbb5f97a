#include "names.h"

#include <windows.h>

#include "excel.h"
#include "functions.h"
#include "timer.h"

enum { MOST_OPERANDS = 255, COMMAND = 2 };

static const Table *registered;
static XlValue ids[FUNCTION_SLOTS], timer_id;

static XlValue register_command(const XlValue *xll, const wchar_t *export, const XlValue *name) {
  ShortText storage[3];
  XlValue procedure = excel_text(export, &storage[0]), type = excel_text(L"J", &storage[1]),
          arguments = excel_text(L"", &storage[2]), kind = {.as.number = COMMAND, .type = XL_NUM},
          id;
  excel_call(XLF_REGISTER, &id, 6,
             (const XlValue *[]){xll, &procedure, &type, name, &arguments, &kind});
  return id;
}

/* A refusal may come as a good status with an error value, so only a number is an id. */
static bool unregister(XlValue *id) {
  bool had_one = xl_type(id) == XL_NUM;
  if (had_one) {
    excel_run(XLF_UNREGISTER, 1, (const XlValue *[]){id});
  }
  id->type = XL_NIL;
  return had_one;
}

static bool register_function(int index, const XlValue *xll, const XlValue *row,
                              const wchar_t *help, bool rtd) {
  int arity = table_arity(row), count = FIRST_ARGUMENT_HELP - TYPE_TEXT + arity + 1;
  if (index >= FUNCTION_SLOTS || count + 2 > MOST_OPERANDS) {
    return false;
  }
  const uint16_t *type = row[TYPE_TEXT].as.text;
  Kind kind = type[1] == L'>'            ? (rtd ? KIND_RTD : KIND_ASYNCHRONOUS)
              : row[IS_HEAVY].as.integer ? KIND_BLOCKING
              : type[2] == L'U'          ? KIND_REFERENCE
                                         : KIND_QUICK;
  functions_assign(index, kind, arity);

  ShortText storage[3];
  XlValue export = excel_text(text_of(L"f%03o", index).chars, &storage[0]);
  const XlValue *operands[MOST_OPERANDS] = {xll, &export}, **columns = operands + 2;
  for (int i = 0; i < count; i++) {
    columns[i] = &row[TYPE_TEXT + i];
  }
  /* Before Microsoft 365, only the main thread may call xlfRtd. */
  XlValue plain = excel_text(text_of(L"Q%.*ls", arity, type + 2).chars, &storage[1]);
  if (kind == KIND_RTD) {
    columns[0] = &plain;
  }
  Text link = text_of(L"%ls!%.0f", help, row[HELP_ID].as.number);
  XlValue topic = excel_text(link.chars, &storage[2]);
  if (help[0] && row[HELP_ID].as.number > 0 && topic.as.text[0] == wcslen(link.chars)) {
    columns[HELP_TOPIC - TYPE_TEXT] = &topic;
  }
  return excel_call(XLF_REGISTER, &ids[index], count + 2, operands) &&
         xl_type(&ids[index]) == XL_NUM;
}

void names_register(const wchar_t *folder, const Table *table, bool rtd, Text *refused) {
  /* Excel counts registrations, and opens the add-in again when it is reactivated. */
  for (int i = 0; i < FUNCTION_SLOTS; i++) {
    unregister(&ids[i]);
  }
  unregister(&timer_id);

  ShortText storage;
  XlValue xll, name = excel_text(TIMER_COMMAND, &storage);
  excel_call(XL_GET_NAME, &xll, 0, NULL);
  timer_id = register_command(&xll, L"halleyTick", &name);
  /* Compiled help is the one local form that Microsoft documents. */
  Text help = text_of(L"%ls\\help\\halley.chm", folder);
  bool has_help = GetFileAttributesW(help.chars) != INVALID_FILE_ATTRIBUTES;
  registered = table;
  for (int i = 0; table && i < table->rows->as.array.rows; i++) {
    const XlValue *row = table_row(table, i);
    if (!register_function(i, &xll, row, has_help ? help.chars : L"", rtd)) {
      text_append(refused, L" %.*ls", row[NAME].as.text[0], row[NAME].as.text + 1);
    }
  }
  excel_free(&xll);
}

/* Excel keeps a function's name when it is unregistered, and deletes only that of a command. So, as
 * in Excel-DNA, the name is first given to a command. */
void names_remove(void) {
  ShortText storage;
  XlValue xll, timer = excel_text(TIMER_COMMAND, &storage);
  excel_call(XL_GET_NAME, &xll, 0, NULL);
  for (int i = 0; i < FUNCTION_SLOTS; i++) {
    if (unregister(&ids[i])) {
      const XlValue *name = &table_row(registered, i)[NAME];
      XlValue id = register_command(&xll, L"xlAutoRemove", name);
      excel_run(XLF_SET_NAME, 1, &name);
      unregister(&id);
    }
  }
  excel_run(XLF_SET_NAME, 1, (const XlValue *[]){&timer});
  unregister(&timer_id);
  excel_free(&xll);
}
