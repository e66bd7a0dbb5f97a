/* Excel's two interfaces for real-time data. Both are dual: Excel may call a method by its place
 * after IDispatch's, or by its name. */
#ifndef HALLEY_RTD_INTERFACES_H
#define HALLEY_RTD_INTERFACES_H

#include <windows.h>

#include <ole2.h>

#define RTD_SERVER_IID                               \
  {                                                  \
    0xEC0E6191, 0xDB51, 0x11D3, {                    \
      0x8F, 0x3E, 0x00, 0xC0, 0x4F, 0x36, 0x51, 0xB8 \
    }                                                \
  }
#define RTD_UPDATE_EVENT_IID                         \
  {                                                  \
    0xA43788C1, 0xD91B, 0x11D3, {                    \
      0x8F, 0x39, 0x00, 0xC0, 0x4F, 0x36, 0x51, 0xB8 \
    }                                                \
  }

enum {
  RTD_SERVER_START = 10,
  RTD_CONNECT_DATA,
  RTD_REFRESH_DATA,
  RTD_DISCONNECT_DATA,
  RTD_HEARTBEAT,
  RTD_SERVER_TERMINATE
};

/* IRtdServer. */
typedef struct {
  IDispatchVtbl dispatch;
  HRESULT(WINAPI *server_start)(IDispatch *self, IUnknown *callback, LONG *result);
  HRESULT(WINAPI *connect_data)
  (IDispatch *self, LONG topic, SAFEARRAY **strings, VARIANT_BOOL *new_values, VARIANT *result);
  HRESULT(WINAPI *refresh_data)(IDispatch *self, LONG *count, SAFEARRAY **result);
  HRESULT(WINAPI *disconnect_data)(IDispatch *self, LONG topic);
  HRESULT(WINAPI *heartbeat)(IDispatch *self, LONG *result);
  HRESULT(WINAPI *server_terminate)(IDispatch *self);
} RtdServerMethods;

/* IRTDUpdateEvent. */
typedef struct {
  IDispatchVtbl dispatch;
  HRESULT(WINAPI *update_notify)(IDispatch *self);
  HRESULT(WINAPI *get_heartbeat_interval)(IDispatch *self, LONG *milliseconds);
  HRESULT(WINAPI *put_heartbeat_interval)(IDispatch *self, LONG milliseconds);
  HRESULT(WINAPI *disconnect)(IDispatch *self);
} RtdUpdateEventMethods;

#endif
