/* What the C tests share: checks that name their line, and short ways to make and compare values. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "whitney.h"

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define EXPECT(status, call) CHECK((call) == WHITNEY_STATUS_##status)
#define OK(call) EXPECT(OK, call)

static const char UMBRELLA[] = "x^2 - y^2*z";
static const char UMBRELLA_STRATA[] = "0: z, y, x\n1: y, x\n2: y^2*z - x^2\n";

static inline void check(int holds, const char *what, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
        exit(1);
    }
}

static inline WhitneyContext *new_context(void) {
    WhitneyContext *context;
    OK(whitney_context_new(&context));
    return context;
}

/* The ring over Q in the first `count` of x, y, z, t, u, w. */
static inline WhitneyRing *new_ring(WhitneyContext *context, size_t count) {
    const char *names[] = {"x", "y", "z", "t", "u", "w"};
    WhitneyRing *ring;
    OK(whitney_ring_new(context, 0, names, count, &ring));
    return ring;
}

static inline WhitneyIdeal *new_ideal(WhitneyContext *context, size_t variables, const char *text) {
    WhitneyRing *ring = new_ring(context, variables);
    WhitneyIdeal *ideal;
    OK(whitney_ideal_read(context, ring, WHITNEY_FORMAT_TEXT, text, &ideal));
    whitney_ring_free(ring);
    return ideal;
}

static inline WhitneyTable *new_table(WhitneyContext *context, size_t variables, const char *text) {
    WhitneyRing *ring = new_ring(context, variables);
    WhitneyTable *table;
    OK(whitney_table_read(context, ring, WHITNEY_FORMAT_TEXT, text, &table));
    whitney_ring_free(ring);
    return table;
}

/* These compare a value with what is expected, and free it. */
static inline int text_is(char *text, const char *expected) {
    int equal = strcmp(text, expected) == 0;
    if (!equal) fprintf(stderr, "got:\n%s\nexpected:\n%s\n", text, expected);
    whitney_string_free(text);
    return equal;
}

static inline int ideal_is(WhitneyContext *context, WhitneyIdeal *ideal, const char *expected) {
    char *text;
    OK(whitney_ideal_write(context, ideal, WHITNEY_FORMAT_TEXT, &text));
    whitney_ideal_free(ideal);
    return text_is(text, expected);
}

static inline int table_is(WhitneyContext *context, WhitneyTable *table, const char *expected) {
    char *text;
    OK(whitney_table_write(context, table, WHITNEY_FORMAT_TEXT, &text));
    whitney_table_free(table);
    return text_is(text, expected);
}

static inline void check_umbrella(WhitneyContext *context, uint32_t flags) {
    WhitneyIdeal *ideal = new_ideal(context, 3, UMBRELLA);
    WhitneyTable *table;
    OK(whitney_stratify(context, ideal, flags, WHITNEY_ALL_LEVELS, &table));
    CHECK(table_is(context, table, UMBRELLA_STRATA));
    whitney_ideal_free(ideal);
}
