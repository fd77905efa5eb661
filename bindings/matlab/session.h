/* A context whose long calls run on a thread of their own.
 *
 * MATLAB documents no way to notice Ctrl-C inside a MEX function, nor to survive it inside a
 * callback. So the interpreter only ever waits briefly here, and is interrupted between waits. */
#ifndef SESSION_H
#define SESSION_H

#include <ballpack/ballpack.h>
#include <pthread.h>
#include <stdbool.h>

#include "calls.h"

typedef enum { IDLE, RUNNING, REPORTING, FINISHED } Phase;

typedef struct Session {
  uint64_t id;
  struct Session* next;
  ballpack_context* context;

  const Call* call;
  Arguments arguments; /* kept, with their results, until the next call */
  ballpack_status status;
  double progress[3];

  Phase phase;
  pthread_t thread;
  pthread_mutex_t mutex;
  pthread_cond_t changed;
} Session;

/* Takes the context over. NULL without memory. Ids are never used twice. */
Session* session_open(ballpack_context* context);
Session* session_find(uint64_t id);
void session_close(Session* session);
void session_close_all(void);

/* Takes the arguments over. With `report`, the call pauses in the phase REPORTING until
 * session_resume. */
bool session_start(Session* session, const Call* call, Arguments arguments, bool report);

/* Waits up to 20 ms while the phase is RUNNING. FINISHED is returned once, and then it is IDLE. */
Phase session_wait(Session* session);
Phase session_phase(Session* session);
void session_resume(Session* session, bool stop);

/* Returns once nothing is running. */
void session_halt(Session* session);

#endif
