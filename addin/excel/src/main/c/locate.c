#include "locate.h"

#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

#include "settings.h"

enum { SMALLEST_HEAP_MB = 32 };

typedef struct {
  Text *home;
  Text rejected;
} Search;

static bool exists(const wchar_t *path) {
  return GetFileAttributesW(path) != INVALID_FILE_ATTRIBUTES;
}

unsigned short locate_machine(const wchar_t *path) {
  IMAGE_DOS_HEADER stub;
  WORD machine = 0;
  FILE *file = _wfopen(path, L"rb");
  if (file) {
    if (fread(&stub, sizeof stub, 1, file) != 1 || fseek(file, stub.e_lfanew + 4, SEEK_SET) != 0 ||
        fread(&machine, sizeof machine, 1, file) != 1) {
      machine = 0;
    }
    fclose(file);
  }
  return machine;
}

static bool fits_code_page(const wchar_t *path) {
  BOOL lossy = FALSE;
  return GetACP() == CP_UTF8 ||
         (WideCharToMultiByte(CP_ACP, WC_NO_BEST_FIT_CHARS, path, -1, NULL, 0, NULL, &lossy) &&
          !lossy);
}

bool locate_fit_code_page(Text *path) {
  return fits_code_page(path->chars) ||
         (GetShortPathNameW(path->chars, path->chars, TEXT_ROOM) && fits_code_page(path->chars));
}

/* Returns why a folder will not do, or NULL. It is checked first: a process gets only one try. */
static const wchar_t *fault_of(Text *home) {
  WORD machine = locate_machine(text_of(L"%ls\\bin\\server\\jvm.dll", home->chars).chars);
  if (!machine) {
    machine = locate_machine(text_of(L"%ls\\bin\\client\\jvm.dll", home->chars).chars);
  }
  wchar_t *release = text_read_file(text_of(L"%ls\\release", home->chars).chars);
  int version = release ? settings_java_version(release) : 0;
  free(release);
  if (machine == IMAGE_FILE_MACHINE_I386) {
    return L"is 32-bit";
  }
  if (version > 0 && version < OLDEST_JAVA) {
    return L"is too old";
  }
  if (!machine || !version) {
    return L"holds no Java";
  }
  if (machine != IMAGE_FILE_MACHINE_AMD64) {
    return machine == IMAGE_FILE_MACHINE_ARM64 ? L"is for ARM" : L"is for another processor";
  }
  if (!locate_fit_code_page(home)) {
    return L"has letters in its path that Java cannot start from";
  }
  return NULL;
}

static bool try_home(Search *search, const wchar_t *folder) {
  Text home = {0};
  if (GetFullPathNameW(folder, TEXT_ROOM, home.chars, NULL) >= TEXT_ROOM) {
    return false;
  }
  const wchar_t *fault = fault_of(&home);
  if (fault && !wcsstr(search->rejected.chars, folder)) {
    text_append(&search->rejected, L" %ls %ls.", folder, fault);
  }
  *search->home = home;
  return !fault;
}

static bool try_variable(Search *search) {
  Text home = text_variable(L"JAVA_HOME");
  return home.chars[0] && try_home(search, home.chars);
}

/* Where a vendor's installer lists its versions, and the value in each that holds the folder. */
typedef struct {
  const wchar_t *key, *below_version, *value;
} Vendor;

static bool try_vendor(Search *search, HKEY root, REGSAM view, const Vendor *vendor) {
  HKEY key;
  if (RegOpenKeyExW(root, vendor->key, 0, KEY_READ | view, &key) != ERROR_SUCCESS) {
    return false;
  }
  bool found = false;
  wchar_t version[256];
  for (DWORD i = 0; !found && RegEnumKeyW(key, i, version, ARRAYSIZE(version)) == ERROR_SUCCESS;
       i++) {
    Text home;
    DWORD size = sizeof home.chars;
    found = RegGetValueW(key, text_of(L"%ls%ls", version, vendor->below_version).chars,
                         vendor->value, RRF_RT_REG_SZ, NULL, home.chars, &size) == ERROR_SUCCESS &&
            try_home(search, home.chars);
  }
  RegCloseKey(key);
  return found;
}

static bool try_registry(Search *search) {
  static const Vendor VENDORS[] = {
      {L"SOFTWARE\\JavaSoft\\JDK", L"", L"JavaHome"},
      {L"SOFTWARE\\JavaSoft\\JRE", L"", L"JavaHome"},
      {L"SOFTWARE\\Eclipse Adoptium\\JDK", L"\\hotspot\\MSI", L"Path"},
      {L"SOFTWARE\\Eclipse Adoptium\\JRE", L"\\hotspot\\MSI", L"Path"},
      {L"SOFTWARE\\Microsoft\\JDK", L"\\hotspot\\MSI", L"Path"},
      {L"SOFTWARE\\Azul Systems\\Zulu", L"", L"InstallationPath"},
      {L"SOFTWARE\\JavaSoft\\Java Runtime Environment", L"", L"JavaHome"}};
  for (size_t i = 0; i < ARRAYSIZE(VENDORS); i++) {
    /* The 32-bit view is read only so that the message can say what is installed. */
    if (try_vendor(search, HKEY_CURRENT_USER, 0, &VENDORS[i]) ||
        try_vendor(search, HKEY_LOCAL_MACHINE, KEY_WOW64_64KEY, &VENDORS[i]) ||
        try_vendor(search, HKEY_LOCAL_MACHINE, KEY_WOW64_32KEY, &VENDORS[i])) {
      return true;
    }
  }
  return false;
}

/* Takes a folder of PATH. Its java.exe may be a link into the real installation. */
static bool try_launcher(Search *search, const wchar_t *folder) {
  Text path = text_of(L"%ls\\java.exe", folder);
  HANDLE file = CreateFileW(path.chars, 0, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
  if (file == INVALID_HANDLE_VALUE) {
    return false;
  }
  Text real;
  DWORD length = GetFinalPathNameByHandleW(file, real.chars, TEXT_ROOM, 0);
  CloseHandle(file);
  /* The answer starts \\?\C:, a form that the JVM cannot start from. */
  if (length > 6 && length < TEXT_ROOM && real.chars[5] == L':') {
    path = text_of(L"%ls", real.chars + 4);
  }
  text_to_parent(&path);
  text_to_parent(&path);
  return try_home(search, path.chars);
}

static bool try_path(Search *search) {
  DWORD room = GetEnvironmentVariableW(L"PATH", NULL, 0);
  wchar_t *path = calloc(room + 1, sizeof(wchar_t));
  bool found = false;
  if (path) {
    GetEnvironmentVariableW(L"PATH", path, room);
    for (wchar_t *entry = path; !found && *entry;) {
      size_t length = wcscspn(entry, L";\"");
      /* A relative entry would load Java from whatever folder the workbook came from. */
      bool absolute = length > 2 && (entry[1] == L':' || entry[1] == L'\\');
      found = absolute && try_launcher(search, text_of(L"%.*ls", (int)length, entry).chars);
      entry += length + (entry[length] != 0);
    }
  }
  free(path);
  return found;
}

bool locate_java(const wchar_t *folder, const wchar_t *setting, Text *home, Text *problem) {
  Search search = {.home = home};
  Text beside = text_of(L"%ls\\jre", folder);
  if ((exists(beside.chars) && try_home(&search, beside.chars)) ||
      (setting[0] && try_home(&search, setting)) || try_variable(&search) ||
      try_registry(&search) || try_path(&search)) {
    return true;
  }
  *problem = text_of(
      L"It needs 64-bit Java %d or later (an x64 Java, on ARM too), such as Temurin from "
      L"adoptium.net: install it, or name its folder as java= in halley.ini.%ls",
      OLDEST_JAVA, search.rejected.chars[0] ? search.rejected.chars : L" No Java was found.");
  return false;
}

Text locate_user_folder(void) {
  Text chosen = text_variable(L"HALLEY_HOME");
  return chosen.chars[0] ? chosen : text_of(L"%ls\\Halley", text_variable(L"APPDATA").chars);
}

bool locate_settings(JavaSettings *settings, Text *problem) {
  *settings = (JavaSettings){0};
  Text heap, path = text_of(L"%ls\\halley.ini", locate_user_folder().chars);
  wchar_t *file = text_read_file(path.chars);
  bool has_heap = file && settings_find(file, L"heap", heap.chars, TEXT_ROOM);
  if (file) {
    settings_find(file, L"java", settings->java.chars, TEXT_ROOM);
  }
  free(file);
  settings->heap_mb = has_heap ? settings_megabytes(heap.chars) : 0;
  if (has_heap && settings->heap_mb < SMALLEST_HEAP_MB) {
    *problem = text_of(L"In %ls, heap=%ls should be a size such as 512m or 4g, and at least %dm.",
                       path.chars, heap.chars, SMALLEST_HEAP_MB);
    return false;
  }
  return true;
}

bool locate_wants_rtd(void) {
  Text value;
  wchar_t *file = text_read_file(text_of(L"%ls\\halley.ini", locate_user_folder().chars).chars);
  bool wanted =
      file && settings_find(file, L"rtd", value.chars, TEXT_ROOM) && settings_is_on(value.chars);
  free(file);
  return wanted;
}
