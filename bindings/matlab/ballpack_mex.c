/* The gateway: ballpack_mex(command, handle, ...). Use it through ballpack.Context.
 *
 * An error unwinds without returning here, so nothing but the interpreter's own memory is held at
 * any point that can raise one. */
#include <math.h>
#include <mex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "session.h"

static void fail(const char* name, const char* message) {
  char id[64];
  snprintf(id, sizeof id, "ballpack:%s", name);
  mexErrMsgIdAndTxt(id, "%s", message);
  abort(); /* Not reached, which the MEX header does not declare. */
}

static void require(bool condition, const char* message) {
  if (!condition) fail("argument", message);
}

static void check(const Session* session, ballpack_status status) {
  if (status < 0) fail(ballpack_status_name(status), ballpack_last_error(session->context));
}

static const char* text_in(const mxArray* array) {
  require(mxIsChar(array) && mxGetM(array) <= 1, "expected a row of characters");
  return mxArrayToString(array);
}

static const char* optional_text_in(const mxArray* array) {
  return mxIsEmpty(array) ? NULL : text_in(array);
}

static const double* numbers_in(const mxArray* array) {
  require(mxIsDouble(array) && !mxIsComplex(array) && !mxIsSparse(array), "expected real doubles");
  return mxGetPr(array);
}

static double number_in(const mxArray* array) {
  require(mxGetNumberOfElements(array) == 1, "expected one number");
  return *numbers_in(array);
}

static size_t count_in(const mxArray* array) {
  const double count = number_in(array);
  require(count >= 0 && count <= 0x1p53 && count == floor(count), "expected a whole number");
  return (size_t)count;
}

static size_t dimension_of(const Session* session) {
  int64_t dimension = 0;
  check(session, ballpack_get_int(session->context, "dimension", &dimension));
  return (size_t)dimension;
}

static size_t points_in(const Session* session, const mxArray* array) {
  numbers_in(array);
  require(mxGetM(array) == dimension_of(session), "expected one row per dimension");
  return mxGetN(array);
}

static mxArray* new_matrix(size_t rows, size_t columns) {
  return mxCreateDoubleMatrix((mwSize)rows, (mwSize)columns, mxREAL);
}

static mxArray* handle_for(ballpack_context* context) {
  const Session* session = session_open(context);
  if (session == NULL) fail("BALLPACK_ERROR_MEMORY", "out of memory");
  mexAtExit(session_close_all);
  mexLock();
  mxArray* handle = mxCreateNumericMatrix(1, 1, mxUINT64_CLASS, mxREAL);
  *(uint64_t*)mxGetData(handle) = session->id;
  return handle;
}

static Session* session_in(const mxArray* handle) {
  const bool plausible = mxIsUint64(handle) && mxGetNumberOfElements(handle) == 1;
  Session* session = plausible ? session_find(*(const uint64_t*)mxGetData(handle)) : NULL;
  if (session == NULL) fail("handle", "this is not the handle of a live context");
  return session;
}

/* Long calls */

static ballpack_status step(ballpack_context* context, const Arguments* arguments) {
  (void)arguments;
  return ballpack_step(context, NULL);
}

static ballpack_status insert(ballpack_context* context, const Arguments* arguments) {
  return ballpack_insert(context, arguments->count, arguments->radii);
}

static ballpack_status add(ballpack_context* context, const Arguments* arguments) {
  return ballpack_add(context, arguments->count, arguments->subject, arguments->radii);
}

static ballpack_status insert_from_file(ballpack_context* context, const Arguments* arguments) {
  return ballpack_insert_from_file(context, arguments->subject);
}

/* The subject is a path, a terminator, and a format that may be empty. */
static ballpack_status load(ballpack_context* context, const Arguments* arguments) {
  const char* path = arguments->subject;
  const char* format = path + strlen(path) + 1;
  return ballpack_load(context, path, *format != '\0' ? format : NULL);
}

static ballpack_status refine(ballpack_context* context, const Arguments* arguments) {
  (void)arguments;
  return ballpack_refine(context);
}

static ballpack_status search(ballpack_context* context, const Arguments* arguments) {
  (void)arguments;
  return ballpack_search(context);
}

static ballpack_status label(ballpack_context* context, const Arguments* arguments) {
  (void)arguments;
  return ballpack_label(context);
}

/* False without memory. */
static bool copy_bytes(const void* bytes, size_t size, void** copy) {
  if (size == 0) return true;
  *copy = malloc(size);
  if (*copy != NULL) memcpy(*copy, bytes, size);
  return *copy != NULL;
}

static Work work_named(const char* name) {
  static const struct {
    const char* name;
    Work work;
  } calls[] = {{"step", step},     {"insert", insert},
               {"add", add},       {"refine", refine},
               {"search", search}, {"label", label},
               {"load", load},     {"insert_from_file", insert_from_file}};
  for (size_t i = 0; i < sizeof calls / sizeof *calls; ++i) {
    if (strcmp(name, calls[i].name) == 0) return calls[i].work;
  }
  fail("argument", "unknown call");
  return NULL;
}

/* in: the call's name; whether to report progress; a count, centres, a path, or a path and a
 * format; radii. */
static mxArray* start(Session* session, const mxArray* in[]) {
  const Work work = work_named(text_in(in[0]));
  if (session_phase(session) != IDLE) fail("BALLPACK_ERROR_BUSY", "a call is running");
  const bool report = number_in(in[1]) != 0;
  Arguments arguments = {0, NULL, NULL};
  const void* subject = NULL;
  size_t size = 0;
  if (work == insert_from_file) {
    subject = text_in(in[2]);
    size = strlen(subject) + 1;
  } else if (work == load) {
    require(mxIsCell(in[2]) && mxGetNumberOfElements(in[2]) == 2, "expected a path and a format");
    const char* path = text_in(mxGetCell(in[2], 0));
    const char* format = text_in(mxGetCell(in[2], 1));
    size = strlen(path) + strlen(format) + 2;
    char* both = mxMalloc(size);
    snprintf(both, size, "%s%c%s", path, '\0', format);
    subject = both;
  } else if (work == add) {
    arguments.count = points_in(session, in[2]);
    subject = numbers_in(in[2]);
    size = mxGetNumberOfElements(in[2]) * sizeof(double);
  } else {
    arguments.count = count_in(in[2]);
  }
  const double* radii = numbers_in(in[3]);
  const size_t given = mxGetNumberOfElements(in[3]);
  require(given == 0 || given == arguments.count, "expected one radius per ball");

  if (!copy_bytes(subject, size, &arguments.subject) ||
      !copy_bytes(radii, given * sizeof(double), &arguments.radii)) {
    free(arguments.subject);
  } else if (session_start(session, work, arguments, report)) {
    return NULL;
  }
  fail("BALLPACK_ERROR_MEMORY", "out of memory or threads");
  return NULL;
}

/* Nothing while the call runs, three numbers of progress, or at the end the status. */
static mxArray* await(Session* session, const mxArray* in[]) {
  (void)in;
  const Phase phase = session_wait(session);
  require(phase != IDLE, "no call is running");
  if (phase == RUNNING) return NULL;
  if (phase == FINISHED) {
    check(session, session->status);
    return mxCreateDoubleScalar(session->status);
  }
  mxArray* progress = new_matrix(1, 3);
  memcpy(mxGetPr(progress), session->progress, sizeof session->progress);
  return progress;
}

static mxArray* resume(Session* session, const mxArray* in[]) {
  session_resume(session, number_in(in[0]) != 0);
  return NULL;
}

static mxArray* halt(Session* session, const mxArray* in[]) {
  (void)in;
  session_halt(session);
  return NULL;
}

/* Short calls */

static mxArray* destroy(Session* session, const mxArray* in[]) {
  (void)in;
  session_close(session);
  mexUnlock();
  return NULL;
}

static mxArray* duplicate(Session* session, const mxArray* in[]) {
  (void)in;
  return handle_for(ballpack_clone(session->context));
}

static mxArray* set(Session* session, const mxArray* in[]) {
  check(session, ballpack_set_string(session->context, text_in(in[0]), text_in(in[1])));
  return NULL;
}

static mxArray* get(Session* session, const mxArray* in[]) {
  const char* name = text_in(in[0]);
  char text[64];
  check(session, ballpack_get_string(session->context, name, text, sizeof text));
  double real = 0;
  int64_t integer = 0;
  if (ballpack_get_double(session->context, name, &real) == 0) return mxCreateDoubleScalar(real);
  if (ballpack_get_int(session->context, name, &integer) != 0) return mxCreateString(text);
  return mxCreateDoubleScalar((double)integer);
}

static mxArray* keep_first(Session* session, const mxArray* in[]) {
  check(session, ballpack_truncate(session->context, count_in(in[0])));
  return NULL;
}

static mxArray* count(Session* session, const mxArray* in[]) {
  (void)in;
  return mxCreateDoubleScalar((double)ballpack_count(session->context));
}

/* in: how many balls to skip. */
static mxArray* centers(Session* session, const mxArray* in[]) {
  const size_t first = count_in(in[0]);
  const size_t held = ballpack_count(session->context);
  mxArray* out = new_matrix(dimension_of(session), first < held ? held - first : 0);
  check(session, ballpack_get_centers(session->context, first, mxGetN(out), mxGetPr(out)));
  return out;
}

static mxArray* radii(Session* session, const mxArray* in[]) {
  (void)in;
  mxArray* out = new_matrix(1, ballpack_count(session->context));
  check(session, ballpack_get_radii(session->context, 0, mxGetN(out), mxGetPr(out)));
  return out;
}

static mxArray* measure(Session* session, const mxArray* in[]) {
  double value = NAN;
  check(session, ballpack_measure(session->context, text_in(in[0]), &value));
  return mxCreateDoubleScalar(value);
}

static mxArray* normalize(Session* session, const mxArray* in[]) {
  check(session, ballpack_normalize(session->context, text_in(in[0]), number_in(in[1])));
  return NULL;
}

static mxArray* nearest(Session* session, const mxArray* in[]) {
  const size_t points = points_in(session, in[0]);
  mxArray* out = new_matrix(1, points);
  size_t* indices = mxCalloc(points + 1, sizeof *indices);
  check(session, ballpack_nearest(session->context, points, mxGetPr(in[0]), indices));
  double* columns = mxGetPr(out);
  for (size_t i = 0; i < points; ++i) columns[i] = (double)indices[i] + 1;
  mxFree(indices);
  return out;
}

/* in: Eb/N0, and whether the rate is that of bits. */
static mxArray* error_bound(Session* session, const mxArray* in[]) {
  double value = NAN;
  check(session, (number_in(in[1]) != 0 ? ballpack_bit_error_bound : ballpack_symbol_error_bound)(
                     session->context, number_in(in[0]), &value));
  return mxCreateDoubleScalar(value);
}

/* in: whether it is the repaired pair, not the tightest. Gives two columns and an amount. */
static mxArray* pair(Session* session, const mxArray* in[]) {
  size_t balls[2] = {0, 0};
  mxArray* out = new_matrix(1, 3);
  double* values = mxGetPr(out);
  check(session, (number_in(in[0]) != 0 ? ballpack_repaired_pair : ballpack_tightest_pair)(
                     session->context, balls, &values[2]));
  for (int i = 0; i < 2; ++i) values[i] = (double)balls[i] + 1;
  return out;
}

static mxArray* save(Session* session, const mxArray* in[]) {
  check(session, ballpack_save(session->context, text_in(in[0]), optional_text_in(in[1])));
  return NULL;
}

static const struct {
  const char* name;
  mxArray* (*run)(Session*, const mxArray*[]);
  int inputs;
  bool while_running;
} commands[] = {
    {"start", start, 4, false},
    {"wait", await, 0, true},
    {"resume", resume, 1, true},
    {"halt", halt, 0, true},
    {"destroy", destroy, 0, true},
    {"clone", duplicate, 0, false},
    {"set", set, 2, false},
    {"get", get, 1, false},
    {"truncate", keep_first, 1, false},
    {"count", count, 0, false},
    {"centers", centers, 1, false},
    {"radii", radii, 0, false},
    {"measure", measure, 1, false},
    {"pair", pair, 1, false},
    {"save", save, 2, false},
    {"normalize", normalize, 2, false},
    {"nearest", nearest, 1, false},
    {"error_bound", error_bound, 2, false},
};

static mxArray* listing(const char* (*name_at)(size_t)) {
  size_t length = 0;
  while (name_at(length) != NULL) ++length;
  mxArray* names = mxCreateCellMatrix(1, (mwSize)length);
  for (size_t i = 0; i < length; ++i) mxSetCell(names, (mwIndex)i, mxCreateString(name_at(i)));
  return names;
}

static mxArray* dispatch(int inputs, const mxArray* in[]) {
  require(inputs > 0, "expected a command");
  const char* name = text_in(in[0]);
  if (strcmp(name, "create") == 0) return handle_for(ballpack_create());
  if (strcmp(name, "version") == 0) return mxCreateString(ballpack_version());
  if (strcmp(name, "parameters") == 0) return listing(ballpack_parameter_name);
  if (strcmp(name, "figures") == 0) return listing(ballpack_figure_name);
  for (size_t i = 0; i < sizeof commands / sizeof *commands; ++i) {
    if (strcmp(name, commands[i].name) != 0) continue;
    require(inputs == 2 + commands[i].inputs, "wrong number of arguments");
    Session* session = session_in(in[1]);
    require(commands[i].while_running || session_phase(session) != RUNNING, "a call is running");
    return commands[i].run(session, in + 2);
  }
  fail("argument", "unknown command");
  return NULL;
}

void mexFunction(int nlhs, mxArray* plhs[], int nrhs, const mxArray* prhs[]) {
  require(nlhs <= 1, "there is only one result");
  mxArray* result = dispatch(nrhs, prhs);
  if (result != NULL || nlhs == 1) plhs[0] = result != NULL ? result : new_matrix(0, 0);
}
