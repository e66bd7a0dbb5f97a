/* Java's life: it starts on a thread of its own, and Excel outlives its crash. */
#ifndef HALLEY_JAVA_H
#define HALLEY_JAVA_H

#include <jni.h>
#include <stdint.h>

#include "text.h"
#include "xloper.h"

typedef enum { JAVA_STARTING, JAVA_RUNNING, JAVA_NOT_STARTED, JAVA_CRASHED } JavaState;

/* Readies the add-in's classes, on the thread that starts Java. */
typedef bool (*JavaConnect)(JNIEnv *env, const wchar_t *folder, Text *problem);

/* Returns at once, and is called once in a process. `on_crash` may run on any thread, and must not
 * call Java. */
void java_start(const wchar_t *folder, JavaConnect connect, void (*on_crash)(void));

JavaState java_state(void);

/* Waits while Java is starting, or until Escape is pressed, and tells whether Java runs. */
bool java_await(void);

/* Says why Java does not run, once it has failed to start or has crashed. */
const wchar_t *java_problem(void);

/* What one of Excel's threads keeps for its calls to Java. It is never freed. */
typedef struct {
  /* Where the thread goes on if Java crashes under it; NULL while it is outside Java. */
  void **landing;
  /* Java's view of `bytes`, which is room for a small request, and for a reply that is one number.
   */
  jobject view;
  uint8_t bytes[1024];
  /* Such a reply as Excel takes it. Excel is done with a result before it calls again on the same
   * thread. */
  XlValue number;
} Desk;

/* Returns this thread's desk, or NULL if Java does not run. */
Desk *java_desk(void);

/* Does some work in Java, and tells whether it ended with no exception and no crash. */
bool java_run(Desk *desk, void (*work)(JNIEnv *env, void *data), void *data);

/* A native method brackets with these a call of Excel's that may be long, or may call the add-in
 * again. If Java has crashed meanwhile, the second does not return to it. */
void **java_step_out(void);
void java_step_in(void **landing);

#endif
