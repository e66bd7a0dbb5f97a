#include "topics.h"

#include <stdlib.h>

#include "bridge.h"
#include "excel.h"

enum { NOTICE = WM_APP, RETRY_TIMER = 1, QUIT_TIMER = 2, TIMER_MILLISECONDS = 500 };

typedef struct {
  LONG id;
  uint64_t topic;
  bool is_woken;
} Connection;

/* The main thread alone adds and removes connections, so it reads their numbers without the lock.
 */
static SRWLOCK lock = SRWLOCK_INIT;
static Connection *connections;
static size_t count, room;

/* Whether Excel has a notice, or one is on its way, that it has not yet answered. */
static bool is_noticed;

static HWND window;
static IDispatch *excel;

/* Excel calculates a cell again only if its topic has a new value, and never restarts one that was
 * saved as #N/A. */
static LONG last_value;

static const RtdUpdateEventMethods *methods(void) {
  return (const RtdUpdateEventMethods *)excel->lpVtbl;
}

static size_t count_woken(void) {
  size_t woken = 0;
  for (size_t i = 0; i < count; i++) {
    woken += connections[i].is_woken;
  }
  return woken;
}

static void notify(void) {
  KillTimer(window, RETRY_TIMER);
  AcquireSRWLockExclusive(&lock);
  bool has_news = is_noticed = count_woken() > 0;
  ReleaseSRWLockExclusive(&lock);
  if (has_news && excel && FAILED(methods()->update_notify(excel))) {
    SetTimer(window, RETRY_TIMER, TIMER_MILLISECONDS, NULL);
  }
}

static LRESULT CALLBACK receive(HWND own, UINT message, WPARAM word, LPARAM more) {
  if (message == WM_TIMER && word == QUIT_TIMER) {
    topics_quit(true);
  } else if (message == NOTICE || message == WM_TIMER) {
    notify();
  } else {
    return DefWindowProcW(own, message, word, more);
  }
  return 0;
}

bool topics_prepare(void) {
  if (!window) {
    extern IMAGE_DOS_HEADER __ImageBase;
    WNDCLASSW class = {.lpfnWndProc = receive,
                       .hInstance = (HINSTANCE)&__ImageBase,
                       .lpszClassName = L"HalleyTopics"};
    RegisterClassW(&class);
    window = CreateWindowW(class.lpszClassName, L"", 0, 0, 0, 0, 0, HWND_MESSAGE, NULL,
                           class.hInstance, NULL);
  }
  return window != NULL;
}

bool topics_start(IUnknown *callback) {
  static const IID UPDATE_EVENT = RTD_UPDATE_EVENT_IID;
  topics_stop();
  if (FAILED(callback->lpVtbl->QueryInterface(callback, &UPDATE_EVENT, (void **)&excel))) {
    excel = NULL;
  }
  return topics_are_started();
}

bool topics_are_started(void) {
  return excel != NULL;
}

void topics_stop(void) {
  while (count > 0) {
    topics_disconnect(connections[count - 1].id);
  }
  AcquireSRWLockExclusive(&lock);
  free(connections);
  connections = NULL;
  room = 0;
  is_noticed = false;
  ReleaseSRWLockExclusive(&lock);
  KillTimer(window, QUIT_TIMER);
  IDispatch *callback = excel;
  excel = NULL;
  if (callback) {
    callback->lpVtbl->Release(callback);
  }
}

/* Excel does not always stop its servers when it quits, and lives on unseen while its callback is
 * held. */
void topics_quit(bool when_hidden) {
  if (excel && when_hidden && excel_has_visible_window()) {
    SetTimer(window, QUIT_TIMER, TIMER_MILLISECONDS, NULL);
  } else if (excel) {
    /* Excel may stop the server from within this call. */
    IDispatch *callback = excel;
    callback->lpVtbl->AddRef(callback);
    methods()->disconnect(callback);
    callback->lpVtbl->Release(callback);
    topics_stop();
  }
}

LONG topics_connect(LONG id, uint64_t topic) {
  topics_disconnect(id);
  AcquireSRWLockExclusive(&lock);
  Connection *grown = count < room ? NULL : realloc(connections, (2 * room + 16) * sizeof *grown);
  if (grown) {
    connections = grown;
    room = 2 * room + 16;
  }
  bool has_room = count < room;
  if (has_room) {
    connections[count++] = (Connection){.id = id, .topic = topic};
  }
  ReleaseSRWLockExclusive(&lock);
  /* The job may have ended already, or the topic may be one of a saved workbook. */
  if (has_room && !bridge_event(CONNECTED, topic)) {
    topics_wake(topic);
  }
  return has_room ? ++last_value : 0;
}

void topics_disconnect(LONG id) {
  for (size_t i = count; i-- > 0;) {
    if (connections[i].id == id) {
      uint64_t topic = connections[i].topic;
      AcquireSRWLockExclusive(&lock);
      connections[i] = connections[--count];
      ReleaseSRWLockExclusive(&lock);
      /* Each workbook may have its own number for one topic. */
      if (!topics_has(topic)) {
        bridge_event(DISCONNECTED, topic);
      }
      return;
    }
  }
}

bool topics_has(uint64_t topic) {
  for (size_t i = count; i-- > 0;) {
    if (connections[i].topic == topic) {
      return true;
    }
  }
  return false;
}

SAFEARRAY *topics_take_changes(LONG *taken) {
  AcquireSRWLockExclusive(&lock);
  SAFEARRAY *changes =
      SafeArrayCreate(VT_VARIANT, 2, (SAFEARRAYBOUND[]){{2, 0}, {(ULONG)count_woken(), 0}});
  *taken = 0;
  for (size_t i = 0; changes && i < count; i++) {
    if (connections[i].is_woken) {
      connections[i].is_woken = false;
      SafeArrayPutElement(changes, (LONG[]){0, *taken},
                          &(VARIANT){.vt = VT_I4, .lVal = connections[i].id});
      SafeArrayPutElement(changes, (LONG[]){1, *taken},
                          &(VARIANT){.vt = VT_I4, .lVal = ++last_value});
      ++*taken;
    }
  }
  is_noticed = false;
  ReleaseSRWLockExclusive(&lock);
  return changes;
}

void topics_remind(void) {
  PostMessageW(window, NOTICE, 0, 0);
}

static void wake(const uint64_t *topic) {
  AcquireSRWLockExclusive(&lock);
  for (size_t i = 0; i < count; i++) {
    if (!topic || connections[i].topic == *topic) {
      connections[i].is_woken = true;
      is_noticed = is_noticed || PostMessageW(window, NOTICE, 0, 0);
    }
  }
  ReleaseSRWLockExclusive(&lock);
}

void topics_wake(uint64_t topic) {
  wake(&topic);
}

void topics_wake_all(void) {
  wake(NULL);
}
