#include "rtd.h"

#include "excel.h"
#include "report.h"
#include "rtd_server.h"
#include "topics.h"

#define CLASSES L"Software\\Classes\\"

static bool is_usable;

/* The name under which Excel knows the running server. */
static Text prog_id;

/* A server's entry in COM and in the registry. It lasts for one call, since one left behind can
 * make Excel offer to repair a workbook. */
typedef struct {
  HKEY hive;
  Text name_key, class_key;
  DWORD cookie;
} Registration;

static bool write_key(HKEY hive, const wchar_t *parent, const wchar_t *name, const wchar_t *value) {
  HKEY key;
  if (RegCreateKeyExW(hive, text_of(L"%ls\\%ls", parent, name).chars, 0, NULL, REG_OPTION_VOLATILE,
                      KEY_WRITE, NULL, &key, NULL) != ERROR_SUCCESS) {
    return false;
  }
  bool written = RegSetValueExW(key, NULL, 0, REG_SZ, (const BYTE *)value,
                                (DWORD)(sizeof(wchar_t) * (wcslen(value) + 1))) == ERROR_SUCCESS;
  RegCloseKey(key);
  return written;
}

static void withdraw(const Registration *registration) {
  if (registration->cookie) {
    CoRevokeClassObject(registration->cookie);
  }
  if (registration->name_key.chars[0]) {
    RegDeleteTreeW(registration->hive, registration->name_key.chars);
    RegDeleteTreeW(registration->hive, registration->class_key.chars);
  }
}

/* Each server has a new name, so that Excel looks it up afresh, and no saved workbook names it.
 * Some antivirus programs block a name with a dot. The registration must be withdrawn even if this
 * fails. */
static bool enrol(HKEY hive, Registration *registration) {
  *registration = (Registration){.hive = hive};
  CLSID class;
  wchar_t class_text[40];
  HKEY classes;
  /* Windows would make a missing parent volatile too, and other programs could then add no lasting
   * key to it. */
  if (FAILED(CoCreateGuid(&class)) || !StringFromGUID2(&class, class_text, ARRAYSIZE(class_text)) ||
      RegCreateKeyExW(hive, CLASSES L"CLSID", 0, NULL, 0, KEY_CREATE_SUB_KEY, NULL, &classes,
                      NULL) != ERROR_SUCCESS) {
    return false;
  }
  RegCloseKey(classes);
  prog_id = text_of(L"HalleyRtd%08lX%04X%04X", class.Data1, class.Data2, class.Data3);
  registration->name_key = text_of(CLASSES L"%ls", prog_id.chars);
  registration->class_key = text_of(CLASSES L"CLSID\\%ls", class_text);
  /* Excel needs the second key, but COM takes the object from the factory and loads no file. */
  extern IMAGE_DOS_HEADER __ImageBase;
  Text xll = {0};
  GetModuleFileNameW((HMODULE)&__ImageBase, xll.chars, TEXT_ROOM - 1);
  return write_key(hive, registration->name_key.chars, L"CLSID", class_text) &&
         write_key(hive, registration->class_key.chars, L"InProcServer32", xll.chars) &&
         SUCCEEDED(CoRegisterClassObject(&class, (IUnknown *)rtd_server_factory(),
                                         CLSCTX_INPROC_SERVER, REGCLS_MULTIPLEUSE,
                                         &registration->cookie));
}

bool rtd_open(void) {
  is_usable = topics_are_started();
  if (!is_usable && topics_prepare()) {
    Registration trial;
    is_usable = enrol(HKEY_CURRENT_USER, &trial);
    withdraw(&trial);
  }
  report_in_log(is_usable ? L"Background functions use RTD"
                          : L"Windows did not let the RTD server be registered, so background "
                            L"functions work as with rtd = off");
  return is_usable;
}

bool rtd_is_usable(void) {
  return is_usable;
}

static int call_rtd(uint64_t topic) {
  ShortText storage[3];
  XlValue name = excel_text(prog_id.chars, &storage[0]), machine = excel_text(L"", &storage[1]),
          text = excel_text(text_of(L"%I64u", topic).chars, &storage[2]), value;
  int status = excel_try(XLF_RTD, &value, 3, (const XlValue *[]){&name, &machine, &text});
  excel_free(&value);
  return status;
}

/* Returns Excel's status, which is a success even if it did not find the server. */
static int call_new_server(HKEY hive, uint64_t topic, int otherwise) {
  Registration registration;
  int status = enrol(hive, &registration) ? call_rtd(topic) : otherwise;
  withdraw(&registration);
  return status;
}

bool rtd_subscribe(uint64_t topic) {
  int status = topics_are_started() ? call_rtd(topic)
                                    : call_new_server(HKEY_CURRENT_USER, topic, XL_STATUS_SUCCESS);
  /* An Excel that runs as administrator does not read the user's classes, and may write the
   * machine's. */
  if (status == XL_STATUS_SUCCESS && !topics_are_started()) {
    status = call_new_server(HKEY_LOCAL_MACHINE, topic, status);
  }
  bool is_connected = status == XL_STATUS_SUCCESS && topics_has(topic);
  /* "Uncalculated" is about this one formula. */
  if (!is_connected && status != XL_STATUS_UNCALCULATED) {
    is_usable = false;
    report_in_log(text_of(L"Excel did not connect to the RTD server (status %d), so background "
                          L"functions hold its calculation until it is restarted",
                          status)
                      .chars);
  }
  return is_connected;
}

void rtd_close(bool is_removal) {
  topics_quit(!is_removal);
}
