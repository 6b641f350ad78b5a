/* Calls from two threads at once, and the three ways to stop a call. */
#include <pthread.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "support.h"

/* Singular along a threefold, with too little structure for any route to finish soon. */
static const char ENDLESS[] = "(x^3*y + z^4*t + u^3*w^2 + x*z*u + y*w + 1)^2*(x + t^2*w + y*z*u^2)"
                              " + (y^4*u + x^2*t^3 + z^2*w^3 + y*t*w + x*u + 2)^2*(z + u*y^2 + x*t*w^2)"
                              " + (z^3*x^2 + t^4*y + w^4*u + x*y*z + t*u + 3)^3";

static volatile sig_atomic_t alarms;

static void count_alarm(int number) {
    alarms += number == SIGALRM;
}

/* Both threads read one ideal, each in a context of its own. */
static void *stratify_often(void *shared) {
    WhitneyContext *context = new_context();
    for (uint64_t seed = 0; seed < 5; seed++) {
        WhitneyTable *table;
        OK(whitney_context_set(context, WHITNEY_SET_SEED, seed));
        OK(whitney_stratify(context, shared, 0, WHITNEY_ALL_LEVELS, &table));
        CHECK(table_is(context, table, UMBRELLA_STRATA));
    }
    whitney_context_free(context);
    return NULL;
}

static void *cancel_soon(void *context) {
    nanosleep(&(struct timespec){.tv_nsec = 200000000}, NULL);
    OK(whitney_context_cancel(context));
    return NULL;
}

/* The endless input ends with `expected`, and the next call answers. */
static void check_stopped(WhitneyContext *context, const WhitneyIdeal *endless, WhitneyStatus expected) {
    WhitneyTable *table;
    CHECK(whitney_stratify(context, endless, 0, WHITNEY_ALL_LEVELS, &table) == expected);
    CHECK(table == NULL && *whitney_context_message(context) != 0);
    OK(whitney_context_set(context, WHITNEY_SET_TIME_LIMIT, 0));
    check_umbrella(context, 0);
}

int main(void) {
    WhitneyContext *context = new_context();
    WhitneyIdeal *umbrella = new_ideal(context, 3, UMBRELLA), *endless = new_ideal(context, 6, ENDLESS);
    pthread_t thread;

    CHECK(pthread_create(&thread, NULL, stratify_often, umbrella) == 0);
    stratify_often(umbrella);
    CHECK(pthread_join(thread, NULL) == 0);

    CHECK(pthread_create(&thread, NULL, cancel_soon, context) == 0);
    check_stopped(context, endless, WHITNEY_STATUS_CANCELLED);
    CHECK(pthread_join(thread, NULL) == 0);

    OK(whitney_context_set(context, WHITNEY_SET_TIME_LIMIT, 100));
    check_stopped(context, endless, WHITNEY_STATUS_TIME_LIMIT);

    CHECK(sigaction(SIGALRM, &(struct sigaction){.sa_handler = count_alarm}, NULL) == 0);
    OK(whitney_context_set(context, WHITNEY_SET_WATCH_SIGNALS, 1));
    alarm(1);
    check_stopped(context, endless, WHITNEY_STATUS_CANCELLED);
    CHECK(alarms == 1);

    whitney_ideal_free(endless);
    whitney_ideal_free(umbrella);
    whitney_context_free(context);
    return 0;
}
