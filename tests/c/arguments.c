/* Null, mistyped and malformed arguments get a status and a message, and leave the context usable. */
#include "support.h"

#define REFUSED(status, call) (EXPECT(status, call), CHECK(*whitney_context_message(c) != 0))
#define BAD(call) REFUSED(BAD_ARGUMENT, call)

static WhitneyContext *c;
static WhitneyRing *ring, *new_r;
static WhitneyIdeal *ideal, *new_i;
static WhitneyTable *table, *new_t, *other_t;
static WhitneyMatrix *new_m, *other_m;
static char *text;
static size_t size, other_size;
static uint32_t verdict;

/* Passes `h` for each handle in turn. */
static void wrong_handles(const void *h) {
    const int64_t *entries;
    BAD(whitney_ideal_read(c, h, WHITNEY_FORMAT_TEXT, "x", &new_i));
    BAD(whitney_table_read(c, h, WHITNEY_FORMAT_TEXT, "0: x", &new_t));
    BAD(whitney_ideal_write(c, h, WHITNEY_FORMAT_TEXT, &text));
    BAD(whitney_table_write(c, h, WHITNEY_FORMAT_TEXT, &text));
    BAD(whitney_table_size(c, h, &size));
    BAD(whitney_table_get(c, h, 0, &size, &new_i));
    BAD(whitney_matrix_entries(c, h, &size, &other_size, &entries));
    BAD(whitney_stratify(c, h, 0, 0, &new_t));
    BAD(whitney_minimize(c, h, &new_t));
    BAD(whitney_check(c, h, table, &verdict, &text));
    BAD(whitney_check(c, ideal, h, &verdict, &text));
    BAD(whitney_conormal(c, h, &new_i));
    BAD(whitney_whit_points(c, h, ideal, &new_i));
    BAD(whitney_whit_points(c, ideal, h, &new_i));
    BAD(whitney_polar_sequence(c, h, ideal, &new_m));
    BAD(whitney_polar_sequence(c, ideal, h, &new_m));
    BAD(whitney_polar_varieties(c, h, &new_t));
    BAD(whitney_euler_obstructions(c, h, &new_m));
    BAD(whitney_characteristic_cycle(c, h, &new_m, &other_m));
    BAD(whitney_covering_relations(c, h, &new_m));
    BAD(whitney_dot(c, h, &text));
    for (int i = 0; i < 3; i++) {
        const WhitneyIdeal *map = i == 0 ? h : ideal, *source = i == 1 ? h : ideal, *target = i == 2 ? h : ideal;
        BAD(whitney_stratify_map(c, map, source, target, 0, &new_t, &other_t));
        BAD(whitney_non_proper_set(c, map, source, target, &new_i));
    }
}

static void null_outputs(void) {
    EXPECT(BAD_ARGUMENT, whitney_context_new(NULL));
    BAD(whitney_ring_new(c, 0, NULL, 0, NULL));
    BAD(whitney_ideal_read(c, ring, WHITNEY_FORMAT_TEXT, "x", NULL));
    BAD(whitney_table_write(c, table, WHITNEY_FORMAT_TEXT, NULL));
    BAD(whitney_table_size(c, table, NULL));
    BAD(whitney_table_get(c, table, 0, NULL, &new_i));
    BAD(whitney_stratify(c, ideal, 0, 0, NULL));
    BAD(whitney_check(c, ideal, table, &verdict, NULL));
    BAD(whitney_characteristic_cycle(c, table, &new_m, NULL));
    BAD(whitney_stratify_map(c, ideal, ideal, ideal, 0, &new_t, NULL));
}

static void null_context(void) {
    new_t = table;
    EXPECT(BAD_ARGUMENT, whitney_stratify(NULL, ideal, 0, 0, &new_t));
    CHECK(new_t == NULL);
    EXPECT(BAD_ARGUMENT, whitney_context_set(NULL, WHITNEY_SET_SEED, 1));
    EXPECT(BAD_ARGUMENT, whitney_context_cancel(NULL));
    CHECK(*whitney_context_message(NULL) != 0);
    whitney_context_free(NULL);
    whitney_ring_free(NULL);
    whitney_ideal_free(NULL);
    whitney_table_free(NULL);
    whitney_matrix_free(NULL);
    whitney_string_free(NULL);
}

static void unknown_constants(void) {
    BAD(whitney_context_set(c, 0, 1));
    BAD(whitney_context_set(c, WHITNEY_SET_THREADS, UINT64_MAX));
    BAD(whitney_ideal_read(c, ring, 7, "x", &new_i));
    BAD(whitney_table_get(c, table, 3, &size, &new_i));
    BAD(whitney_stratify(c, ideal, WHITNEY_CONORMAL | WHITNEY_POLAR, 0, &new_t));
    BAD(whitney_stratify(c, ideal, WHITNEY_NOT_PROPER, 0, &new_t));
    BAD(whitney_stratify_map(c, ideal, ideal, ideal, 1u << 31, &new_t, &other_t));
}

static void malformed_input(void) {
    const char *twice[] = {"x", "x"}, *hole[] = {"x", NULL};
    BAD(whitney_ring_new(c, 0, NULL, 2, &new_r));
    BAD(whitney_ring_new(c, 0, hole, 2, &new_r));
    REFUSED(BAD_INPUT, whitney_ring_new(c, 0, twice, 2, &new_r));
    REFUSED(BAD_INPUT, whitney_ring_new(c, 32004, twice, 1, &new_r));
    REFUSED(TOO_LARGE, whitney_ring_new(c, 0, twice, SIZE_MAX, &new_r));

    BAD(whitney_ideal_read(c, ring, WHITNEY_FORMAT_TEXT, NULL, &new_i));
    REFUSED(BAD_INPUT, whitney_ideal_read(c, ring, WHITNEY_FORMAT_TEXT, "x + \xff", &new_i));
    REFUSED(BAD_INPUT, whitney_ideal_read(c, ring, WHITNEY_FORMAT_TEXT, "x +", &new_i));
    REFUSED(BAD_INPUT, whitney_table_read(c, ring, WHITNEY_FORMAT_TEXT, "x, y", &new_t));
    const char *terms[] = {"", "{{{1,3,1}}}", "{{{1/0}}}", "{{{1,0}}}", "{{{1,0,-1}}}", "{{{1}},}", "{}{}"};
    for (size_t i = 0; i < sizeof terms / sizeof *terms; i++) {
        REFUSED(BAD_INPUT, whitney_ideal_read(c, ring, WHITNEY_FORMAT_TERMS, terms[i], &new_i));
    }
    /* 2^32 + 1 would wrap to 1. */
    REFUSED(TOO_LARGE, whitney_ideal_read(c, ring, WHITNEY_FORMAT_TERMS, "{{{1,0,4294967297}}}", &new_i));

    WhitneyIdeal *elsewhere = new_ideal(c, 2, "x");
    REFUSED(BAD_INPUT, whitney_stratify(c, ideal, WHITNEY_PROJECTIVE, 0, &new_t));
    REFUSED(BAD_INPUT, whitney_whit_points(c, ideal, elsewhere, &new_i));
    REFUSED(BAD_INPUT, whitney_stratify_map(c, ideal, ideal, elsewhere, 0, &new_t, &other_t));
    whitney_ideal_free(elsewhere);
}

int main(void) {
    c = new_context();
    ring = new_ring(c, 3);
    ideal = new_ideal(c, 3, UMBRELLA);
    table = new_table(c, 3, UMBRELLA_STRATA);

    wrong_handles(NULL);
    wrong_handles(c);
    null_outputs();
    null_context();
    unknown_constants();
    malformed_input();
    CHECK(!new_r && !new_i && !new_t && !other_t && !new_m && !other_m && !text);

    check_umbrella(c, 0);
    CHECK(*whitney_context_message(c) == 0);
    whitney_table_free(table);
    whitney_ideal_free(ideal);
    whitney_ring_free(ring);
    whitney_context_free(c);
    return 0;
}
