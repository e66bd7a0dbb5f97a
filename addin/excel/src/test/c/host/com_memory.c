/* Counts the blocks that COM has handed out and not had back, such as texts and arrays. Their heap
 * is also Java's, whose own use of it would hide a leak. */
#include "host.h"

static LONG blocks;

static HRESULT WINAPI query(IMallocSpy *self, REFIID iid, void **found) {
  (void)iid;
  *found = self;
  return S_OK;
}

/* Most of IMallocSpy's methods only give their first argument back, or nothing. */
static void *WINAPI pass_on(IMallocSpy *self, void *first) {
  (void)self;
  return first;
}

static SIZE_T WINAPI before_resizing(IMallocSpy *self, void *block, SIZE_T size, void **actual) {
  (void)self;
  *actual = block;
  return size;
}

static void *WINAPI after_allocating(IMallocSpy *self, void *block) {
  InterlockedIncrement(&blocks);
  return pass_on(self, block);
}

static void *WINAPI before_freeing(IMallocSpy *self, void *block, BOOL was_counted) {
  InterlockedAdd(&blocks, -(block && was_counted));
  return pass_on(self, block);
}

static int WINAPI after_asking(IMallocSpy *self, void *block, BOOL was_counted, int answer) {
  (void)self, (void)block, (void)was_counted;
  return answer;
}

/* It counts from its first call. */
long count_com_blocks(void) {
  static void *methods[] = {query,          pass_on, pass_on,         pass_on, after_allocating,
                            before_freeing, pass_on, before_resizing, pass_on, pass_on,
                            pass_on,        pass_on, after_asking,    pass_on, pass_on};
  static void *spy;
  if (!spy) {
    spy = methods;
    REQUIRE(SUCCEEDED(CoRegisterMallocSpy((IMallocSpy *)&spy)), "COM refused the host's count");
    LONG before = blocks;
    SAFEARRAY *trial = SafeArrayCreateVector(VT_VARIANT, 0, 1);
    REQUIRE(blocks > before, "COM's arrays are not counted");
    SafeArrayDestroy(trial);
  }
  return blocks;
}
