/* Calls an RTD server as Excel may: by the places of its methods, or by their names. The first goes
 * through Windows's own DispCallFunc, so the host needs no declaration of the interface. */
#include "host.h"

#include <oleauto.h>

enum { FIRST_PLACE = 7, FIRST_NUMBER = 10 };
enum { SERVER_START, CONNECT_DATA, REFRESH_DATA, DISCONNECT_DATA, HEARTBEAT, SERVER_TERMINATE };

static const wchar_t *const NAMES[] = {L"ServerStart",    L"ConnectData", L"RefreshData",
                                       L"DisconnectData", L"Heartbeat",   L"ServerTerminate"};

Route route;

static HRESULT by_place(IUnknown *server, int method, VARIANT *given, UINT count, VARIANT *result) {
  IID iid;
  IUnknown *dual;
  IIDFromString(L"{EC0E6191-DB51-11D3-8F3E-00C04F3651B8}", &iid);
  REQUIRE(SUCCEEDED(server->lpVtbl->QueryInterface(server, &iid, (void **)&dual)),
          "the server is no IRtdServer");
  /* A result is a last argument, by reference. */
  VARIANT last = {.vt = VT_BYREF | (result ? result->vt : 0)}, status = {0}, *arguments[4];
  last.byref = !result || result->vt == VT_VARIANT ? (void *)result : &result->byref;
  VARTYPE types[4];
  for (UINT i = 0; i <= count; i++) {
    arguments[i] = i < count ? &given[i] : &last;
    types[i] = arguments[i]->vt;
  }
  HRESULT called = DispCallFunc(dual, (FIRST_PLACE + method) * sizeof(void *), CC_STDCALL, VT_ERROR,
                                count + (result != NULL), types, arguments, &status);
  dual->lpVtbl->Release(dual);
  return FAILED(called) ? called : status.scode;
}

static HRESULT by_name(IUnknown *server, int method, VARIANT *given, UINT count, VARIANT *result) {
  IDispatch *dispatch;
  DISPID number;
  REQUIRE(SUCCEEDED(server->lpVtbl->QueryInterface(server, &IID_IDispatch, (void **)&dispatch)),
          "the server is no IDispatch");
  REQUIRE(SUCCEEDED(dispatch->lpVtbl->GetIDsOfNames(dispatch, &IID_NULL, (LPOLESTR *)&NAMES[method],
                                                    1, 0, &number)) &&
              number == FIRST_NUMBER + method,
          "the server does not know %ls by its number", NAMES[method]);
  VARIANT reversed[3], value = {0};
  for (UINT i = 0; i < count; i++) {
    reversed[count - 1 - i] = given[i];
  }
  HRESULT status = dispatch->lpVtbl->Invoke(dispatch, number, &IID_NULL, 0, DISPATCH_METHOD,
                                            &(DISPPARAMS){reversed, NULL, count, 0},
                                            result ? &value : NULL, NULL, NULL);
  if (result) {
    REQUIRE(result->vt == VT_VARIANT || result->vt == value.vt, "%ls gave the type 0x%x",
            NAMES[method], value.vt);
    *result = value;
  }
  dispatch->lpVtbl->Release(dispatch);
  return status;
}

/* `result` comes with the type that is expected, or VT_VARIANT for any. */
static void call(IUnknown *server, int method, VARIANT *given, UINT count, VARIANT *result) {
  ThreadState outer = here;
  here.context = RTD_METHOD;
  HRESULT status = (route == BY_PLACE ? by_place : by_name)(server, method, given, count, result);
  here = outer;
  REQUIRE(SUCCEEDED(status), "%ls failed with 0x%lx", NAMES[method], status);
}

LONG call_server_start(IUnknown *server, IDispatch *callback) {
  VARIANT result = {.vt = VT_I4};
  call(server, SERVER_START, &(VARIANT){.vt = VT_DISPATCH, .pdispVal = callback}, 1, &result);
  return result.lVal;
}

VARIANT call_connect_data(IUnknown *server, LONG id, const wchar_t *text,
                          VARIANT_BOOL *new_values) {
  LONG first = route == BY_NAME_AND_VALUE;
  SAFEARRAY *strings = SafeArrayCreateVector(VT_VARIANT, first, 1);
  VARIANT string = {.vt = VT_BSTR, .bstrVal = SysAllocString(text)}, result = {.vt = VT_VARIANT};
  SafeArrayPutElement(strings, &first, &string);
  VARIANT given[] = {{.vt = VT_I4, .lVal = id},
                     {.vt = VT_BYREF | VT_ARRAY | VT_VARIANT, .pparray = &strings},
                     {.vt = VT_BYREF | VT_BOOL, .pboolVal = new_values}};
  if (route == BY_NAME_AND_VALUE) {
    given[1] = (VARIANT){.vt = VT_ARRAY | VT_VARIANT, .parray = strings};
  }
  call(server, CONNECT_DATA, given, 3, &result);
  VariantClear(&string);
  SafeArrayDestroy(strings);
  return result;
}

SAFEARRAY *call_refresh_data(IUnknown *server, LONG *count) {
  VARIANT result = {.vt = VT_ARRAY | VT_VARIANT};
  call(server, REFRESH_DATA, &(VARIANT){.vt = VT_BYREF | VT_I4, .plVal = count}, 1, &result);
  return result.parray;
}

void call_disconnect_data(IUnknown *server, LONG id) {
  call(server, DISCONNECT_DATA, &(VARIANT){.vt = VT_I4, .lVal = id}, 1, NULL);
}

LONG call_heartbeat(IUnknown *server) {
  VARIANT result = {.vt = VT_I4};
  call(server, HEARTBEAT, NULL, 0, &result);
  return result.lVal;
}

void call_server_terminate(IUnknown *server) {
  call(server, SERVER_TERMINATE, NULL, 0, NULL);
}
