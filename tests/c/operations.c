/* Each computation of the interface, on inputs whose answers are classical. */
#include "support.h"

static WhitneyContext *context;

static int matrix_is(WhitneyMatrix *matrix, size_t rows, size_t columns, const int64_t *expected) {
    size_t its_rows, its_columns;
    const int64_t *entries;
    OK(whitney_matrix_entries(context, matrix, &its_rows, &its_columns, &entries));
    int equal = its_rows == rows && its_columns == columns
        && !memcmp(entries, expected, rows * columns * sizeof *entries);
    whitney_matrix_free(matrix);
    return equal;
}

static void stratify(const WhitneyIdeal *umbrella) {
    const uint32_t flags[] = {0, WHITNEY_CONORMAL, WHITNEY_POLAR, WHITNEY_NO_MINIMIZE};
    for (size_t i = 0; i < 4; i++) check_umbrella(context, flags[i]);

    WhitneyTable *table;
    WhitneyIdeal *stratum;
    size_t size, dimension;
    OK(whitney_stratify(context, umbrella, 0, 1, &table));
    OK(whitney_table_size(context, table, &size));
    OK(whitney_table_get(context, table, 0, &dimension, &stratum));
    CHECK(size == 2 && dimension == 1 && ideal_is(context, stratum, "y, x"));
    whitney_table_free(table);

    WhitneyIdeal *cubic = new_ideal(context, 3, "x^3 - y^2*z");
    OK(whitney_stratify(context, cubic, WHITNEY_PROJECTIVE, WHITNEY_ALL_LEVELS, &table));
    CHECK(table_is(context, table, "0: y, x\n1: x^3 - y^2*z\n"));
    whitney_ideal_free(cubic);
}

static void pairs(const WhitneyIdeal *umbrella) {
    WhitneyIdeal *axis = new_ideal(context, 3, "x, y"), *plane = new_ideal(context, 3, "z"), *ideal;
    WhitneyMatrix *matrix;
    WhitneyTable *table;
    char *text;
    size_t size;

    OK(whitney_conormal(context, plane, &ideal));
    OK(whitney_ideal_write(context, ideal, WHITNEY_FORMAT_TERMS, &text));
    CHECK(text_is(text, "{{{1,4,1}},{{1,3,1}},{{1,2,1}}}"));
    whitney_ideal_free(ideal);

    OK(whitney_whit_points(context, umbrella, axis, &ideal));
    OK(whitney_ideal_write(context, ideal, WHITNEY_FORMAT_TEXT, &text));
    CHECK(text[0] == 'z' && strspn(text, "z^0123456789") == strlen(text));
    whitney_string_free(text);
    whitney_ideal_free(ideal);

    OK(whitney_polar_sequence(context, axis, umbrella, &matrix));
    CHECK(matrix_is(matrix, 1, 3, (int64_t[]){0, 0, 2}));

    OK(whitney_polar_varieties(context, umbrella, &table));
    OK(whitney_table_size(context, table, &size));
    CHECK(size == 3);
    whitney_table_free(table);
    whitney_ideal_free(plane);
    whitney_ideal_free(axis);
}

static void check_verdict(const WhitneyIdeal *umbrella, const char *strata, uint32_t expected) {
    WhitneyTable *table = new_table(context, 3, strata);
    uint32_t verdict;
    char *defects;
    OK(whitney_check(context, umbrella, table, &verdict, &defects));
    CHECK(verdict == expected);
    CHECK(verdict == WHITNEY_VERDICT_INVALID ? strstr(defects, "V(z, y, x) is missing") != NULL : *defects == 0);
    whitney_string_free(defects);
    whitney_table_free(table);
}

static void tables(const WhitneyIdeal *umbrella) {
    const char *too_fine = "2: x^2 - y^2*z\n0: x, y, z - 1\n1: x, y\n0: x, y, z";
    check_verdict(umbrella, UMBRELLA_STRATA, WHITNEY_VERDICT_MINIMAL);
    check_verdict(umbrella, too_fine, WHITNEY_VERDICT_VALID);
    check_verdict(umbrella, "2: x^2 - y^2*z\n1: x, y", WHITNEY_VERDICT_INVALID);

    WhitneyTable *table = new_table(context, 3, too_fine), *minimal;
    WhitneyMatrix *matrix, *cycle;
    char *dot;
    OK(whitney_minimize(context, table, &minimal));
    OK(whitney_euler_obstructions(context, minimal, &matrix));
    CHECK(matrix_is(matrix, 3, 3, (int64_t[]){1, 1, 1, 0, 1, 2, 0, 0, 1}));
    OK(whitney_characteristic_cycle(context, minimal, &matrix, &cycle));
    CHECK(matrix_is(matrix, 3, 3, (int64_t[]){1, -1, 1, 0, -1, 2, 0, 0, 1}));
    CHECK(matrix_is(cycle, 1, 3, (int64_t[]){1, 1, 1}));
    OK(whitney_covering_relations(context, minimal, &matrix));
    CHECK(matrix_is(matrix, 2, 2, (int64_t[]){0, 1, 1, 2}));
    OK(whitney_dot(context, minimal, &dot));
    CHECK(strstr(dot, "digraph") && strstr(dot, "y^2*z - x^2"));
    whitney_string_free(dot);
    CHECK(table_is(context, minimal, UMBRELLA_STRATA));
    whitney_table_free(table);
}

/* The hyperbola over a line, which loses its point over 0, and the squaring of a line, which folds there. */
static void maps(void) {
    WhitneyIdeal *hyperbola = new_ideal(context, 2, "x*y - 1"), *projection = new_ideal(context, 2, "x");
    WhitneyIdeal *line = new_ideal(context, 1, "0"), *square = new_ideal(context, 1, "x^2"), *set;
    WhitneyTable *above, *below;

    OK(whitney_non_proper_set(context, projection, hyperbola, line, &set));
    CHECK(ideal_is(context, set, "x"));
    OK(whitney_stratify_map(context, projection, hyperbola, line, WHITNEY_NOT_PROPER, &above, &below));
    CHECK(table_is(context, above, "1: x*y - 1\n") && table_is(context, below, "0: x\n1: 0\n"));
    OK(whitney_stratify_map(context, square, line, line, WHITNEY_SINGULAR_ONLY, &above, &below));
    CHECK(table_is(context, above, "0: x\n1: 0\n") && table_is(context, below, "0: x\n1: 0\n"));

    whitney_ideal_free(square);
    whitney_ideal_free(line);
    whitney_ideal_free(projection);
    whitney_ideal_free(hyperbola);
}

int main(void) {
    CHECK(whitney_abi_version() == WHITNEY_ABI_VERSION);
    context = new_context();
    OK(whitney_context_set(context, WHITNEY_SET_SEED, UINT64_MAX));
    OK(whitney_context_set(context, WHITNEY_SET_THREADS, 2));
    WhitneyIdeal *umbrella = new_ideal(context, 3, UMBRELLA);
    stratify(umbrella);
    pairs(umbrella);
    tables(umbrella);
    maps();
    whitney_ideal_free(umbrella);
    whitney_context_free(context);
    return 0;
}
