#include "report.h"

#include <windows.h>

#include <shlobj.h>

#include "locate.h"

Text report_folder(void) {
  Text folder = {0};
  GetFullPathNameW(locate_user_folder().chars, TEXT_ROOM, folder.chars, NULL);
  SHCreateDirectoryExW(NULL, folder.chars, NULL);
  return folder;
}

void report_in_log(const wchar_t *entry) {
  SYSTEMTIME now;
  GetSystemTime(&now);
  Text line = text_of(L"%04d-%02d-%02dT%02d:%02d:%02dZ %.1900ls\r\n", now.wYear, now.wMonth,
                      now.wDay, now.wHour, now.wMinute, now.wSecond, entry);
  char bytes[3 * TEXT_ROOM];
  DWORD size = (DWORD)WideCharToMultiByte(CP_UTF8, 0, line.chars, (int)wcslen(line.chars), bytes,
                                          sizeof bytes, NULL, NULL);
  HANDLE log = CreateFileW(text_of(L"%ls\\halley.log", report_folder().chars).chars,
                           FILE_APPEND_DATA, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                           NULL, OPEN_ALWAYS, 0, NULL);
  if (log != INVALID_HANDLE_VALUE) {
    WriteFile(log, bytes, size, &size, NULL);
    CloseHandle(log);
  }
}

void report_in_window(const wchar_t *message) {
  MessageBoxW(NULL, message, L"Halley", MB_OK | MB_ICONERROR | MB_SETFOREGROUND | MB_TOPMOST);
}
