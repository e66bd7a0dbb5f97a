/* xlfRegister, xlfUnregister and xlEventRegister, with the rules that they come with. */
#include <stdlib.h>
#include <wctype.h>

#include "host.h"

enum { MOST_FUNCTIONS = 1024, FIRST_HELP = 10 };

static Function functions[MOST_FUNCTIONS];
static int registered;
static char handlers[3][256];

/* Each registration defines a hidden name, which outlives it. */
static struct {
  wchar_t *text;
  bool is_command;
} names[MOST_FUNCTIONS];

static void define_name(const Function *function) {
  int place = 0;
  while (place < MOST_FUNCTIONS &&
         !(names[place].text && !_wcsicmp(names[place].text, function->name))) {
    place++;
  }
  for (int empty = 0; place == MOST_FUNCTIONS; empty++) {
    place = names[empty].text ? place : empty;
  }
  names[place].text = function->name;
  names[place].is_command = function->is_command;
}

/* Microsoft lists it as a known issue that this does nothing for a function's name. */
void delete_name(int count, Oper **operands, Oper *result) {
  REQUIRE(count == 1, "the host knows SET.NAME only for deleting");
  wchar_t *name = terminated(operands[0]);
  for (int place = 0; place < MOST_FUNCTIONS; place++) {
    if (names[place].text && names[place].is_command && !_wcsicmp(names[place].text, name)) {
      names[place].text = NULL;
    }
  }
  free(name);
  *result = (Oper){.w = 1, .type = BOOLEAN_VALUE};
}

void list_names(void) {
  for (int place = 0; place < MOST_FUNCTIONS; place++) {
    if (names[place].text) {
      print_text(names[place].text);
    }
  }
}

/* The host passes only XLOPER12s, so it refuses the other codes although Excel has them. */
static void read_type_text(Function *function) {
  const wchar_t *code = function->type;
  bool is_void = *code == L'>';
  REQUIRE(is_void || *code == L'Q' || *code == L'U', "bad type text %ls: the result",
          function->type);
  for (code++; *code == L'Q' || *code == L'U'; code++) {
    function->codes[function->arity++] = (char)*code;
  }
  function->is_async = *code == L'X';
  code += function->is_async;
  REQUIRE(is_void == function->is_async, "bad type text %ls: > and X go together", function->type);
  REQUIRE(wcsspn(code, L"$!#&") == wcslen(code), "bad type text %ls: an unknown code",
          function->type);
  function->is_safe = wcschr(code, L'$') != NULL;
  REQUIRE(!wcschr(code, L'#') || !wcspbrk(code, L"$&"), "bad type text %ls: # excludes $ and &",
          function->type);
  REQUIRE(function->arity < MOST_ARGUMENTS, "the host takes at most %d arguments",
          MOST_ARGUMENTS - 1);
}

static void check_name(const wchar_t *name) {
  size_t letters = 0;
  while (iswalpha(name[letters])) {
    letters++;
  }
  REQUIRE(letters > 0 && !wcspbrk(name, L" -,()"), "bad function name %ls", name);
  bool a1 = letters <= 3 && name[letters] &&
            wcsspn(name + letters, L"0123456789") == wcslen(name + letters);
  bool r1c1 = wcsspn(name, L"RC0123456789") == wcslen(name) && letters <= 2;
  REQUIRE(!a1 && !r1c1, "the function name %ls reads as a cell", name);
}

static void check_help(const Function *function, int count, Oper **operands) {
  wchar_t *names = terminated(operands[4]);
  int named = names[0] != 0;
  for (const wchar_t *c = names; *c; c++) {
    named += *c == L',';
  }
  free(names);
  REQUIRE(named == function->arity, "%ls names %d of its %d arguments", function->name, named,
          function->arity);
  REQUIRE(operands[5]->type == NUM ? operands[5]->num == 1
                                   : operands[5]->type == INTEGER && operands[5]->w == 1,
          "%ls is not registered as a worksheet function", function->name);
  for (int i = 6; i < count; i++) {
    free(terminated(operands[i]));
  }
  REQUIRE(count == FIRST_HELP + function->arity + 1 && operands[count - 1]->str[0] == 0,
          "%ls needs a help text for each argument, then an empty one", function->name);
}

static void *export_named(const Oper *name, char narrow[256]) {
  wchar_t *wide = terminated(name);
  sprintf(narrow, "%ls", wide);
  free(wide);
  void *procedure = (void *)GetProcAddress(xll, narrow);
  REQUIRE(procedure, "the XLL does not export %s", narrow);
  return procedure;
}

void register_function(int count, Oper **operands, Oper *result) {
  bool is_command = count == 6 && operands[5]->type == NUM && operands[5]->num == 2;
  REQUIRE(is_command || count >= FIRST_HELP, "a registration has only %d operands", count);
  REQUIRE(operands[0]->type == STR && operands[0]->str[0] == wcslen(xll_path) &&
              !wcsncmp(operands[0]->str + 1, xll_path, wcslen(xll_path)),
          "a registration names another file");
  char export_name[256];
  Function function = {.procedure = export_named(operands[1], export_name),
                       .type = terminated(operands[2]),
                       .name = terminated(operands[3]),
                       .is_command = is_command};
  if (is_command) {
    REQUIRE(!wcscmp(function.type, L"J"), "bad type text %ls: a command", function.type);
  } else {
    read_type_text(&function);
    check_help(&function, count, operands);
  }
  check_name(function.name);
  define_name(&function);

  Oper shown[255];
  for (int i = 2; i < count; i++) {
    shown[i - 2] = *operands[i];
  }
  function.description = describe(&(Oper){.array = {shown, 1, count - 2}, .type = MULTI});
  int id = 0;
  while (id < registered && functions[id].procedure != function.procedure) {
    REQUIRE(functions[id].uses == 0 || _wcsicmp(functions[id].name, function.name),
            "%ls is registered twice", function.name);
    id++;
  }
  /* Excel counts registrations, and keeps a function until each is undone. */
  function.uses = functions[id].uses + 1;
  functions[id] = function;
  registered += id == registered;
  *result = (Oper){.num = id + 1, .type = NUM};
}

void unregister_function(int count, Oper **operands, Oper *result) {
  int id = count == 1 && operands[0]->type == NUM ? (int)operands[0]->num - 1 : -1;
  REQUIRE(id >= 0 && id < registered && functions[id].uses > 0, "xlfUnregister got an unknown id");
  functions[id].uses--;
  *result = (Oper){.w = 1, .type = BOOLEAN_VALUE};
}

void register_event(int count, Oper **operands, Oper *result) {
  REQUIRE(
      count == 2 && operands[1]->type == INTEGER && (operands[1]->w == 1 || operands[1]->w == 2),
      "xlEventRegister needs the integer 1 or 2");
  export_named(operands[0], handlers[operands[1]->w]);
  *result = (Oper){.w = 1, .type = INTEGER};
}

void fire_event(int event) {
  if (handlers[event][0]) {
    run_command(handlers[event]);
  }
}

const Function *find_function(const wchar_t *name) {
  for (int id = 0; id < registered; id++) {
    if (functions[id].uses > 0 && !_wcsicmp(functions[id].name, name)) {
      return &functions[id];
    }
  }
  violation("%ls is not registered", name);
}

void list_functions(void) {
  for (int id = 0; id < registered; id++) {
    if (functions[id].uses > 0 && !functions[id].is_command) {
      printf("=%s\n", functions[id].description);
    }
  }
}
