/* Excel's side of RTD: finding a server, the topics that each cell of column A uses, and the
 * updates. */
#include <stdlib.h>

#include "host.h"

#include <oleauto.h>

enum { MOST_USES = 4096, UNCALCULATED = 64, NOT_AVAILABLE = 42 };

typedef struct {
  wchar_t text[256];
  LONG id;
  VARIANT value;
} Topic;

/* A cell's use of a topic, which ends with a calculation of the cell that does not repeat it. */
typedef struct {
  int32_t row;
  Topic *topic;
  bool is_repeated;
} Use;

static Use uses[MOST_USES];
static int use_count;
static LONG last_id;

static IUnknown *server;
static wchar_t prog_id[256], class_key[128];
static HKEY hive = HKEY_CURRENT_USER;
static DWORD main_thread;
static int references, notices, fetched_notices, notices_to_lose, notices_to_refuse, servers;
static bool is_told_to_disconnect;

static HRESULT WINAPI query(void *self, REFIID iid, void **found) {
  IID own;
  IIDFromString(L"{A43788C1-D91B-11D3-8F39-00C04F3651B8}", &own);
  *found =
      IsEqualIID(iid, &own) || IsEqualIID(iid, &IID_IUnknown) || IsEqualIID(iid, &IID_IDispatch)
          ? self
          : NULL;
  references += *found != NULL;
  return *found ? S_OK : E_NOINTERFACE;
}

static ULONG WINAPI add_reference(void) {
  return (ULONG)++references;
}

static ULONG WINAPI release(void) {
  REQUIRE(references > 0, "the callback was released too often");
  return (ULONG)--references;
}

static HRESULT WINAPI unexpected(void) {
  violation("the server called a method of the callback that it has no use for");
}

static HRESULT WINAPI update_notify(void) {
  REQUIRE(GetCurrentThreadId() == main_thread, "UpdateNotify came from another thread");
  REQUIRE(server && references > 0, "UpdateNotify came after ServerTerminate");
  if (notices_to_refuse > 0) {
    notices_to_refuse--;
    return RPC_E_CALL_REJECTED;
  }
  notices += notices_to_lose == 0;
  notices_to_lose -= notices_to_lose > 0;
  return S_OK;
}

static HRESULT WINAPI disconnect(void) {
  is_told_to_disconnect = true;
  return S_OK;
}

/* IUnknown, IDispatch, then UpdateNotify, the two of HeartbeatInterval, and Disconnect. */
static void *callback_methods[] = {query,      add_reference, release,    unexpected,
                                   unexpected, unexpected,    unexpected, update_notify,
                                   unexpected, unexpected,    disconnect};
static void *callback = callback_methods;

static bool read_class(const wchar_t *key, wchar_t *value, DWORD size) {
  wchar_t path[512];
  _snwprintf(path, 511, L"Software\\Classes\\%ls", key);
  return RegGetValueW(hive, path, NULL, RRF_RT_REG_SZ, NULL, value, &size) == ERROR_SUCCESS;
}

/* Wine's COM reads only the machine's classes, so the host looks the name up itself. */
static bool start_server(const wchar_t *name) {
  REQUIRE(!wcschr(name, L'.') && wcslen(name) <= 39, "the ProgID %ls has a dot, or is too long",
          name);
  REQUIRE(wcscmp(name, prog_id) != 0, "the ProgID of a server that has ended is used again");
  wchar_t key[300], class_text[64], file[1024];
  CLSID class;
  _snwprintf(key, 299, L"%ls\\CLSID", name);
  if (!read_class(key, class_text, sizeof class_text)) {
    return false;
  }
  _snwprintf(class_key, 127, L"CLSID\\%ls\\InProcServer32", class_text);
  REQUIRE(read_class(class_key, file, sizeof file), "the class has no InProcServer32");
  REQUIRE(SUCCEEDED(IIDFromString(class_text, &class)) &&
              SUCCEEDED(CoCreateInstance(&class, NULL, CLSCTX_INPROC_SERVER, &IID_IUnknown,
                                         (void **)&server)),
          "COM could not make the server");
  wcscpy(prog_id, name);
  main_thread = GetCurrentThreadId();
  servers++;
  REQUIRE(call_server_start(server, (IDispatch *)&callback) == 1, "ServerStart did not give 1");
  return true;
}

static Topic *connect_topic(const wchar_t *text, VARIANT_BOOL new_values) {
  Topic *topic = calloc(1, sizeof *topic);
  wcscpy(topic->text, text);
  topic->id = ++last_id;
  topic->value = call_connect_data(server, topic->id, text, &new_values);
  REQUIRE(new_values, "a saved topic keeps its saved value");
  REQUIRE(topic->value.vt == VT_I4 || topic->value.vt == VT_R8,
          "a topic has no number, so it might be saved as #N/A and never restart");
  return topic;
}

static void use(int32_t row, const wchar_t *text, VARIANT_BOOL new_values) {
  Topic *topic = NULL;
  for (int i = 0; i < use_count; i++) {
    if (!wcscmp(uses[i].topic->text, text)) {
      topic = uses[i].topic;
      if (uses[i].row == row) {
        uses[i].is_repeated = true;
        return;
      }
    }
  }
  REQUIRE(use_count < MOST_USES, "the host is out of topics");
  topic = topic ? topic : connect_topic(text, new_values);
  uses[use_count++] = (Use){row, topic, true};
}

int call_rtd(int count, Oper **operands, Oper *result) {
  REQUIRE(count == 3 && operands[1]->type == STR && operands[1]->str[0] == 0,
          "RTD takes a ProgID, no server and a topic");
  REQUIRE(here.row >= 0, "a call from code has no cell to calculate again");
  if (caller_has_several_cells()) {
    return UNCALCULATED;
  }
  wchar_t *name = terminated(operands[0]), *text = terminated(operands[2]);
  REQUIRE(!server || !wcscmp(name, prog_id), "a second server was started");
  bool found = server || start_server(name);
  if (found) {
    use(here.row, text, VARIANT_TRUE);
  }
  *result = found ? (Oper){.num = 1, .type = NUM} : (Oper){.w = NOT_AVAILABLE, .type = ERR};
  free(name);
  free(text);
  return 0;
}

/* The cells that this calculation has reached. */
static bool is_begun[MOST_USES];

void begin_cell(int32_t row) {
  if (row >= 0 && row < MOST_USES && !is_begun[row]) {
    is_begun[row] = true;
    for (int i = 0; i < use_count; i++) {
      uses[i].is_repeated &= uses[i].row != row;
    }
  }
}

static void check_no_registration(void) {
  wchar_t key[300], value[1024];
  _snwprintf(key, 299, L"%ls\\CLSID", prog_id);
  REQUIRE(!servers || (!read_class(key, value, sizeof value) &&
                       !read_class(class_key, value, sizeof value)),
          "a server's registration was left behind");
}

/* The server ends whenever its last topic goes. */
void drop_unused_topics(void) {
  memset(is_begun, 0, sizeof is_begun);
  check_no_registration();
  for (int i = use_count; i-- > 0;) {
    if (!uses[i].is_repeated || is_told_to_disconnect) {
      Topic *topic = uses[i].topic;
      uses[i] = uses[--use_count];
      int other = 0;
      while (other < use_count && uses[other].topic != topic) {
        other++;
      }
      if (other == use_count) {
        call_disconnect_data(server, topic->id);
        free(topic);
      }
    }
  }
  if (server && use_count == 0) {
    call_server_terminate(server);
    server->lpVtbl->Release(server);
    server = NULL;
    is_told_to_disconnect = false;
    fetched_notices = notices;
    REQUIRE(references == 0, "the callback is held after ServerTerminate");
  }
}

static void refresh(void) {
  LONG count = -1, bounds[4];
  fetched_notices = notices;
  SAFEARRAY *changes = call_refresh_data(server, &count);
  VARTYPE type;
  REQUIRE(changes && SafeArrayGetDim(changes) == 2 &&
              SUCCEEDED(SafeArrayGetVartype(changes, &type)) && type == VT_VARIANT,
          "RefreshData must give a table of variants");
  for (UINT side = 0; side < 2; side++) {
    SafeArrayGetLBound(changes, side + 1, &bounds[2 * side]);
    SafeArrayGetUBound(changes, side + 1, &bounds[2 * side + 1]);
  }
  REQUIRE(bounds[0] == 0 && bounds[1] == 1 && bounds[2] == 0 && bounds[3] == count - 1,
          "RefreshData must give 2 rows, and a column for each topic that it counts");
  for (LONG column = 0; column < count; column++) {
    VARIANT id, value;
    SafeArrayGetElement(changes, (LONG[]){0, column}, &id);
    SafeArrayGetElement(changes, (LONG[]){1, column}, &value);
    REQUIRE(id.vt == VT_I4, "a topic's id must be a VT_I4");
    Topic *topic = NULL;
    for (int i = 0; i < use_count; i++) {
      topic = uses[i].topic->id == id.lVal ? uses[i].topic : topic;
      /* A cell is calculated again only if its topic has a new value. */
      if (uses[i].topic->id == id.lVal && VarCmp(&topic->value, &value, 0, 0) != VARCMP_EQ) {
        printf("woken %d\n", uses[i].row);
      }
    }
    REQUIRE(topic, "RefreshData named a topic that is not connected");
    topic->value = value;
  }
  SafeArrayDestroy(changes);
}

/* Lets Excel be idle for some milliseconds, or until it has a notice. It prints the cells that are
 * to be calculated again. */
static void idle(void) {
  ULONGLONG end = GetTickCount64() + (ULONGLONG)read_integer();
  do {
    MsgWaitForMultipleObjects(0, NULL, FALSE, 5, QS_ALLINPUT);
    for (MSG message; PeekMessageW(&message, NULL, 0, 0, PM_REMOVE);) {
      DispatchMessageW(&message);
    }
  } while (notices == fetched_notices && GetTickCount64() < end);
  if (notices > fetched_notices) {
    refresh();
  }
}

void obey_rtd_command(void) {
  char word[32];
  REQUIRE(scanf("%31s", word) == 1, "the command ended early");
  if (!strcmp(word, "idle")) {
    idle();
  } else if (!strcmp(word, "route")) {
    route = read_integer();
  } else if (!strcmp(word, "hive")) {
    /* An elevated Excel reads the machine's classes. With the third, it finds none. */
    hive = (HKEY[]){HKEY_CURRENT_USER, HKEY_LOCAL_MACHINE, HKEY_USERS}[read_integer()];
  } else if (!strcmp(word, "clear")) {
    for (long row = read_integer(), count = read_integer(); count > 0; count--) {
      begin_cell(row++);
    }
  } else if (!strcmp(word, "saved")) {
    int32_t row = read_integer();
    use(row, read_text(), VARIANT_FALSE);
  } else if (!strcmp(word, "lose")) {
    notices_to_lose = read_integer();
  } else if (!strcmp(word, "busy")) {
    notices_to_refuse = read_integer();
  } else if (!strcmp(word, "heartbeat")) {
    REQUIRE(call_heartbeat(server) == 1, "Heartbeat did not give 1");
  } else {
    REQUIRE(!strcmp(word, "count"), "unknown command rtd %s", word);
    printf("uses %d\nreferences %d\nnotices %d\nservers %d\nlosing %d\n", use_count, references,
           notices, servers, notices_to_lose);
  }
}
