/* The steps that halley.nsi calls. Each takes the folder and room for a message, and returns 0 or
 * the installer's exit status. */
#include <stdlib.h>
#include <windows.h>

#include "files.h"
#include "locate.h"
#include "office.h"

#define STEP __declspec(dllexport) int __stdcall

enum {
  EXCEL_RUNS = 10,
  EXCEL_IS_32_BIT = 11,
  IN_USE = 12,
  NOT_REGISTERED = 13,
  NO_JAVA = 14,
  EXCEL_IS_TOO_OLD = 15
};

/* Excel 2016 and all since have this number. An older one reads its add-ins from another key. */
enum { OLDEST_EXCEL = 16 };

/* The length of a text in NSIS. */
enum { MESSAGE_ROOM = 1024 };

static int say(wchar_t *message, int status, const wchar_t *text) {
  lstrcpynW(message, text, MESSAGE_ROOM);
  return status;
}

static Text xll_in(const wchar_t *folder) {
  return text_of(L"%ls\\halley.xll", folder);
}

static bool is_folder(const wchar_t *entry, size_t length, const wchar_t *folder) {
  return length == wcslen(folder) && _wcsnicmp(entry, folder, length) == 0;
}

/* Takes the folder off the user's PATH, and perhaps puts it at the end. The rest stays as written.
 */
static void set_path(const wchar_t *folder, bool wanted) {
  static const DWORD TEXTS = RRF_RT_REG_SZ | RRF_RT_REG_EXPAND_SZ | RRF_NOEXPAND;
  enum { ROOM = 32768 };
  static wchar_t old[ROOM], changed[ROOM + TEXT_ROOM];
  DWORD size = sizeof old, type = REG_EXPAND_SZ;
  LSTATUS status =
      RegGetValueW(HKEY_CURRENT_USER, L"Environment", L"Path", TEXTS, &type, old, &size);
  if (status == ERROR_FILE_NOT_FOUND) {
    old[0] = 0;
    type = REG_EXPAND_SZ;
  } else if (status != ERROR_SUCCESS) {
    return;
  }
  changed[0] = 0;
  for (const wchar_t *entry = old; *entry;) {
    size_t length = wcscspn(entry, L";");
    if (length > 0 && !is_folder(entry, length, folder)) {
      wcsncat(wcscat(changed, changed[0] ? L";" : L""), entry, length);
    }
    entry += length + (entry[length] != 0);
  }
  if (wanted) {
    wcscat(wcscat(changed, changed[0] ? L";" : L""), folder);
  }
  RegSetKeyValueW(HKEY_CURRENT_USER, L"Environment", L"Path", type, changed,
                  (DWORD)((wcslen(changed) + 1) * sizeof(wchar_t)));
  SendMessageTimeoutW(HWND_BROADCAST, WM_SETTINGCHANGE, 0, (LPARAM)L"Environment", SMTO_ABORTIFHUNG,
                      1000, NULL);
}

STEP check_excel(const wchar_t *folder, wchar_t *message) {
  (void)folder;
  int version = _wtoi(office_version().chars);
  if (version > 0 && version < OLDEST_EXCEL) {
    return say(message, EXCEL_IS_TOO_OLD,
               L"This computer has Excel 2013 or older, and Halley needs Excel 2016 or later. "
               L"Nothing was changed.");
  }
  return office_bits() == 32
             ? say(message, EXCEL_IS_32_BIT,
                   L"This computer has 32-bit Excel, and Halley needs 64-bit Excel. Ask your IT "
                   L"department for 64-bit Office, or use the add-in of \"halley serve\", from "
                   L"halley-portable.zip. Nothing was changed.")
             : 0;
}

/* A running Excel holds the add-in's files, and rewrites its list of add-ins when it ends. */
STEP check_idle(const wchar_t *folder, wchar_t *message) {
  Text file;
  if (office_is_running()) {
    return say(message, EXCEL_RUNS,
               L"Excel is running. Save your work, close it and try again. Nothing was changed.");
  }
  return files_in_use(folder, &file)
             ? say(message, IN_USE,
                   text_of(L"A program is using %ls. Close it and try again. Nothing was changed.",
                           file.chars)
                       .chars)
             : 0;
}

STEP remove_files(const wchar_t *folder, wchar_t *message) {
  (void)message;
  files_remove(folder);
  return 0;
}

STEP add_entries(const wchar_t *folder, wchar_t *message) {
  set_path(folder, true);
  return office_register(xll_in(folder).chars)
             ? 0
             : say(message, NOT_REGISTERED,
                   text_of(
                       L"Halley is installed, but Excel's list of add-ins could not be changed. In "
                       L"Excel, choose File, Options, Add-ins, Go, Browse, and then %ls.",
                       xll_in(folder).chars)
                       .chars);
}

STEP remove_entries(const wchar_t *folder, wchar_t *message) {
  if (!office_unregister(xll_in(folder).chars)) {
    return say(message, NOT_REGISTERED,
               L"Excel's list of add-ins could not be changed, so Halley was not removed.");
  }
  set_path(folder, false);
  return 0;
}

STEP check_java(const wchar_t *folder, wchar_t *message) {
  JavaSettings settings;
  Text home, problem;
  return locate_settings(&settings, &problem) &&
                 locate_java(folder, settings.java.chars, &home, &problem)
             ? 0
             : say(message, NO_JAVA,
                   text_of(L"Halley is installed, but cannot start yet. %ls", problem.chars).chars);
}
