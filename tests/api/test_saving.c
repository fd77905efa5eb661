#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#ifndef _WIN32
#include <sys/resource.h>
#include <sys/wait.h>
#endif

#include "support.h"

static void expect_contents(const char* path, const char* expected) {
  char* text = read_file(path, NULL);
  assert_string_equal(text, expected);
  free(text);
}

TEST(text_formats) {
  ballpack_context* c = holding(1, 2, (double[]){-0.1, 3e21}, 0.5);
  OK(ballpack_save(c, "a.csv", NULL));
  expect_contents("a.csv", "x1,radius\n-0.1,0.5\n3e+21,0.5\n");
  OK(ballpack_save(c, "a.csv", "aff3ct"));
  expect_contents("a.csv", "# I Q\n-0.1 0\n3e+21 0\n");
  OK(ballpack_save(c, "a.tsv", NULL));
  expect_contents("a.tsv", "x1\tradius\n-0.1\t0.5\n3e+21\t0.5\n");
  OK(ballpack_save(c, "a.txt", NULL));
  expect_contents("a.txt", "# x1 radius\n-0.1 0.5\n3e+21 0.5\n");
  OK(ballpack_truncate(c, 0));
  OK(ballpack_insert(c, 1, (double[]){2.5}));
  OK(ballpack_save(c, "a.xyz", NULL));
  expect_contents(
      "a.xyz",
      "1\nProperties=species:S:1:pos:R:3:radius:R:1 container_radius=2.5 pbc=\"F F F\"\n"
      "X 0 0 0 2.5\n");
  ballpack_destroy(c);
}

TEST(a_refusal_leaves_the_old_file) {
  ballpack_context* c = packed(3, 500);
  write_text("old.mod", "old");
  const size_t entries = entries_in(".");
  assert_refused(c, ballpack_save(c, "old.mod", NULL), BALLPACK_ERROR_FORMAT, "dimensions, not 3");
  assert_refused(c, ballpack_save(c, "old.mod", "cvs"), BALLPACK_ERROR_NAME, "\"csv\"");
  assert_refused(c, ballpack_save(c, "old.doc", NULL), BALLPACK_ERROR_NAME, ".csv");
  assert_refused(c, ballpack_save(c, "none/a.csv", NULL), BALLPACK_ERROR_FILE, "none/a.csv");

#ifndef _WIN32
  /* A limit on file size fails the write as a full disk would. */
  struct rlimit before;
  getrlimit(RLIMIT_FSIZE, &before);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){4096, before.rlim_max});
  const ballpack_status status = ballpack_save(c, "old.mod", "csv");
  setrlimit(RLIMIT_FSIZE, &before);
  assert_int_equal(status, BALLPACK_ERROR_FILE);
#endif
  expect_contents("old.mod", "old");
  assert_int_equal(entries_in("."), entries);
  ballpack_destroy(c);
}

TEST(paths_are_utf8) {
  ballpack_context* c = packed(2, 3);
  OK(ballpack_save(c, "Größe-球.csv", NULL));
  OK(ballpack_save(c, "Größe-球.csv", NULL));
  OK(ballpack_load(c, "Größe-球.csv", NULL));
#ifdef _WIN32
  assert_int_equal(_wremove(L"Gr\u00f6\u00dfe-\u7403.csv"), 0);
#else
  assert_int_equal(remove("Größe-球.csv"), 0);
#endif
  ballpack_destroy(c);
}

#ifndef _WIN32
/* How a child process fares that saves over the file, after the preparation. */
static int save_in_child(const char* path, void (*prepare)(void)) {
  ballpack_context* c = packed(3, 500);
  const pid_t child = fork();
  if (child == 0) {
    prepare();
    _exit(-ballpack_save(c, path, NULL));
  }
  int status = 0;
  waitpid(child, &status, 0);
  ballpack_destroy(c);
  return status;
}

static void kill_self(int number) {
  (void)number;
  raise(SIGKILL);
}

static void die_after_4096_bytes(void) {
  signal(SIGXFSZ, kill_self);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){4096, 4096});
}

static void give_up_root(void) {
  if (geteuid() == 0 && (chmod(".", 0755) != 0 || setuid(65534) != 0)) abort();
}

TEST(a_kill_or_an_unwritable_folder_leaves_the_old_file) {
  assert_int_equal(mkdir("kept", 0755), 0);
  write_text("kept/old.json", "old");
  int status = save_in_child("kept/old.json", die_after_4096_bytes);
  assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
  expect_contents("kept/old.json", "old");

  assert_int_equal(chmod("kept/old.json", 0666) | chmod("kept", 0555), 0);
  status = save_in_child("kept/old.json", give_up_root);
  assert_int_equal(chmod("kept", 0755), 0);
  assert_true(WIFEXITED(status) && WEXITSTATUS(status) == -BALLPACK_ERROR_FILE);
  expect_contents("kept/old.json", "old");
}

TEST(links_and_permissions_stay) {
  ballpack_context* c = packed(1, 1);
  write_text("real.csv", "old");
  assert_int_equal(chmod("real.csv", 0600), 0);
  assert_int_equal(symlink("real.csv", "link.csv"), 0);
  OK(ballpack_save(c, "link.csv", NULL));
  expect_contents("real.csv", "x1,radius\n0,1\n");
  struct stat status;
  assert_int_equal(stat("real.csv", &status), 0);
  assert_int_equal(status.st_mode & 0777, 0600);
  ballpack_destroy(c);
}
#endif

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(text_formats),
      cmocka_unit_test(a_refusal_leaves_the_old_file),
      cmocka_unit_test(paths_are_utf8),
#ifndef _WIN32
      cmocka_unit_test(a_kill_or_an_unwritable_folder_leaves_the_old_file),
      cmocka_unit_test(links_and_permissions_stay),
#endif
  };
  return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
