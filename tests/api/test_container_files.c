/* Containers in files. */
#include "support.h"

TEST(json_keeps_the_container_and_its_rules) {
  ballpack_context* c = inside(3, "cylinder:3.1,2s");
  OK(ballpack_set_double(c, "gap", 0.1));
  OK(ballpack_set_double(c, "margin", 0.2));
  OK(ballpack_set_int(c, "pinned", 2));
  OK(ballpack_insert(c, 12, NULL));
  OK(ballpack_save(c, "a.json", NULL));
  ballpack_context* loaded = inside(2, "ngon:5,s");
  OK(ballpack_load(loaded, "a.json", NULL));
  assert_true(fingerprint(loaded) == fingerprint(c));

  ballpack_context* plain = packed(2, 5);
  OK(ballpack_save(plain, "b.json", NULL));
  OK(ballpack_load(loaded, "b.json", NULL));
  assert_true(fingerprint(loaded) == fingerprint(plain));
  ballpack_destroy(c);
  ballpack_destroy(loaded);
  ballpack_destroy(plain);
}

TEST(a_table_is_judged_against_the_container_that_is_set) {
  write_text("a.csv", "x,y,radius\n-2,0,1\n2,0,1\n");
  ballpack_context* c = inside(2, "box:5,s");
  assert_refused(c, ballpack_load(c, "a.csv", NULL), BALLPACK_ERROR_OVERLAP, "outside");
  OK(ballpack_set_container(c, "box:4,4"));
  OK(ballpack_set_double(c, "gap", 2.5));
  assert_refused(c, ballpack_load(c, "a.csv", NULL), BALLPACK_ERROR_OVERLAP, "gap");
  OK(ballpack_set_double(c, "gap", 2));
  OK(ballpack_load(c, "a.csv", NULL));
  assert_string_equal(ballpack_container(c), "box:4,4");
  assert_true(size_of(c) == 1.5);
  ballpack_destroy(c);
}

TEST(pac_files_bring_their_container) {
  const struct {
    const char* text;
    const char* container;
    double size;
  } cases[] = {
      {"#PACKING\n#CONTAINER\nSquareAA\n1\n2 0 0\n#CONTENT\nCircle\n2\n1 -1 -1\n1 1 1\n", "box", 4},
      {"#PACKING\n#CONTAINER\nSquareAA\n1\n2 10 20\n#CONTENT\nCircle\n2\n1 9 19\n1 11 21\n", "box",
       4},
      {"#PACKING\n#CONTAINER\nRectangleAA\n1\n2 1 0 0\n#CONTENT\nCircle\n2\n1 -1 0\n1 1 0\n",
       "box:4,2", 1},
      {"#PACKING\n#CONTAINER\nCubeAA\n1\n2 0 0 0\n#CONTENT\nSphere\n2\n1 -1 0 0\n1 1 0 0\n", "box",
       4},
  };
  for (size_t i = 0; i < LENGTH(cases); ++i) {
    write_text("a.pac", cases[i].text);
    ballpack_context* c = ballpack_create();
    OK(ballpack_load(c, "a.pac", NULL));
    assert_string_equal(ballpack_container(c), cases[i].container);
    assert_true(ballpack_count(c) == 2 && size_of(c) == cases[i].size);
    ballpack_destroy(c);
  }
}

TEST(pac_files_are_written_for_boxes_alone) {
  const char* const containers[] = {"box", "box:7.3,s", "box:20,10", "box"};
  const char* const kinds[] = {"SquareAA", "RectangleAA", "RectangleAA", "CubeAA"};
  for (size_t i = 0; i < LENGTH(containers); ++i) {
    ballpack_context* c = inside(i < 3 ? 2 : 3, containers[i]);
    OK(ballpack_insert(c, 11, NULL));
    OK(ballpack_save(c, "a.pac", NULL));
    char* text = read_file("a.pac", NULL);
    assert_non_null(strstr(text, kinds[i]));
    free(text);
    ballpack_context* loaded = ballpack_create();
    OK(ballpack_load(loaded, "a.pac", NULL));
    assert_true(balls_hash(loaded) == balls_hash(c));
    assert_near(figure(loaded, "fill_fraction"), figure(c, "fill_fraction"), 1e-12);
    assert_true(i == 0 || i == 3 || size_of(loaded) <= 1);
    ballpack_destroy(c);
    ballpack_destroy(loaded);
  }
  ballpack_context* c = inside(2, "ngon:6,s");
  OK(ballpack_insert(c, 3, NULL));
  assert_refused(c, ballpack_save(c, "b.pac", NULL), BALLPACK_ERROR_FORMAT, "ngon:6,s");
  ballpack_destroy(c);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(json_keeps_the_container_and_its_rules),
      cmocka_unit_test(a_table_is_judged_against_the_container_that_is_set),
      cmocka_unit_test(pac_files_bring_their_container),
      cmocka_unit_test(pac_files_are_written_for_boxes_alone),
  };
  return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
