#include "files.h"

#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

typedef struct {
  Text path;
  unsigned long checksum;
} Listed;

static Text list_in(const wchar_t *folder) {
  return text_of(L"%ls\\files.txt", folder);
}

static bool next_file(FILE *list, const wchar_t *folder, Listed *file) {
  char line[TEXT_ROOM];
  while (list && fgets(line, sizeof line, list)) {
    char *name;
    Text wide = {0};
    line[strcspn(line, "\r\n")] = 0;
    file->checksum = strtoul(line, &name, 16);
    if (*name == ' ' && !strstr(name, "..") &&
        MultiByteToWideChar(CP_UTF8, 0, name + 1, -1, wide.chars, TEXT_ROOM) > 1) {
      file->path = text_of(L"%ls\\%ls", folder, wide.chars);
      return true;
    }
  }
  if (list) {
    fclose(list);
  }
  return false;
}

bool files_in_use(const wchar_t *folder, Text *which) {
  bool found = false;
  Listed file;
  for (FILE *list = _wfopen(list_in(folder).chars, L"rb"); next_file(list, folder, &file);) {
    HANDLE handle =
        CreateFileW(file.path.chars, GENERIC_WRITE, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
    if (handle != INVALID_HANDLE_VALUE) {
      CloseHandle(handle);
    } else if (GetLastError() == ERROR_SHARING_VIOLATION && !found) {
      found = true;
      *which = file.path;
    }
  }
  return found;
}

static bool is_unchanged(const Listed *file) {
  FILE *stream = _wfopen(file->path.chars, L"rb");
  unsigned long sum = 0xFFFFFFFF;
  for (int byte; stream && (byte = getc(stream)) != EOF;) {
    sum ^= (unsigned long)byte;
    for (int bit = 0; bit < 8; bit++) {
      sum = sum >> 1 ^ (sum & 1 ? 0xEDB88320 : 0);
    }
  }
  if (stream) {
    fclose(stream);
  }
  return ~sum == file->checksum;
}

static void keep(const wchar_t *path, const wchar_t *ending) {
  int number = 1;
  while (
      !MoveFileW(path,
                 text_of(L"%.*ls.kept-%d%ls", (int)(ending - path), path, number, ending).chars) &&
      GetLastError() == ERROR_ALREADY_EXISTS) {
    number++;
  }
}

void files_remove(const wchar_t *folder) {
  Listed file;
  for (FILE *list = _wfopen(list_in(folder).chars, L"rb"); next_file(list, folder, &file);) {
    const wchar_t *ending = wcsrchr(file.path.chars, L'.');
    if (ending && _wcsicmp(ending, L".xlsx") == 0 && !is_unchanged(&file)) {
      keep(file.path.chars, ending);
    } else {
      SetFileAttributesW(file.path.chars, FILE_ATTRIBUTE_NORMAL);
      DeleteFileW(file.path.chars);
    }
    do {
      text_to_parent(&file.path);
    } while (wcslen(file.path.chars) > wcslen(folder) && RemoveDirectoryW(file.path.chars));
  }
  DeleteFileW(list_in(folder).chars);
}
