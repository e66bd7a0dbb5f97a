/* An add-in that commits the one fault named by the variable FAULT, to prove that the host sees it.
 */
#include <stdbool.h>
#include <stdlib.h>
#include <windows.h>

#include "xloper.h"

static int(__stdcall *excel)(int, int, XlValue **, XlValue *);

static bool commits(const char *fault) {
  char chosen[64] = "";
  GetEnvironmentVariableA("FAULT", chosen, sizeof chosen);
  return strcmp(chosen, fault) == 0;
}

static XlValue *text(const wchar_t *chars, size_t length) {
  XlValue *value = calloc(1, sizeof(XlValue) + 2 * (length + 1));
  *value = (XlValue){.as.text = (uint16_t *)(value + 1), .type = XL_STR};
  value->as.text[0] = (uint16_t)length;
  memcpy(value->as.text + 1, chars, 2 * wcslen(chars));
  return value;
}

static XlValue *word(const wchar_t *chars) {
  return text(chars, wcslen(chars));
}

static void enrol(XlValue *path, const wchar_t *export, const wchar_t *type, const wchar_t *name) {
  XlValue kind = {.as.number = 1, .type = XL_NUM}, id;
  XlValue *operands[] = {path,
                         word(export),
                         word(type),
                         word(name),
                         word(commits("argument-names") ? L"x,y" : L"x"),
                         &kind,
                         word(L"Rogue"),
                         word(L""),
                         word(L""),
                         text(L"", commits("long-text") ? 256 : 255),
                         word(L"Help"),
                         word(L"")};
  excel(149, ARRAYSIZE(operands), operands, &id);
}

static DWORD WINAPI ask_name(void *unused) {
  XlValue name;
  (void)unused;
  return (DWORD)excel(0x4009, 0, NULL, &name);
}

__declspec(dllexport) int xlAutoOpen(void) {
  excel = (void *)GetProcAddress(GetModuleHandleW(NULL), "MdCallBack12");
  XlValue path;
  excel(0x4009, 0, NULL, &path);
  enrol(&path, commits("missing-export") ? L"absent" : L"now",
        commits("type-code")        ? L"QZ$"
        : commits("macro-and-safe") ? L"QQ#$"
                                    : L"QQ$",
        commits("cell-name") ? L"VAR95" : L"NOW_");
  enrol(&path, L"later", commits("no-handle") ? L">Q$" : L">QX$", L"LATER");
  if (!commits("leak")) {
    excel(0x4000, 1, (XlValue *[]){commits("foreign-free") ? word(L"mine") : &path}, NULL);
  }
  if (commits("own-thread")) {
    WaitForSingleObject(CreateThread(NULL, 0, ask_name, NULL, 0, NULL), INFINITE);
  }
  return 1;
}

__declspec(dllexport) XlValue *now(XlValue *argument) {
  static XlValue shared = {.type = XL_NUM};
  if (commits("write-argument")) {
    argument->as.number = 2;
  }
  if (commits("command-in-function")) {
    excel(0x8076, 1, (XlValue *[]){word(L"Hello")}, &shared);
  }
  XlValue *result = text(L"", commits("huge-text") ? 32768 : 1);
  result->type = (commits("blank-result") ? XL_NIL : XL_STR) | XL_DLL_FREES;
  return commits("static-result") ? &shared : result;
}

__declspec(dllexport) void xlAutoFree12(XlValue *result) {
  if (commits("callback-in-free")) {
    excel(89, 0, NULL, result);
  }
  free(result);
}

__declspec(dllexport) void later(XlValue *argument, XlValue *handle) {
  XlValue *answer = word(L"done"), status;
  answer->type |= commits("flagged-answer") ? XL_DLL_FREES : 0;
  for (int times = commits("answer-twice") ? 2 : 1; times > 0; times--) {
    excel(0x4010, 2, (XlValue *[]){commits("wrong-handle") ? argument : handle, answer}, &status);
  }
  if (commits("early-free")) {
    free(answer);
  }
}
