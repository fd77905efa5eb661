#include "session.h"

#include <stdlib.h>
#include <time.h>

static Session* sessions;
static uint64_t last_id;

Session* session_open(ballpack_context* context) {
  Session* session = context != NULL ? calloc(1, sizeof *session) : NULL;
  if (session == NULL) {
    ballpack_destroy(context);
    return NULL;
  }
  /* Counting on from the clock keeps old handles stale after the MEX file is loaded anew. */
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  if (last_id == 0) last_id = (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
  session->id = ++last_id;
  session->context = context;
  pthread_mutex_init(&session->mutex, NULL);
  pthread_cond_init(&session->changed, NULL);
  session->next = sessions;
  sessions = session;
  return session;
}

Session* session_find(uint64_t id) {
  Session* session = sessions;
  while (session != NULL && session->id != id) session = session->next;
  return session;
}

void session_close(Session* session) {
  session_halt(session);
  Session** link = &sessions;
  while (*link != session) link = &(*link)->next;
  *link = session->next;
  ballpack_destroy(session->context);
  free_arguments(&session->arguments);
  pthread_cond_destroy(&session->changed);
  pthread_mutex_destroy(&session->mutex);
  free(session);
}

void session_close_all(void) {
  while (sessions != NULL) session_close(sessions);
}

static void set_phase(Session* session, Phase phase) {
  pthread_mutex_lock(&session->mutex);
  session->phase = phase;
  pthread_cond_broadcast(&session->changed);
  pthread_mutex_unlock(&session->mutex);
}

Phase session_phase(Session* session) {
  pthread_mutex_lock(&session->mutex);
  const Phase phase = session->phase;
  pthread_mutex_unlock(&session->mutex);
  return phase;
}

static int32_t hand_over(void* user, double fraction, size_t count, double radius) {
  Session* session = user;
  session->progress[0] = fraction;
  session->progress[1] = (double)count;
  session->progress[2] = radius;
  set_phase(session, REPORTING);
  pthread_mutex_lock(&session->mutex);
  while (session->phase == REPORTING) pthread_cond_wait(&session->changed, &session->mutex);
  pthread_mutex_unlock(&session->mutex);
  return 0;
}

static void* run(void* user) {
  Session* session = user;
  session->status = session->call->run(session->context, &session->arguments);
  set_phase(session, FINISHED);
  return NULL;
}

bool session_start(Session* session, const Call* call, Arguments arguments, bool report) {
  ballpack_set_progress(session->context, report ? hand_over : NULL, session);
  session->call = call;
  free_arguments(&session->arguments);
  session->arguments = arguments;
  session->phase = RUNNING;
  if (pthread_create(&session->thread, NULL, run, session) == 0) return true;
  session->phase = IDLE;
  return false;
}

Phase session_wait(Session* session) {
  struct timespec until;
  clock_gettime(CLOCK_REALTIME, &until);
  until.tv_nsec += 20000000;
  until.tv_sec += until.tv_nsec / 1000000000;
  until.tv_nsec %= 1000000000;
  pthread_mutex_lock(&session->mutex);
  if (session->phase == RUNNING) pthread_cond_timedwait(&session->changed, &session->mutex, &until);
  const Phase phase = session->phase;
  pthread_mutex_unlock(&session->mutex);
  if (phase == FINISHED) {
    pthread_join(session->thread, NULL);
    session->phase = IDLE;
  }
  return phase;
}

void session_resume(Session* session, bool stop) {
  if (stop) ballpack_cancel(session->context);
  if (session_phase(session) == REPORTING) set_phase(session, RUNNING);
}

/* A cancel that comes before the call begins has no effect, so it is repeated. */
void session_halt(Session* session) {
  for (; session_phase(session) != IDLE; session_wait(session)) session_resume(session, true);
}
