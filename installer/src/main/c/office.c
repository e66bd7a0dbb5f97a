#include "office.h"

#include <stdlib.h>
#include <windows.h>

#include <tlhelp32.h>

#include "locate.h"

#define CLICK_TO_RUN L"SOFTWARE\\Microsoft\\Office\\ClickToRun\\Configuration"
#define PROGRAM L"SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe"
#define EXCEL L"Software\\Microsoft\\Office\\16.0\\Excel"

/* Excel reads OPEN, OPEN1, OPEN2 and so on, and stops at the first that is missing. */
enum { MOST_ADD_INS = 256 };

typedef struct {
  Text value;
  DWORD type;
  bool present;
} Entry;

static bool read_machine(const wchar_t *key, const wchar_t *name, Text *value) {
  static const REGSAM VIEWS[] = {KEY_WOW64_64KEY, KEY_WOW64_32KEY};
  bool found = false;
  for (size_t i = 0; !found && i < ARRAYSIZE(VIEWS); i++) {
    HKEY open;
    DWORD size = sizeof value->chars;
    if (RegOpenKeyExW(HKEY_LOCAL_MACHINE, key, 0, KEY_READ | VIEWS[i], &open) == ERROR_SUCCESS) {
      found =
          RegGetValueW(open, NULL, name, RRF_RT_REG_SZ, NULL, value->chars, &size) == ERROR_SUCCESS;
      RegCloseKey(open);
    }
  }
  return found;
}

int office_bits(void) {
  Text value;
  if (!read_machine(CLICK_TO_RUN, L"Platform", &value)) {
    WORD machine = read_machine(PROGRAM, NULL, &value) ? locate_machine(value.chars) : 0;
    if (machine) {
      return machine == IMAGE_FILE_MACHINE_I386 ? 32 : 64;
    }
    if (!read_machine(L"SOFTWARE\\Microsoft\\Office\\16.0\\Outlook", L"Bitness", &value)) {
      return 0;
    }
  }
  return _wcsicmp(value.chars, L"x86") == 0 ? 32 : 64;
}

/* Every Office keeps its programs in a folder such as Office15. */
Text office_version(void) {
  Text value;
  if (read_machine(CLICK_TO_RUN, L"VersionToReport", &value)) {
    return value;
  }
  if (read_machine(PROGRAM, NULL, &value)) {
    text_to_parent(&value);
    const wchar_t *folder = wcsrchr(value.chars, L'\\');
    if (folder && _wcsnicmp(folder, L"\\Office", 7) == 0 && _wtoi(folder + 7) > 0) {
      return text_of(L"%d", _wtoi(folder + 7));
    }
  }
  return (Text){0};
}

bool office_is_running(void) {
  DWORD ours = 0, theirs;
  ProcessIdToSessionId(GetCurrentProcessId(), &ours);
  HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPPROCESS, 0);
  PROCESSENTRY32W process = {.dwSize = sizeof process};
  bool found = false;
  for (BOOL more = Process32FirstW(snapshot, &process); more && !found;
       more = Process32NextW(snapshot, &process)) {
    found = _wcsicmp(process.szExeFile, L"EXCEL.EXE") == 0 &&
            ProcessIdToSessionId(process.th32ProcessID, &theirs) && theirs == ours;
  }
  CloseHandle(snapshot);
  return found;
}

static Text name_of(int place) {
  return place ? text_of(L"OPEN%d", place) : text_of(L"OPEN");
}

/* Returns every place, for free(). It is NULL if one cannot be read, lest it be overwritten. */
static Entry *read_entries(void) {
  Entry *entries = calloc(MOST_ADD_INS, sizeof *entries);
  for (int place = 0; entries && place < MOST_ADD_INS; place++) {
    Entry *entry = &entries[place];
    DWORD size = sizeof entry->value.chars;
    LSTATUS status = RegGetValueW(HKEY_CURRENT_USER, EXCEL L"\\Options", name_of(place).chars,
                                  RRF_RT_REG_SZ | RRF_RT_REG_EXPAND_SZ | RRF_NOEXPAND, &entry->type,
                                  entry->value.chars, &size);
    entry->present = status == ERROR_SUCCESS;
    if (!entry->present && status != ERROR_FILE_NOT_FOUND) {
      free(entries);
      return NULL;
    }
  }
  return entries;
}

enum { DESCRIPTION_ROOM = 30000 };

static void add_line(wchar_t *lines, const wchar_t *name, const wchar_t *value) {
  if (wcslen(lines) < DESCRIPTION_ROOM - TEXT_ROOM) {
    wcscat(lines, text_of(L"\n%ls=%ls", name, value).chars);
  }
}

/* A policy overrules the user's own choice in the Trust Center, even when it says no. */
static void describe_setting(wchar_t *lines, const wchar_t *name) {
  static const struct {
    const wchar_t *key, *source;
  } PLACES[] = {{L"Software\\Policies\\Microsoft\\Cloud\\Office\\16.0\\Excel\\Security", L"policy"},
                {L"Software\\Policies\\Microsoft\\Office\\16.0\\Excel\\Security", L"policy"},
                {EXCEL L"\\Security", L"user"}};
  for (size_t i = 0; i < ARRAYSIZE(PLACES); i++) {
    DWORD on, size = sizeof on;
    if (RegGetValueW(HKEY_CURRENT_USER, PLACES[i].key, name, RRF_RT_REG_DWORD, NULL, &on, &size) ==
        ERROR_SUCCESS) {
      if (on) {
        add_line(lines, name, PLACES[i].source);
      }
      return;
    }
  }
}

/* Each disabled item is a binary value: its kind, the sizes of two texts, a path and a name. */
static void describe_disabled(wchar_t *lines) {
  HKEY key;
  if (RegOpenKeyExW(HKEY_CURRENT_USER, EXCEL L"\\Resiliency\\DisabledItems", 0, KEY_READ, &key) !=
      ERROR_SUCCESS) {
    return;
  }
  LSTATUS status = ERROR_SUCCESS;
  for (DWORD i = 0; status == ERROR_SUCCESS || status == ERROR_MORE_DATA; i++) {
    struct {
      DWORD kind, path_bytes, name_bytes;
      Text texts;
    } item = {0};
    Text name;
    DWORD length = TEXT_ROOM, type, size = sizeof item - sizeof(wchar_t);
    status = RegEnumValueW(key, i, name.chars, &length, NULL, &type, (BYTE *)&item, &size);
    if (status == ERROR_SUCCESS && type == REG_BINARY) {
      item.texts.chars[min(item.path_bytes / sizeof(wchar_t), TEXT_ROOM - 1)] = 0;
      add_line(lines, L"Disabled", item.texts.chars);
    }
  }
  RegCloseKey(key);
}

wchar_t *office_describe(void) {
  Entry *entries = read_entries();
  wchar_t *lines = entries ? calloc(DESCRIPTION_ROOM, sizeof(wchar_t)) : NULL;
  if (lines) {
    wcscpy(lines, text_of(L"%d", office_bits()).chars);
    add_line(lines, L"Version", office_version().chars);
    describe_setting(lines, L"RequireAddinSig");
    describe_setting(lines, L"DisableAllAddins");
    for (int place = 0; place < MOST_ADD_INS; place++) {
      if (entries[place].present) {
        add_line(lines, name_of(place).chars, entries[place].value.chars);
      }
    }
    describe_disabled(lines);
  }
  free(entries);
  return lines;
}

/* Tells whether a value such as /R "C:\Tools\halley.xll" ends in a file name or a whole path. */
static bool names(const wchar_t *value, const wchar_t *file) {
  size_t end = wcslen(value), length = wcslen(file);
  while (end > 0 && wcschr(L"\" ", value[end - 1])) {
    end--;
  }
  return end >= length && _wcsnicmp(value + end - length, file, length) == 0 &&
         (end == length || wcschr(L"\\\" ", value[end - length - 1]));
}

static bool write_entry(int place, const wchar_t *value, DWORD type) {
  return RegSetKeyValueW(HKEY_CURRENT_USER, EXCEL L"\\Options", name_of(place).chars, type, value,
                         (DWORD)((wcslen(value) + 1) * sizeof(wchar_t))) == ERROR_SUCCESS;
}

/* Rewrites the list with no gap and without a file's entries, of which any new one takes the place.
 */
static bool replace(const wchar_t *file, const wchar_t *new_value) {
  Entry *entries = read_entries();
  bool written = entries != NULL;
  int next = 0;
  for (int place = 0; written && place < MOST_ADD_INS; place++) {
    if (entries[place].present && !names(entries[place].value.chars, file)) {
      written = next == place || write_entry(next, entries[place].value.chars, entries[place].type);
      next++;
    } else if (entries[place].present && new_value) {
      written = write_entry(next++, new_value, REG_SZ);
      new_value = NULL;
    }
  }
  if (written && new_value) {
    written = next < MOST_ADD_INS && write_entry(next++, new_value, REG_SZ);
  }
  /* Only now that each has its new place do the old ones go. */
  for (int place = next; written && place < MOST_ADD_INS; place++) {
    if (entries[place].present) {
      RegDeleteKeyValueW(HKEY_CURRENT_USER, EXCEL L"\\Options", name_of(place).chars);
    }
  }
  free(entries);
  return written;
}

/* An add-in that the user has unticked is listed apart. */
static void forget_unticked(const wchar_t *xll) {
  RegDeleteKeyValueW(HKEY_CURRENT_USER, EXCEL L"\\Add-in Manager", xll);
}

bool office_register(const wchar_t *xll) {
  forget_unticked(xll);
  return replace(L"halley.xll", text_of(L"/R \"%ls\"", xll).chars);
}

bool office_unregister(const wchar_t *xll) {
  forget_unticked(xll);
  return replace(xll, NULL);
}
