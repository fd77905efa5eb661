#include <dirent.h>
#include <ftw.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support.h"

static char scratch[] = "ballpack-test-XXXXXX";

int enter_scratch_folder(void** state) {
  (void)state;
#ifdef _WIN32
  return chdir(getenv("TEMP")) != 0 || mktemp(scratch) == NULL || mkdir(scratch) != 0 ||
         chdir(scratch) != 0;
#else
  return chdir("/tmp") != 0 || mkdtemp(scratch) == NULL || chdir(scratch) != 0;
#endif
}

static int remove_entry(const char* path, const struct stat* status, int kind, struct FTW* walk) {
  (void)status, (void)walk;
  return kind == FTW_DP ? rmdir(path) : remove(path);
}

int leave_scratch_folder(void** state) {
  (void)state;
  return chdir("..") != 0 || nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS) != 0;
}

void write_file(const char* path, const void* bytes, size_t size) {
  FILE* file = fopen(path, "wb");
  assert_non_null(file);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  assert_int_equal(fclose(file), 0);
}

void write_text(const char* path, const char* text) {
  write_file(path, text, strlen(text));
}

char* read_file(const char* path, size_t* size) {
  struct stat status;
  assert_int_equal(stat(path, &status), 0);
  char* bytes = calloc((size_t)status.st_size + 1, 1);
  FILE* file = fopen(path, "rb");
  assert_int_equal(fread(bytes, 1, (size_t)status.st_size, file), status.st_size);
  assert_int_equal(fclose(file), 0);
  if (size != NULL) *size = (size_t)status.st_size;
  return bytes;
}

size_t entries_in(const char* folder) {
  DIR* listing = opendir(folder);
  if (listing == NULL) abort();
  size_t count = 0;
  while (readdir(listing) != NULL) ++count;
  closedir(listing);
  return count - 2;
}
