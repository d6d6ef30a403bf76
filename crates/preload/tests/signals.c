/* Products that a signal handler abandons by siglongjmp, or interrupts with one of its own. Both are safe on GMP. */

#include <gmp.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

enum { N = 600 };
static mp_limb_t a[N], b[N], expected[2][2 * N];
static sigjmp_buf out;
static volatile sig_atomic_t alarms, wrong;

static void multiply(int which) {
    mp_limb_t r[2 * N];
    mpn_mul_n(r, a, which ? a : b, N);
    wrong |= mpn_cmp(r, expected[which], 2 * N) != 0;
}

static void set_alarm(void) { setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {0, 20 + alarms % 200}}, NULL); }

static void on_alarm(int signal) {
    (void)signal;
    if (++alarms % 2 == 0) siglongjmp(out, 1);
    multiply(1);
    set_alarm();
}

static void *in_thread(void *unused) { return multiply(0), unused; }

static long megabytes(void) {
    long pages;
    FILE *status = fopen("/proc/self/statm", "r");
    if (!status || fscanf(status, "%ld", &pages) != 1) abort();
    fclose(status);
    return pages * getpagesize() >> 20;
}

int main(void) {
    mpn_random(a, N), mpn_random(b, N);
    for (int i = 0; i < N; i++) expected[0][N + i] = mpn_addmul_1(expected[0] + i, a, N, b[i]);
    for (int i = 0; i < N; i++) expected[1][N + i] = mpn_addmul_1(expected[1] + i, a, N, a[i]);
    long before = megabytes();
    signal(SIGALRM, on_alarm);
    sigsetjmp(out, 1);
    if (alarms < 2000) {
        for (set_alarm();;) multiply(0);
    }
    for (int i = 0; i < 200; i++) {
        pthread_t thread;
        pthread_create(&thread, NULL, in_thread, NULL), pthread_join(thread, NULL);
    }
    /* One thread's stack is 8 MB. */
    printf("wrong: %d; memory is given back: %d\n", wrong, megabytes() - before < 50);
    return 0;
}
