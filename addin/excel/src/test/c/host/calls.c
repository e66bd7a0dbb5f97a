/* Calls worksheet functions as Excel does, and checks who owns what they return. */
#include <stdlib.h>

#include "host.h"

enum {
  MOST_HANDLES = 4096,
  FIRST_HANDLE = 0x7000,
  BAD_HANDLE = 256,
  ENDED = 1,
  CANCELLED = 2,
  PATIENCE_MS = 120000
};

typedef struct {
  HANDLE answered;
  const Oper *value;
  char *tokens;
  bool cancelled;
} Pending;

static Pending pending[MOST_HANDLES];
static int handles;
static SRWLOCK lock = SRWLOCK_INIT;

/* On 64-bit Windows spare arguments are harmless. Each is a bad pointer, so reading one faults. */
static Oper *invoke(const Formula *formula, int32_t row, int32_t column, Oper *handle) {
  const Function *function = formula->function;
  Oper *a[MOST_ARGUMENTS];
  for (int i = 0; i < MOST_ARGUMENTS; i++) {
    a[i] = i < function->arity              ? formula->arguments[i]
           : i == function->arity && handle ? handle
                                            : (Oper *)8;
  }
  here = (ThreadState){function->is_safe ? SAFE_FUNCTION : FUNCTION, row, column, formula};
  Oper *result = ((Oper * (*)(Oper *, ...)) function->procedure)(
      a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10], a[11], a[12], a[13], a[14],
      a[15], a[16], a[17], a[18], a[19], a[20], a[21], a[22], a[23], a[24], a[25], a[26], a[27],
      a[28], a[29], a[30], a[31], a[32], a[33], a[34], a[35], a[36], a[37], a[38], a[39]);
  here.context = OUTSIDE;
  return result;
}

static bool is_constant(const void *address) {
  MEMORY_BASIC_INFORMATION page;
  return VirtualQuery(address, &page, sizeof page) &&
         (page.Protect == PAGE_READONLY || page.Protect == PAGE_EXECUTE_READ);
}

char *call_function(const Formula *formula, int32_t row, int32_t column) {
  Oper *result = invoke(formula, row, column, NULL);
  REQUIRE(result, "a function returned a null pointer");
  char *tokens = describe(result);
  if (result->type & DLL_FREE_BIT) {
    void(__stdcall * auto_free)(Oper *) = (void *)GetProcAddress(xll, "xlAutoFree12");
    REQUIRE(auto_free && !(result->type & XL_FREE_BIT),
            "nobody can free a result with xlbitDLLFree");
    here.context = AUTO_FREE;
    auto_free(result);
    here.context = OUTSIDE;
  } else if (result->type & XL_FREE_BIT) {
    take_back(result);
  } else {
    REQUIRE(!formula->function->is_safe || is_constant(result),
            "a thread-safe function's result is shared or leaked: it has no xlbitDLLFree");
  }
  check_everything_was_freed();
  return tokens;
}

/* Only what Excel itself would do, for timing. */
void call_unchecked(const Formula *formula, int32_t row) {
  static void(__stdcall * auto_free)(Oper *);
  auto_free = auto_free ? auto_free : (void *)GetProcAddress(xll, "xlAutoFree12");
  Oper *result = invoke(formula, row, 0, NULL);
  REQUIRE(result->type == (NUM | DLL_FREE_BIT), "a timed call must give a number");
  auto_free(result);
}

uint64_t start_function(const Formula *formula, int32_t row, int32_t column) {
  AcquireSRWLockExclusive(&lock);
  int index = handles++;
  REQUIRE(index < MOST_HANDLES, "the host is out of handles");
  pending[index].answered = CreateEventW(NULL, TRUE, FALSE, NULL);
  ReleaseSRWLockExclusive(&lock);

  volatile Oper handle = {.big = {FIRST_HANDLE + (uint64_t)index, index}, .type = BIGDATA};
  invoke(formula, row, column, (Oper *)&handle);
  /* The handle must be copied, not pointed to. */
  handle.type = NIL;
  check_everything_was_freed();
  return (uint64_t)index;
}

int accept_answer(const Oper *handle, const Oper *value) {
  AcquireSRWLockExclusive(&lock);
  uint64_t index = handle->big.id - FIRST_HANDLE;
  REQUIRE(
      handle->type == BIGDATA && index < (uint64_t)handles && handle->big.size == (int32_t)index,
      "xlAsyncReturn got a handle that Excel never gave");
  Pending *call = &pending[index];
  REQUIRE(!call->tokens, "a handle was answered twice");
  REQUIRE(!(value->type & (DLL_FREE_BIT | XL_FREE_BIT)),
          "an asynchronous answer has an ownership flag");
  bool cancelled = call->cancelled;
  if (!cancelled) {
    call->value = value;
    call->tokens = describe(value);
    SetEvent(call->answered);
  }
  ReleaseSRWLockExclusive(&lock);
  return cancelled ? BAD_HANDLE : 0;
}

char *await_answer(uint64_t id, DWORD milliseconds) {
  return WaitForSingleObject(pending[id].answered, milliseconds) == WAIT_OBJECT_0
             ? _strdup(pending[id].tokens)
             : NULL;
}

/* Excel may read an answer as late as this. The add-in's heap is the host's: both use msvcrt. */
static void check_still_there(Pending *call) {
  REQUIRE(is_constant(call->value) || HeapValidate((HANDLE)_get_heap_handle(), 0, call->value),
          "an asynchronous answer was freed before the calculation ended");
  char *again = describe(call->value);
  REQUIRE(!strcmp(again, call->tokens),
          "an asynchronous answer changed before the calculation ended");
  free(again);
  call->value = NULL;
  call->tokens = realloc(call->tokens, 1);
  call->tokens[0] = 0;
}

void end_calculation(bool cancelled) {
  AcquireSRWLockExclusive(&lock);
  for (int i = 0; i < handles; i++) {
    if (pending[i].value) {
      check_still_there(&pending[i]);
    }
    pending[i].cancelled |= cancelled && !pending[i].tokens;
  }
  ReleaseSRWLockExclusive(&lock);
  drop_unused_topics();
  if (cancelled) {
    fire_event(CANCELLED);
  }
  fire_event(ENDED);
}

typedef struct {
  const Formula *formula;
  const char *expected;
  long times;
  int32_t column;
} Share;

static char *evaluate(const Formula *formula, int32_t row, int32_t column) {
  char *tokens = formula->function->is_async
                     ? await_answer(start_function(formula, row, column), PATIENCE_MS)
                     : call_function(formula, row, column);
  REQUIRE(tokens, "an asynchronous call was never answered");
  return tokens;
}

static DWORD WINAPI run_share(void *argument) {
  const Share *share = argument;
  for (int32_t row = 0; row < share->times; row++) {
    char *tokens = evaluate(share->formula, row, share->column);
    REQUIRE(!strcmp(tokens, share->expected),
            "the same call gave another result on another thread");
    free(tokens);
  }
  return 0;
}

char *repeat_function(const Formula *formula, int threads, long times) {
  REQUIRE(formula->function->is_safe, "%ls is not registered as thread-safe",
          formula->function->name);
  char *expected = evaluate(formula, 0, 0);
  Share shares[MAXIMUM_WAIT_OBJECTS];
  HANDLE workers[MAXIMUM_WAIT_OBJECTS];
  for (int i = 0; i < threads; i++) {
    shares[i] = (Share){formula, expected, times, i + 1};
    workers[i] = CreateThread(NULL, 0, run_share, &shares[i], 0, NULL);
  }
  WaitForMultipleObjects((DWORD)threads, workers, TRUE, INFINITE);
  for (int i = 0; i < threads; i++) {
    CloseHandle(workers[i]);
  }
  return expected;
}
