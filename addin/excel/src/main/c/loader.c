/* The jars get a class loader of their own, made through JNI. A class path option would pass
 * through the system's code page, and could not be given to a JVM that is already running. */
#include "loader.h"

#include <stdarg.h>
#include <windows.h>

enum { MOST_JARS = 256 };

/* The helpers below do nothing once an exception is pending, so a chain needs only one check. */
static jclass class_named(JNIEnv *env, const char *name) {
  return (*env)->ExceptionCheck(env) ? NULL : (*env)->FindClass(env, name);
}

static jobject construct(JNIEnv *env, const char *type, const char *signature, ...) {
  jclass class = class_named(env, type);
  jmethodID method = class ? (*env)->GetMethodID(env, class, "<init>", signature) : NULL;
  va_list arguments;
  va_start(arguments, signature);
  jobject made = method ? (*env)->NewObjectV(env, class, method, arguments) : NULL;
  va_end(arguments);
  return (*env)->ExceptionCheck(env) ? NULL : made;
}

static jobject invoke(JNIEnv *env, jobject target, const char *name, const char *signature, ...) {
  if (!target || (*env)->ExceptionCheck(env)) {
    return NULL;
  }
  jmethodID method = (*env)->GetMethodID(env, (*env)->GetObjectClass(env, target), name, signature);
  va_list arguments;
  va_start(arguments, signature);
  jobject result = method ? (*env)->CallObjectMethodV(env, target, method, arguments) : NULL;
  va_end(arguments);
  return (*env)->ExceptionCheck(env) ? NULL : result;
}

static jobject url_of(JNIEnv *env, const wchar_t *path) {
  if ((*env)->ExceptionCheck(env) || (*env)->PushLocalFrame(env, 16) != JNI_OK) {
    return NULL;
  }
  jstring name = (*env)->NewString(env, path, (jsize)wcslen(path));
  jobject file = construct(env, "java/io/File", "(Ljava/lang/String;)V", name);
  jobject uri = invoke(env, file, "toURI", "()Ljava/net/URI;");
  return (*env)->PopLocalFrame(env, invoke(env, uri, "toURL", "()Ljava/net/URL;"));
}

static jobjectArray jars_in(JNIEnv *env, const wchar_t *folder) {
  WIN32_FIND_DATAW file;
  HANDLE listing = FindFirstFileW(text_of(L"%ls\\lib\\*.jar", folder).chars, &file);
  if (listing == INVALID_HANDLE_VALUE) {
    return NULL;
  }
  jobject urls[MOST_JARS];
  jsize count = 0;
  (*env)->EnsureLocalCapacity(env, 2 * MOST_JARS);
  do {
    urls[count++] = url_of(env, text_of(L"%ls\\lib\\%ls", folder, file.cFileName).chars);
  } while (count < MOST_JARS && FindNextFileW(listing, &file));
  FindClose(listing);

  jclass type = class_named(env, "java/net/URL");
  jobjectArray array = type ? (*env)->NewObjectArray(env, count, type, NULL) : NULL;
  for (jsize i = 0; array && i < count; i++) {
    (*env)->SetObjectArrayElement(env, array, i, urls[i]);
  }
  return array;
}

/* The loader of the whole JDK and of no other add-in's jars: the parent of the system's. */
static jobject platform_loader(JNIEnv *env) {
  jclass type = class_named(env, "java/lang/ClassLoader");
  jmethodID method = type ? (*env)->GetStaticMethodID(env, type, "getSystemClassLoader",
                                                      "()Ljava/lang/ClassLoader;")
                          : NULL;
  jobject system = method ? (*env)->CallStaticObjectMethod(env, type, method) : NULL;
  return invoke(env, system, "getParent", "()Ljava/lang/ClassLoader;");
}

jclass loader_load(JNIEnv *env, const wchar_t *folder, const char *name, Text *problem) {
  jobjectArray jars = jars_in(env, folder);
  jobject parent = jars ? platform_loader(env) : NULL;
  jobject loader = parent ? construct(env, "java/net/URLClassLoader",
                                      "([Ljava/net/URL;Ljava/lang/ClassLoader;)V", jars, parent)
                          : NULL;
  jstring binary_name = loader ? (*env)->NewStringUTF(env, name) : NULL;
  jclass class =
      invoke(env, loader, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;", binary_name);
  if (!loader_failed(env, problem) && !class) {
    *problem =
        text_of(L"Its jars are missing from %ls\\lib. Keep that folder beside halley.xll.", folder);
  }
  return class;
}

bool loader_failed(JNIEnv *env, Text *problem) {
  jthrowable thrown = (*env)->ExceptionOccurred(env);
  if (!thrown) {
    return false;
  }
  (*env)->ExceptionClear(env);
  jstring description = invoke(env, thrown, "toString", "()Ljava/lang/String;");
  Text text = {0};
  if (description) {
    jsize length = (*env)->GetStringLength(env, description);
    (*env)->GetStringRegion(env, description, 0, min(length, TEXT_ROOM - 1), text.chars);
  }
  (*env)->ExceptionClear(env);
  if (wcsstr(text.chars, L"UnsupportedClassVersionError")) {
    *problem = text_of(
        L"Another add-in has started a Java that is too old for it. Give that add-in Java 17 or "
        L"later, or turn it off.");
  } else {
    *problem = text_of(L"Its Java side failed to load: %ls", text.chars);
  }
  return true;
}
