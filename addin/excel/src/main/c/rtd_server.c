#include "rtd_server.h"

#include <stdlib.h>

#include "topics.h"

static HRESULT WINAPI server_start(IDispatch *self, IUnknown *callback, LONG *result) {
  (void)self;
  *result = callback && topics_start(callback);
  return S_OK;
}

/* Returns the topic that Excel's first string names, or 0, which is none of Java's. */
static uint64_t topic_in(SAFEARRAY *strings) {
  VARTYPE type;
  LONG first;
  VARIANT text = {.vt = VT_EMPTY};
  bool found = strings && SafeArrayGetDim(strings) == 1 &&
               SUCCEEDED(SafeArrayGetVartype(strings, &type)) && type == VT_VARIANT &&
               SUCCEEDED(SafeArrayGetLBound(strings, 1, &first)) &&
               SUCCEEDED(SafeArrayGetElement(strings, &first, &text)) &&
               SUCCEEDED(VariantChangeType(&text, &text, 0, VT_BSTR)) && text.bstrVal;
  uint64_t topic = found ? _wcstoui64(text.bstrVal, NULL, 10) : 0;
  VariantClear(&text);
  return topic;
}

static HRESULT WINAPI connect_data(IDispatch *self, LONG id, SAFEARRAY **strings,
                                   VARIANT_BOOL *new_values, VARIANT *result) {
  (void)self;
  /* Excel passes false for a topic that it read from a file, and would keep the saved value. */
  *new_values = VARIANT_TRUE;
  *result = (VARIANT){.vt = VT_I4, .lVal = topics_connect(id, topic_in(*strings))};
  return result->lVal ? S_OK : E_OUTOFMEMORY;
}

static HRESULT WINAPI refresh_data(IDispatch *self, LONG *count, SAFEARRAY **result) {
  (void)self;
  *result = topics_take_changes(count);
  return *result ? S_OK : E_OUTOFMEMORY;
}

static HRESULT WINAPI disconnect_data(IDispatch *self, LONG id) {
  (void)self;
  topics_disconnect(id);
  return S_OK;
}

static HRESULT WINAPI heartbeat(IDispatch *self, LONG *result) {
  (void)self;
  topics_remind();
  *result = 1;
  return S_OK;
}

static HRESULT WINAPI server_terminate(IDispatch *self) {
  (void)self;
  topics_stop();
  return S_OK;
}

/* The methods in the order of their numbers. */
static const struct {
  const wchar_t *name;
  UINT arity;
} METHODS[] = {{L"ServerStart", 1},    {L"ConnectData", 3}, {L"RefreshData", 1},
               {L"DisconnectData", 1}, {L"Heartbeat", 0},   {L"ServerTerminate", 0}};

static HRESULT WINAPI get_ids_of_names(IDispatch *self, REFIID iid, LPOLESTR *names, UINT count,
                                       LCID locale, DISPID *ids) {
  (void)self, (void)iid, (void)locale;
  for (UINT i = 0; i < count; i++) {
    ids[i] = DISPID_UNKNOWN;
  }
  for (UINT i = 0; count > 0 && i < ARRAYSIZE(METHODS); i++) {
    if (_wcsicmp(names[0], METHODS[i].name) == 0) {
      ids[0] = RTD_SERVER_START + (DISPID)i;
    }
  }
  return count == 1 && ids[0] != DISPID_UNKNOWN ? S_OK : DISP_E_UNKNOWNNAME;
}

/* Invoke has its arguments in reverse. Returns where one of this type lies, passed by value or by
 * reference; or NULL. */
static void *argument(const DISPPARAMS *given, UINT place, VARTYPE type) {
  VARIANT *value = &given->rgvarg[given->cArgs - 1 - place];
  value = value->vt == (VT_BYREF | VT_VARIANT) ? value->pvarVal : value;
  return value->vt == type ? &value->byref : value->vt == (VT_BYREF | type) ? value->byref : NULL;
}

static bool take_id(const DISPPARAMS *given, LONG *id) {
  VARIANT number = {.vt = VT_EMPTY};
  bool is_number =
      SUCCEEDED(VariantChangeType(&number, &given->rgvarg[given->cArgs - 1], 0, VT_I4));
  *id = number.lVal;
  return is_number;
}

static HRESULT call_by_number(IDispatch *self, DISPID method, const DISPPARAMS *given,
                              VARIANT *result) {
  LONG id, spare_count;
  VARIANT_BOOL spare_flag;
  switch (method) {
    case RTD_SERVER_START: {
      IUnknown **callback = argument(given, 0, VT_DISPATCH);
      callback = callback ? callback : argument(given, 0, VT_UNKNOWN);
      result->vt = VT_I4;
      return callback ? server_start(self, *callback, &result->lVal) : DISP_E_TYPEMISMATCH;
    }
    case RTD_CONNECT_DATA: {
      SAFEARRAY **strings = argument(given, 1, VT_ARRAY | VT_VARIANT);
      VARIANT_BOOL *new_values = argument(given, 2, VT_BOOL);
      return take_id(given, &id) && strings
                 ? connect_data(self, id, strings, new_values ? new_values : &spare_flag, result)
                 : DISP_E_TYPEMISMATCH;
    }
    case RTD_REFRESH_DATA: {
      LONG *count = argument(given, 0, VT_I4);
      result->vt = VT_ARRAY | VT_VARIANT;
      return refresh_data(self, count ? count : &spare_count, &result->parray);
    }
    case RTD_DISCONNECT_DATA:
      return take_id(given, &id) ? disconnect_data(self, id) : DISP_E_TYPEMISMATCH;
    case RTD_HEARTBEAT:
      result->vt = VT_I4;
      return heartbeat(self, &result->lVal);
    default:
      return server_terminate(self);
  }
}

static HRESULT WINAPI invoke(IDispatch *self, DISPID method, REFIID iid, LCID locale, WORD flags,
                             DISPPARAMS *given, VARIANT *result, EXCEPINFO *exception,
                             UINT *faulty) {
  (void)iid, (void)locale, (void)flags, (void)exception, (void)faulty;
  if (method < RTD_SERVER_START || method > RTD_SERVER_TERMINATE) {
    return DISP_E_MEMBERNOTFOUND;
  }
  if ((given ? given->cArgs : 0) != METHODS[method - RTD_SERVER_START].arity) {
    return DISP_E_BADPARAMCOUNT;
  }
  VARIANT value = {.vt = VT_EMPTY};
  HRESULT status = call_by_number(self, method, given, &value);
  if (result && SUCCEEDED(status)) {
    *result = value;
  } else {
    VariantClear(&value);
  }
  return status;
}

static HRESULT WINAPI get_type_info_count(IDispatch *self, UINT *count) {
  (void)self;
  *count = 0;
  return S_OK;
}

static HRESULT WINAPI get_type_info(IDispatch *self, UINT index, LCID locale, ITypeInfo **info) {
  (void)self, (void)index, (void)locale;
  *info = NULL;
  return DISP_E_BADINDEX;
}

static HRESULT WINAPI query_server(IDispatch *self, REFIID iid, void **found) {
  static const IID SERVER = RTD_SERVER_IID;
  *found =
      IsEqualIID(iid, &IID_IUnknown) || IsEqualIID(iid, &IID_IDispatch) || IsEqualIID(iid, &SERVER)
          ? self
          : NULL;
  return *found ? S_OK : E_NOINTERFACE;
}

/* Both objects last as long as the pinned DLL, so they count no references. */
static ULONG WINAPI keep_server(IDispatch *self) {
  (void)self;
  return 1;
}

static ULONG WINAPI keep_factory(IClassFactory *self) {
  (void)self;
  return 1;
}

static HRESULT WINAPI query_factory(IClassFactory *self, REFIID iid, void **found) {
  *found = IsEqualIID(iid, &IID_IUnknown) || IsEqualIID(iid, &IID_IClassFactory) ? self : NULL;
  return *found ? S_OK : E_NOINTERFACE;
}

static HRESULT WINAPI create_instance(IClassFactory *self, IUnknown *outer, REFIID iid,
                                      void **made) {
  static RtdServerMethods methods = {{query_server, keep_server, keep_server, get_type_info_count,
                                      get_type_info, get_ids_of_names, invoke},
                                     server_start,
                                     connect_data,
                                     refresh_data,
                                     disconnect_data,
                                     heartbeat,
                                     server_terminate};
  static IDispatch server = {&methods.dispatch};
  (void)self;
  *made = NULL;
  return outer ? CLASS_E_NOAGGREGATION : query_server(&server, iid, made);
}

static HRESULT WINAPI lock_server(IClassFactory *self, BOOL lock) {
  (void)self, (void)lock;
  return S_OK;
}

IClassFactory *rtd_server_factory(void) {
  static IClassFactoryVtbl methods = {query_factory, keep_factory, keep_factory, create_instance,
                                      lock_server};
  static IClassFactory factory = {&methods};
  return &factory;
}
